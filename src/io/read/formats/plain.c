/* A NUL follows the buffer, and no plain line holds one, so no loop here tests for the end. A step
 * that returns a pointer gives where the text goes on, or NULL if it is not plain. */
#include "plain.h"

#include "io/read/input/digits.h"

enum { MOST_CORNERS = 16, FACET_LINES = 7 };

static MB_READ_INLINE const char *skip_padding(const char *c, char delimiter)
{
    while (*c == ' ' || (*c == '\t' && delimiter != '\t')) {
        c++;
    }
    return c;
}

static MB_READ_INLINE const char *take_delimiter(const char *c, char delimiter)
{
    if (MB_RARELY(*c != delimiter) && (*c != '\t' || delimiter != ' ')) {
        return NULL;
    }
    return MB_RARELY(mb_is_blank(c[1])) ? skip_padding(c + 1, delimiter) : c + 1;
}

static MB_READ_INLINE const char *take_line_end(const char *c, char delimiter)
{
    if (*c == '\n') {
        return c + 1;
    }
    c = skip_padding(c, delimiter);
    c += *c == '\r';
    return *c == '\n' ? c + 1 : NULL;
}

/* Stops at the delimiter, and at any byte before '-' but '+', such as a blank, a quote or '#'. */
static MB_READ_INLINE const char *skip_word(const char *c, char delimiter)
{
    for (;;) {
        const uint64_t word = mb_load_little(c, 8);
        const uint64_t differences = word ^ MB_EACH_BYTE(delimiter);
        const uint64_t marks = (((word - MB_EACH_BYTE('-')) & ~word) |
                                ((differences - MB_EACH_BYTE(1)) & ~differences)) &
                               MB_EACH_BYTE(0x80);
        c += marks ? mb_count_unmarked(marks) : 8;
        if (marks && *c != '+') {
            return c;
        }
        c += marks != 0;
    }
}

