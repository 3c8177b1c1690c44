/* Keys and users' text, as a terminal should show them. */
#include "cli.h"

#include <math.h>

mb_short_text mb_title_of(const char *key)
{
    /* People take "length" for the longest side. */
    mb_short_text title;
    snprintf(title.text, sizeof title.text, "%s",
             strcmp(key, "length") == 0 ? "sum of sides" : key);
    for (char *blank = strchr(title.text, '_'); blank != NULL; blank = strchr(blank, '_')) {
        *blank = ' ';
    }
    return title;
}

const char *mb_words_of(const mb_field *field)
{
    if (field->type == MB_TEXT) {
        return field->data != NULL ? field->data : "none";
    }
    const double value = field->depth == 0 ? mb_field_number(field, 0) : 0;
    if (field->type == MB_FLAG) {
        return isnan(value) ? "undecided" : value != 0 ? "yes" : "no";
    }
    return isnan(value) ? "none" : NULL;
}

static bool needs_escape(uint32_t c)
{
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || c == MB_REPLACEMENT_CHARACTER;
}

void mb_put_harmless(const char *text, FILE *stream)
{
    while (*text != '\0') {
        const char *start = text;
        const uint32_t c = minbox_next_character(&text);
        for (; start < text; ++start) {
            if (needs_escape(c)) {
                fprintf(stream, "\\x%02X", (unsigned char)*start);
            } else {
                fputc(*start, stream);
            }
        }
    }
}

/* wcwidth() needs a locale, and Windows lacks it. These are the common cases: combining accents,
 * which macOS keeps apart in file names, East Asian scripts and emoji. */
static int width_of(uint32_t c)
{
    static const struct {
        uint32_t first, last;
        int width;
    } ranges[] = {{0x0300, 0x036F, 0}, {0x1100, 0x115F, 2},   {0x3099, 0x309A, 0},
                  {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},
                  {0xFF01, 0xFF60, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; ++i) {
        if (c >= ranges[i].first && c <= ranges[i].last) {
            return ranges[i].width;
        }
    }
    return 1;
}

int mb_harmless_width(const char *text)
{
    int width = 0;
    while (*text != '\0') {
        const char *start = text;
        const uint32_t c = minbox_next_character(&text);
        width += needs_escape(c) ? (int)(sizeof "\\xNN" - 1) * (int)(text - start) : width_of(c);
    }
    return width;
}
