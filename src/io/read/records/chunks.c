/* Gathers records into chunks, and sorts out those that are missing or out of range. Records that
 * need no change may instead be left in a mapped file. */
#include <float.h>

#include "io/read/reader.h"

/* Fewer are read in a millisecond or two. */
enum { LEAST_MAPPED_BYTES = 4 << 20 };

static minbox_points chunk_points(const mb_reader *reader)
{
    minbox_points points = reader->holds_floats
                               ? minbox_points_f32(reader->chunk.floats, reader->held)
                               : minbox_points_f64(reader->chunk.doubles, reader->held);
    points.dimension = (uint32_t)reader->dimension;
    points.coordinate_stride = reader->holds_floats ? sizeof(float) : sizeof(double);
    points.point_stride = reader->dimension * points.coordinate_stride;
    return points;
}

static bool is_usable(double coordinate)
{
    return fabs(coordinate) <= MINBOX_MAX_COORDINATE;
}

bool mb_flush_chunk(mb_reader *reader)
{
    const minbox_points points = chunk_points(reader);
    if (!mb_convert_chunk(reader, &points)) {
        return false;
    }
    minbox_read_report *const report = &reader->outcome.report;
    const minbox_chunk chunk = {.points = points,
                                .first_record = report->records,
                                .missing = reader->held_missing,
                                .label_count = reader->label_index.count,
                                .label_names = (const char *const *)reader->label_index.names,
                                .labels =
                                    reader->label_column == MB_NO_COLUMN ? NULL : reader->labels};
    report->records += reader->held;
    report->missing += reader->held_missing;
    reader->held = 0;
    reader->held_missing = 0;
    if (chunk.points.count == 0 || !reader->sink) {
        return true;
    }
    const minbox_status status = reader->sink(reader->sink_context, &chunk);
    return status == MINBOX_OK || mb_fail_with(&reader->input, status, minbox_status_text(status));
}

/* Looks closely at the record after those that are held. */
static bool classify(mb_reader *reader, bool *is_missing)
{
    const size_t first = reader->held * reader->dimension;
    double largest = 0;
    *is_missing = false;
    for (size_t i = first; i < first + reader->dimension; i++) {
        const double value =
            reader->holds_floats ? reader->chunk.floats[i] : reader->chunk.doubles[i];
        *is_missing |= isnan(value) != 0;
        largest = fabs(value) > largest ? fabs(value) : largest;
    }
    reader->held_missing += *is_missing;
    const bool may_be_infinite = reader->options.flags & MINBOX_READ_ALLOW_INFINITY;
    return *is_missing || is_usable(largest) || (may_be_infinite && isinf(largest)) ||
           mb_fail_here(&reader->input, "a coordinate of record %" PRIu64 " is %s",
                        mb_next_record(reader),
                        isinf(largest) ? "infinite" : "beyond the limit of 1e100");
}

static bool label_record(mb_reader *reader, mb_slice label)
{
    return mb_number_label(&reader->label_index, &reader->input, label,
                           &reader->labels[reader->held]);
}

bool mb_add_row(mb_reader *reader)
{
    const size_t first = reader->held * reader->dimension;
    bool all_usable = true;
    for (size_t k = 0; k < reader->dimension; k++) {
        const double value = reader->row[reader->chosen[k]];
        all_usable &= is_usable(value);
        if (reader->holds_floats) {
            reader->chunk.floats[first + k] = (float)value;
        } else {
            reader->chunk.doubles[first + k] = value;
        }
    }
    bool is_missing = false;
    if (!all_usable && !classify(reader, &is_missing)) {
        return false;
    }
    if (reader->label_column != MB_NO_COLUMN && !is_missing &&
        !label_record(reader, reader->cells[reader->label_column])) {
        return false;
    }
    return ++reader->held < reader->capacity || mb_flush_chunk(reader);
}

bool mb_add_point(mb_reader *reader, const double xyz[3])
{
    memcpy(reader->row, xyz, 3 * sizeof *xyz);
    return mb_add_row(reader);
}

mb_slice mb_binary_label(const char *at, mb_binary_type type, char text[MINBOX_NUMBER_TEXT])
{
    const uint64_t bits = mb_load_bits(at, type.size, type.big_endian);
    if (type.kind == 'f') {
        mb_format_number(mb_load_number(at, type), '.', text);
    } else if (type.kind == 'i') {
        snprintf(text, MINBOX_NUMBER_TEXT, "%" PRId64, mb_signed_value(bits, type.size));
    } else {
        snprintf(text, MINBOX_NUMBER_TEXT, "%" PRIu64, bits);
    }
    return mb_slice_of(text);
}

