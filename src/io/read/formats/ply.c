/* PLY in ASCII and both byte orders. The element `vertex` holds the points, and `face` or
 * `tristrips` the faces. What is not wanted is still walked through, to notice a damaged file. */
#include "ply.h"
#include "plain.h"

#include <stdlib.h>

/* The next of a list's numbers, from the line if there is one, or else from the input. */
static bool take_index(mb_reader *reader, const property *list, mb_slice *line, double *index)
{
    if (line) {
        const mb_slice before = *line;
        return mb_skip_numbers(&reader->input, line, 1) &&
               mb_parse_number(mb_trim(before).begin, '.', index);
    }
    const char *const at = mb_take(&reader->input, list->type.size, "its faces");
    *index = at ? mb_load_number(at, list->type) : 0;
    return at != NULL;
}

/* In a strip, each vertex makes a triangle with the two before, and -1 begins the next strip. */
static bool read_corners(mb_reader *reader, const property *list, uint64_t length, mb_slice *line)
{
    uint64_t last[2] = {0, 0};
    size_t in_strip = 0;
    for (uint64_t i = 0; i < length; i++) {
        double index;
        if (!take_index(reader, list, line, &index)) {
            return false;
        }
        if (list->role == STRIP_CORNERS && index == -1) {
            in_strip = 0;
            continue;
        }
        if (!(index >= 0 && index <= UINT32_MAX)) {
            return mb_fail_here(&reader->input, "a face has an impossible vertex index");
        }
        if (!(list->role == FACE_CORNERS
                  ? mb_add_face_corner(reader, (uint64_t)index)
                  : in_strip < 2 || mb_add_triangle(reader, last[0], last[1], (uint64_t)index))) {
            return false;
        }
        last[in_strip++ % 2] = (uint64_t)index;
    }
    return mb_finish_face(reader);
}

static bool holds_wanted_corners(const mb_reader *reader, const property *list)
{
    return list->role > NO_ROLE && mb_wants_triangles(reader);
}

static bool read_ascii_entry(mb_reader *reader, const element *entry, const property *properties)
{
    mb_input *const input = &reader->input;
    mb_slice rest;
    if (!mb_next_filled_line(input, 0, &rest)) {
        return mb_fail_truncated(input, entry->description);
    }
    const mb_slice line = rest;
    size_t column = 0;
    for (size_t i = 0; i < entry->property_count; i++) {
        const bool is_list = properties[i].length_type.kind != 0;
        uint64_t length = 1;
        if (is_list && !mb_take_count(input, &rest, "the length of a list", &length)) {
            return false;
        }
        if (!(entry->is_vertex && !is_list ? mb_take_column(reader, &rest, column++)
              : holds_wanted_corners(reader, &properties[i])
                  ? read_corners(reader, &properties[i], length, &rest)
                  : mb_skip_numbers(input, &rest, length))) {
            return false;
        }
    }
    if (entry->is_moved) {
        mb_rewrite_ply_line(reader, entry, properties, line);
    }
    return mb_expect_line_end(input, rest) && (!entry->is_vertex || mb_add_row(reader));
}

static bool read_binary_entry(mb_reader *reader, const element *entry, const property *properties)
{
    mb_input *const input = &reader->input;
    if (entry->is_moved && !mb_rewrite_ply_bytes(reader, entry, properties)) {
        return false;
    }
    char label[MINBOX_NUMBER_TEXT];
    size_t column = 0;
    for (size_t i = 0; i < entry->property_count; i++) {
        const bool is_list = properties[i].length_type.kind != 0;
        const mb_binary_type type = is_list ? properties[i].length_type : properties[i].type;
        const char *const at = mb_take(input, type.size, entry->description);
        if (!at) {
            return false;
        }
        const double value = mb_load_number(at, type);
        if (is_list) {
            if (!(value >= 0 && value <= UINT32_MAX)) {
                return mb_fail_here(input, "a list has an impossible length");
            }
            if (!(holds_wanted_corners(reader, &properties[i])
                      ? read_corners(reader, &properties[i], (uint64_t)value, NULL)
                      : mb_skip(input, (uint64_t)value * properties[i].type.size,
                                entry->description))) {
                return false;
            }
        } else if (entry->is_vertex) {
            if (column == reader->label_column) {
                reader->cells[column] = mb_binary_label(at, type, label);
            }
            reader->row[column++] = value;
        }
    }
    return !entry->is_vertex || mb_add_row(reader);
}

/* Returns how many entries it read. */
static uint64_t read_plain_entries(mb_reader *reader, const element *entries,
                                   const property *properties, uint64_t most)
{
    static const mb_plain_rows vertices = {0, ' ', '.', false, NULL};
    static const mb_plain_faces faces = {0, UINT32_MAX};
    if (entries->is_vertex) {
        return entries->has_lists ? 0 : mb_add_plain_rows(reader, &vertices, most);
    }
    return entries->property_count == 1 && properties->role == FACE_CORNERS
               ? mb_add_plain_faces(reader, &faces, most)
               : 0;
}

static bool read_element(mb_reader *reader, const ply_header *header, const element *entries)
{
    if (entries->property_count == 0) {
        return true;
    }
    if (!header->is_ascii && !entries->has_lists && !entries->is_moved) {
        return entries->is_vertex ? mb_read_all_records(reader, entries->count,
                                                        entries->least_bytes, entries->description)
                                  : mb_skip(&reader->input, entries->count * entries->least_bytes,
                                            entries->description);
    }
    const property *const properties = header->properties + entries->first_property;
    for (uint64_t i = 0; i < entries->count; i++) {
        if (!(header->is_ascii ? read_ascii_entry(reader, entries, properties)
                               : read_binary_entry(reader, entries, properties))) {
            return false;
        }
        if (header->is_ascii) {
            i += read_plain_entries(reader, entries, properties, entries->count - i - 1);
        }
    }
    return !mb_failed(&reader->input);
}

static bool read_elements(mb_reader *reader, const ply_header *header)
{
    mb_input *const input = &reader->input;
    if (!header->is_ascii) {
        input->line = 0;
    }
    for (size_t i = 0; i < header->element_count; i++) {
        const element *const entries = &header->elements[i];
        if (!mb_check_claim(input, entries->count, entries->least_bytes, entries->description)) {
            return false;
        }
    }
    for (size_t i = 0; i < header->element_count; i++) {
        if (!read_element(reader, header, &header->elements[i])) {
            return false;
        }
    }
    return header->is_ascii ? mb_expect_no_more_lines(input, 0) : mb_expect_end(input);
}

/* The header is too large for the stack of a thread under musl. */
static bool read_ply(mb_reader *reader)
{
    ply_header *const header = calloc(1, sizeof *header);
    if (!header) {
        return mb_fail_memory(&reader->input);
    }
    const bool is_read = mb_read_ply_header(reader, header) && read_elements(reader, header);
    free(header);
    return is_read;
}

static mb_evidence recognize(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    if (!mb_equals(mb_first_word(head), "ply")) {
        return MB_NO_EVIDENCE;
    }
    return mb_has_line_starting(head, "end_header") ? MB_CERTAIN : MB_LIKELY;
}

const mb_format mb_ply_format = {
    .name = "ply",
    .extensions = "ply",
    .traits = MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_CAN_COPY | MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_ply,
    .write = mb_write_ply,
};
