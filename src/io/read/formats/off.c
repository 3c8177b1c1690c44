/* Geomview's OFF in text, with colours, normals or texture coordinates, and in any dimension. */
#include "plain.h"

/* The keyword is [ST][C][N][4][n]OFF. */
typedef struct off_keyword {
    bool is_valid;
    bool is_homogeneous;
    bool has_dimension;
    bool has_normals;
    bool has_attributes; /* normals, colours or texture coordinates */
    const char *end;     /* ModelNet's files put the first count right after it */
} off_keyword;

/* By the specification, line breaks mean nothing among vertices. But programs also add colours to a
 * vertex's line without saying so in the keyword. The first unusual line settles which it is. */
typedef enum off_layout { UNSETTLED, VERTEX_PER_LINE, FREE } off_layout;

typedef struct off_file {
    off_keyword keyword;
    uint64_t dimension;
    uint64_t vertices;
    uint64_t faces;
    off_layout layout;
    bool has_odd_face; /* one that wraps or has no area, and so may really be a vertex */
} off_file;

static off_keyword parse_keyword(mb_slice word)
{
    off_keyword keyword = {.end = word.begin};
    while (!mb_is_empty(word) && *word.begin && strchr("STCN4n", *word.begin)) {
        keyword.is_homogeneous |= *word.begin == '4';
        keyword.has_dimension |= *word.begin == 'n';
        keyword.has_normals |= *word.begin == 'N';
        keyword.has_attributes |= *word.begin != 'n';
        word.begin++;
    }
    if (mb_starts_with(word, "off") && (mb_slice_length(word) == 3 || mb_is_digit(word.begin[3]))) {
        keyword.is_valid = true;
        keyword.end = word.begin + 3;
        return keyword;
    }
    return (off_keyword){.end = keyword.end};
}

/* On this line or a later one. */
static inline bool reach_word(mb_input *input, mb_slice *rest, const char *what)
{
    return mb_has_word(rest) || mb_next_filled_line(input, '#', rest) ||
           mb_fail_truncated(input, what);
}

static bool take_header_count(mb_input *input, mb_slice *rest, const char *what, uint64_t *count)
{
    return reach_word(input, rest, "its header") && mb_take_count(input, rest, what, count);
}

/* The keyword is optional, and the number of edges is unused. */
static bool read_header(mb_input *input, off_file *file)
{
    mb_slice rest;
    if (!mb_next_filled_line(input, '#', &rest)) {
        return mb_fail(input, "the file holds no points");
    }
    mb_slice after = rest;
    const off_keyword keyword = parse_keyword(mb_next_word(&after));
    if (keyword.is_homogeneous || mb_equals(mb_next_word(&after), "binary")) {
        return mb_refuse(input, "binary and homogeneous OFF are not read; save it as plain OFF");
    }
    rest.begin = keyword.end;
    file->keyword = keyword;
    file->layout = keyword.has_attributes ? VERTEX_PER_LINE : UNSETTLED;
    return (!keyword.has_dimension ||
            take_header_count(input, &rest, "a dimension", &file->dimension)) &&
           take_header_count(input, &rest, "a number of vertices", &file->vertices) &&
           take_header_count(input, &rest, "a number of faces", &file->faces) &&
           mb_check_claim(input, file->vertices, file->dimension, "vertices") &&
           mb_check_claim(input, file->faces, 1, "faces");
}

static bool choose_columns(mb_reader *reader, uint64_t dimension)
{
    if (dimension == 3) {
        return mb_choose_xyz(reader, MB_TEXT_TYPE);
    }
    for (uint64_t i = 0; i < dimension; i++) {
        if (!mb_add_column(reader, mb_slice_of(""))) {
            return false;
        }
    }
    return mb_choose_columns(reader, MB_ALL_COLUMNS);
}

/* The layout is FREE if a line is too short for a vertex, or there are too few lines for all. */
static off_layout find_layout(mb_input *input, const off_file *file, uint64_t vertices_left)
{
    mb_input preview = mb_preview(input);
    uint64_t lines = 0;
    for (mb_slice line; mb_next_filled_line(&preview, '#', &line); lines++) {
        if (lines < vertices_left && mb_count_words(line) < file->dimension) {
            return FREE;
        }
    }
    return input->exhausted && lines < vertices_left + file->faces ? FREE : VERTEX_PER_LINE;
}

static bool take_free_vertex(mb_reader *reader, mb_slice *rest)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        if (i > 0 && reader->motion && !mb_has_word(rest)) {
            return mb_refuse(&reader->input, "a vertex that spans lines cannot be rewritten as "
                                             "OFF; write the mesh as OBJ or PLY");
        }
        if (!reach_word(&reader->input, rest, "its vertices") || !mb_take_column(reader, rest, i)) {
            return false;
        }
    }
    return true;
}