static mb_slice column_label(const mb_column *column, const char *at, char text[MINBOX_NUMBER_TEXT])
{
    if (column->scale != 0) {
        mb_format_number(mb_load_number(at, column->type) * column->scale + column->shift, '.',
                         text);
        return mb_slice_of(text);
    }
    const char bits = (char)(*at & column->mask);
    return mb_binary_label(column->mask ? &bits : at, column->type, text);
}

static size_t scalar_size(const mb_reader *reader)
{
    return reader->holds_floats ? sizeof(float) : sizeof(double);
}

static inline void copy_each(char *to, size_t to_stride, const char *from, size_t from_stride,
                             size_t size, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        memcpy(to + i * to_stride, from + i * from_stride, size);
    }
}

/* The usual sizes are written out, since copying a constant size takes no call. */
static void copy_strided(char *to, size_t to_stride, const char *from, size_t from_stride,
                         size_t size, size_t count)
{
    if (to_stride == size && from_stride == size) {
        memcpy(to, from, count * size);
    } else if (size == sizeof(float)) {
        copy_each(to, to_stride, from, from_stride, sizeof(float), count);
    } else if (size == sizeof(double)) {
        copy_each(to, to_stride, from, from_stride, sizeof(double), count);
    } else if (size == 3 * sizeof(float)) {
        copy_each(to, to_stride, from, from_stride, 3 * sizeof(float), count);
    } else if (size == 3 * sizeof(double)) {
        copy_each(to, to_stride, from, from_stride, 3 * sizeof(double), count);
    } else {
        copy_each(to, to_stride, from, from_stride, size, count);
    }
}

static bool needs_no_conversion(const mb_reader *reader, const mb_column *column)
{
    return column->type.kind == 'f' && column->type.size == scalar_size(reader) &&
           mb_is_native(column->type.big_endian) && column->scale == 0;
}

/* How many coordinates from k on lie side by side in a record, just as the chunk holds them. */
static size_t count_copyable(const mb_reader *reader, size_t k)
{
    const mb_column *const first = &reader->columns[reader->chosen[k]];
    const size_t size = scalar_size(reader);
    size_t count = 0;
    for (; k + count < reader->dimension; count++) {
        const mb_column *const column = &reader->columns[reader->chosen[k + count]];
        if (!needs_no_conversion(reader, column) || column->stride != first->stride ||
            column->offset != first->offset + count * size) {
            break;
        }
    }
    return count;
}

static void convert_column(mb_reader *reader, size_t k, const char *from, size_t count)
{
    const mb_column column = reader->columns[reader->chosen[k]];
    const size_t step = reader->dimension;
    const size_t first = reader->held * step + k;
    const bool holds_floats = reader->holds_floats;
    for (size_t i = 0; i < count; i++) {
        double value = mb_load_number(from + i * column.stride, column.type);
        value = column.scale == 0 ? value : value * column.scale + column.shift;
        if (holds_floats) {
            reader->chunk.floats[first + i * step] = (float)value;
        } else {
            reader->chunk.doubles[first + i * step] = value;
        }
    }
}

/* Puts the coordinates of `count` records after those that the chunk holds. */
static void convert_records(mb_reader *reader, const char *data, size_t first, size_t count)
{
    const size_t size = scalar_size(reader);
    const size_t stride = reader->dimension * size;
    for (size_t k = 0; k < reader->dimension;) {
        const mb_column *const column = &reader->columns[reader->chosen[k]];
        const char *const from = data + column->offset + first * column->stride;
        const size_t copyable = count_copyable(reader, k);
        if (copyable > 0) {
            copy_strided((char *)&reader->chunk + reader->held * stride + k * size, stride, from,
                         column->stride, copyable * size, count);
            k += copyable;
        } else {
            convert_column(reader, k++, from, count);
        }
    }
}

/* For the `count` records after those that are held. Magnitudes are ordered as their bits are, with
 * NaN above all, so a limit's bits less a value's are negative just if the value is not usable.
 * Compilers vectorize this form. */
static inline bool are_usable(const mb_reader *reader, size_t count)
{
    static const union {
        double value;
        uint64_t bits;
    } double_limit = {MINBOX_MAX_COORDINATE};
    static const union {
        float value;
        uint32_t bits;
    } float_limit = {FLT_MAX};
    const size_t first = reader->held * reader->dimension;
    const size_t end = first + count * reader->dimension;
    uint32_t float_margins = 0;
    uint64_t double_margins = 0;
    for (size_t i = first; reader->holds_floats && i < end; i++) {
        uint32_t bits;
        memcpy(&bits, &reader->chunk.floats[i], sizeof bits);
        float_margins |= float_limit.bits - (bits & INT32_MAX);
    }
    for (size_t i = first; !reader->holds_floats && i < end; i++) {
        uint64_t bits;
        memcpy(&bits, &reader->chunk.doubles[i], sizeof bits);
        double_margins |= double_limit.bits - (bits & INT64_MAX);
    }
    return float_margins <= INT32_MAX && double_margins <= INT64_MAX;
}

