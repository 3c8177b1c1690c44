/* One JSON object per record, on one line. */
#include "records.h"

#include <float.h>
#include <math.h>

static void add_string(mb_buffer *row, const char *text)
{
    mb_buffer_add_text(row, "\"");
    while (*text != '\0') {
        const char *start = text;
        const uint32_t c = minbox_next_character(&text);
        /* Some readers of lines also break at U+0085, U+2028 and U+2029. */
        if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029 ||
            c == MB_REPLACEMENT_CHARACTER) {
            char escape[sizeof "\\u10FFFF00"];
            snprintf(escape, sizeof escape, "\\u%04x", (unsigned)c);
            mb_buffer_add_text(row, escape);
        } else {
            mb_buffer_add_text(row, c == '"' || c == '\\' ? "\\" : "");
            mb_buffer_add(row, start, (size_t)(text - start));
        }
    }
    mb_buffer_add_text(row, "\"");
}

/* A volume in many dimensions can overflow, and JSON has no infinity. */
static void add_value(mb_buffer *row, mb_type type, double value)
{
    if (!(fabs(value) <= DBL_MAX)) {
        mb_buffer_add_text(row, "null");
    } else if (type == MB_FLAG) {
        mb_buffer_add_text(row, value != 0 ? "true" : "false");
    } else {
        mb_buffer_add_number(row, value);
    }
}

static void add_values(mb_buffer *row, const mb_field *field)
{
    mb_buffer_add_text(row, field->depth == 2 ? "[" : "");
    for (size_t i = 0; i < field->rows; ++i) {
        mb_buffer_add_text(row, i > 0 ? ",[" : field->depth > 0 ? "[" : "");
        for (size_t k = 0; k < field->columns; ++k) {
            mb_buffer_add_text(row, k > 0 ? "," : "");
            add_value(row, field->type, mb_field_number(field, i * field->columns + k));
        }
        mb_buffer_add_text(row, field->depth > 0 ? "]" : "");
    }
    mb_buffer_add_text(row, field->depth == 2 ? "]" : "");
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    mb_buffer *row = &((mb_text_printer *)printer)->row;
    if (field->type == MB_ITEM && field->rows != 1) {
        mb_buffer_add_text(row, field->rows == 0 ? "}]" : "},{");
        return;
    }
    mb_buffer_add_text(row, row->length == 0 ? "{" : row->bytes[row->length - 1] == '{' ? "" : ",");
    add_string(row, field->key);
    mb_buffer_add_text(row, ":");
    if (field->type == MB_ITEM) {
        mb_buffer_add_text(row, "[{");
    } else if (field->type != MB_TEXT) {
        add_values(row, field);
    } else if (field->data != NULL) {
        add_string(row, field->data);
    } else {
        mb_buffer_add_text(row, "null");
    }
}

static const char *end_record(mb_printer *printer)
{
    mb_text_printer *json = (mb_text_printer *)printer;
    mb_buffer_add_text(&json->row, "}");
    return mb_emit_row(json);
}

mb_text_printer mb_json_printer(FILE *stream)
{
    return (mb_text_printer){.printer = {MB_FOR_JSON, put_field, end_record, .stream = stream}};
}
