/* NumPy's NPY, versions 1 to 3: an array whose last axis holds the coordinates, or an array of
 * records with named fields. Its header is a Python dictionary. */
#include <stdlib.h>

#include "io/read/reader.h"

enum { MAGIC_BYTES = 6, PREFIX_BYTES = 8 };

/* Read at a time from an array that is stored by columns. */
enum { TILE_BYTES = 4 * MB_READ_MAX_LINE };

typedef struct npy_header {
    mb_binary_type type; /* of a plain array */
    size_t record_size;
    bool has_fields;
    bool by_columns;
    size_t axes;
    uint64_t rows; /* the product of all axes but the last */
    uint64_t last_axis;
    uint64_t first_axes[3];
    bool is_boolean;
} npy_header;

static bool take_symbol(mb_slice *rest, const char *symbol)
{
    mb_skip_blanks(rest);
    const bool is_there = mb_starts_with(*rest, symbol);
    rest->begin += is_there ? strlen(symbol) : 0;
    return is_there;
}

static bool take_string(mb_slice *rest, mb_slice *text)
{
    if (!take_symbol(rest, "'") && !take_symbol(rest, "\"")) {
        return false;
    }
    *text = mb_before(*rest, rest->begin[-1]);
    rest->begin = text->end + (text->end < rest->end);
    return text->end < rest->end;
}

/* Python 2 put an L after a long integer. */
static bool take_shape(mb_slice *rest, npy_header *shape)
{
    shape->axes = 0;
    shape->rows = shape->last_axis = 1;
    if (!take_symbol(rest, "(")) {
        return false;
    }
    for (; !take_symbol(rest, ")"); shape->axes++) {
        mb_slice digits = {rest->begin, rest->begin};
        while (digits.end < rest->end && mb_is_digit(*digits.end)) {
            digits.end++;
        }
        shape->rows *= shape->last_axis;
        if (!mb_parse_count(digits, &shape->last_axis) ||
            (shape->rows > 0 && shape->last_axis > UINT64_MAX / shape->rows)) {
            return false;
        }
        if (shape->axes < MB_COUNT_OF(shape->first_axes)) {
            shape->first_axes[shape->axes] = shape->last_axis;
        }
        rest->begin = digits.end;
        take_symbol(rest, "L");
        take_symbol(rest, ",");
    }
    return true;
}

/* A type such as '<f8'. One that is no number has the kind 0. */
static bool take_type(mb_slice *rest, mb_binary_type *type, uint64_t *size)
{
    mb_slice text;
    if (!take_string(rest, &text) || mb_slice_length(text) < 3 ||
        !mb_parse_count(mb_before((mb_slice){text.begin + 2, text.end}, '['), size) ||
        *size > MB_READ_MAX_LINE) {
        return false;
    }
    *type = mb_make_type((char)(text.begin[1] == 'b' ? 'u' : text.begin[1]), *size,
                         text.begin[0] == '>');
    *size *= text.begin[1] == 'U' ? 4 : 1;
    return true;
}

/* Where a field begins. One inside another is called as in "position.x". */
typedef struct npy_field {
    char name[MB_COLUMN_NAME];
    size_t first_column;
    size_t offset;
} npy_field;

/* Takes the optional shape and the ")" of a field that began as `field` says and has `size` bytes.
 * Only single numbers stay columns. */
static bool end_field(mb_reader *reader, mb_slice *rest, npy_header *header, const npy_field *field,
                      uint64_t size)
{
    npy_header shape = {.rows = 1, .last_axis = 1};
    if ((take_symbol(rest, ",") && !take_shape(rest, &shape)) || !take_symbol(rest, ")") ||
        shape.rows * shape.last_axis > MB_READ_MAX_LINE) {
        return false;
    }
    reader->column_count = shape.axes == 0 ? reader->column_count : field->first_column;
    size = field->offset + size * shape.rows * shape.last_axis;
    header->record_size = (size_t)size;
    take_symbol(rest, ",");
    return size <= MB_READ_MAX_LINE;
}

static bool take_simple_field(mb_reader *reader, mb_slice *rest, npy_header *header,
                              const npy_field *field)
{
    mb_binary_type type;
    uint64_t size;
    if (!take_type(rest, &type, &size)) {
        return false;
    }
    if (type.kind) {
        mb_column *const column = mb_add_column(reader, mb_slice_of(field->name));
        if (!column) {
            return false;
        }
        column->type = type;
        column->offset = field->offset;
    }
    return end_field(reader, rest, header, field, size);
}

