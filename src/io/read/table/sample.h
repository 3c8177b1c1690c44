/* The first rows of a text table, from which its layout is found. */
#ifndef MB_READ_SAMPLE_H
#define MB_READ_SAMPLE_H

#include "table.h"

typedef struct mb_sample_row {
    mb_slice text; /* of a comment, without its sign */
    bool is_comment;
    uint64_t line;
    const char *start; /* of its first line */
    size_t cells;      /* up to the last that is not empty */
    size_t numbers;
} mb_sample_row;

typedef struct mb_sample {
    mb_reader *reader;
    char delimiter;
    mb_sample_row rows[MB_SAMPLE_ROWS];
    size_t count;
    const mb_sample_row *typical; /* a row of data */
    const mb_sample_row *header;  /* or NULL */
    size_t first_data;
} mb_sample;

/* ---- sample.c -------------------------------------------------------------------------------- */

void mb_take_sample(mb_sample *s, mb_input preview);

/* A cell of the row by its position. It is empty past the end. */
mb_slice mb_sample_cell(const mb_sample *s, const mb_sample_row *row, size_t position);

/* The number in such a cell, or NaN. */
double mb_sample_number(const mb_sample *s, const mb_sample_row *row, size_t position,
                        char decimal);

/* The row with the median count of numbers, among those from `first` on that have any. */
const mb_sample_row *mb_find_typical_row(const mb_sample *s, size_t first);

/* ---- header.c -------------------------------------------------------------------------------- */

/* Does the row hold 0, 1, 2 and so on, from the cell `first` to the end? */
bool mb_numbers_columns(const mb_sample *s, const mb_sample_row *row, size_t first);

/* Does the row announce how many points follow? */
bool mb_is_count_row(const mb_sample *s, const mb_sample_row *row, uint64_t *count);

/* Sets `header` and `first_data`. Returns false, and no error, if no row holds data. */
bool mb_find_data(mb_sample *s);

/* ---- units.c --------------------------------------------------------------------------------- */

/* Gives units to the columns whose titles name none. The preview starts with the file. */
void mb_find_table_units(const mb_sample *s, mb_input preview, mb_table *table);

/* ---- normals.c ------------------------------------------------------------------------------- */

void mb_find_normals(const mb_sample *s, mb_table *table);

#endif
