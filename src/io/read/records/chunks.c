/* Gathers records into chunks, and sorts out those that are missing or out of range. */
#include <float.h>

#include "io/read/reader.h"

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

/* Converts coordinate k of `count` records into the chunk. Returns whether all are usable. */
static bool convert_column(mb_reader *reader, size_t k, const char *data, size_t first,
                           size_t count)
{
    const mb_column column = reader->columns[reader->chosen[k]];
    const char *const from = data + column.offset + first * column.stride;
    const size_t step = reader->dimension;
    float *const floats = reader->chunk.floats + reader->held * step + k;
    double *const doubles = reader->chunk.doubles + reader->held * step + k;
    const bool holds_floats = reader->holds_floats;
    bool all_usable = true;
    if (holds_floats && column.type.size == sizeof(float) && mb_is_native(column.type.big_endian)) {
        for (size_t i = 0; i < count; i++) {
            float value;
            memcpy(&value, from + i * column.stride, sizeof value);
            all_usable &= fabsf(value) <= FLT_MAX;
            floats[i * step] = value;
        }
        return all_usable;
    }
    for (size_t i = 0; i < count; i++) {
        double value = mb_load_number(from + i * column.stride, column.type);
        value = column.scale == 0 ? value : value * column.scale + column.shift;
        all_usable &= is_usable(value);
        if (holds_floats) {
            floats[i * step] = (float)value;
        } else {
            doubles[i * step] = value;
        }
    }
    return all_usable;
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
        bool is_missing;
        if (!classify(reader, &is_missing)) {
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
        bool all_usable = true;
        for (size_t k = 0; k < reader->dimension; k++) {
            all_usable &= convert_column(reader, k, data, first, count);
        }
        if (all_usable && reader->label_column == MB_NO_COLUMN) {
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

bool mb_read_records(mb_reader *reader, uint64_t count, size_t record_size, const char *what)
{
    mb_input *const input = &reader->input;
    if (record_size > MB_READ_MAX_LINE) {
        return mb_fail_here(input, "a record is longer than the limit of %d bytes",
                            MB_READ_MAX_LINE);
    }
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].stride = record_size;
    }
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