static MB_READ_INLINE bool consume_lines(mb_input *input, const char *end, uint64_t lines)
{
    if (!end || end - input->unread.begin > MB_READ_MAX_LINE) {
        return false;
    }
    input->unread.begin = end;
    input->line += lines;
    return true;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

static const char *take_other_cell(mb_reader *reader, const mb_plain_rows *form, size_t column,
                                   const char *c)
{
    const mb_slice cell = {c, skip_word(c, form->delimiter)};
    if (mb_is_digit(*c) | (*c == '-')) {
        return cell.end;
    }
    return mb_is_letter(*c) && (!form->is_plain_word || form->is_plain_word(reader, column, cell))
               ? cell.end
               : NULL;
}

static const char *take_more_numbers(mb_input *input, const char *c)
{
    const char *end = NULL;
    while (c && !(end = take_line_end(c, ' '))) {
        double unused;
        c = take_delimiter(c, ' ');
        c = c ? mb_parse_padded_number(c, '.', &input->usual_decimals, &unused) : NULL;
    }
    return end;
}

static MB_READ_INLINE const char *start_row(const mb_plain_rows *form, const char *c)
{
    if (form->keyword) {
        return *c == form->keyword ? take_delimiter(c + 1, form->delimiter) : NULL;
    }
    return MB_RARELY(mb_is_blank(*c)) ? skip_padding(c, form->delimiter) : c;
}

/* Takes the cells from `first` on into the reader's row, and the end of the line. */
static const char *finish_row(mb_reader *reader, const mb_plain_rows *form, size_t first,
                              const char *c)
{
    for (size_t i = first; c && i < reader->column_count; i++) {
        const char *const begin = i > 0 ? take_delimiter(c, form->delimiter) : c;
        if (!begin) {
            return NULL;
        }
        c = reader->columns[i].is_parsed
                ? mb_parse_padded_number(begin, form->decimal, &reader->input.usual_decimals,
                                         &reader->row[i])
                : take_other_cell(reader, form, i, begin);
        reader->cells[i] = (mb_slice){begin, c};
    }
    const char *const end = c ? take_line_end(c, form->delimiter) : NULL;
    return !end && form->allows_more ? take_more_numbers(&reader->input, c) : end;
}

/* Are the first three columns the point, as it is to be stored? */
static bool begins_with_point(const mb_reader *reader)
{
    return reader->dimension == 3 && reader->chosen[0] == 0 && reader->chosen[1] == 1 &&
           reader->chosen[2] == 2 && reader->label_column == MB_NO_COLUMN && !reader->holds_floats;
}

static MB_READ_INLINE const char *take_point(const char *c, char delimiter, char decimal,
                                             size_t *decimals, double xyz[3])
{
    c = c ? mb_parse_padded_number(c, decimal, decimals, &xyz[0]) : NULL;
    c = c ? take_delimiter(c, delimiter) : NULL;
    c = c ? mb_parse_padded_number(c, decimal, decimals, &xyz[1]) : NULL;
    c = c ? take_delimiter(c, delimiter) : NULL;
    c = c ? mb_parse_padded_number(c, decimal, decimals, &xyz[2]) : NULL;
    return c && fabs(xyz[0]) + fabs(xyz[1]) + fabs(xyz[2]) <= MINBOX_MAX_COORDINATE ? c : NULL;
}

/* Parses straight into the chunk, but leaves its last place for mb_add_row(), which flushes it. */
static uint64_t add_points(mb_reader *reader, const mb_plain_rows *form, uint64_t most)
{
    mb_input *const input = &reader->input;
    const size_t room = reader->capacity - reader->held - 1;
    double *const first = &reader->chunk.doubles[3 * reader->held];
    const double *const last = first + 3 * (most < room ? (size_t)most : room);
    const char *line = input->unread.begin;
    size_t decimals = input->usual_decimals;
    double *xyz = first;
    for (; xyz < last; xyz += 3) {
        const char *c =
            take_point(start_row(form, line), form->delimiter, form->decimal, &decimals, xyz);
        if (MB_RARELY(!c)) {
            break;
        }
        const char *const end =
            reader->column_count == 3 ? take_line_end(c, form->delimiter) : NULL;
        c = end ? end : finish_row(reader, form, 3, c);
        if (MB_RARELY(!c || c - line > MB_READ_MAX_LINE)) {
            break;
        }
        line = c;
    }
    const size_t rows = (size_t)(xyz - first) / 3;
    input->usual_decimals = decimals;
    input->unread.begin = line;
    input->line += rows;
    reader->held += rows;
    return rows;
}

uint64_t mb_add_plain_rows(mb_reader *reader, const mb_plain_rows *form, uint64_t most)
{
    mb_input *const input = &reader->input;
    const bool are_points = begins_with_point(reader);
    uint64_t rows = 0;
    for (; !reader->motion; rows++) {
        rows += are_points ? add_points(reader, form, most - rows) : 0;
        if (rows == most ||
            !consume_lines(input, finish_row(reader, form, 0, start_row(form, input->unread.begin)),
                           1) ||
            !mb_add_row(reader)) {
            break;
        }
    }
    return rows;
}

/* ---- Faces ----------------------------------------------------------------------------------- */

/* Those of a texture coordinate and a normal, which are bytes from '-' to '9'. */
static MB_READ_INLINE const char *skip_other_indices(const char *c)
{
    for (;; c += 8) {
        const uint64_t word = mb_load_little(c, 8);
        const uint64_t marks =
            ((word - MB_EACH_BYTE('-')) | (word + MB_EACH_BYTE(0x7F - '9')) | word) &
            MB_EACH_BYTE(0x80);
        if (marks) {
            return c + mb_count_unmarked(marks);
        }
    }
}

/* Takes the indices of a face, each after a delimiter, and the end of its line. */
static MB_READ_INLINE const char *take_corners(const mb_plain_faces *form, const char *c,
                                               size_t *usual, uint64_t corners[MOST_CORNERS],
                                               size_t *count)
{
    const uint64_t first_index = form->keyword != 0;
    for (size_t i = 0; i < MOST_CORNERS && (c = take_delimiter(c, ' ')) != NULL; i++) {
        uint64_t index;
        if (MB_RARELY(!mb_take_digits(c, usual, &index) ||
                      index - first_index >= form->vertex_count)) {
            return NULL;
        }
        corners[i] = index - first_index;
        c += *usual;
        if (*c == '/' && form->keyword) {
            c = skip_other_indices(c);
        }
        const char *const end = i >= 2 ? take_line_end(c, ' ') : NULL;
        if (end) {
            *count = i + 1;
            return end;
        }
    }
    return NULL;
}

static bool add_face(mb_reader *reader, const uint64_t *corners, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!mb_keep_face_corner(reader, corners[i])) {
            return false;
        }
    }
    return mb_finish_face(reader);
}

