/* One JSON object per result, on one line. */
#include "print/print.h"

#include <float.h>
#include <math.h>

static void put_string(const char *text)
{
    putchar('"');
    while (*text != '\0') {
        const char *start = text;
        const uint32_t c = minbox_next_character(&text);
        if (c == '"' || c == '\\') {
            printf("\\%c", (char)c);
        } else if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029 ||
                   c == MB_REPLACEMENT_CHARACTER) {
            printf("\\u%04x", (unsigned)c); /* some readers of lines break at these too */
        } else {
            fwrite(start, 1, (size_t)(text - start), stdout);
        }
    }
    putchar('"');
}

static void put_numbers(const mb_field *field)
{
    fputs(field->depth == 2 ? "[" : "", stdout);
    for (size_t row = 0; row < field->rows; ++row) {
        fputs(row > 0 ? ",[" : field->depth > 0 ? "[" : "", stdout);
        for (size_t column = 0; column < field->columns; ++column) {
            /* A volume in many dimensions can overflow, and JSON has no infinity. */
            const double number = mb_field_number(field, row, column);
            const mb_digits digits = mb_exact_digits(number);
            printf("%s%s", column > 0 ? "," : "", fabs(number) <= DBL_MAX ? digits.text : "null");
        }
        fputs(field->depth > 0 ? "]" : "", stdout);
    }
    fputs(field->depth == 2 ? "]" : "", stdout);
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    printf("%s\"%s\":", printer->is_first_field ? "{" : ",", field->key);
    printer->is_first_field = false;
    if (field->text != NULL) {
        put_string(field->text);
    } else if (field->literal != NULL) {
        fputs(field->literal, stdout);
    } else {
        put_numbers(field);
    }
}

static const char *end_result(mb_printer *printer)
{
    (void)printer;
    puts("}");
    return NULL;
}

static void begin_item(mb_printer *printer, const char *key, size_t index, size_t count)
{
    (void)count;
    if (index == 0) {
        printf(",\"%s\":[", key);
    }
    printer->is_first_field = true;
}

static void end_item(mb_printer *printer, bool is_last)
{
    (void)printer;
    fputs(is_last ? "}]" : "},", stdout);
}

const mb_style mb_json_style = {
    mb_print_heading_as_fields, put_field, end_result, begin_item, end_item, NULL};
