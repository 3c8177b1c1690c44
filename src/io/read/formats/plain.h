/* Nearly all lines of a large text file are plain: bare numbers, one delimiter between them, and LF
 * or CRLF. These functions take runs of such lines straight from the input's buffer. They stop,
 * without an error, before any other line and at the buffer's end, and leave that line to the
 * format's own code, which has all the rules and messages. They take nothing while rewriting. */
#ifndef MB_READ_PLAIN_H
#define MB_READ_PLAIN_H

#include "io/read/reader.h"

typedef struct mb_plain_rows {
    char keyword;   /* that begins each line, such as 'v'; or 0 */
    char delimiter; /* ' ' stands for any run of spaces and tabs */
    char decimal;
    bool allows_more; /* numbers after the reader's columns */

    /* Unless NULL, it must accept each cell that begins with a letter and is no coordinate. */
    bool (*is_plain_word)(const mb_reader *reader, size_t column, mb_slice cell);
} mb_plain_rows;

typedef struct mb_plain_faces {
    char keyword; /* 'f', with indices from 1 as in OBJ; or 0, for a count and indices from 0 */
    uint64_t vertex_count;
} mb_plain_faces;

/* Each adds at most `most`, and returns how many. After a failure, mb_failed() is true. */
uint64_t mb_add_plain_rows(mb_reader *reader, const mb_plain_rows *form, uint64_t most);
uint64_t mb_add_plain_faces(mb_reader *reader, const mb_plain_faces *form, uint64_t most);

/* The triangles of an ASCII STL, with one statement on each line. Returns false after a failure. */
bool mb_add_plain_facets(mb_reader *reader);

#endif
