/* What the first rows of a text table reveal about the rest. */
#ifndef MB_READ_TABLE_H
#define MB_READ_TABLE_H

#include "cells.h"
#include "io/read/reader.h"

enum { MB_SAMPLE_ROWS = 400 };

typedef struct mb_table {
    mb_dialect dialect;
    uint64_t lines_before_data;
    uint64_t count_line; /* that announces how many points follow, as in PTS; or 0 */
    uint64_t announced;
    size_t least_cells; /* in a row */
    size_t most_cells;
    bool has_normals; /* looked for only when rewriting */
    size_t normals[3];
} mb_table;

/* Also declares and chooses the reader's columns. Consumes no input. */
bool mb_study_table(mb_reader *reader, mb_table *table);

/* ---- dialect.c ------------------------------------------------------------------------------- */

/* With either decimal mark. */
bool mb_is_number_cell(mb_slice cell, char delimiter);

/* True if some delimiter splits the line into two or more numbers and nothing else. */
bool mb_is_row_of_numbers(mb_slice line);

char mb_find_delimiter(mb_input preview, char decimal);

/* From the coordinates of the rows in `preview`. */
bool mb_find_decimal(mb_reader *reader, mb_input preview, mb_dialect *dialect);

#endif
