#include "print/print.h"

#include <stdlib.h>
#include <string.h>

bool mb_line_append(mb_line *line, const char *text)
{
    const size_t length = strlen(text);
    if (line->length + length >= line->capacity) {
        const size_t capacity = 2 * (line->length + length + 1);
        char *bytes = realloc(line->bytes, capacity);
        if (bytes == NULL) {
            return false;
        }
        line->bytes = bytes;
        line->capacity = capacity;
    }
    memcpy(line->bytes + line->length, text, length + 1);
    line->length += length;
    return true;
}

void mb_printer_finish(mb_printer *printer)
{
    if (printer->style->finish != NULL) {
        printer->style->finish(printer);
    }
    free(printer->first_header.bytes);
    free(printer->header.bytes);
    free(printer->row.bytes);
}

void mb_print_text(mb_printer *printer, const char *key, const char *text)
{
    printer->style->field(printer, &(mb_field){.key = key, .text = text, .rows = 1, .columns = 1});
}

void mb_print_literal(mb_printer *printer, const char *key, const char *literal)
{
    const mb_field field = {.key = key, .literal = literal, .rows = 1, .columns = 1};
    printer->style->field(printer, &field);
}

void mb_print_text_or_null(mb_printer *printer, const char *key, const char *text)
{
    if (text != NULL) {
        mb_print_text(printer, key, text);
    } else {
        mb_print_literal(printer, key, "null");
    }
}

bool mb_print_unit(mb_printer *printer, const char *unit)
{
    const bool is_csv = printer->style == &mb_csv_style;
    printer->has_unit_column |= unit != NULL && printer->first_header.length == 0;
    if (is_csv ? printer->has_unit_column : unit != NULL) {
        mb_print_text_or_null(printer, "unit", unit);
        return true;
    }
    return unit == NULL;
}

void mb_print_flag(mb_printer *printer, const char *key, bool flag)
{
    mb_print_literal(printer, key, flag ? "true" : "false");
}

void mb_print_number(mb_printer *printer, const char *key, double number)
{
    const mb_field field = {.key = key, .numbers = &number, .rows = 1, .columns = 1};
    printer->style->field(printer, &field);
}

void mb_print_vector(mb_printer *printer, const char *key, const double *numbers, size_t count,
                     mb_look look)
{
    const mb_field field = {
        .key = key, .numbers = numbers, .depth = 1, .rows = 1, .columns = count, .look = look};
    printer->style->field(printer, &field);
}

void mb_print_matrix(mb_printer *printer, const char *key, const void *numbers, size_t rows,
                     size_t columns, mb_look look)
{
    const mb_field field = {
        .key = key, .numbers = numbers, .depth = 2, .rows = rows, .columns = columns, .look = look};
    printer->style->field(printer, &field);
}

void mb_print_indices(mb_printer *printer, const char *key, const size_t *indices, size_t count,
                      const uint64_t *records)
{
    const mb_field field = {.key = key,
                            .indices = indices,
                            .records = records,
                            .depth = 1,
                            .rows = 1,
                            .columns = count};
    printer->style->field(printer, &field);
}

void mb_print_heading_as_fields(mb_printer *printer, const mb_heading *heading)
{
    printer->is_first_field = true;
    mb_print_text(printer, "file", heading->file);
    if (heading->label != NULL) {
        mb_print_text(printer, "label", heading->label);
    }
    mb_print_number(printer, "points", (double)heading->points);
}

double mb_field_number(const mb_field *field, size_t row, size_t column)
{
    const size_t i = row * field->columns + column;
    if (field->numbers != NULL) {
        return field->numbers[i] + 0.0; /* adding 0 clears a -0 */
    }
    return (double)(field->records != NULL ? field->records[field->indices[i]] : field->indices[i]);
}

mb_title mb_title_of(const char *key)
{
    /* People take "length" for the longest side. */
    mb_title title;
    snprintf(title.text, sizeof title.text, "%s",
             strcmp(key, "length") == 0 ? "sum of sides" : key);
    for (char *blank = strchr(title.text, '_'); blank != NULL; blank = strchr(blank, '_')) {
        *blank = ' ';
    }
    return title;
}

const char *mb_plain_literal(const mb_field *field)
{
    if (strcmp(field->literal, "null") == 0) {
        return strcmp(field->key, "fits") == 0 ? "undecided" : "none";
    }
    return strcmp(field->literal, "true") == 0 ? "yes" : "no";
}
