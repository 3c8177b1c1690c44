/* ASPRS LAS 1.0 to 1.4. Every point format begins with x, y and z as scaled 32-bit integers. */
#include "io/read/reader.h"

/* Offsets in the public header block. */
enum {
    VERSION_MAJOR = 24,
    VERSION_MINOR = 25,
    HEADER_SIZE = 94,
    POINT_OFFSET = 96,
    POINT_FORMAT = 104,
    RECORD_SIZE = 105,
    LEGACY_COUNT = 107,
    SCALES = 131,
    SHIFTS = 155,
    SHORTEST_HEADER = 227,
    LONG_COUNT = 247, /* since 1.4 */
    LONG_HEADER = 375
};

enum { COMPRESSED_BITS = 0xC0 }; /* that LASzip sets in the point format */

static bool check_version(mb_input *input, const char *header)
{
    static const uint8_t least_record_sizes[] = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    const uint64_t format = mb_load_little(header + POINT_FORMAT, 1);
    if (memcmp(header, "LASF", 4) != 0) {
        return mb_fail(input, "byte 0: a LAS file must begin with 'LASF'");
    }
    if (format & COMPRESSED_BITS) {
        return mb_fail(input, MB_LAZ_ADVICE);
    }
    if (header[VERSION_MAJOR] != 1 || mb_load_little(header + VERSION_MINOR, 1) > 4) {
        return mb_fail(input, "byte %d: only LAS 1.0 to 1.4 are read", VERSION_MAJOR);
    }
    if (format >= sizeof least_record_sizes ||
        mb_load_little(header + RECORD_SIZE, 2) < least_record_sizes[format]) {
        return mb_fail(input, "byte %d: the point format or its record length is invalid",
                       POINT_FORMAT);
    }
    return true;
}

static bool set_scales(mb_reader *reader, const char *header)
{
    const mb_binary_type real = mb_make_type('f', sizeof(double), false);
    for (size_t axis = 0; axis < 3; axis++) {
        mb_column *const column = &reader->columns[axis];
        column->scale = mb_load_number(header + SCALES + axis * real.size, real);
        column->shift = mb_load_number(header + SHIFTS + axis * real.size, real);
        if (column->scale == 0 || !isfinite(column->scale) || !isfinite(column->shift)) {
            return mb_fail(&reader->input, "byte %d: the scale or the offset of %s is invalid",
                           SCALES, column->name);
        }
    }
    return true;
}

bool mb_read_las(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    mb_peek(input, LONG_HEADER);
    const char *const header = input->unread.begin;
    if (mb_span_length(input->unread) < SHORTEST_HEADER) {
        return mb_fail_truncated(input, "its header");
    }
    if (!check_version(input, header) || !mb_choose_xyz(reader, mb_make_type('i', 4, false)) ||
        !set_scales(reader, header)) {
        return false;
    }
    const bool is_long = header[VERSION_MINOR] == 4;
    const uint64_t header_size = mb_load_little(header + HEADER_SIZE, 2);
    const uint64_t start = mb_load_little(header + POINT_OFFSET, 4);
    if (header_size < (is_long ? LONG_HEADER : SHORTEST_HEADER) || start < header_size) {
        return mb_fail(input, "byte %d: the header's size or the offset to the points is invalid",
                       HEADER_SIZE);
    }
    if (is_long && mb_span_length(input->unread) < LONG_HEADER) {
        return mb_fail_truncated(input, "its header");
    }
    uint64_t count = is_long ? mb_load_little(header + LONG_COUNT, 8) : 0;
    count = count > 0 ? count : mb_load_little(header + LEGACY_COUNT, 4);
    const size_t record_size = (size_t)mb_load_little(header + RECORD_SIZE, 2);
    return mb_skip(input, start, "its header") &&
           mb_check_claim(input, count, record_size, "points") &&
           mb_read_records(reader, count, record_size, "its points");
}
