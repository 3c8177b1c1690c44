/* ASPRS LAS 1.0 to 1.5. Every point format begins with x, y and z as scaled 32-bit integers. */
#include "las.h"

/* Offsets in the public header block. */
enum {
    GLOBAL_ENCODING = 6,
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
    EXTENDED_COUNT = 243,
    LONG_COUNT = 247,
    LONG_HEADER = 375
};

enum { COMPRESSED_BITS = 0xC0 }; /* that LASzip sets in the point format */

enum { WKT_BIT = 1 << 4 }; /* in the global encoding */
enum { FLAGS = 15 };       /* the offset in a point of the byte that has its withheld bit */

/* Relative. WKT gives a unit's length with 10 to 17 digits. */
static const double same_unit_tolerance = 1e-9;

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

static size_t point_format(const char *header)
{
    return (size_t)mb_load_little(header + POINT_FORMAT, 1) & ~(size_t)COMPRESSED_BITS;
}

static bool check_version(mb_input *input, const char *header)
{
    const size_t format = point_format(header);
    if (memcmp(header, "LASF", 4) != 0) {
        return mb_fail(input, "byte 0: a LAS file must begin with 'LASF'");
    }
    if (!MB_HAVE_LASZIP && (header[POINT_FORMAT] & COMPRESSED_BITS)) {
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

static bool add_label_fields(mb_reader *reader, bool is_long)
{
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

static bool lay_out(mb_input *input, const char *header, mb_las_file *file)
{
    const bool is_long = header[VERSION_MINOR] >= 4;
    const size_t format = point_format(header);
    const uint64_t header_size = mb_load_little(header + HEADER_SIZE, 2);
    file->start = mb_load_little(header + POINT_OFFSET, 4);
    if (header_size < (is_long ? LONG_HEADER : SHORTEST_HEADER) || file->start < header_size) {
        return mb_fail(input, "byte %d: the header's size or the offset to the points is invalid",
                       HEADER_SIZE);
    }
    file->end = end_of_points(header, header_size, file->start);
    file->records = (mb_las_records){header_size, mb_load_little(header + RECORD_COUNT, 4)};
    const uint64_t extended = is_long ? mb_load_little(header + EXTENDED_OFFSET, 8) : 0;
    if (extended >= file->start) {
        file->extended_records =
            (mb_las_records){extended, mb_load_little(header + EXTENDED_COUNT, 4)};
    }
    /* The specification lets the older count win where the two differ. */
    file->count = mb_load_little(header + LEGACY_COUNT, 4);
    if (file->count == 0 && is_long) {
        file->count = mb_load_little(header + LONG_COUNT, 8);
    }
    file->standard_size = least_record_sizes[format];
    file->record_size = (size_t)mb_load_little(header + RECORD_SIZE, 2);
    file->has_long_format = format >= FIRST_LONG_FORMAT;
    file->is_compressed = header[POINT_FORMAT] & COMPRESSED_BITS;
    if (header[VERSION_MINOR] > 0) { /* LAS 1.0 has no flags */
        file->withheld_bit = file->has_long_format ? 1 << 2 : 1 << 7;
    }
    file->prefers_wkt = header[GLOBAL_ENCODING] & WKT_BIT;
    return true;
}

static bool names_a_system(const mb_las_units *units)
{
    return units->horizontal != 0 || units->is_in_degrees;
}

/* The unit of x and y becomes the file's, and heights are converted to it. */
static bool declare_unit(mb_reader *reader, const mb_las_file *file)
{
    const bool uses_wkt =
        names_a_system(&file->by_wkt) && (file->prefers_wkt || !names_a_system(&file->by_keys));
    const mb_las_units units = uses_wkt ? file->by_wkt : file->by_keys;
    if (reader->options.file_unit || !names_a_system(&units)) {
        return true;
    }
    if (units.is_in_degrees) {
        return mb_refuse_degrees(reader);
    }
    /* Some files give the unit of the heights only in the other description. */
    const double vertical =
        units.vertical != 0 ? units.vertical : (uses_wkt ? file->by_keys : file->by_wkt).vertical;
    if (isnan(units.horizontal) || isnan(vertical)) {
        return mb_refuse(&reader->input,
                         "the unit of the file's coordinate system is not one that minbox knows; "
                         "name the unit of x, y and z with " MB_OPTION(file_unit));
    }
    mb_set_unit(reader, units.horizontal);
    const double ratio = vertical / units.horizontal;
    if (vertical != 0 && fabs(ratio - 1) > same_unit_tolerance) {
        reader->columns[2].scale *= ratio;
        reader->columns[2].shift *= ratio;
        mb_notice(&reader->input, "the heights are converted to the unit of x and y");
    }
    return true;
}

static bool has_no_label(const mb_column *label, const char *record)
{
    const double value = mb_load_number(record + label->offset, label->type);
    const bool is_single = label->type.kind == 'f' && label->type.size == sizeof(float);
    return isnan(value) ||
           (is_single ? (float)value == (float)label->no_data : value == label->no_data);
}

/* Why a point is to be left out, or NULL. */
static const char *omission(const mb_reader *reader, const mb_las_file *file, const char *record)
{
    if (record[FLAGS] & file->withheld_bit) {
        return "the points that are marked as withheld are left out";
    }
    const mb_column *const label =
        reader->options.label ? &reader->columns[reader->label_column] : NULL;
    return label && label->has_no_data && has_no_label(label, record)
               ? "the points whose label is the file's no-data value are left out"
               : NULL;
}

/* A point that is left out becomes a missing record, so that the others keep their indices. */
bool mb_add_las_points(mb_reader *reader, mb_las_file *file, const char *records, size_t count)
{
    static const double missing[3] = {NAN, NAN, NAN};
    const size_t size = file->record_size;
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].stride = size;
    }
    for (size_t first = 0, end = 0; first < count; first = ++end) {
        const char *reason = NULL;
        while (end < count && !(reason = omission(reader, file, records + end * size))) {
            end++;
        }
        if (!mb_add_records(reader, records + first * size, end - first) ||
            (reason && !mb_add_point(reader, missing))) {
            return false;
        }
        if (reason && reason != file->last_omission) {
            mb_notice(&reader->input, "%s", reason);
            file->last_omission = reason;
        }
    }
    return true;
}

static bool read_points(mb_reader *reader, mb_las_file *file)
{
    mb_input *const input = &reader->input;
    for (uint64_t left = file->count; left > 0;) {
        if (!mb_peek(input, file->record_size)) {
            return mb_fail_truncated(input, "its points");
        }
        const size_t at_hand = mb_slice_length(input->unread) / file->record_size;
        const size_t count = at_hand < left ? at_hand : (size_t)left;
        if (!mb_add_las_points(reader, file, input->unread.begin, count)) {
            return false;
        }
        input->unread.begin += count * file->record_size;
        left -= count;
    }
    return true;
}

/* A program that was stopped while it wrote leaves a count that is too low. Padding is less than a
 * record, or zeros. */
static bool check_count(mb_input *input, const mb_las_file *file)
{
    mb_peek(input, file->record_size + MB_READ_BLOCK);
    const uint64_t room = file->end > mb_offset(input) ? file->end - mb_offset(input) : 0;
    const size_t at_hand = mb_slice_length(input->unread);
    const size_t rest = at_hand < room ? at_hand : (size_t)room;
    for (size_t i = 0; i < rest - rest % file->record_size; i++) {
        if (input->unread.begin[i] != 0) {
            return mb_fail(input,
                           "the header's count is %" PRIu64 " points, but more records follow "
                           "them; repair the count with: lasinfo -repair",
                           file->count);
        }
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
    mb_las_file file = {.start = 0};
    if (!check_version(input, header) || !lay_out(input, header, &file) ||
        !mb_choose_xyz_before_label(reader, mb_make_type('i', 4, false)) ||
        !set_scales(reader, header) ||
        (reader->options.label && !add_label_fields(reader, file.has_long_format))) {
        return false;
    }
    /* The unit is needed before the points, but may stand after them. So does the table of
     * LAZ's chunks. */
    if (((file.extended_records.count > 0 || file.is_compressed) && !mb_make_seekable(reader)) ||
        !mb_read_las_records(reader, &file) || !declare_unit(reader, &file)) {
        return false;
    }
    for (size_t k = 0; k < reader->dimension; k++) {
        mb_add_rounding(reader, fabs(reader->columns[reader->chosen[k]].scale) / 2);
    }
    if (MB_HAVE_LASZIP && file.is_compressed) {
        return mb_choose_label(reader) && mb_read_laz_points(reader, &file);
    }
    return mb_choose_label(reader) &&
           mb_check_claim(input, file.count, file.record_size, "points") &&
           read_points(reader, &file) && check_count(input, &file);
}

const mb_format mb_las_format = {
    .name = "las",
    .extensions = MB_HAVE_LASZIP ? "las laz" : "las",
    .signatures = {"LASF"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_CAN_STREAM,
    .read = read_las,
};
