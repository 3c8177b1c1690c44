/* ASPRS LAS 1.0 to 1.5. Every point format begins with x, y and z as scaled 32-bit integers. */
#include "las.h"

/* Offsets in the public header block. */
enum {
    VERSION_MAJOR = 24,
    VERSION_MINOR = 25,
    HEADER_SIZE = 94,
    POINT_OFFSET = 96,
    RECORD_COUNT = 100, /* of variable length */
    POINT_FORMAT = 104,
    RECORD_SIZE = 105,
    LEGACY_COUNT = 107,
    SCALES = 131,
    SHIFTS = 155,
    SHORTEST_HEADER = 227,
    WAVEFORM_OFFSET = 227, /* since 1.3 */
    EXTENDED_OFFSET = 235, /* this and the rest since 1.4 */
    LONG_COUNT = 247,
    LONG_HEADER = 375
};

enum { COMPRESSED_BITS = 0xC0 }; /* that LASzip sets in the point format */

enum { FIRST_LONG_FORMAT = 6 };
static const uint8_t least_record_sizes[] = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

/* The fields that make sense as labels, by their offsets in formats 0 to 5 and in the later ones.
 */
static const struct {
    const char *name;
    uint8_t size;
    uint8_t offsets[2];
    uint8_t masks[2];
} label_fields[] = {{"classification", 1, {15, 16}, {0x1F, 0}},
                    {"point_source_id", 2, {18, 20}, {0, 0}},
                    {"user_data", 1, {17, 17}, {0, 0}},
                    {"return_number", 1, {14, 14}, {0x07, 0x0F}},
                    {"intensity", 2, {12, 12}, {0, 0}}};

static bool check_version(mb_input *input, const char *header)
{
    const uint64_t format = mb_load_little(header + POINT_FORMAT, 1);
    if (memcmp(header, "LASF", 4) != 0) {
        return mb_fail(input, "byte 0: a LAS file must begin with 'LASF'");
    }
    if (format & COMPRESSED_BITS) {
        return mb_refuse(input, MB_LAZ_ADVICE);
    }
    if (header[VERSION_MAJOR] != 1 || mb_load_little(header + VERSION_MINOR, 1) > 5) {
        return mb_refuse(input, "byte %d: only LAS 1.0 to 1.5 are read", VERSION_MAJOR);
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

static bool add_label_fields(mb_reader *reader, size_t format)
{
    const bool is_long = format >= FIRST_LONG_FORMAT;
    for (size_t i = 0; i < MB_COUNT_OF(label_fields); i++) {
        mb_column *const column = mb_add_column(reader, mb_slice_of(label_fields[i].name));
        if (!column) {
            return false;
        }
        column->type = mb_make_type('u', label_fields[i].size, false);
        column->offset = label_fields[i].offsets[is_long];
        column->mask = label_fields[i].masks[is_long];
    }
    return true;
}

/* Where the header says that something else follows the points, or MB_UNKNOWN_SIZE. */
static uint64_t end_of_points(const char *header, uint64_t header_size, uint64_t start)
{
    uint64_t end = MB_UNKNOWN_SIZE;
    for (size_t i = 0; i < 2; i++) {
        const size_t field = i == 0 ? WAVEFORM_OFFSET : EXTENDED_OFFSET;
        const bool is_there = header[VERSION_MINOR] >= 3 + (int)i && header_size >= field + 8;
        const uint64_t offset = is_there ? mb_load_little(header + field, 8) : 0;
        end = offset >= start && offset < end ? offset : end;
    }
    return end;
}

/* A program that was stopped while it wrote leaves a count that is too low. */
static bool notice_further_records(mb_input *input, uint64_t count, size_t record_size,
                                   uint64_t end)
{
    const uint64_t after_points = mb_offset(input);
    while (input->size == MB_UNKNOWN_SIZE && mb_offset(input) < end && mb_peek(input, 1)) {
        input->unread.begin = input->unread.end;
    }
    const uint64_t size = input->size == MB_UNKNOWN_SIZE ? mb_offset(input) : input->size;
    end = size < end ? size : end;
    const uint64_t room = count + (end > after_points ? (end - after_points) / record_size : 0);
    if (room > count && count == 0) {
        return mb_fail(input,
                       "the header announces no points, but the file has room for %" PRIu64
                       "; repair it with: lasinfo -repair",
                       room);
    }
    if (room > count) {
        mb_notice(input,
                  "read the %" PRIu64
                  " points that the header announces, but the file has room for %" PRIu64
                  "; if the count is stale, repair it with: lasinfo -repair",
                  count, room);
    }
    return true;
}

static bool read_las(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    char header[LONG_HEADER] = {0};
    const size_t held = mb_peek(input, LONG_HEADER) ? LONG_HEADER : mb_slice_length(input->unread);
    memcpy(header, input->unread.begin, held);
    if (held < SHORTEST_HEADER) {
        return mb_fail_truncated(input, "its header");
    }
    if (!check_version(input, header) ||
        !mb_choose_xyz_before_label(reader, mb_make_type('i', 4, false)) ||
        !set_scales(reader, header)) {
        return false;
    }
    const bool is_long = header[VERSION_MINOR] >= 4;
    const uint64_t header_size = mb_load_little(header + HEADER_SIZE, 2);
    const uint64_t start = mb_load_little(header + POINT_OFFSET, 4);
    if (header_size < (is_long ? LONG_HEADER : SHORTEST_HEADER) || start < header_size) {
        return mb_fail(input, "byte %d: the header's size or the offset to the points is invalid",
                       HEADER_SIZE);
    }
    /* The specification lets the older count win where the two differ. */
    uint64_t count = mb_load_little(header + LEGACY_COUNT, 4);
    count = count == 0 && is_long ? mb_load_little(header + LONG_COUNT, 8) : count;
    const size_t format = (size_t)mb_load_little(header + POINT_FORMAT, 1);
    const mb_las_layout layout = {mb_load_little(header + RECORD_COUNT, 4), start,
                                  least_record_sizes[format],
                                  (size_t)mb_load_little(header + RECORD_SIZE, 2)};
    return (!reader->options.label || add_label_fields(reader, format)) &&
           mb_skip(input, header_size, "its header") && mb_read_las_records(reader, &layout) &&
           mb_choose_label(reader) && mb_check_claim(input, count, layout.record_size, "points") &&
           mb_read_records(reader, count, layout.record_size, "its points") &&
           notice_further_records(input, count, layout.record_size,
                                  end_of_points(header, header_size, start));
}

const mb_format mb_las_format = {
    .name = "las",
    .extensions = "las",
    .signatures = {"LASF"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_CAN_STREAM,
    .read = read_las,
};
