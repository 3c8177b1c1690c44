#include "scene.h"

bool mb_parse_real(mb_slice text, double *value)
{
    return !mb_is_empty(text) && (mb_parse_number(text.begin, '.', value) == text.end ||
                                  mb_parse_number(text.begin, ',', value) == text.end);
}

static int hex_value(char c)
{
    const int lower = c | 0x20;
    if (mb_is_digit(c)) {
        return c - '0';
    }
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

size_t mb_decode_percents(char *text)
{
    size_t length = 0;
    for (const char *c = text; *c; c++) {
        if (*c == '%' && hex_value(c[1]) >= 0 && hex_value(c[2]) >= 0) {
            text[length++] = (char)(16 * hex_value(c[1]) + hex_value(c[2]));
            c += 2;
        } else {
            text[length++] = *c;
        }
    }
    text[length] = '\0';
    return length;
}
