/* One table for all results, quoted as in RFC 4180. Each number of a vector or a matrix has its own
 * column, named by its key and its indices: axes_0_2. */
#include "print/print.h"

#include <string.h>

static void append(mb_printer *printer, mb_line *line, const char *text)
{
    printer->is_out_of_memory |= !mb_line_append(line, text);
}

/* A lone minus, for standard input, and a label such as -1 are harmless. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, " ");
    const bool is_plain_number = text[0] == '-' && text[1 + strspn(text + 1, "0123456789.")] == 0;
    return text[0] != '\0' && strchr("=+-@\t\r\n", text[0]) != NULL && !is_plain_number;
}

static void append_text(mb_printer *printer, const char *text)
{
    const bool is_quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    append(printer, &printer->row, is_quoted ? "\"" : "");
    append(printer, &printer->row, looks_like_formula(text) ? "'" : "");
    for (; *text != '\0'; ++text) {
        append(printer, &printer->row, *text == '"' ? "\"\"" : (char[]){*text, '\0'});
    }
    append(printer, &printer->row, is_quoted ? "\"" : "");
}

static void append_cell(mb_printer *printer, const mb_field *field, size_t row, size_t column)
{
    char indices[48] = "";
    if (field->depth == 2) {
        snprintf(indices, sizeof indices, "_%zu_%zu", row, column);
    } else if (field->depth == 1) {
        snprintf(indices, sizeof indices, "_%zu", column);
    }
    append(printer, &printer->header, printer->is_first_field ? "" : ",");
    append(printer, &printer->header, field->key);
    append(printer, &printer->header, indices);

    append(printer, &printer->row, printer->is_first_field ? "" : ",");
    printer->is_first_field = false;
    if (field->text != NULL) {
        append_text(printer, field->text);
    } else if (field->literal != NULL) {
        append(printer, &printer->row, strcmp(field->literal, "null") == 0 ? "" : field->literal);
    } else {
        const mb_digits digits = mb_exact_digits(mb_field_number(field, row, column));
        append(printer, &printer->row, digits.text);
    }
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    for (size_t row = 0; row < field->rows; ++row) {
        for (size_t column = 0; column < field->columns; ++column) {
            append_cell(printer, field, row, column);
        }
    }
}

static const char *end_result(mb_printer *printer)
{
    const bool is_first = printer->first_header.length == 0;
    if (is_first && !printer->is_out_of_memory) {
        append(printer, &printer->first_header, printer->header.bytes);
    }
    printer->header.length = 0;
    printer->row.length = 0;
    if (printer->is_out_of_memory) {
        return "out of memory";
    }
    if (is_first) {
        puts(printer->header.bytes);
    } else if (strcmp(printer->header.bytes, printer->first_header.bytes) != 0) {
        return "its dimension differs from the first file's, so it needs a table of its own";
    }
    puts(printer->row.bytes);
    return NULL;
}

const mb_style mb_csv_style = {
    .begin = mb_print_heading_as_fields, .field = put_field, .end = end_result};