/* Takes converted records in one at a time. The input moves on by `step` bytes for each, so that
 * an error names the right one. */
static bool admit_records(mb_reader *reader, const char *data, size_t first, size_t count,
                          size_t step)
{
    bool has_last = false; /* neighbours often share their label */
    uint64_t last_bits = 0;
    uint32_t last_label = 0;
    for (size_t i = first; i < first + count; i++) {
        bool is_missing = false;
        if (!are_usable(reader, 1) && !classify(reader, &is_missing)) {
            return false;
        }
        if (reader->label_column != MB_NO_COLUMN && !is_missing) {
            const mb_column *const column = &reader->columns[reader->label_column];
            const char *const value = data + column->offset + i * column->stride;
            char text[MINBOX_NUMBER_TEXT];
            const uint64_t bits = mb_load_little(value, column->type.size);
            if (has_last && bits == last_bits) {
                reader->labels[reader->held] = last_label;
            } else if (!label_record(reader, column_label(column, value, text))) {
                return false;
            }
            has_last = true;
            last_bits = bits;
            last_label = reader->labels[reader->held];
        }
        reader->held++;
        reader->input.unread.begin += step;
    }
    return true;
}

static bool add_records(mb_reader *reader, const char *data, size_t total, size_t step)
{
    for (size_t first = 0; first < total;) {
        const size_t room = reader->capacity - reader->held;
        const size_t count = total - first < room ? total - first : room;
        convert_records(reader, data, first, count);
        if (reader->label_column == MB_NO_COLUMN && are_usable(reader, count)) {
            reader->held += count;
            reader->input.unread.begin += count * step;
        } else if (!admit_records(reader, data, first, count, step)) {
            return false;
        }
        if (reader->held == reader->capacity && !mb_flush_chunk(reader)) {
            return false;
        }
        first += count;
    }
    return true;
}

bool mb_add_records(mb_reader *reader, const char *data, size_t count)
{
    return add_records(reader, data, count, 0);
}

static void set_strides(mb_reader *reader, size_t record_size)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].stride = record_size;
    }
}

bool mb_read_records(mb_reader *reader, uint64_t count, size_t record_size, const char *what)
{
    mb_input *const input = &reader->input;
    if (record_size > MB_READ_MAX_LINE) {
        return mb_fail_here(input, "a record is longer than the limit of %d bytes",
                            MB_READ_MAX_LINE);
    }
    set_strides(reader, record_size);
    while (count > 0) {
        if (!mb_peek(input, record_size)) {
            return mb_fail_truncated(input, what);
        }
        const size_t at_hand = mb_slice_length(input->unread) / record_size;
        const size_t batch = at_hand < count ? at_hand : (size_t)count;
        if (!add_records(reader, input->unread.begin, batch, record_size)) {
            return false;
        }
        count -= batch;
    }
    return true;
}

/* The step from one coordinate to the next, or 0 if no minbox_points can view the records. */
static size_t find_coordinate_stride(const mb_reader *reader)
{
    const mb_column *const first = &reader->columns[reader->chosen[0]];
    const mb_column *const second = &reader->columns[reader->chosen[reader->dimension > 1]];
    const size_t step = second->offset > first->offset ? second->offset - first->offset : 0;
    for (size_t k = 0; k < reader->dimension; k++) {
        const mb_column *const column = &reader->columns[reader->chosen[k]];
        if (!needs_no_conversion(reader, column) || column->stride != first->stride ||
            column->offset != first->offset + k * step) {
            return 0;
        }
    }
    return step;
}

bool mb_view_records(mb_reader *reader, uint64_t count, uint64_t bytes)
{
    mb_input *const input = &reader->input;
    const uint64_t start = mb_offset(input);
    const size_t coordinate_stride = find_coordinate_stride(reader);
    if (!reader->may_map || !input->owns_file || bytes < LEAST_MAPPED_BYTES ||
        start > input->size || bytes > input->size - start || coordinate_stride == 0 ||
        mb_converts(reader) || reader->label_column != MB_NO_COLUMN ||
        !mb_map(input->file, input->size, &reader->mapping)) {
        return false;
    }
    const mb_column *const first = &reader->columns[reader->chosen[0]];
    reader->in_place = chunk_points(reader);
    reader->in_place.data = (const char *)reader->mapping.bytes + start + first->offset;
    reader->in_place.count = (size_t)count;
    reader->in_place.point_stride = first->stride;
    reader->in_place.coordinate_stride = coordinate_stride;
    reader->outcome.report.records = count;
    return mb_go_to(input, start + bytes, "its points");
}

bool mb_read_all_records(mb_reader *reader, uint64_t count, size_t record_size, const char *what)
{
    set_strides(reader, record_size);
    return mb_view_records(reader, count, count * record_size) ||
           mb_read_records(reader, count, record_size, what);
}
