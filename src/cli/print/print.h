/* Results on standard output, in one of four styles, output files, and messages on standard error.
 */
#ifndef MB_CLI_PRINT_H
#define MB_CLI_PRINT_H

#include "system/system.h"

/* ---- Results --------------------------------------------------------------------------------- */

/* How people like to see a number. JSON and CSV always give it in full. */
typedef enum mb_look {
    MB_LOOK_PLAIN,
    MB_LOOK_SIDES, /* 4 x 2 x 1 */
    MB_LOOK_UNIT   /* a component of a unit vector */
} mb_look;

typedef struct mb_field {
    const char *key;
    const char *text;    /* a user's text, or */
    const char *literal; /* "true", "false" or "null", or */
    const double *numbers;

    /* Or indices of points, with each point's record, or NULL if that is its index. */
    const size_t *indices;
    const uint64_t *records;

    int depth; /* 0 for one value, 1 for a vector, 2 for a matrix */
    size_t rows;
    size_t columns;
    mb_look look;
} mb_field;

typedef struct mb_heading {
    const char *file;
    const char *label; /* or NULL */
    uint64_t points;
} mb_heading;

typedef struct mb_line {
    char *bytes;
    size_t length;
    size_t capacity;
} mb_line;

/* Returns false if memory runs out. */
bool mb_line_append(mb_line *line, const char *text);

typedef struct mb_result_table mb_result_table;

/* Start with a style, the table's keys and zeros. */
typedef struct mb_printer {
    const struct mb_style *style;
    const char *table_keys; /* the fields that --table shows, separated by blanks */
    size_t results;         /* finished so far */
    bool is_first_field;
    bool is_in_item;
    mb_line first_header, header, row; /* of CSV */
    bool has_unit_column;              /* of CSV, also where the first result has no unit */
    mb_result_table *table;
    bool is_out_of_memory;
} mb_printer;

typedef struct mb_style {
    void (*begin)(mb_printer *printer, const mb_heading *heading);
    void (*field)(mb_printer *printer, const mb_field *field);

    /* Returns NULL, or why the result was not printed. */
    const char *(*end)(mb_printer *printer);

    /* Around the fields of each item of a list. A table has no lists. */
    void (*begin_item)(mb_printer *printer, const char *key, size_t index, size_t count);
    void (*end_item)(mb_printer *printer, bool is_last);

    /* After the last result. May be NULL. */
    void (*finish)(mb_printer *printer);
} mb_style;

extern const mb_style mb_text_style, mb_table_style, mb_json_style, mb_csv_style;

/* Prints what was held back, and releases the printer. */
void mb_printer_finish(mb_printer *printer);

void mb_print_text(mb_printer *printer, const char *key, const char *text);
void mb_print_text_or_null(mb_printer *printer, const char *key, const char *text);
void mb_print_literal(mb_printer *printer, const char *key, const char *literal);
void mb_print_flag(mb_printer *printer, const char *key, bool flag);
void mb_print_number(mb_printer *printer, const char *key, double number);
void mb_print_vector(mb_printer *printer, const char *key, const double *numbers, size_t count,
                     mb_look look);
void mb_print_matrix(mb_printer *printer, const char *key, const void *numbers, size_t rows,
                     size_t columns, mb_look look);
void mb_print_indices(mb_printer *printer, const char *key, const size_t *indices, size_t count,
                      const uint64_t *records);

/* A result's last field, unless the unit is NULL. Returns false if a CSV table has begun without a
 * column for it. */
bool mb_print_unit(mb_printer *printer, const char *unit);

/* For the styles. */
void mb_print_heading_as_fields(mb_printer *printer, const mb_heading *heading);
double mb_field_number(const mb_field *field, size_t row, size_t column);

/* A key and a literal in words for people. */
typedef struct mb_title {
    char text[32];
} mb_title;

mb_title mb_title_of(const char *key);
const char *mb_plain_literal(const mb_field *field);

/* ---- Numbers and users' text ----------------------------------------------------------------- */

typedef struct mb_digits {
    char text[MINBOX_NUMBER_TEXT];
} mb_digits;

/* The first of 15, 16 or 17 digits that reads back as the same double. */
mb_digits mb_exact_digits(double number);

#define MB_REPLACEMENT_CHARACTER 0xFFFDU

/* Writes text with its stray bytes and control characters, which a terminal would obey, as \xNN. */
void mb_put_harmless(const char *text, FILE *stream);

/* The columns that this takes on a terminal. */
int mb_harmless_width(const char *text);

/* ---- Files ----------------------------------------------------------------------------------- */

/* Returns NULL, or why it failed. */
typedef const char *(*mb_writer)(void *context, FILE *stream);

/* The file appears whole or not at all. Returns false after a message. */
bool mb_write_file(const char *path, mb_writer write, void *context);

/* On a terminal, asks "replace PATH with WHAT INPUT?", and elsewhere says yes. Unless `all` is
 * NULL, that answer is offered too, and sets it. */
bool mb_may_replace(const char *path, const char *what, const char *input, bool *all);

/* NULL if the status is no error. Call it before errno can change. */
const char *mb_failure_of(minbox_status status);

/* ---- Messages -------------------------------------------------------------------------------- */

/* "minbox: FILE: label LABEL: MESSAGE". The file and the label may be NULL. */
void mb_message(const char *file, const char *label, const char *format, ...) MB_FORMATTED(3);

/* Returns false, with a message, if any write to standard output has failed. */
bool mb_flush_standard_output(void);

/* A line on a terminal that shows a job's progress once it has lasted a second. */
typedef struct mb_progress {
    double next_time;
    int shown_width;
} mb_progress;

mb_progress mb_progress_start(void);
void mb_progress_show(mb_progress *progress, const char *format, ...) MB_FORMATTED(2);
void mb_progress_clear(mb_progress *progress);

#endif
