/* Wavefront OBJ. Every `v` is a point. Faces are checked even where they are not wanted, to notice
 * a damaged file. The objects are those of `o`, and before the first of these, the groups of `g`.
 */
#include "plain.h"

/* The other statements of the specification, and extensions that programs write. */
static const char other_keywords[] =
    "o g s usemtl mtllib l p vp mg cstype deg bmat step curv2 parm trim hole scrv sp end con bevel "
    "c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech csh res fo vc vw t";

/* Their vertices are control points, which do not lie on the shape. */
static const char free_form_keywords[] = "curv surf bsp bzp cdc cdp";

typedef struct obj_state {
    uint64_t vertices;
    uint64_t highest_index; /* a face may come before its vertices */
    uint64_t highest_index_line;
    bool has_objects;
} obj_state;

static bool is_continued(mb_slice line)
{
    while (!mb_is_empty(line) && (line.end[-1] == ' ' || line.end[-1] == '\t')) {
        line.end--;
    }
    return !mb_is_empty(line) && line.end[-1] == '\\';
}

/* Skips blanks, and backslashes that continue the line. Returns whether there is more. */
static inline bool has_more(mb_slice *rest)
{
    mb_skip_blanks(rest);
    while (!mb_is_empty(*rest) && *rest->begin == '\\') {
        rest->begin++;
        mb_skip_blanks(rest);
    }
    return !mb_is_empty(*rest) && *rest->begin != '#';
}

/* A weight or a colour may follow the three numbers. */
static bool take_vector(mb_reader *reader, mb_slice rest)
{
    for (size_t i = 0; i < 3; i++) {
        has_more(&rest);
        if (!mb_take_column(reader, &rest, i)) {
            return false;
        }
    }
    while (has_more(&rest)) {
        if (!mb_skip_numbers(&reader->input, &rest, 1)) {
            return false;
        }
    }
    return true;
}

/* An index such as 7, or -1 for the latest vertex. Returns where it ends, or NULL if it is none. */
static const char *check_index(const char *c, obj_state *state, uint64_t line, uint64_t *record)
{
    enum { LONGEST = 18 }; /* digits, so that it cannot overflow */
    const bool is_relative = *c == '-';
    const char *const begin = c + is_relative;
    uint64_t index = 0;
    for (c = begin; mb_is_digit(*c); c++) {
        index = index * 10 + (uint64_t)(*c - '0');
    }
    *record = is_relative ? state->vertices - index : index - 1;
    if (index - 1 < state->vertices) {
        return c;
    }
    if (index == 0 || is_relative || c - begin > LONGEST) {
        return NULL;
    }
    if (index > state->highest_index) {
        state->highest_index = index;
        state->highest_index_line = line;
    }
    return c;
}

static size_t count_slashes(mb_slice corner)
{
    size_t slashes = 0;
    for (const char *c = corner.begin; c < corner.end; c++) {
        slashes += *c == '/';
    }
    return slashes;
}

/* A face that ends the file without a line ending must look complete. */
static bool is_cut(mb_slice face, size_t corners, mb_slice last)
{
    if (*face.end != '\0' || corners < 3) {
        return *face.end == '\0';
    }
    const mb_slice first = mb_next_word(&face);
    return (last.end[-1] == '/' && first.end[-1] != '/') ||
           count_slashes(last) != count_slashes(first);
}

static bool read_face(mb_reader *reader, obj_state *state, mb_slice face)
{
    mb_input *const input = &reader->input;
    size_t corners = 0;
    mb_slice corner = face;
    for (mb_slice rest = face; has_more(&rest); corners++) {
        uint64_t record;
        const char *c = check_index(rest.begin, state, input->line, &record);
        if (!c || !(*c == '/' || mb_is_blank(*c) || *c == '\\' || *c == '#')) {
            return mb_fail_here(input, "'%s' is not a vertex of this file",
                                mb_show(mb_next_word(&rest)).text);
        }
        if (!mb_add_face_corner(reader, record)) {
            return false;
        }
        /* The indices of a texture coordinate and a normal may follow. */
        while (*c >= '-' && *c <= '9') {
            c++;
        }
        corner = (mb_slice){rest.begin, c};
        rest.begin = c;
    }
    if (is_cut(face, corners, corner)) {
        return mb_fail_truncated(input, "a face");
    }
    return corners > 0 ? mb_finish_face(reader) : mb_fail_here(input, "the face has no vertices");
}

