/* Geomview's OFF in text, with colours, normals or texture coordinates, and in any dimension. */
#include "io/read/reader.h"

/* The keyword is [ST][C][N][4][n]OFF. */
typedef struct off_keyword {
    bool is_valid;
    bool is_homogeneous;
    bool has_dimension;
    const char *end; /* ModelNet's files put the first count right after it */
} off_keyword;

typedef struct off_counts {
    uint64_t dimension;
    uint64_t vertices;
    uint64_t faces;
} off_counts;

static off_keyword parse_keyword(mb_span word)
{
    off_keyword keyword = {false, false, false, word.begin};
    while (!mb_is_empty(word) && *word.begin && strchr("STCN4n", *word.begin)) {
        keyword.is_homogeneous |= *word.begin == '4';
        keyword.has_dimension |= *word.begin == 'n';
        word.begin++;
    }
    if (mb_starts_with(word, "off") && (mb_span_length(word) == 3 || mb_is_digit(word.begin[3]))) {
        keyword.is_valid = true;
        keyword.end = word.begin + 3;
        return keyword;
    }
    return (off_keyword){false, false, false, keyword.end};
}

bool mb_is_off_keyword(mb_span word)
{
    return parse_keyword(word).is_valid;
}

static bool take_header_count(mb_input *input, mb_span *rest, const char *what, uint64_t *count)
{
    if (mb_is_empty(mb_trim(*rest)) && !mb_next_filled_line(input, '#', rest)) {
        return mb_fail_truncated(input, "its header");
    }
    return mb_take_count(input, rest, what, count);
}

/* The keyword is optional, and the number of edges is unused. */
static bool read_header(mb_input *input, off_counts *counts)
{
    mb_span rest;
    if (!mb_next_filled_line(input, '#', &rest)) {
        return mb_fail(input, "the file holds no points");
    }
    mb_span after = rest;
    const off_keyword keyword = parse_keyword(mb_next_word(&after));
    if (keyword.is_homogeneous || mb_equals(mb_next_word(&after), "binary")) {
        return mb_fail_here(input, "binary and homogeneous OFF are not read; save it as plain OFF");
    }
    rest.begin = keyword.end;
    return (!keyword.has_dimension ||
            take_header_count(input, &rest, "a dimension", &counts->dimension)) &&
           take_header_count(input, &rest, "a number of vertices", &counts->vertices) &&
           take_header_count(input, &rest, "a number of faces", &counts->faces) &&
           mb_check_claim(input, counts->vertices, counts->dimension, "vertices") &&
           mb_check_claim(input, counts->faces, 1, "faces");
}

static bool choose_columns(mb_reader *reader, uint64_t dimension)
{
    if (dimension == 3) {
        return mb_choose_xyz(reader, MB_TEXT_TYPE);
    }
    for (uint64_t i = 0; i < dimension; i++) {
        if (!mb_add_column(reader, mb_span_of(""))) {
            return false;
        }
    }
    return mb_choose_columns(reader, MB_ALL_COLUMNS);
}

static bool check_face(mb_input *input, mb_span rest, uint64_t vertices)
{
    uint64_t corners;
    if (!mb_take_count(input, &rest, "the size of a face", &corners)) {
        return false;
    }
    for (uint64_t i = 0; i < corners; i++) {
        uint64_t index;
        if (!mb_take_count(input, &rest, "a vertex index", &index)) {
            return false;
        }
        if (index >= vertices) {
            return mb_fail_here(input, "a face uses vertex %" PRIu64 ", but the file has %" PRIu64,
                                index, vertices);
        }
    }
    return true;
}

bool mb_read_off(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    off_counts counts = {3, 0, 0};
    if (!read_header(input, &counts) || !choose_columns(reader, counts.dimension)) {
        return false;
    }
    mb_span line;
    for (uint64_t i = 0; i < counts.vertices; i++) {
        if (!mb_next_filled_line(input, '#', &line)) {
            return mb_fail_truncated(input, "its vertices");
        }
        if (!mb_take_numbers(reader, &line, reader->column_count) || !mb_add_row(reader)) {
            return false;
        }
    }
    for (uint64_t i = 0; i < counts.faces; i++) {
        if (!mb_next_filled_line(input, '#', &line)) {
            return mb_fail_truncated(input, "its faces");
        }
        if (!check_face(input, line, counts.vertices)) {
            return false;
        }
    }
    return mb_expect_no_more_lines(input, '#');
}
