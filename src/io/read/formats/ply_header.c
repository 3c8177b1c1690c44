#include "io/read/records/names.h"
#include "ply.h"

static bool take_type(mb_input *input, const ply_header *header, mb_slice word,
                      mb_binary_type *type)
{
    static const struct {
        const char *names;
        char kind;
        uint8_t size;
    } types[] = {{"char int8", 'i', 1},     {"uchar uint8 bool", 'u', 1}, {"short int16", 'i', 2},
                 {"ushort uint16", 'u', 2}, {"int int32", 'i', 4},        {"uint uint32", 'u', 4},
                 {"int64", 'i', 8},         {"uint64", 'u', 8},           {"half float16", 'f', 2},
                 {"float float32", 'f', 4}, {"double float64", 'f', 8}};
    for (size_t i = 0; i < MB_COUNT_OF(types); i++) {
        if (mb_is_listed(word, types[i].names)) {
            *type = mb_make_type(types[i].kind, types[i].size, header->big_endian);
            return true;
        }
    }
    return mb_fail_here(input, "'%s' is not a PLY type", mb_show(word).text);
}

static bool parse_format(mb_input *input, ply_header *header, mb_slice rest)
{
    const mb_slice name = mb_next_word(&rest);
    header->has_format = true;
    header->is_ascii = mb_equals(name, "ascii");
    header->big_endian = mb_equals(name, "binary_big_endian");
    return header->is_ascii || header->big_endian || mb_equals(name, "binary_little_endian") ||
           mb_fail_here(input, "'%s' is not a PLY encoding", mb_show(name).text);
}

static bool parse_element(mb_input *input, ply_header *header, mb_slice rest)
{
    if (header->element_count == MAX_ELEMENTS) {
        return mb_fail_here(input, "more elements than the limit of %d", MAX_ELEMENTS);
    }
    const mb_slice name = mb_next_word(&rest);
    element *const added = &header->elements[header->element_count++];
    *added =
        (element){.is_vertex = mb_equals(name, "vertex"), .first_property = header->property_count};
    added->list_role = mb_equals(name, "face")        ? FACE_CORNERS
                       : mb_equals(name, "tristrips") ? STRIP_CORNERS
                                                      : NO_ROLE;
    snprintf(added->description, sizeof added->description, "'%s' elements", mb_show(name).text);
    if (added->is_vertex && header->has_vertices) {
        return mb_fail_here(input, "the element 'vertex' is declared twice");
    }
    header->has_vertices |= added->is_vertex;
    return mb_take_count(input, &rest, "a number of elements", &added->count);
}

static bool parse_property(mb_reader *reader, ply_header *header, mb_slice rest)
{
    mb_input *const input = &reader->input;
    if (header->property_count == MB_READ_MAX_COLUMNS) {
        return mb_fail_here(input, "more properties than the limit of %d", MB_READ_MAX_COLUMNS);
    }
    element *const owner = &header->elements[header->element_count - 1];
    property added = {NO_ROLE, MB_TEXT_TYPE, MB_TEXT_TYPE};
    mb_slice word = mb_next_word(&rest);
    const bool is_list = mb_equals(word, "list");
    if (is_list) {
        if (!take_type(input, header, mb_next_word(&rest), &added.length_type)) {
            return false;
        }
        word = mb_next_word(&rest);
    }
    if (!take_type(input, header, word, &added.type)) {
        return false;
    }
    if (is_list && mb_is_listed(mb_trim(rest), "vertex_indices vertex_index")) {
        added.role = owner->list_role;
    } else if (!is_list && mb_axis_of_normal_name(mb_trim(rest)) >= 0) {
        added.role = (role)(NORMAL + mb_axis_of_normal_name(mb_trim(rest)));
    }
    if (owner->is_vertex && !is_list) {
        mb_column *const column = mb_add_column(reader, mb_trim(rest));
        if (!column) {
            return false;
        }
        column->type = header->is_ascii ? MB_TEXT_TYPE : added.type;
        column->offset = owner->least_bytes;
    }
    owner->least_bytes += header->is_ascii ? 1U : (is_list ? added.length_type : added.type).size;
    owner->has_lists |= is_list;
    owner->property_count++;
    header->properties[header->property_count++] = added;
    return true;
}

/* Old exporters sign the file without the keyword. Among the elements, it could be a misspelling.
 */
static bool is_comment(mb_slice keyword, const ply_header *header)
{
    return mb_is_listed(keyword, "comment obj_info") ||
           (header->element_count == 0 && !mb_is_listed(keyword, "format element property"));
}

static bool read_header(mb_reader *reader, ply_header *header)
{
    mb_input *const input = &reader->input;
    mb_slice rest;
    if (!mb_next_filled_line(input, 0, &rest) || !mb_equals(mb_trim(rest), "ply")) {
        return mb_fail_here(input, "a PLY file must begin with 'ply'");
    }
    bool parsed = true;
    while (parsed && mb_next_filled_line(input, 0, &rest)) {
        const mb_slice keyword = mb_next_word(&rest);
        if (mb_equals(keyword, "end_header")) {
            return header->has_vertices || mb_fail_here(input, "there is no element 'vertex'");
        }
        if (mb_equals(keyword, "format") && !header->has_format) {
            parsed = parse_format(input, header, rest);
        } else if (mb_equals(keyword, "element") && header->has_format) {
            parsed = parse_element(input, header, rest);
        } else if (mb_equals(keyword, "property") && header->element_count > 0) {
            parsed = parse_property(reader, header, rest);
        } else if (!is_comment(keyword, header)) {
            parsed = mb_fail_here(input, "unexpected '%s' in the header", mb_show(keyword).text);
        }
    }
    return mb_fail_truncated(input, "its header");
}

/* Gives the chosen columns their roles, and sees that each moved value has a type to hold it. */
static bool prepare_rewriting(mb_reader *reader, ply_header *header, element *entries)
{
    size_t column = 0;
    unsigned roles = 0;
    for (size_t i = 0; i < entries->property_count; i++) {
        property *const value = &header->properties[entries->first_property + i];
        if (entries->is_vertex && !value->length_type.kind) {
            for (size_t k = 0; k < reader->dimension; k++) {
                value->role = reader->chosen[k] == column ? (role)(POSITION + k) : value->role;
            }
            column++;
        }
        if (value->role >= NO_ROLE) {
            continue;
        }
        if (value->type.kind != 'f' || value->type.size < sizeof(float) ||
            (roles >> value->role & 1)) {
            return mb_refuse(&reader->input,
                             "the types of this file's coordinates or normals cannot hold them "
                             "once they are moved; write it as OBJ or OFF");
        }
        roles |= 1U << value->role;
    }
    entries->is_moved = roles != 0;
    return true;
}

bool mb_read_ply_header(mb_reader *reader, ply_header *header)
{
    bool is_read = read_header(reader, header) && mb_choose_columns(reader, MB_NO_FALLBACK);
    for (size_t i = 0; is_read && reader->motion && i < header->element_count; i++) {
        is_read = prepare_rewriting(reader, header, &header->elements[i]);
    }
    return is_read;
}
