/* A record is the fields of one result, which reach a printer one after another. */
#ifndef MB_JOBS_RECORDS_H
#define MB_JOBS_RECORDS_H

#include <minbox_io.h>

/* ---- Bytes that grow ------------------------------------------------------------------------- */

/* Start with zeros, and free `bytes`. A zero byte follows the contents, once there are any. */
typedef struct mb_buffer {
    char *bytes;
    size_t length;
    size_t capacity;
    bool is_out_of_memory; /* stays set, so that it can be tested after many additions */
} mb_buffer;

/* Returns the place of the new bytes, or NULL. */
void *mb_buffer_extend(mb_buffer *buffer, size_t length);
void mb_buffer_add(mb_buffer *buffer, const void *bytes, size_t length);
void mb_buffer_add_text(mb_buffer *buffer, const char *text);

/* The shortest digits that read back as the same double. */
void mb_buffer_add_number(mb_buffer *buffer, double number);

/* ---- Fields ---------------------------------------------------------------------------------- */

typedef enum mb_type {
    MB_NUMBER,  /* NaN stands for null */
    MB_SIDES,   /* numbers that people read as 4 x 2 x 1 */
    MB_COSINES, /* the components of unit vectors */
    MB_INTEGER,
    MB_FLAG, /* 0, 1, or NaN for undecided */
    MB_TEXT,
    MB_ITEM /* the fields that follow are item `rows` of a list of `columns`; 0 ends the list */
} mb_type;

typedef struct mb_field {
    const char *key; /* static */
    mb_type type;
    int depth; /* 0 for one value, 1 for a vector, 2 for a matrix */
    size_t rows;
    size_t columns;
    bool is_list; /* its length differs from one record to the next */

    /* Doubles, or the text, which may be NULL, or whatever `number` reads. */
    const void *data;
    double (*number)(const void *data, size_t index);
} mb_field;

static inline double mb_field_number(const mb_field *field, size_t index)
{
    return field->number != NULL ? field->number(field->data, index)
                                 : ((const double *)field->data)[index] + 0.0; /* clears a -0 */
}

/* ---- Printers -------------------------------------------------------------------------------- */

/* Later ones get more fields. */
typedef enum mb_audience {
    MB_FOR_TABLES, /* rows of one length */
    MB_FOR_PEOPLE,
    MB_FOR_JSON,
    MB_FOR_BINDINGS /* also all that their typed results need */
} mb_audience;

typedef struct mb_printer {
    mb_audience audience;
    void (*field)(struct mb_printer *self, const mb_field *field);

    /* After a record's last field. Returns NULL, or why the record was not taken. */
    const char *(*end)(struct mb_printer *self);

    FILE *stream;              /* where it prints, or NULL */
    int write_error;           /* the errno of the first write to it that failed */
    const char *summary_keys;  /* of the current record */
    bool has_unit_column;      /* so a record without a unit gets a null one */
    bool has_deviation_column; /* likewise, where only some of the files are CAD files */
} mb_printer;

/* Returns false once a write to the printer's stream has failed. */
bool mb_flush_printer(mb_printer *printer);

void mb_print_value(mb_printer *printer, const char *key, mb_type type, double value);
void mb_print_number(mb_printer *printer, const char *key, double number);
void mb_print_text(mb_printer *printer, const char *key, const char *text);
void mb_print_vector(mb_printer *printer, const char *key, mb_type type, const double *numbers,
                     size_t count);
void mb_print_matrix(mb_printer *printer, const char *key, mb_type type, const void *numbers,
                     size_t rows, size_t columns);

/* A list of integers, which `number` reads from `data`. */
void mb_print_list(mb_printer *printer, const char *key, double (*number)(const void *, size_t),
                   const void *data, size_t count);
double mb_size_at(const void *sizes, size_t index);

/* JSON lines or CSV. Without a stream, all records gather in `text`. */
typedef struct mb_text_printer {
    mb_printer printer;
    mb_buffer text;
    mb_buffer row, header, first_header;
} mb_text_printer;

mb_text_printer mb_json_printer(FILE *stream);
mb_text_printer mb_csv_printer(FILE *stream);
void mb_text_printer_free(mb_text_printer *printer);

/* Ends `row`, and moves it to the stream or to `text`. */
const char *mb_emit_row(mb_text_printer *printer);

#define MB_REPLACEMENT_CHARACTER 0xFFFDU

/* Each key's values for all records, for a binding to make arrays of. */
typedef struct mb_key_column {
    mb_field field;    /* as it first came, without its data */
    mb_buffer values;  /* doubles, or the bytes of texts. A record that lacks them has NaN */
    mb_buffer lengths; /* of a list or a text in each record, as doubles; NaN for none */
    size_t filled;     /* records */
} mb_key_column;

typedef struct mb_column_printer {
    mb_printer printer;
    mb_buffer columns; /* of mb_key_column */
    size_t column_count;
    size_t record_count;
    size_t next; /* the column that the next field probably belongs to */
} mb_column_printer;

mb_column_printer mb_new_column_printer(void);
void mb_column_printer_free(mb_column_printer *printer);

static inline mb_key_column *mb_columns_of(const mb_column_printer *printer)
{
    return (mb_key_column *)(void *)printer->columns.bytes;
}

#endif
