/* Handing fields to a printer, and what the printers of text share. */
#include "records.h"

#include <errno.h>
#include <stdlib.h>

void mb_print_value(mb_printer *printer, const char *key, mb_type type, double value)
{
    printer->field(printer, &(mb_field){key, type, 0, 1, 1, .data = &value});
}

void mb_print_number(mb_printer *printer, const char *key, double number)
{
    mb_print_value(printer, key, MB_NUMBER, number);
}

void mb_print_text(mb_printer *printer, const char *key, const char *text)
{
    printer->field(printer, &(mb_field){key, MB_TEXT, 0, 1, 1, .data = text});
}

void mb_print_vector(mb_printer *printer, const char *key, mb_type type, const double *numbers,
                     size_t count)
{
    printer->field(printer, &(mb_field){key, type, 1, 1, count, .data = numbers});
}

void mb_print_matrix(mb_printer *printer, const char *key, mb_type type, const void *numbers,
                     size_t rows, size_t columns)
{
    printer->field(printer, &(mb_field){key, type, 2, rows, columns, .data = numbers});
}

void mb_print_list(mb_printer *printer, const char *key, double (*number)(const void *, size_t),
                   const void *data, size_t count)
{
    printer->field(printer, &(mb_field){key, MB_INTEGER, 1, 1, count, true, data, number});
}

double mb_size_at(const void *sizes, size_t index)
{
    return (double)((const size_t *)sizes)[index];
}

bool mb_flush_printer(mb_printer *printer)
{
    FILE *stream = printer->stream;
    if (stream != NULL && printer->write_error == 0 && (fflush(stream) != 0 || ferror(stream))) {
        printer->write_error = errno != 0 ? errno : EIO;
    }
    return printer->write_error == 0;
}

const char *mb_emit_row(mb_text_printer *printer)
{
    mb_buffer *row = &printer->row;
    mb_buffer_add_text(row, "\n");
    if (!row->is_out_of_memory && printer->printer.stream != NULL) {
        fwrite(row->bytes, 1, row->length, printer->printer.stream);
    } else if (!row->is_out_of_memory) {
        mb_buffer_add(&printer->text, row->bytes, row->length);
    }
    row->length = 0;
    return row->is_out_of_memory || printer->text.is_out_of_memory ? "out of memory" : NULL;
}

void mb_text_printer_free(mb_text_printer *printer)
{
    free(printer->text.bytes);
    free(printer->row.bytes);
    free(printer->header.bytes);
    free(printer->first_header.bytes);
}
