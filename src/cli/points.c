/* The points command: a line of exact coordinates for each record, and then any label. */
#include "cli.h"

#include <math.h>

static bool has_label;
static const char *label; /* NULL for a point that is left out */

/* As one cell of text columns, and on one line whatever it holds. */
static void put_label(const char *text)
{
    static const char plain[] = "0123456789_-ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const bool is_quoted = text[0] == '\0' || text[strspn(text, plain)] != '\0';
    fputs(is_quoted ? " \"" : " ", stdout);
    while (*text != '\0') {
        const char *start = text;
        char character[sizeof "\xF0\x9F\x93\xA6"] = "";
        minbox_next_character(&text);
        memcpy(character, start, (size_t)(text - start));
        mb_put_harmless(*start == '"' ? "\"\"" : character, stdout);
    }
    fputs(is_quoted ? "\"" : "", stdout);
}

static void put_row(const mb_field *field, size_t row)
{
    bool is_missing = false;
    for (size_t k = 0; k < field->columns; ++k) {
        is_missing |= isnan(mb_field_number(field, row * field->columns + k)) != 0;
    }
    for (size_t k = 0; k < field->columns; ++k) {
        char digits[MINBOX_NUMBER_TEXT];
        minbox_number_text(mb_field_number(field, row * field->columns + k), digits);
        fputs(k > 0 ? " " : "", stdout);
        fputs(is_missing ? "nan" : digits, stdout);
    }
    if (has_label) {
        put_label(label != NULL ? label : "-");
    }
    putchar('\n');
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    (void)printer;
    if (field->type == MB_TEXT) {
        has_label = true;
        label = field->data;
    }
    for (size_t row = 0; field->type != MB_TEXT && row < field->rows; ++row) {
        put_row(field, row);
    }
}

static const char *end_record(mb_printer *printer)
{
    (void)printer;
    return NULL;
}

mb_printer *mb_points_printer(void)
{
    static mb_printer printer = {MB_FOR_TABLES, put_field, .end = end_record};
    printer.stream = stdout;
    return &printer;
}
