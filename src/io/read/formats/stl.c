/* STL, binary and ASCII. Each triangle gives three points. */
#include "plain.h"

enum {
    HEADER_BYTES = 84, /* a comment and the number of triangles */
    COUNT_OFFSET = 80,
    FACET_BYTES = 50, /* a normal, three vertices and two bytes of attributes */
    VECTOR_BYTES = 12
};

static const mb_binary_type single = {'f', sizeof(float), false};

/* Many binary files begin with "solid", so the size is the better sign. */
static bool has_binary_size(const mb_input *input)
{
    if (mb_slice_length(input->unread) < HEADER_BYTES) {
        return false;
    }
    const uint64_t facets = mb_load_little(input->unread.begin + COUNT_OFFSET, 4);
    return (input->size - HEADER_BYTES) / FACET_BYTES == facets &&
           (input->size == HEADER_BYTES + facets * FACET_BYTES ||
            mb_starts_with(input->unread, "solid")) &&
           !mb_looks_like_text(input->unread);
}

static void load_vector(mb_reader *reader, const char *at)
{
    for (size_t i = 0; i < 3; i++) {
        reader->row[i] = mb_load_number(at + i * sizeof(float), single);
    }
}

static bool rewrite_vector(mb_reader *reader, const char *at, bool is_normal)
{
    load_vector(reader, at);
    if (!mb_transform_row(reader, reader->chosen, is_normal)) {
        return true;
    }
    bool is_written = true;
    for (size_t i = 0; i < 3 && is_written; i++) {
        is_written =
            mb_rewrite_binary(&reader->input, at + i * sizeof(float), single, reader->row[i]);
    }
    return is_written;
}

static bool read_binary_facet(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    if (!mb_peek(input, FACET_BYTES)) {
        return mb_fail_truncated(input, "its triangles");
    }
    const char *const facet = input->unread.begin;
    for (size_t corner = 1; corner <= 3; corner++) {
        load_vector(reader, facet + corner * VECTOR_BYTES);
        if (!mb_add_row(reader)) {
            return false;
        }
    }
    const uint64_t last = mb_next_record(reader) - 1;
    if (mb_wants_triangles(reader) && !mb_add_triangle(reader, last - 2, last - 1, last)) {
        return false;
    }
    for (size_t vector = 0; reader->motion && vector <= 3; vector++) {
        if (!rewrite_vector(reader, facet + vector * VECTOR_BYTES, vector == 0)) {
            return false;
        }
    }
    input->unread.begin += FACET_BYTES;
    return true;
}

/* Adds at most `most` facets from the buffer, and returns how many. It takes none if one of them
 * has a coordinate that is not finite, since the message for that names its byte. */
static uint64_t add_finite_facets(mb_reader *reader, uint64_t most)
{
    enum { MOST_FACETS = 128, SCALARS = 9 };
    const uint32_t exponent_bits = 0x7F800000;
    mb_input *const input = &reader->input;
    size_t count = mb_slice_length(input->unread) / FACET_BYTES;
    count = count < MOST_FACETS ? count : MOST_FACETS;
    count = count < most ? count : (size_t)most;
    char corners[MOST_FACETS][SCALARS * sizeof(float)];
    for (size_t i = 0; i < count; i++) {
        memcpy(corners[i], input->unread.begin + i * FACET_BYTES + VECTOR_BYTES, sizeof corners[i]);
    }
    uint32_t not_finite = 0;
    for (size_t i = 0; i < count * SCALARS; i++) {
        const uint32_t bits =
            (uint32_t)mb_load_little((const char *)corners + i * sizeof bits, sizeof bits);
        not_finite |= (bits & exponent_bits) == exponent_bits;
    }
    const uint64_t first = mb_next_record(reader);
    if (not_finite || !mb_add_records(reader, (const char *)corners, 3 * count)) {
        return 0;
    }
    for (uint64_t i = first; mb_wants_triangles(reader) && i < first + 3 * count; i += 3) {
        mb_add_triangle(reader, i, i + 1, i + 2);
    }
    input->unread.begin += count * FACET_BYTES;
    return count;
}

static bool read_binary(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    /* What looked like a byte order mark is part of the comment. */
    input->unread.begin = input->buffer;
    const char *const header = mb_take(input, HEADER_BYTES, "the header of a binary STL");
    if (!header) {
        return false;
    }
    const uint64_t facets = mb_load_little(header + COUNT_OFFSET, 4);
    if (!mb_check_claim(input, facets, FACET_BYTES, "triangles") ||
        !mb_choose_xyz(reader, single)) {
        return false;
    }
    for (size_t k = 0; k < 3; k++) {
        reader->columns[k].stride = VECTOR_BYTES;
    }
    for (uint64_t left = facets; left > 0;) {
        const uint64_t added = reader->motion ? 0 : add_finite_facets(reader, left);
        if (mb_failed(input) || (added == 0 && !read_binary_facet(reader))) {
            return false;
        }
        left -= added > 0 ? added : 1;
    }
    /* Some programs append a few bytes. Enough for a triangle means that the count is wrong. */
    if (!mb_peek(input, FACET_BYTES)) {
        input->unread.begin = input->unread.end;
    }
    return mb_expect_end(input);
}

