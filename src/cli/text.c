/* Results for people: a heading, then a line for each field. */
#include "cli.h"

#include <math.h>

/* Ten digits keep the millimetres of a map coordinate, and match the default tolerance. */
enum { DIGITS = 10, UNIT_DECIMALS = 6, KEY_WIDTH = 14 };

static size_t record_count;
static bool has_heading;
static bool is_in_item;

/* The fields up to the number of points make the first line. */
static void put_heading(const mb_field *field)
{
    if (field->type == MB_TEXT) {
        fputs(strcmp(field->key, "label") == 0 ? ", label " : record_count > 0 ? "\n" : "", stdout);
        mb_put_harmless(field->data, stdout);
        return;
    }
    const double count = mb_field_number(field, 0);
    printf(": %.0f point%s\n", count, count == 1 ? "" : "s");
    has_heading = true;
}

static mb_short_text rounded(const mb_field *field, size_t row, size_t column)
{
    const double number = mb_field_number(field, row * field->columns + column);
    mb_short_text digits;
    if (field->type == MB_INTEGER) {
        minbox_number_text(number, digits.text);
    } else if (field->type == MB_COSINES) {
        const bool shows_as_zero = fabs(number) < 0.5 * pow(10, -UNIT_DECIMALS);
        snprintf(digits.text, sizeof digits.text, "% .*f", UNIT_DECIMALS,
                 shows_as_zero ? 0 : number);
    } else {
        snprintf(digits.text, sizeof digits.text, "%.*g", DIGITS, number);
    }
    return digits;
}

static int widest_number(const mb_field *field)
{
    size_t widest = 0;
    for (size_t row = 0; row < field->rows; ++row) {
        for (size_t column = 0; column < field->columns; ++column) {
            const mb_short_text digits = rounded(field, row, column);
            widest = strlen(digits.text) > widest ? strlen(digits.text) : widest;
        }
    }
    return (int)widest;
}

static void put_numbers(const mb_field *field, int indent)
{
    const int width = field->depth == 2 ? widest_number(field) : 0;
    const char *separator = field->type == MB_SIDES ? " x " : "  ";
    for (size_t row = 0; row < field->rows; ++row) {
        if (row > 0) {
            printf("\n%*s", indent, "");
        }
        for (size_t column = 0; column < field->columns; ++column) {
            const mb_short_text digits = rounded(field, row, column);
            printf("%s%*s", column > 0 ? separator : "", width, digits.text);
        }
    }
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    (void)printer;
    if (!has_heading) {
        put_heading(field);
        return;
    }
    if (field->type == MB_ITEM) {
        is_in_item = field->rows > 0;
        if (is_in_item) {
            printf("  %s, %zu of %zu\n", field->key, field->rows, field->columns);
        }
        return;
    }
    const int margin = is_in_item ? 4 : 2;
    printf("%*s%-*s", margin, "", KEY_WIDTH, mb_title_of(field->key).text);
    if (mb_words_of(field) != NULL) {
        mb_put_harmless(mb_words_of(field), stdout);
    } else {
        put_numbers(field, margin + KEY_WIDTH);
    }
    putchar('\n');
}

static const char *end_record(mb_printer *printer)
{
    (void)printer;
    ++record_count;
    has_heading = false;
    return NULL;
}

mb_printer *mb_summary_printer(void)
{
    static mb_printer printer = {MB_FOR_PEOPLE, put_field, .end = end_record};
    printer.stream = stdout;
    return &printer;
}