/* After a "[": each field is ('name', type) or ('name', type, shape), and a type may be a list. */
static bool take_fields(mb_reader *reader, mb_slice *rest, npy_header *header)
{
    enum { DEEPEST = 16 };
    npy_field open_fields[DEEPEST + 1] = {{.offset = 0}};
    size_t depth = 0;
    for (bool parsed = true; parsed;) {
        if (take_symbol(rest, "]")) {
            if (depth == 0) {
                return true;
            }
            parsed = end_field(reader, rest, header, &open_fields[depth],
                               header->record_size - open_fields[depth].offset);
            depth--;
            continue;
        }
        mb_slice name;
        if (depth == DEEPEST || !take_symbol(rest, "(") || !take_string(rest, &name) ||
            !take_symbol(rest, ",")) {
            return false;
        }
        npy_field field = {"", reader->column_count, header->record_size};
        const int room = MB_COLUMN_NAME / 2 - 1;
        snprintf(field.name, sizeof field.name, "%.*s%s%.*s", depth > 0 ? room : 0,
                 open_fields[depth].name, depth > 0 ? "." : "",
                 mb_slice_length(name) < (size_t)room ? (int)mb_slice_length(name) : room,
                 name.begin);
        if (take_symbol(rest, "[")) {
            open_fields[++depth] = field;
        } else {
            parsed = take_simple_field(reader, rest, header, &field);
        }
    }
    return false;
}

static bool take_description(mb_reader *reader, mb_slice *rest, npy_header *header)
{
    header->has_fields = take_symbol(rest, "[");
    if (!header->has_fields) {
        uint64_t size;
        header->is_boolean = mb_slice_length(*rest) > 4 &&
                             mb_starts_with((mb_slice){rest->begin + 2, rest->end}, "b1");
        return take_type(rest, &header->type, &size) && header->type.kind;
    }
    return take_fields(reader, rest, header);
}

static bool parse_dictionary(mb_reader *reader, mb_slice rest, npy_header *header)
{
    bool has_type = false;
    bool parsed = take_symbol(&rest, "{");
    while (parsed && !take_symbol(&rest, "}")) {
        mb_slice key = mb_slice_of("");
        parsed = take_string(&rest, &key) && take_symbol(&rest, ":");
        if (parsed && mb_equals(key, "descr") && !has_type) {
            const mb_slice type = mb_trim(rest);
            has_type = true;
            parsed = take_description(reader, &rest, header) ||
                     mb_fail_here(&reader->input, "the array's type is not real numbers: %s",
                                  mb_show(mb_before(type, ',')).text);
        } else if (parsed && mb_equals(key, "fortran_order")) {
            header->by_columns = take_symbol(&rest, "True");
            parsed = header->by_columns || take_symbol(&rest, "False");
        } else {
            parsed = parsed && mb_equals(key, "shape") && take_shape(&rest, header);
        }
        take_symbol(&rest, ",");
    }
    return (parsed && has_type) || mb_fail_here(&reader->input, "the NPY header is garbled");
}

static bool read_header(mb_reader *reader, npy_header *header)
{
    mb_input *const input = &reader->input;
    const char *at = mb_take(input, PREFIX_BYTES, "its header");
    if (!at || memcmp(at, "\x93NUMPY", MAGIC_BYTES) != 0 || at[MAGIC_BYTES] < 1 ||
        at[MAGIC_BYTES] > 3) {
        return mb_fail(input, "byte 0: this is not an NPY file of version 1, 2 or 3");
    }
    const size_t length_bytes = at[MAGIC_BYTES] == 1 ? 2 : 4;
    at = mb_take(input, length_bytes, "its header");
    const size_t length = at ? (size_t)mb_load_little(at, length_bytes) : 0;
    if (!at || length > MB_READ_MAX_LINE) {
        return mb_fail_here(input, "the header is longer than the limit of %d bytes",
                            MB_READ_MAX_LINE);
    }
    at = mb_take(input, length, "its header");
    return at && parse_dictionary(reader, (mb_slice){at, at + length}, header);
}

/* Takes the values at hand, up to the first that is not a whole number. */
static bool take_whole_numbers(mb_input *input, mb_binary_type type)
{
    for (; mb_slice_length(input->unread) >= type.size; input->unread.begin += type.size) {
        const double value = mb_load_number(input->unread.begin, type);
        if (value != floor(value)) {
            return false;
        }
    }
    return true;
}

/* Leaves the input where it is. Most arrays of floats show a fraction in the first block. */
static bool holds_whole_numbers(mb_reader *reader, mb_binary_type type)
{
    mb_input *const input = &reader->input;
    mb_input first_block = *input;
    if (type.kind != 'f') {
        return true;
    }
    if (!take_whole_numbers(&first_block, type) || !mb_make_seekable(reader)) {
        return false;
    }
    const uint64_t start = mb_offset(input);
    bool are_whole = true;
    while (are_whole && mb_peek(input, type.size)) {
        are_whole = take_whole_numbers(input, type);
    }
    return mb_go_to(input, start, "its array") && are_whole;
}

