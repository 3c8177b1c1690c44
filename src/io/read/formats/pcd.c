/* The Point Cloud Library's PCD: ascii, binary and binary_compressed. */
#include <stdlib.h>
#if MB_HAVE_LZF
#include <lzf.h>
#endif

#include "io/read/reader.h"

/* LZF's best case turns 3 bytes into 264. */
enum { LZF_MAX_EXPANSION = 88 };

/* A field is a column. If it holds several values, the column is the first. */
typedef struct pcd_header {
    uint32_t repeats[MB_READ_MAX_COLUMNS];
    uint64_t width;
    uint64_t height;
    uint64_t points;
    bool has_width;
    bool has_points;
} pcd_header;

static bool parse_fields(mb_reader *reader, pcd_header *header, mb_slice rest)
{
    for (mb_slice name = mb_next_word(&rest); !mb_is_empty(name); name = mb_next_word(&rest)) {
        mb_column *const column = mb_add_column(reader, name);
        if (!column) {
            return false;
        }
        column->type = mb_make_type('f', sizeof(float), false);
        header->repeats[reader->column_count - 1] = 1;
    }
    return true;
}

/* SIZE, TYPE and COUNT have an entry for each field. */
static bool parse_entries(mb_reader *reader, pcd_header *header, mb_slice keyword, mb_slice rest)
{
    mb_input *const input = &reader->input;
    for (size_t i = 0; i < reader->column_count; i++) {
        mb_binary_type *const type = &reader->columns[i].type;
        const mb_slice word = mb_next_word(&rest);
        uint64_t number = 0;
        const bool is_number = mb_parse_count(word, &number);
        if (mb_equals(keyword, "type") && mb_is_listed(word, "f i u b")) {
            type->kind =
                (char)(mb_equals(word, "b") ? 'u' : *word.begin | 0x20); /* B is a Boolean */
        } else if (mb_equals(keyword, "size") && is_number &&
                   mb_make_type('u', number, false).kind) {
            type->size = (uint8_t)number;
        } else if (mb_equals(keyword, "count") && is_number && number <= MB_READ_MAX_LINE) {
            header->repeats[i] = (uint32_t)number;
        } else {
            return mb_fail_here(input, "%s has no valid entry for the field '%s'",
                                mb_show(keyword).text,
                                mb_show(mb_slice_of(reader->columns[i].name)).text);
        }
    }
    return mb_expect_line_end(input, rest);
}

static bool parse_statement(mb_reader *reader, pcd_header *header, mb_slice keyword, mb_slice rest)
{
    mb_input *const input = &reader->input;
    if (mb_is_listed(keyword, "fields columns")) {
        return parse_fields(reader, header, rest);
    }
    if (mb_is_listed(keyword, "size type count")) {
        return parse_entries(reader, header, keyword, rest);
    }
    if (mb_equals(keyword, "width")) {
        header->has_width = true;
        return mb_take_count(input, &rest, "a width", &header->width);
    }
    if (mb_equals(keyword, "height")) {
        return mb_take_count(input, &rest, "a height", &header->height);
    }
    if (mb_equals(keyword, "points")) {
        header->has_points = true;
        return mb_take_count(input, &rest, "a number of points", &header->points);
    }
    return mb_is_listed(keyword, "version viewpoint") ||
           mb_fail_here(input, "unexpected '%s' in the header", mb_show(keyword).text);
}

static bool settle_count(mb_input *input, pcd_header *header)
{
    if (!header->has_width) {
        return header->has_points || mb_fail_here(input, "the header has neither WIDTH nor POINTS");
    }
    const uint64_t area = header->width * header->height;
    if ((header->height > 0 && area / header->height != header->width) ||
        (header->has_points && header->points != area)) {
        return mb_fail_here(input, "WIDTH times HEIGHT is not the number of POINTS");
    }
    header->points = area;
    return true;
}

/* Removes the fields that take no room in the data: those whose COUNT is 0, and perhaps the
 * padding, which is called "_". */
static void remove_absent_fields(mb_reader *reader, pcd_header *header, bool has_padding)
{
    size_t kept = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        if (header->repeats[i] > 0 && (has_padding || strcmp(reader->columns[i].name, "_") != 0)) {
            header->repeats[kept] = header->repeats[i];
            reader->columns[kept++] = reader->columns[i];
        }
    }
    reader->column_count = kept;
}

/* Leaves the word after DATA in `encoding`. */
static bool read_header(mb_reader *reader, pcd_header *header, mb_slice *encoding)
{
    mb_slice rest;
    while (mb_next_filled_line(&reader->input, '#', &rest)) {
        const mb_slice keyword = mb_next_word(&rest);
        if (mb_equals(keyword, "data")) {
            *encoding = mb_next_word(&rest);
            remove_absent_fields(reader, header, true);
            return settle_count(&reader->input, header);
        }
        if (!parse_statement(reader, header, keyword, rest)) {
            return false;
        }
    }
    return mb_fail_truncated(&reader->input, "its header");
}

