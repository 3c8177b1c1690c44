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
    uint64_t header_line;  /* or 0 */
    uint64_t units_line;   /* with a unit under each name; or 0 */
    size_t unit_column;    /* with the unit of each row; or MB_NO_COLUMN */
    bool needs_cell_units; /* since only the cells state a unit */
    size_t least_cells;    /* in a row */
    size_t most_cells;
    bool has_normals; /* looked for only when rewriting */
    size_t normals[3];
} mb_table;

/* Also declares and chooses the reader's columns. Consumes no input. */
bool mb_study_table(mb_reader *reader, mb_table *table);

/* ---- dialect.c ------------------------------------------------------------------------------- */

/* With either decimal mark, and with or without a unit. */
bool mb_is_number_cell(mb_slice cell, char delimiter);

/* True if some delimiter splits the line into two or more numbers and nothing else. */
bool mb_is_row_of_numbers(mb_slice line);

/* How many numbers a cell holds. */
typedef size_t (*mb_number_counter)(mb_slice cell, char delimiter);

/* The delimiter of the options, or else the one that suits the rows. Without a counter, a cell
 * holds at most one number. */
bool mb_find_delimiter(mb_reader *reader, mb_input preview, mb_number_counter count,
                       char *delimiter);

/* What a table's numbers show about its marks for decimals and thousands. */
typedef struct mb_mark_evidence {
    bool lists_sizes; /* as people type them, where three decimals are rarer than thousands */
    char decimal;     /* the first that some number leaves no doubt about */
    bool is_grouped;
    bool has_hundreds; /* a whole number of three digits */
    mb_slice doubtful; /* the first number such as "1,234", or else "1.234" */
    char doubtful_mark;
    uint64_t doubtful_line;
} mb_mark_evidence;

void mb_weigh_marks(mb_slice cell, char delimiter, uint64_t line, mb_mark_evidence *seen);

/* Completes a dialect that has its delimiter. */
bool mb_settle_marks(mb_reader *reader, const mb_mark_evidence *seen, mb_dialect *dialect);

/* Does both for the coordinates of the rows in `preview`. */
bool mb_find_decimal(mb_reader *reader, mb_input preview, mb_dialect *dialect);

/* ---- text.c ---------------------------------------------------------------------------------- */

/* For a cell without a unit. The column is for the message. */
bool mb_read_number_cell(mb_reader *reader, const mb_dialect *dialect, mb_slice cell, size_t column,
                         double *value);

/* A blank row, a comment, or the header again. */
bool mb_holds_no_data(const mb_reader *reader, mb_slice line, char delimiter);

/* ---- units.c --------------------------------------------------------------------------------- */

/* Such as "mm,mm,mm". Under a header, the units of other quantities may stand beside those. */
bool mb_is_row_of_units(mb_slice line, char delimiter, bool follows_header);
void mb_take_row_of_units(mb_reader *reader, mb_slice text, char delimiter);

/* The column titled "unit", or MB_NO_COLUMN. */
size_t mb_find_unit_column(const mb_reader *reader);

/* Converts the current row from the units that its cells state to those of the columns. */
bool mb_convert_row(mb_reader *reader, const mb_table *table);

/* Replace the name of a unit in the copy, or all such names in a line that holds no data. */
void mb_rewrite_unit(mb_reader *reader, const mb_known_unit *unit, mb_slice word);
void mb_rewrite_titles(mb_reader *reader, const mb_table *table, mb_slice line, bool is_header);

#endif