/* Points are a table of few columns, a grid as from a depth camera, or have fractions. */
static bool may_be_cells(mb_reader *reader, const npy_header *header)
{
    enum { MOST_CHANNELS = 4, MOST_COLUMNS = 7, MOST_BYTE_COLUMNS = 3 };
    if (header->is_boolean || (header->axes > 2 && header->last_axis > MOST_CHANNELS)) {
        return true;
    }
    const bool is_narrow_table =
        header->axes == 2 &&
        header->last_axis <= (header->type.size == 1 ? MOST_BYTE_COLUMNS : MOST_COLUMNS);
    return !is_narrow_table && holds_whole_numbers(reader, header->type);
}

static bool declare_plain_columns(mb_reader *reader, npy_header *header)
{
    const bool is_settled = reader->options.dimension || reader->options.columns;
    if (header->axes < 2) {
        return mb_fail_here(&reader->input, "the array needs the shape (points, coordinates)");
    }
    if (!header->is_boolean && header->rows >= 2 && header->rows <= 3 && header->last_axis > 3 &&
        !is_settled) {
        return mb_fail_here(&reader->input,
                            "the shape (%" PRIu64 ", %" PRIu64 ") looks transposed; save a row for "
                            "each point, or pass " MB_OPTION(dimension) " %" PRIu64
                                                                        " if it has them",
                            header->rows, header->last_axis, header->last_axis);
    }
    if (!is_settled && may_be_cells(reader, header)) {
        return mb_fail(&reader->input,
                       "the array may be a mask, an image or a label volume; " MB_OPTION(
                           voxel) " reads it as cells, and " MB_OPTION(dimension) " %" PRIu64
                                                                                  " as points",
                       header->last_axis);
    }
    for (uint64_t i = 0; i < header->last_axis; i++) {
        mb_column *const column = mb_add_column(reader, mb_slice_of(""));
        if (!column) {
            return false;
        }
        column->type = header->type;
        column->offset = header->record_size;
        header->record_size += header->type.size;
    }
    return true;
}

/* For `rows` values of one column after another. */
static void lay_out_by_columns(mb_reader *reader, size_t rows)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        mb_column *const column = &reader->columns[i];
        column->stride = column->type.size;
        column->offset = i * rows * column->stride;
    }
}

static bool read_columns_in_tiles(mb_reader *reader, const npy_header *header)
{
    mb_input *const input = &reader->input;
    const uint64_t start = mb_offset(input);
    const size_t size = header->type.size;
    const size_t tile_rows = TILE_BYTES / header->record_size;
    char *const tile = malloc(TILE_BYTES);
    bool added = tile || mb_fail_memory(input);
    lay_out_by_columns(reader, tile_rows);
    for (uint64_t first = 0; added && first < header->rows; first += tile_rows) {
        const size_t rows =
            header->rows - first < tile_rows ? (size_t)(header->rows - first) : tile_rows;
        for (size_t i = 0; added && i < reader->column_count; i++) {
            added = mb_read_at(input, start + (i * header->rows + first) * size,
                               tile + reader->columns[i].offset, rows * size);
        }
        added = added && mb_add_records(reader, tile, rows);
    }
    free(tile);
    return added;
}

static bool read_npy(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    npy_header header = {.axes = 0};
    if (!read_header(reader, &header)) {
        return false;
    }
    if (mb_wants_voxels(reader)) {
        return header.has_fields
                   ? mb_refuse(input, MB_OPTION(voxel) " needs a plain array, not records")
                   : mb_read_voxels(reader, header.type, header.first_axes, header.axes,
                                    header.by_columns);
    }
    if (header.has_fields) {
        header.rows *= header.last_axis;
        header.by_columns = false;
    } else if (!declare_plain_columns(reader, &header)) {
        return false;
    }
    if (!mb_choose_columns(reader, header.has_fields ? MB_NO_FALLBACK : MB_ALL_COLUMNS) ||
        !mb_check_claim(input, header.rows, header.record_size, "points")) {
        return false;
    }
    if (!header.by_columns) {
        return mb_read_all_records(reader, header.rows, header.record_size, "its array") &&
               mb_expect_end(input);
    }
    lay_out_by_columns(reader, (size_t)header.rows);
    return (mb_view_records(reader, header.rows, header.rows * header.record_size) ||
            (mb_make_seekable(reader) && read_columns_in_tiles(reader, &header))) &&
           mb_expect_end(input);
}

const mb_format mb_npy_format = {
    .name = "npy",
    .extensions = "npy",
    .signatures = {"\x93NUMPY"},
    .traits = MINBOX_FORMAT_CAN_STREAM,
    .is_array = true,
    .read = read_npy,
};
