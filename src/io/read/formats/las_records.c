/* The variable length records of LAS, which describe the coordinate system and the extra bytes. */
#include <stdlib.h>

#include "las.h"

/* Offsets in a record's header, and the records that we know. */
enum { USER_ID = 2, RECORD_ID = 18, LENGTH = 20, DESCRIPTION_BYTES = 32 };
enum { EXTRA_BYTES_ID = 4, WKT_ID = 2112, GEO_KEYS_ID = 34735 };

/* Offsets in the description of one field of the extra bytes, and the bits of its options. */
enum {
    TYPE = 2,
    OPTIONS = 3,
    NAME = 4,
    NAME_BYTES = 32,
    NO_DATA = 40,
    SCALE = 112,
    SHIFT = 136,
    DESCRIPTION = 192
};
enum { HAS_NO_DATA = 1 << 0, HAS_SCALE = 1 << 3, HAS_SHIFT = 1 << 4 };

static const char what[] = "its variable length records";

/* Types 1 to 10 are single numbers, 11 to 30 pairs and triples of them, and 0 is plain bytes. */
static bool add_extra_fields(mb_reader *reader, const mb_las_file *file, mb_slice data)
{
    static const char kinds[] = "uiuiuiuiff";
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    const mb_binary_type real = mb_make_type('f', sizeof(double), false);
    size_t offset = file->standard_size;
    for (; mb_slice_length(data) >= DESCRIPTION; data.begin += DESCRIPTION) {
        const size_t type = (unsigned char)data.begin[TYPE];
        const size_t options = (unsigned char)data.begin[OPTIONS];
        const size_t size = type == 0 ? options : sizes[(type - 1) % 10] * ((type + 9) / 10);
        if (type > 30 || offset + size > file->record_size) {
            break;
        }
        if (type >= 1 && type <= 10) {
            const mb_slice name = {data.begin + NAME, data.begin + NAME + NAME_BYTES};
            mb_column *const column = mb_add_column(reader, mb_trim(mb_before(name, '\0')));
            if (!column) {
                return false;
            }
            column->type = mb_make_type(kinds[type - 1], size, false);
            column->offset = offset;
            column->has_no_data = options & HAS_NO_DATA;
            column->no_data =
                mb_load_number(data.begin + NO_DATA, mb_make_type(column->type.kind, 8, false));
            column->shift = options & HAS_SHIFT ? mb_load_number(data.begin + SHIFT, real) : 0;
            column->scale =
                options & HAS_SCALE ? mb_load_number(data.begin + SCALE, real) : column->shift != 0;
        }
        offset += size;
    }
    return true;
}

static bool read_record(mb_reader *reader, mb_las_file *file, const char *header, uint64_t size)
{
    const uint64_t id = mb_load_little(header + RECORD_ID, 2);
    const bool is_system = (id == GEO_KEYS_ID || id == WKT_ID) &&
                           strncmp(header + USER_ID, "LASF_Projection", RECORD_ID - USER_ID) == 0;
    const bool has_labels = id == EXTRA_BYTES_ID && reader->options.label &&
                            strncmp(header + USER_ID, "LASF_Spec", RECORD_ID - USER_ID) == 0;
    if (!is_system && !has_labels) {
        return true;
    }
    size_t length;
    char *const data = mb_take_block(&reader->input, size, what, &length);
    if (!data) {
        return false;
    }
    data[length] = '\0';
    const mb_slice contents = {data, data + length};
    if (id == GEO_KEYS_ID) {
        file->by_keys = mb_units_of_geo_keys(contents);
    } else if (id == WKT_ID) {
        file->by_wkt = mb_units_of_wkt(data);
    }
    const bool is_read = is_system || add_extra_fields(reader, file, contents);
    free(data);
    return is_read;
}

/* Some programs count more records than they write, so the list also stops at `end`. */
static bool read_list(mb_reader *reader, mb_las_file *file, mb_las_records list,
                      size_t length_bytes, uint64_t end)
{
    mb_input *const input = &reader->input;
    const size_t header_size = LENGTH + length_bytes + DESCRIPTION_BYTES;
    for (uint64_t i = 0, at = list.start; i < list.count && end - at >= header_size; i++) {
        const char *const header =
            mb_go_to(input, at, what) ? mb_take(input, header_size, what) : NULL;
        if (!header) {
            return false;
        }
        const uint64_t size = mb_load_little(header + LENGTH, length_bytes);
        if (size > end - mb_offset(input)) {
            break;
        }
        at = mb_offset(input) + size;
        if (!read_record(reader, file, header, size)) {
            return false;
        }
    }
    return true;
}

bool mb_read_las_records(mb_reader *reader, mb_las_file *file)
{
    return read_list(reader, file, file->records, sizeof(uint16_t), file->start) &&
           read_list(reader, file, file->extended_records, sizeof(uint64_t), INT64_MAX) &&
           mb_go_to(&reader->input, file->start, "its header");
}