static bool read_ascii(mb_reader *reader, const pcd_header *header)
{
    mb_input *const input = &reader->input;
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].type = MB_TEXT_TYPE;
    }
    if (!mb_choose_columns(reader, MB_NO_FALLBACK) ||
        !mb_check_claim(input, header->points, reader->column_count, "points")) {
        return false;
    }
    for (uint64_t point = 0; point < header->points; point++) {
        mb_slice rest;
        if (!mb_next_filled_line(input, '#', &rest)) {
            return mb_fail_truncated(input, "its points");
        }
        for (size_t i = 0; i < reader->column_count; i++) {
            if (!mb_take_column(reader, &rest, i) ||
                (header->repeats[i] > 1 &&
                 !mb_skip_numbers(input, &rest, header->repeats[i] - 1))) {
                return false;
            }
        }
        if (!mb_expect_line_end(input, rest) || !mb_add_row(reader)) {
            return false;
        }
    }
    return mb_expect_no_more_lines(input, '#');
}

/* Sets the offsets within a record, and chooses the columns. Returns the record's size, or 0 after
 * an error. */
static size_t lay_out_record(mb_reader *reader, const pcd_header *header)
{
    size_t size = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        mb_column *const column = &reader->columns[i];
        column->offset = size;
        column->stride = (size_t)column->type.size * header->repeats[i];
        size += column->stride;
        if (size > MB_READ_MAX_LINE ||
            !mb_make_type(column->type.kind, column->type.size, false).kind) {
            mb_fail_here(&reader->input, "the field '%s' has an impossible SIZE or COUNT",
                         mb_show(mb_slice_of(column->name)).text);
            return 0;
        }
    }
    return mb_choose_columns(reader, MB_NO_FALLBACK) ? size : 0;
}

#if MB_HAVE_LZF

/* Unpacked, the data holds one field of all the points after another. */
static bool add_unpacked(mb_reader *reader, mb_slice packed, size_t size, size_t points)
{
    char *const data = malloc(size);
    if (!data) {
        return mb_fail_memory(&reader->input);
    }
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].offset *= points;
    }
    const bool added =
        lzf_decompress(packed.begin, (unsigned)mb_slice_length(packed), data, (unsigned)size) ==
                size
            ? mb_add_records(reader, data, points)
            : mb_fail_here(&reader->input, "the compressed data that ends here is garbled");
    free(data);
    return added;
}

static bool read_compressed(mb_reader *reader, pcd_header *header)
{
    mb_input *const input = &reader->input;
    const char *const sizes = mb_take(input, 8, "its header");
    if (!sizes) {
        return false;
    }
    const uint64_t points = header->points;
    const uint64_t packed_size = mb_load_little(sizes, 4);
    const uint64_t size = mb_load_little(sizes + 4, 4);
    /* PCL leaves the padding out of compressed data, and other programs keep it. */
    uint64_t padded_size = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        padded_size += (uint64_t)reader->columns[i].type.size * header->repeats[i];
    }
    remove_absent_fields(reader, header, size / points == padded_size);
    const size_t record_size = lay_out_record(reader, header);
    if (record_size == 0) {
        return false;
    }
    if (size % record_size != 0 || size / record_size != points ||
        size > packed_size * LZF_MAX_EXPANSION) {
        return mb_fail_here(
            input, "the compressed data cannot hold the %" PRIu64 " points that the header claims",
            points);
    }
    if (!mb_check_claim(input, packed_size, 1, "bytes of compressed data")) {
        return false;
    }
    size_t length;
    char *const packed = mb_take_block(input, packed_size, "its compressed data", &length);
    const bool added = packed && add_unpacked(reader, (mb_slice){packed, packed + length},
                                              (size_t)size, (size_t)points);
    free(packed);
    return added;
}

#else

static bool read_compressed(mb_reader *reader, pcd_header *header)
{
    (void)header;
    return mb_refuse(
        &reader->input,
        "this build has no liblzf, which compressed PCD needs; save the cloud as binary or ascii");
}

#endif

static bool read_pcd(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    pcd_header header = {.height = 1};
    mb_slice encoding = mb_slice_of("");
    if (!read_header(reader, &header, &encoding)) {
        return false;
    }
    if (mb_equals(encoding, "ascii")) {
        return read_ascii(reader, &header);
    }
    const bool is_compressed = mb_equals(encoding, "binary_compressed");
    if (!is_compressed && !mb_equals(encoding, "binary")) {
        return mb_fail_here(input, "'%s' is not a PCD encoding", mb_show(encoding).text);
    }
    if (is_compressed && header.points > 0) {
        input->line = 0;
        return read_compressed(reader, &header);
    }
    const size_t record_size = lay_out_record(reader, &header);
    input->line = 0;
    return record_size > 0 && mb_check_claim(input, header.points, record_size, "points") &&
           mb_read_all_records(reader, header.points, record_size, "its points") &&
           (is_compressed || mb_expect_end(input));
}

static mb_evidence recognize(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    return mb_is_listed(mb_first_word(head), "version fields") &&
                   mb_has_line_starting(head, "fields")
               ? MB_CERTAIN
               : MB_NO_EVIDENCE;
}

const mb_format mb_pcd_format = {
    .name = "pcd",
    .extensions = "pcd",
    .traits = MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_pcd,
};
