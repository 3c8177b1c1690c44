#include "print/print.h"

mb_digits mb_exact_digits(double number)
{
    mb_digits digits;
    minbox_number_text(number, digits.text);
    return digits;
}

void mb_put_harmless(const char *text, FILE *stream)
{
    while (*text != '\0') {
        const char *start = text;
        const uint32_t c = minbox_next_character(&text);
        const bool is_control = c < 0x20 || (c >= 0x7F && c < 0xA0);
        for (; start < text; ++start) {
            if (is_control || c == MB_REPLACEMENT_CHARACTER) {
                fprintf(stream, "\\x%02X", (unsigned char)*start);
            } else {
                fputc(*start, stream);
            }
        }
    }
}
