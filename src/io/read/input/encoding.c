#include "encoding.h"

enum {
    PROBE_BYTES = 512,
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00,
    FIRST_PAIRED = 0x10000,
    DOS_END_OF_FILE = 0x1A
};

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

static bool is_text(mb_slice head, mb_encoding encoding)
{
    const size_t step = unit_size(encoding);
    for (size_t i = 0; i + step <= mb_slice_length(head) && i < PROBE_BYTES; i += step) {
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

char *mb_put_utf8(uint32_t code, char *text)
{
    static const uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= FIRST_PAIRED);
    *text++ = (char)(leads[trailing] | code >> 6 * trailing);
    while (trailing-- > 0) {
        *text++ = (char)(0x80 | (code >> 6 * trailing & 0x3F));
    }
    return text;
}

char *mb_decode_utf16(mb_slice *raw, mb_encoding encoding, char *text)
{
    for (; mb_slice_length(*raw) >= 2; raw->begin += 2) {
        uint32_t code = load_unit(raw->begin, encoding);
        if ((code & SURROGATE_MASK) == LOW_SURROGATE) {
            return NULL;
        }
        if ((code & SURROGATE_MASK) == HIGH_SURROGATE) {
            if (mb_slice_length(*raw) < 4) {
                break;
            }
            raw->begin += 2;
            const uint32_t low = load_unit(raw->begin, encoding);
            if ((low & SURROGATE_MASK) != LOW_SURROGATE) {
                return NULL;
            }
            code = FIRST_PAIRED + ((code - HIGH_SURROGATE) << 10 | (low - LOW_SURROGATE));
        }
        text = mb_put_utf8(code, text);
    }
    return text;
}

static uint32_t take_utf8(mb_slice *text)
{
    const uint32_t lead = (unsigned char)*text->begin++;
    int trailing = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t code = trailing > 0 ? lead & 0x3FU >> trailing : lead;
    for (; trailing > 0 && !mb_is_empty(*text); trailing--) {
        code = code << 6 | ((unsigned char)*text->begin++ & 0x3FU);
    }
    return code;
}

static void write_unit(uint32_t unit, mb_encoding encoding, FILE *output)
{
    const int first_shift = encoding == MB_UTF16_BIG ? 8 : 0;
    putc((int)(unit >> first_shift & 0xFF), output);
    putc((int)(unit >> (8 - first_shift) & 0xFF), output);
}

void mb_write_encoded(mb_slice text, mb_encoding encoding, FILE *output)
{
    if (encoding == MB_BYTES) {
        fwrite(text.begin, 1, mb_slice_length(text), output);
        return;
    }
    while (!mb_is_empty(text)) {
        uint32_t code = take_utf8(&text);
        if (code >= FIRST_PAIRED) {
            write_unit(HIGH_SURROGATE + ((code - FIRST_PAIRED) >> 10), encoding, output);
            code = LOW_SURROGATE + (code & 0x3FF);
        }
        write_unit(code, encoding, output);
    }
}
