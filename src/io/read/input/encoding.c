#include "encoding.h"

#include <stdlib.h>

#include "io/system/system.h"

enum {
    PROBE_BYTES = 512,
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    SURROGATE_MASK = 0xFC00,
    DOS_END_OF_FILE = 0x1A
};

static const char *const names[] = {[MB_UTF16_LITTLE] = "UTF-16LE", [MB_UTF16_BIG] = "UTF-16BE"};

static size_t unit_size(mb_encoding encoding)
{
    return encoding == MB_BYTES ? 1 : 2;
}

static uint32_t load_unit(const char *at, mb_encoding encoding)
{
    const unsigned char *const bytes = (const unsigned char *)at;
    if (encoding == MB_BYTES) {
        return bytes[0];
    }
    const int high = encoding == MB_UTF16_LITTLE;
    return (uint32_t)bytes[high] << 8 | bytes[1 - high];
}

/* Text may end in NULs, as mb_next_line() allows. */
static bool is_text(mb_slice head, mb_encoding encoding)
{
    const size_t step = unit_size(encoding);
    size_t length = mb_slice_length(head) / step * step;
    while (length > step && load_unit(head.begin + length - step, encoding) == 0) {
        length -= step;
    }
    for (size_t i = 0; i < length && i < PROBE_BYTES; i += step) {
        const uint32_t unit = load_unit(head.begin + i, encoding);
        if (unit < '\t' || (unit > '\r' && unit < ' ' && unit != DOS_END_OF_FILE)) {
            return false;
        }
    }
    return true;
}

bool mb_looks_like_text(mb_slice head)
{
    return is_text(head, MB_BYTES);
}

mb_encoding mb_detect_encoding(mb_slice head)
{
    static const mb_encoding wide[] = {MB_UTF16_LITTLE, MB_UTF16_BIG};
    for (size_t i = 0; i < MB_COUNT_OF(wide) && mb_slice_length(head) >= 4; i++) {
        const uint32_t first = load_unit(head.begin, wide[i]);
        const bool starts_in_ascii = first < 0x80 && load_unit(head.begin + 2, wide[i]) < 0x80;
        if ((first == BYTE_ORDER_MARK || starts_in_ascii) && is_text(head, wide[i])) {
            return wide[i];
        }
    }
    return MB_BYTES;
}

size_t mb_decode_utf16(mb_slice *raw, mb_encoding encoding, char *text)
{
    const char *const bytes = raw->begin;
    size_t length = mb_slice_length(*raw) / 2 * 2;
    if (length > 0 &&
        (load_unit(bytes + length - 2, encoding) & SURROGATE_MASK) == HIGH_SURROGATE) {
        length -= 2; /* its other half is in the next block */
    }
    raw->begin += length;
    return mb_to_utf8(names[encoding], bytes, length, text, length / 2 * 3);
}

bool mb_write_encoded(mb_slice text, mb_encoding encoding, FILE *output)
{
    const size_t length = mb_slice_length(text);
    if (encoding == MB_BYTES) {
        return fwrite(text.begin, 1, length, output) == length;
    }
    char *const bytes = malloc(2 * length + 1);
    const size_t size =
        bytes ? mb_to_utf16(names[encoding], text.begin, length, bytes, 2 * length) : MB_BAD_TEXT;
    const bool is_written = size != MB_BAD_TEXT && fwrite(bytes, 1, size, output) == size;
    free(bytes);
    return is_written;
}
