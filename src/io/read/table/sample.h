/* The first rows of a text table, and what each step of the study finds in them. */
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

/* The row with the median count of numbers, among those from `first` on that have any. */
const mb_sample_row *mb_find_typical_row(const mb_sample *s, size_t first);

/* ---- header.c -------------------------------------------------------------------------------- */

/* Between blanks, a unit such as "(mm)" belongs to the name before it. */
bool mb_next_name(mb_row *cursor, mb_slice *name);

/* Does the row announce how many points follow? */
bool mb_is_count_row(const mb_sample *s, const mb_sample_row *row, uint64_t *count);

/* Sets `header` and `first_data`. Returns false, and no error, if no row holds data. */
bool mb_find_data(mb_sample *s);

/* ---- normals.c ------------------------------------------------------------------------------- */

void mb_find_normals(const mb_sample *s, mb_table *table);

#endif
