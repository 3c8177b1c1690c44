/* Rows and cells of a text table, and the numbers in them as people write them. */
#ifndef MB_READ_CELLS_H
#define MB_READ_CELLS_H

#include "io/read/input/input.h"

typedef struct mb_dialect {
    char delimiter; /* ' ' stands for any run of blanks */
    char decimal;
    bool is_grouped; /* the other mark is known to separate thousands */
} mb_dialect;

/* The position in a row whose cells are being taken. */
typedef struct mb_row {
    mb_slice rest;
    char delimiter;
    bool is_done;
    bool has_open_quote;
} mb_row;

static inline mb_row mb_start_row(mb_slice line, char delimiter)
{
    return (mb_row){line, delimiter, false, false};
}

/* Moves past blanks that are not delimiters. */
static inline void mb_skip_padding(mb_row *row)
{
    const char *c = row->rest.begin;
    while (c < row->rest.end && mb_is_blank(*c) && (*c != '\t' || row->delimiter != '\t')) {
        c++;
    }
    row->rest.begin = c;
}

/* The next cell, without its padding and quotes. Returns false after the last. */
bool mb_next_cell(mb_row *row, mb_slice *cell);

/* The text of a comment line without its sign. `begin` is NULL for any other line. */
mb_slice mb_comment_text(mb_slice line);

static inline mb_slice mb_without_comment_sign(mb_slice line)
{
    const mb_slice text = mb_comment_text(line);
    return text.begin ? text : line;
}

/* The next cell of a header. Between blanks, a unit such as "(mm)" is part of the name before it.
 */
bool mb_next_name(mb_row *row, mb_slice *name);

/* Did this cell of the line stand between quotes? */
bool mb_is_quoted(mb_slice cell, mb_slice line);

/* Turns each pair of quotes into one. A label that fills the buffer is too long anyway. */
mb_slice mb_unescape(mb_slice label, char text[MB_READ_MAX_LABEL + 1]);

/* Such as "Total", which begins a spreadsheet's row of sums. */
bool mb_is_summary(mb_slice cell);

/* The next line, joined with those that a quoted cell runs over, and without a comment after its
 * last number. */
bool mb_next_row(mb_input *input, char delimiter, mb_slice *line);

/* True if the line holds only blanks, delimiters and quotes. */
bool mb_is_blank_row(mb_slice line, char delimiter);

typedef enum mb_spelling {
    MB_NO_NUMBER,
    MB_DOUBTFUL, /* "1,234" with a decimal point, or "1.234" with a decimal comma */
    MB_GROUPED,  /* "1,234.5" or "1,234,567", and the same with the marks swapped */
    MB_PLAIN
} mb_spelling;

mb_spelling mb_parse_cell(mb_slice cell, char delimiter, char decimal, double *value);

#endif
