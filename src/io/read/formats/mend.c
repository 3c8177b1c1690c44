#include "mend.h"

#include "io/read/input/binary.h"

/* Offsets in a GLB file. */
enum { GLB_LENGTH = 8, GLB_JSON_LENGTH = 12, GLB_JSON = 20 };

/* Offsets in an entry of a ZIP file's directory, and in the record that ends the file. */
enum {
    ENTRY_PACKED_SIZE = 20,
    ENTRY_SIZE = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_POSITION = 42,
    ENTRY_NAME = 46,
    END_DIRECTORY = 16,
    END_BYTES = 22,
    END64_DIRECTORY = 48,
    END64_BYTES = 56,
    ZIP64_TAG = 1
};

/* The specification pads the JSON to a multiple of four bytes, and Assimp counts on that. */
static size_t missing_padding(mb_span file)
{
    const bool is_glb = mb_span_length(file) >= GLB_JSON && memcmp(file.begin, "glTF\x02", 5) == 0;
    return is_glb ? (size_t)(-mb_load_little(file.begin + GLB_JSON_LENGTH, 4) % 4) : 0;
}

static bool is_zip(mb_span file)
{
    return mb_starts_with(file, "PK\x03\x04");
}

bool mb_may_need_mending(mb_span head)
{
    return missing_padding(head) > 0 || is_zip(head);
}

static size_t pad_json(char *data, size_t length, size_t padding)
{
    const uint64_t json_length = mb_load_little(data + GLB_JSON_LENGTH, 4);
    if (json_length > length - GLB_JSON) {
        return length;
    }
    char *const json_end = data + GLB_JSON + json_length;
    memmove(json_end + padding, json_end, (size_t)(data + length - json_end));
    memset(json_end, ' ', padding);
    mb_store_little32(data + GLB_JSON_LENGTH, (uint32_t)(json_length + padding));
    mb_store_little32(data + GLB_LENGTH,
                      (uint32_t)(mb_load_little(data + GLB_LENGTH, 4) + padding));
    return length + padding;
}

/* The offset of the last record with this signature, or `length`. */
static size_t find_last(const char *data, size_t length, const char *signature, size_t bytes)
{
    for (size_t end = length; end >= bytes; end--) {
        if (memcmp(data + end - bytes, signature, 4) == 0) {
            return end - bytes;
        }
    }
    return length;
}

static uint64_t find_directory(const char *data, size_t length)
{
    const size_t end = find_last(data, length, "PK\x05\x06", END_BYTES);
    const uint64_t directory =
        end < length ? mb_load_little(data + end + END_DIRECTORY, 4) : length;
    if (directory != UINT32_MAX) {
        return directory;
    }
    const size_t end64 = find_last(data, length, "PK\x06\x06", END64_BYTES);
    return end64 < length ? mb_load_little(data + end64 + END64_DIRECTORY, 8) : length;
}

/* The ZIP64 field has eight bytes for each number of the entry that is all ones, in this order. */
static void narrow_entry(char *entry, mb_span wide)
{
    static const size_t numbers[] = {ENTRY_SIZE, ENTRY_PACKED_SIZE, ENTRY_POSITION};
    for (size_t i = 0; i < MB_COUNT_OF(numbers) && mb_span_length(wide) >= 8; i++) {
        if (mb_load_little(entry + numbers[i], 4) == UINT32_MAX) {
            const uint64_t value = mb_load_little(wide.begin, 8);
            if (value >= UINT32_MAX) {
                return;
            }
            mb_store_little32(entry + numbers[i], (uint32_t)value);
            wide.begin += 8;
        }
    }
}

static mb_span find_zip64_field(mb_span extra)
{
    while (mb_span_length(extra) >= 4 &&
           mb_load_little(extra.begin + 2, 2) <= mb_span_length(extra) - 4) {
        const mb_span field = {extra.begin + 4,
                               extra.begin + 4 + mb_load_little(extra.begin + 2, 2)};
        if (mb_load_little(extra.begin, 2) == ZIP64_TAG) {
            return field;
        }
        extra.begin = field.end;
    }
    return (mb_span){extra.end, extra.end};
}

/* Writers of 3MF use ZIP64 even for small files, and the minizip 1.1 that Assimp may be linked
 * with misreads it. Numbers that fit go back to their ordinary places. */
static void narrow_zip64(char *data, size_t length)
{
    uint64_t at = find_directory(data, length);
    while (at < length && length - at >= ENTRY_NAME && memcmp(data + at, "PK\x01\x02", 4) == 0) {
        char *const entry = data + at;
        const uint64_t extra = at + ENTRY_NAME + mb_load_little(entry + ENTRY_NAME_LENGTH, 2);
        const uint64_t extra_end = extra + mb_load_little(entry + ENTRY_EXTRA_LENGTH, 2);
        if (extra_end <= length) {
            narrow_entry(entry, find_zip64_field((mb_span){data + extra, data + extra_end}));
        }
        at = extra_end + mb_load_little(entry + ENTRY_COMMENT_LENGTH, 2);
    }
}

size_t mb_mend_scene(char *data, size_t length)
{
    const mb_span file = {data, data + length};
    if (is_zip(file)) {
        narrow_zip64(data, length);
    }
    const size_t padding = missing_padding(file);
    return padding > 0 ? pad_json(data, length, padding) : length;
}
