/* Records as columns of doubles, so that a batch needs no object for each of its rows. */
#include "records.h"

#include <math.h>
#include <stdlib.h>

static bool has_lengths(const mb_field *field)
{
    return field->is_list || field->type == MB_TEXT;
}

/* Gives the column an empty entry for each record that lacked its key. */
static void catch_up(mb_key_column *column, size_t record_count)
{
    const mb_field *field = &column->field;
    const size_t width = has_lengths(field) ? 1 : field->rows * field->columns;
    const double none = NAN;
    for (; column->filled < record_count; ++column->filled) {
        for (size_t k = 0; k < width; ++k) {
            mb_buffer_add(has_lengths(field) ? &column->lengths : &column->values, &none,
                          sizeof none);
        }
    }
}

/* Keys come in the same order in each record, so the search nearly always ends at once. */
static mb_key_column *find_column(mb_column_printer *printer, const mb_field *field)
{
    mb_key_column *columns = mb_columns_of(printer);
    for (size_t i = 0; printer->record_count > 0 && i < printer->column_count; ++i) {
        printer->next = printer->next < printer->column_count ? printer->next : 0;
        mb_key_column *column = &columns[printer->next++];
        if (column->field.key == field->key || strcmp(column->field.key, field->key) == 0) {
            return column;
        }
    }
    mb_key_column *column = mb_buffer_extend(&printer->columns, sizeof *column);
    if (column != NULL) {
        *column = (mb_key_column){.field = *field};
        column->field.data = NULL;
        ++printer->column_count;
    }
    return column;
}

static void put_field(mb_printer *self, const mb_field *field)
{
    mb_column_printer *printer = (mb_column_printer *)self;
    mb_key_column *column = find_column(printer, field);
    if (column == NULL || (field->type == MB_TEXT && field->data == NULL)) {
        return;
    }
    catch_up(column, printer->record_count);
    ++column->filled;
    size_t count = field->rows * field->columns;
    if (field->type == MB_TEXT) {
        count = strlen(field->data);
        mb_buffer_add(&column->values, field->data, count);
    } else {
        double *values = mb_buffer_extend(&column->values, count * sizeof *values);
        for (size_t i = 0; values != NULL && i < count; ++i) {
            values[i] = mb_field_number(field, i);
        }
    }
    if (has_lengths(field)) {
        mb_buffer_add(&column->lengths, &(double){(double)count}, sizeof(double));
    }
}

static const char *end_record(mb_printer *self)
{
    mb_column_printer *printer = (mb_column_printer *)self;
    bool is_out_of_memory = printer->columns.is_out_of_memory;
    ++printer->record_count;
    for (size_t i = 0; i < printer->column_count; ++i) {
        mb_key_column *column = &mb_columns_of(printer)[i];
        catch_up(column, printer->record_count);
        is_out_of_memory |= column->values.is_out_of_memory || column->lengths.is_out_of_memory;
    }
    return is_out_of_memory ? "out of memory" : NULL;
}

mb_column_printer mb_new_column_printer(void)
{
    return (mb_column_printer){.printer = {MB_FOR_BINDINGS, put_field, .end = end_record}};
}

void mb_column_printer_free(mb_column_printer *printer)
{
    for (size_t i = 0; i < printer->column_count; ++i) {
        free(mb_columns_of(printer)[i].values.bytes);
        free(mb_columns_of(printer)[i].lengths.bytes);
    }
    free(printer->columns.bytes);
}