uint64_t mb_add_plain_faces(mb_reader *reader, const mb_plain_faces *form, uint64_t most)
{
    mb_input *const input = &reader->input;
    const mb_plain_faces local = *form;
    size_t usual = 1; /* digits of an index */
    uint64_t faces = 0;
    for (; faces < most && !reader->motion; faces++) {
        const char *const c = input->unread.begin;
        uint64_t corners[MOST_CORNERS];
        size_t count = 0;
        if (local.keyword ? *c != local.keyword : !mb_is_digit(*c)) {
            break;
        }
        const char *const end = take_corners(&local, c + 1, &usual, corners, &count);
        if ((!local.keyword && count != (size_t)(*c - '0')) || !consume_lines(input, end, 1) ||
            (mb_wants_triangles(reader) && !add_face(reader, corners, count))) {
            break;
        }
    }
    reader->mesh.has_faces |= faces > 0;
    return faces;
}

/* ---- Facets ---------------------------------------------------------------------------------- */

/* Its argument may be NULL, so that the steps of a facet can be chained. */
static MB_READ_INLINE const char *take_keyword(const mb_input *input, const char *c,
                                               const char *keyword)
{
    const size_t length = strlen(keyword);
    c = c ? skip_padding(c, ' ') : NULL;
    return c && (size_t)(input->unread.end - c) > length && memcmp(c, keyword, length) == 0
               ? c + length
               : NULL;
}

static MB_READ_INLINE const char *take_statement(const mb_input *input, const char *c,
                                                 const char *keyword)
{
    c = take_keyword(input, c, keyword);
    return c ? take_line_end(c, ' ') : NULL;
}

static MB_READ_INLINE const char *skip_normal(const char *c)
{
    for (size_t k = 0; k < 3 && c; k++) {
        c = take_delimiter(c, ' ');
        c = c ? skip_word(c, ' ') : NULL;
    }
    return c ? take_line_end(c, ' ') : NULL;
}

bool mb_add_plain_facets(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    size_t decimals = input->usual_decimals;
    while (!reader->motion) {
        double corners[3][3];
        const char *c = take_keyword(input, input->unread.begin, "facet normal");
        c = take_statement(input, skip_normal(c), "outer loop");
        for (size_t i = 0; i < 3; i++) {
            c = take_keyword(input, c, "vertex");
            c = take_point(c ? take_delimiter(c, ' ') : NULL, ' ', '.', &decimals, corners[i]);
            c = c ? take_line_end(c, ' ') : NULL;
        }
        c = take_statement(input, take_statement(input, c, "endloop"), "endfacet");
        if (!consume_lines(input, c, FACET_LINES)) {
            break;
        }
        const uint64_t first = mb_next_record(reader);
        if (!mb_add_point(reader, corners[0]) || !mb_add_point(reader, corners[1]) ||
            !mb_add_point(reader, corners[2]) ||
            !mb_add_triangle(reader, first, first + 1, first + 2)) {
            return false;
        }
    }
    return true;
}
