/* Numbers and labels, for callers that print or parse them. */
#include "base/core/float_mode.h"
#include "io/read/input/number.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

size_t minbox_number_text(double value, char text[MINBOX_NUMBER_TEXT])
{
    MB_RETURN_IN_DEFAULT_MODE(size_t, mb_format_number(value, '.', text));
}

const char *minbox_parse_number(const char *text, double *value)
{
    typedef const char *place;
    MB_RETURN_IN_DEFAULT_MODE(place, mb_parse_number(text, '.', value));
}

uint32_t minbox_next_character(const char **text)
{
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return REPLACEMENT_CHARACTER;
    }
    const int length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; ++i) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return REPLACEMENT_CHARACTER;
        }
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = character >= 0xD800 && character < 0xE000;
    if (character < least_of_length[length] || character > 0x10FFFF || is_surrogate) {
        return REPLACEMENT_CHARACTER;
    }
    *text += length - 1;
    return character;
}
