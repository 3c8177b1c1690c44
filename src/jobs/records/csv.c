/* One table for all records, quoted as in RFC 4180. Each number of a vector or a matrix has its own
 * column, named by its key and its indices: axes_0_2. */
#include "records.h"

#include <math.h>

/* A lone minus, for standard input, and a label such as -1 are harmless. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, " ");
    const bool is_plain_number = text[0] == '-' && text[1 + strspn(text + 1, "0123456789.")] == 0;
    return text[0] != '\0' && strchr("=+-@\t\r\n", text[0]) != NULL && !is_plain_number;
}

static void add_text(mb_buffer *row, const char *text)
{
    const bool is_quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    mb_buffer_add_text(row, is_quoted ? "\"" : "");
    mb_buffer_add_text(row, looks_like_formula(text) ? "'" : "");
    for (; *text != '\0'; ++text) {
        mb_buffer_add_text(row, *text == '"' ? "\"\"" : (char[]){*text, '\0'});
    }
    mb_buffer_add_text(row, is_quoted ? "\"" : "");
}

static void add_title(mb_buffer *header, const mb_field *field, size_t index)
{
    char indices[48] = "";
    if (field->depth == 2) {
        snprintf(indices, sizeof indices, "_%zu_%zu", index / field->columns,
                 index % field->columns);
    } else if (field->depth == 1) {
        snprintf(indices, sizeof indices, "_%zu", index);
    }
    mb_buffer_add_text(header, field->key);
    mb_buffer_add_text(header, indices);
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    mb_text_printer *csv = (mb_text_printer *)printer;
    for (size_t i = 0; i < field->rows * field->columns; ++i) {
        const char *comma = csv->header.length > 0 ? "," : "";
        mb_buffer_add_text(&csv->row, comma);
        mb_buffer_add_text(&csv->header, comma);
        add_title(&csv->header, field, i);
        const double value = field->type == MB_TEXT ? 0 : mb_field_number(field, i);
        if (field->type == MB_TEXT) {
            add_text(&csv->row, field->data != NULL ? field->data : "");
        } else if (field->type == MB_FLAG && !isnan(value)) {
            mb_buffer_add_text(&csv->row, value != 0 ? "true" : "false");
        } else if (!isnan(value)) {
            mb_buffer_add_number(&csv->row, value);
        }
    }
}

static const char *end_record(mb_printer *printer)
{
    mb_text_printer *csv = (mb_text_printer *)printer;
    if (csv->first_header.length == 0) {
        mb_buffer_add(&csv->first_header, csv->header.bytes, csv->header.length);
        const mb_buffer row = csv->row;
        csv->row = csv->header;
        mb_emit_row(csv);
        csv->header = csv->row;
        csv->row = row;
    } else if (!csv->header.is_out_of_memory &&
               strcmp(csv->header.bytes, csv->first_header.bytes) != 0) {
        csv->header.length = csv->row.length = 0;
        return "its dimension differs from the first file's, or its keys do, so it needs a table "
               "of its own";
    }
    csv->header.length = 0;
    csv->row.is_out_of_memory |= csv->header.is_out_of_memory || csv->first_header.is_out_of_memory;
    return mb_emit_row(csv);
}

mb_text_printer mb_csv_printer(FILE *stream)
{
    return (mb_text_printer){
        .printer = {MB_FOR_TABLES, put_field, end_record, stream, .has_unit_column = true}};
}