/* A comment or a name may end in a backslash without being continued. */
static bool join_continued(mb_input *input, mb_slice *line)
{
    mb_slice rest = *line;
    if (!is_continued(rest) || memchr(rest.begin, '#', mb_slice_length(rest)) ||
        mb_is_listed(mb_next_word(&rest), "o g usemtl mtllib")) {
        return true;
    }
    while (is_continued(*line)) {
        if (!mb_extend_line(input, line)) {
            return mb_fail_truncated(input, "a continued line");
        }
    }
    return true;
}

static bool check_other_statement(mb_input *input, mb_slice keyword)
{
    if (mb_is_listed(keyword, other_keywords)) {
        return true;
    }
    if (mb_is_listed(keyword, free_form_keywords) || mb_equals(keyword, "call")) {
        return mb_refuse(
            input, "line %" PRIu64 ": '%s' adds %s, which is not read; export one polygon mesh",
            input->line, mb_show(keyword).text,
            mb_equals(keyword, "call") ? "another file" : "a curve or a curved surface");
    }
    return mb_fail_here(input, "'%s' is not an OBJ statement", mb_show(keyword).text);
}

static bool read_statement(mb_reader *reader, obj_state *state, mb_slice rest)
{
    const mb_slice keyword = mb_next_word(&rest);
    const size_t length = mb_slice_length(keyword);
    if (length == 0 || *keyword.begin == '#') {
        return true;
    }
    const int first = keyword.begin[0] | 0x20;
    const int after_v = first == 'v' && length == 2 ? keyword.begin[1] | 0x20 : 0;
    if (first == 'f' && length == 1) {
        return read_face(reader, state, rest);
    }
    if (first == 'o' && length == 1) {
        state->has_objects = true;
        return mb_begin_object(reader, mb_trim(rest));
    }
    if (first == 'g' && length == 1 && !state->has_objects) {
        return mb_resume_object(reader, mb_is_empty(mb_trim(rest)) ? mb_slice_of("default")
                                                                   : mb_trim(rest));
    }
    const bool is_vertex = first == 'v' && length == 1;
    /* A normal is parsed only to rewrite it, or to see that the last line is whole. */
    if (is_vertex || (after_v == 'n' && (reader->motion || *rest.end == '\0'))) {
        state->vertices += is_vertex;
        if (!take_vector(reader, rest) || (is_vertex && !mb_add_row(reader))) {
            return false;
        }
        mb_rewrite_xyz(reader, !is_vertex);
        return true;
    }
    return after_v == 'n' || after_v == 't' || check_other_statement(&reader->input, keyword);
}

static bool read_plain_lines(mb_reader *reader, obj_state *state)
{
    static const mb_plain_rows vertices = {'v', ' ', '.', true, NULL};
    const char *const next = reader->input.unread.begin;
    if (next[0] == 'v' && mb_is_blank(next[1])) {
        state->vertices += mb_add_plain_rows(reader, &vertices, UINT64_MAX);
    }
    if (*reader->input.unread.begin == 'f' && !mb_failed(&reader->input)) {
        mb_add_plain_faces(reader, &(mb_plain_faces){'f', state->vertices}, UINT64_MAX);
    }
    return !mb_failed(&reader->input);
}

static bool read_obj(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    obj_state state = {0, 0, 0, false};
    if (!mb_choose_xyz(reader, MB_TEXT_TYPE)) {
        return false;
    }
    for (mb_slice line; read_plain_lines(reader, &state) && mb_next_line(input, &line);) {
        if (!join_continued(input, &line) || !read_statement(reader, &state, line)) {
            return false;
        }
    }
    return state.highest_index <= state.vertices ||
           mb_fail(input,
                   "line %" PRIu64 ": a face uses vertex %" PRIu64 ", but the file has %" PRIu64,
                   state.highest_index_line, state.highest_index, state.vertices);
}

static mb_evidence recognize(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    const mb_slice word = mb_first_word(head);
    const bool is_keyword = mb_is_listed(word, "v vt vn f") || mb_is_listed(word, other_keywords);
    return is_keyword && mb_looks_like_text(head) && mb_has_line_starting(head, "v")
               ? MB_LIKELY
               : MB_NO_EVIDENCE;
}

const mb_format mb_obj_format = {
    .name = "obj",
    .extensions = "obj",
    .traits = MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS | MINBOX_FORMAT_CAN_COPY |
              MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_obj,
    .write = mb_write_obj,
};