static bool take_vertex(mb_reader *reader, off_file *file, uint64_t vertices_left, mb_slice *rest)
{
    mb_input *const input = &reader->input;
    while (file->layout != FREE) {
        mb_slice line;
        if (!mb_next_filled_line(input, '#', &line)) {
            return mb_fail_truncated(input, "its vertices");
        }
        *rest = line;
        if (file->layout == VERTEX_PER_LINE) {
            return mb_take_numbers(reader, rest, reader->column_count);
        }
        size_t taken = 0;
        if (!mb_take_some_numbers(reader, rest, reader->column_count, &taken)) {
            return false;
        }
        if (taken == reader->column_count && !mb_has_word(rest)) {
            return true;
        }
        mb_unread_line(input, line);
        file->layout = find_layout(input, file, vertices_left);
        *rest = mb_slice_of("");
    }
    return take_free_vertex(reader, rest);
}

static bool read_vertices(mb_reader *reader, off_file *file)
{
    mb_slice rest = mb_slice_of("");
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].is_parsed = true;
    }
    for (uint64_t left = file->vertices; left > 0; left--) {
        if (!take_vertex(reader, file, left, &rest) || !mb_add_row(reader)) {
            return false;
        }
        mb_rewrite_xyz(reader, false);
        if (reader->motion && file->keyword.has_normals) {
            if (!mb_take_numbers(reader, &rest, reader->column_count)) {
                return false;
            }
            mb_rewrite_xyz(reader, true);
        }
        if (file->layout != FREE) {
            left -= mb_add_plain_rows(reader, &(mb_plain_rows){0, ' ', '.', false, NULL}, left - 1);
        }
    }
    /* Without this check, a lacking coordinate would be taken from the first face. */
    return file->layout != FREE || !mb_has_word(&rest) ||
           mb_fail_here(&reader->input,
                        "the vertices that the header announces end inside this line");
}

/* A colour may follow, up to the end of the line. */
static bool read_face(mb_reader *reader, off_file *file, mb_slice rest)
{
    mb_input *const input = &reader->input;
    const uint64_t first_line = input->line;
    uint64_t corners;
    if (!mb_take_count(input, &rest, "the size of a face", &corners)) {
        return false;
    }
    for (uint64_t i = 0; i < corners; i++) {
        uint64_t index;
        if (!reach_word(input, &rest, "its faces") ||
            !mb_take_count(input, &rest, "a vertex index", &index)) {
            return false;
        }
        if (index >= file->vertices) {
            return mb_fail_here(input, "a face uses vertex %" PRIu64 ", but the file has %" PRIu64,
                                index, file->vertices);
        }
        if (!mb_add_face_corner(reader, index)) {
            return false;
        }
    }
    file->has_odd_face |= corners < 3 || input->line != first_line;
    return mb_finish_face(reader);
}

static bool is_plain_face(mb_slice line)
{
    uint64_t corners;
    return mb_parse_count(mb_next_word(&line), &corners) && corners >= 3 &&
           mb_count_words(line) >= corners;
}

/* Faces past the header's count do no harm, as long as none of the lines can be a vertex. */
static bool read_faces(mb_reader *reader, off_file *file)
{
    mb_input *const input = &reader->input;
    uint64_t faces = 0;
    for (mb_slice line; mb_next_filled_line(input, '#', &line); faces++) {
        if (faces >= file->faces &&
            (file->has_odd_face || file->layout == FREE || !is_plain_face(line))) {
            return mb_fail_here(input, "the file holds more lines than its header announces");
        }
        if (!read_face(reader, file, line)) {
            return false;
        }
        const uint64_t left = faces < file->faces ? file->faces - faces - 1 : 0;
        faces += mb_add_plain_faces(reader, &(mb_plain_faces){0, file->vertices}, left);
    }
    if (faces > file->faces) {
        mb_notice(input, "the header announces %" PRIu64 " faces, but the file holds %" PRIu64,
                  file->faces, faces);
    }
    return faces >= file->faces || mb_fail_truncated(input, "its faces");
}

static bool read_off(mb_reader *reader)
{
    off_file file = {.dimension = 3};
    if (!read_header(&reader->input, &file) || !choose_columns(reader, file.dimension)) {
        return false;
    }
    if (reader->motion && (reader->dimension != file.dimension || file.dimension > 3)) {
        return mb_refuse(&reader->input,
                         "only points of two or three coordinates can be rewritten");
    }
    return read_vertices(reader, &file) && read_faces(reader, &file);
}

static mb_evidence recognize(const mb_reader *reader)
{
    mb_slice line = mb_first_statement(reader->input.unread);
    const mb_slice word = mb_next_word(&line);
    const bool may_be_header =
        !mb_has_word(&line) || mb_is_digit(*line.begin) || *line.begin == '#';
    return parse_keyword(word).is_valid && may_be_header ? MB_CERTAIN : MB_NO_EVIDENCE;
}

const mb_format mb_off_format = {
    .name = "off",
    .extensions = "off coff noff",
    .traits = MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_CAN_COPY | MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_off,
    .write = mb_write_off,
};