/* The next word, on this line or a later one. It is empty at the end of the file. */
static mb_slice next_token(mb_input *input, mb_slice *rest)
{
    mb_slice word = mb_next_word(rest);
    if (mb_is_empty(word) && mb_next_filled_line(input, 0, rest)) {
        word = mb_next_word(rest);
    }
    return word;
}

static bool fail_token(mb_input *input, mb_slice token, const char *expected)
{
    if (mb_is_empty(token)) {
        return mb_fail_truncated(input, "a solid");
    }
    return mb_fail_here(input, "expected %s, not '%s'", expected, mb_show(token).text);
}

static bool expect(mb_input *input, mb_slice *rest, const char *keyword)
{
    const mb_slice token = next_token(input, rest);
    return mb_equals(token, keyword) || fail_token(input, token, keyword);
}

/* Some programs leave out the normal, so it may stand only on the line of its `facet`. */
static bool read_normal(mb_reader *reader, mb_slice *rest)
{
    mb_slice after = *rest;
    if (!mb_equals(mb_next_word(&after), "normal")) {
        return true;
    }
    *rest = after;
    if (!reader->motion) {
        for (size_t i = 0; i < 3; i++) {
            mb_next_word(rest);
        }
        return true;
    }
    if (!mb_is_empty(mb_trim(*rest))) {
        if (!mb_take_numbers(reader, rest, 3)) {
            return false;
        }
        mb_rewrite_xyz(reader, true);
    }
    return true;
}

static bool read_ascii_facet(mb_reader *reader, mb_slice *rest)
{
    mb_input *const input = &reader->input;
    if (!read_normal(reader, rest) || !expect(input, rest, "outer") ||
        !expect(input, rest, "loop")) {
        return false;
    }
    size_t corners = 0;
    mb_slice token = next_token(input, rest);
    for (; mb_equals(token, "vertex"); corners++) {
        if (!mb_take_numbers(reader, rest, 3) || !mb_add_row(reader)) {
            return false;
        }
        mb_rewrite_xyz(reader, false);
        if (!mb_add_face_corner(reader, mb_next_record(reader) - 1)) {
            return false;
        }
        token = next_token(input, rest);
    }
    if (corners < 3 || !mb_equals(token, "endloop")) {
        return fail_token(input, token, corners < 3 ? "vertex" : "endloop");
    }
    return expect(input, rest, "endfacet") && mb_finish_face(reader);
}

static bool read_ascii(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    if (!mb_choose_xyz(reader, MB_TEXT_TYPE)) {
        return false;
    }
    mb_slice rest = mb_slice_of("");
    bool in_solid = false;
    for (;;) {
        const mb_slice token = next_token(input, &rest);
        if (in_solid && mb_equals(token, "facet")) {
            if (!read_ascii_facet(reader, &rest) ||
                (!mb_has_word(&rest) && !mb_add_plain_facets(reader))) {
                return false;
            }
        } else if (mb_starts_with(token, in_solid ? "endsolid" : "solid") ||
                   (in_solid && mb_equals(token, "end"))) {
            in_solid = !in_solid;
            if (in_solid && !mb_begin_object(reader, mb_trim(rest))) {
                return false;
            }
            rest.begin = rest.end; /* its name */
        } else if (in_solid && mb_equals(token, "color")) {
            rest.begin = rest.end;
        } else {
            return (!in_solid && mb_is_empty(token)) ||
                   fail_token(input, token, in_solid ? "facet or endsolid" : "solid");
        }
    }
}

static bool read_stl(mb_reader *reader)
{
    const mb_input *const input = &reader->input;
    const bool is_text = input->encoding != MB_BYTES || mb_looks_like_text(input->unread);
    return is_text ? read_ascii(reader) : read_binary(reader);
}

static mb_evidence recognize(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    if (has_binary_size(&reader->input) ||
        (mb_equals(mb_first_word(head), "solid") && mb_has_line_starting(head, "facet"))) {
        return MB_CERTAIN;
    }
    /* Binary STL has no signature, and a pipe has no size to check. */
    const bool may_be_binary =
        reader->input.size == MB_UNKNOWN_SIZE || mb_starts_with(head, "solid");
    return may_be_binary && !mb_looks_like_text(head) ? MB_POSSIBLE : MB_NO_EVIDENCE;
}

const mb_format mb_stl_format = {
    .name = "stl",
    .extensions = "stl",
    .traits = MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS | MINBOX_FORMAT_CAN_COPY |
              MINBOX_FORMAT_CAN_STREAM,
    .needs_faces = true,
    .recognize = recognize,
    .read = read_stl,
    .write = mb_write_stl,
};
