/* A table of cartons or sheets, with a name and two or three sides in each row. It shares its
 * cells, delimiters and decimal marks with the tables of points. */
#ifndef MB_READ_CARTONS_H
#define MB_READ_CARTONS_H

#include "io/read/records/unit_names.h"
#include "io/read/table/table.h"

/* ---- Sizes such as "90 x 60 x 30 mm" --------------------------------------------------------- */

enum { MB_MOST_SIDES = 3 };

/* The length of the sign for "times" that starts the text, or 0. */
size_t mb_times_sign(mb_slice text);

/* Takes the text up to the next sign for "times", or to the end, off `rest`. Returns false after
 * the last piece. */
bool mb_next_factor(mb_slice *rest, mb_slice *piece);

/* Converts sides, each with its unit or NULL, to `*unit`, which becomes theirs if it is NULL.
 * Returns NULL, or what they need in order to be a size. */
const char *mb_convert_sides(double *sides, const mb_known_unit **units, size_t count,
                             const mb_known_unit **unit);

/* Where a side stands in each row. */
typedef struct mb_side_place {
    size_t column;
    size_t piece;  /* of a cell such as "90x60x30" */
    size_t pieces; /* 1 for a cell that holds one number */
} mb_side_place;

typedef struct mb_carton_table {
    mb_reader *reader; /* its `cells` hold the current row, and its `columns` the titles */
    size_t cell_count; /* up to the last that is not empty */
    mb_dialect dialect;
    mb_slice header; /* empty if there is none; valid until the rows are read */
    uint64_t lines_before_data;

    size_t name_column;
    size_t unit_column;
    size_t side_count; /* 2 for sheets, and for round ones without a length */
    bool is_round;
    mb_side_place sides[MB_MOST_SIDES]; /* with the height last */
} mb_carton_table;

/* ---- rows.c ---------------------------------------------------------------------------------- */

/* How many numbers a cell holds, if it is a number or a size, and otherwise 0. */
size_t mb_count_sides(mb_slice cell, char delimiter);

/* Fills the reader's cells, and returns how many numbers they hold. */
size_t mb_split_carton_row(mb_carton_table *table, mb_slice line);

/* Empty past the end of the row. */
mb_slice mb_carton_cell(const mb_carton_table *table, size_t column);

/* With its unit, if it has one. */
mb_slice mb_side_text(const mb_carton_table *table, size_t side);

/* ---- titles.c -------------------------------------------------------------------------------- */

/* Do at least two cells of the text title a name or a side? */
bool mb_is_carton_header(mb_slice text, char delimiter);

/* Chooses the columns of the name and the sides, given the titles and the first row's cells. */
bool mb_choose_sides(mb_carton_table *table);

/* ---- layout.c -------------------------------------------------------------------------------- */

/* Fills in the table, and the titles and units of the reader's columns. Consumes no input. */
bool mb_study_cartons(mb_carton_table *table);

#endif
