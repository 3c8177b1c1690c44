/* Results for people: a heading, then a line for each field. */
#include "print/print.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Ten digits keep the millimetres of a map coordinate, and match the default tolerance. */
enum { DIGITS = 10, UNIT_DECIMALS = 6, KEY_WIDTH = 14 };

static void begin_result(mb_printer *printer, const mb_heading *heading)
{
    fputs(printer->results > 0 ? "\n" : "", stdout);
    mb_put_harmless(heading->file, stdout);
    if (heading->label != NULL) {
        fputs(", label ", stdout);
        mb_put_harmless(heading->label, stdout);
    }
    printf(": %" PRIu64 " point%s\n", heading->points, heading->points == 1 ? "" : "s");
}

static mb_digits rounded(const mb_field *field, size_t row, size_t column)
{
    const double number = mb_field_number(field, row, column);
    mb_digits digits;
    if (field->indices != NULL) {
        digits = mb_exact_digits(number);
    } else if (field->look == MB_LOOK_UNIT) {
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
            const mb_digits digits = rounded(field, row, column);
            widest = strlen(digits.text) > widest ? strlen(digits.text) : widest;
        }
    }
    return (int)widest;
}

static void put_numbers(const mb_field *field, int indent)
{
    const int width = field->depth == 2 ? widest_number(field) : 0;
    const char *separator = field->look == MB_LOOK_SIDES ? " x " : "  ";
    for (size_t row = 0; row < field->rows; ++row) {
        if (row > 0) {
            printf("\n%*s", indent, "");
        }
        for (size_t column = 0; column < field->columns; ++column) {
            const mb_digits digits = rounded(field, row, column);
            printf("%s%*s", column > 0 ? separator : "", width, digits.text);
        }
    }
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    const int margin = printer->is_in_item ? 4 : 2;
    const mb_title title = mb_title_of(field->key);
    printf("%*s%-*s", margin, "", KEY_WIDTH, title.text);
    if (field->text != NULL) {
        mb_put_harmless(field->text, stdout);
    } else if (field->literal != NULL) {
        fputs(mb_plain_literal(field), stdout);
    } else {
        put_numbers(field, margin + KEY_WIDTH);
    }
    putchar('\n');
}

static const char *end_result(mb_printer *printer)
{
    ++printer->results;
    return NULL;
}

static void begin_item(mb_printer *printer, const char *key, size_t index, size_t count)
{
    printf("  %s, %zu of %zu\n", key, index + 1, count);
    printer->is_in_item = true;
}

static void end_item(mb_printer *printer, bool is_last)
{
    (void)is_last;
    printer->is_in_item = false;
}

const mb_style mb_text_style = {begin_result, put_field, end_result, begin_item, end_item, NULL};
