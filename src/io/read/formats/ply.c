/* PLY in ASCII and both byte orders. The element `vertex` holds the points. The others are walked
 * through, to notice a damaged file. */
#include "io/read/reader.h"

enum { MAX_ELEMENTS = 256 };

typedef struct property {
    mb_binary_type type;
    mb_binary_type length_type; /* its kind is 0 unless this is a list */
} property;

typedef struct element {
    char description[sizeof(mb_excerpt) + sizeof "'' elements"];
    bool is_vertex;
    bool has_lists;
    uint64_t count;
    size_t least_bytes; /* of one entry */
    size_t first_property;
    size_t property_count;
} element;

typedef struct ply_header {
    bool has_format;
    bool is_ascii;
    bool big_endian;
    bool has_vertices;
    size_t element_count;
    size_t property_count;
    element elements[MAX_ELEMENTS];
    property properties[MB_READ_MAX_COLUMNS];
} ply_header;

static bool take_type(mb_input *input, const ply_header *header, mb_span word, mb_binary_type *type)
{
    static const struct {
        const char *names;
        char kind;
        uint8_t size;
    } types[] = {{"char int8", 'i', 1},     {"uchar uint8", 'u', 1},   {"short int16", 'i', 2},
                 {"ushort uint16", 'u', 2}, {"int int32", 'i', 4},     {"uint uint32", 'u', 4},
                 {"int64", 'i', 8},         {"uint64", 'u', 8},        {"half float16", 'f', 2},
                 {"float float32", 'f', 4}, {"double float64", 'f', 8}};
    for (size_t i = 0; i < MB_COUNT_OF(types); i++) {
        if (mb_is_listed(word, types[i].names)) {
            *type = mb_make_type(types[i].kind, types[i].size, header->big_endian);
            return true;
        }
    }
    return mb_fail_here(input, "'%s' is not a PLY type", mb_show(word).text);
}

static bool parse_format(mb_input *input, ply_header *header, mb_span rest)
{
    const mb_span name = mb_next_word(&rest);
    header->has_format = true;
    header->is_ascii = mb_equals(name, "ascii");
    header->big_endian = mb_equals(name, "binary_big_endian");
    return header->is_ascii || header->big_endian || mb_equals(name, "binary_little_endian") ||
           mb_fail_here(input, "'%s' is not a PLY encoding", mb_show(name).text);
}

static bool parse_element(mb_input *input, ply_header *header, mb_span rest)
{
    if (header->element_count == MAX_ELEMENTS) {
        return mb_fail_here(input, "more elements than the limit of %d", MAX_ELEMENTS);
    }
    const mb_span name = mb_next_word(&rest);
    element *const added = &header->elements[header->element_count++];
    *added =
        (element){.is_vertex = mb_equals(name, "vertex"), .first_property = header->property_count};
    snprintf(added->description, sizeof added->description, "'%s' elements", mb_show(name).text);
    if (added->is_vertex && header->has_vertices) {
        return mb_fail_here(input, "the element 'vertex' is declared twice");
    }
    header->has_vertices |= added->is_vertex;
    return mb_take_count(input, &rest, "a number of elements", &added->count);
}

static bool parse_property(mb_reader *reader, ply_header *header, mb_span rest)
{
    mb_input *const input = &reader->input;
    if (header->property_count == MB_READ_MAX_COLUMNS) {
        return mb_fail_here(input, "more properties than the limit of %d", MB_READ_MAX_COLUMNS);
    }
    element *const owner = &header->elements[header->element_count - 1];
    property added = {MB_TEXT_TYPE, MB_TEXT_TYPE};
    mb_span word = mb_next_word(&rest);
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

static bool read_header(mb_reader *reader, ply_header *header)
{
    mb_input *const input = &reader->input;
    mb_span rest;
    if (!mb_next_filled_line(input, 0, &rest) || !mb_equals(mb_trim(rest), "ply")) {
        return mb_fail_here(input, "a PLY file must begin with 'ply'");
    }
    bool parsed = true;
    while (parsed && mb_next_filled_line(input, 0, &rest)) {
        const mb_span keyword = mb_next_word(&rest);
        if (mb_equals(keyword, "end_header")) {
            return header->has_vertices || mb_fail_here(input, "there is no element 'vertex'");
        }
        if (mb_equals(keyword, "format") && !header->has_format) {
            parsed = parse_format(input, header, rest);
        } else if (mb_equals(keyword, "element") && header->has_format) {
            parsed = parse_element(input, header, rest);
        } else if (mb_equals(keyword, "property") && header->element_count > 0) {
            parsed = parse_property(reader, header, rest);
        } else if (!mb_is_listed(keyword, "comment obj_info")) {
            parsed = mb_fail_here(input, "unexpected '%s' in the header", mb_show(keyword).text);
        }
    }
    return mb_fail_truncated(input, "its header");
}

static bool read_ascii_entry(mb_reader *reader, const element *entry, const property *properties)
{
    mb_input *const input = &reader->input;
    mb_span rest;
    if (!mb_next_filled_line(input, 0, &rest)) {
        return mb_fail_truncated(input, entry->description);
    }
    size_t column = 0;
    for (size_t i = 0; i < entry->property_count; i++) {
        const bool is_list = properties[i].length_type.kind != 0;
        uint64_t length = 1;
        if (is_list && !mb_take_count(input, &rest, "the length of a list", &length)) {
            return false;
        }
        if (!(entry->is_vertex && !is_list ? mb_take_column(reader, &rest, column++)
                                           : mb_skip_numbers(input, &rest, length))) {
            return false;
        }
    }
    return mb_expect_line_end(input, rest) && (!entry->is_vertex || mb_add_row(reader));
}

static bool read_binary_entry(mb_reader *reader, const element *entry, const property *properties)
{
    mb_input *const input = &reader->input;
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
            if (!mb_skip(input, (uint64_t)value * properties[i].type.size, entry->description)) {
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

static bool read_element(mb_reader *reader, const ply_header *header, const element *entries)
{
    if (entries->property_count == 0) {
        return true;
    }
    if (!header->is_ascii && !entries->has_lists) {
        return entries->is_vertex ? mb_read_records(reader, entries->count, entries->least_bytes,
                                                    entries->description)
                                  : mb_skip(&reader->input, entries->count * entries->least_bytes,
                                            entries->description);
    }
    const property *const properties = header->properties + entries->first_property;
    for (uint64_t i = 0; i < entries->count; i++) {
        if (!(header->is_ascii ? read_ascii_entry(reader, entries, properties)
                               : read_binary_entry(reader, entries, properties))) {
            return false;
        }
    }
    return true;
}

bool mb_read_ply(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    ply_header header = {.has_format = false};
    if (!read_header(reader, &header) || !mb_choose_columns(reader, MB_NO_FALLBACK)) {
        return false;
    }
    if (!header.is_ascii) {
        input->line = 0;
    }
    for (size_t i = 0; i < header.element_count; i++) {
        const element *const entries = &header.elements[i];
        if (!mb_check_claim(input, entries->count, entries->least_bytes, entries->description)) {
            return false;
        }
    }
    for (size_t i = 0; i < header.element_count; i++) {
        if (!read_element(reader, &header, &header.elements[i])) {
            return false;
        }
    }
    return header.is_ascii ? mb_expect_no_more_lines(input, 0) : mb_expect_end(input);
}
