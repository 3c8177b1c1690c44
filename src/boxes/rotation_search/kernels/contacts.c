/* Support queries on short lists of points, a point per lane. */
#include "base/scan/kernels/stream.h"
#include "boxes/rotation_search/cells.h"

LANES_INLINE lanes3 load_points(const mb_columns *points, size_t first)
{
    return (lanes3){lanes_load(points->x + first), lanes_load(points->y + first),
                    lanes_load(points->z + first)};
}

LANES_INLINE mb_vec3 farthest_point(const mb_columns *points, mb_vec3 direction)
{
    const lanes3 along = lanes3_from(direction);
    lanes_record record = lanes_no_record();
    lanes index = lanes_ramp();
    for (size_t first = 0; first < points->count; first += LANE_COUNT) {
        lanes_record_greater(&record, lanes3_dot(load_points(points, first), along), index);
        index = lanes_add(index, lanes_set(LANE_COUNT));
    }
    double value = 0;
    const size_t winner = lanes_record_winner(record, &value);
    return mb_column_point(points, winner);
}

/* The three axes go through the points together, so that their waits for results overlap. */
static void find_chords(const mb_sides *sides, const mb_frame *directions, mb_vec3 chords[3])
{
    const mb_columns points = sides->of[0];
    lanes3 along[3];
    lanes_record highs[3];
    lanes_record lows[3];
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        along[i] = lanes3_from(directions->axes[i]);
        highs[i] = lanes_no_record();
        lows[i] = lanes_record_negated(highs[i]);
    }
    lanes index = lanes_ramp();
    for (size_t first = 0; first < points.count; first += LANE_COUNT) {
        const lanes3 chunk = load_points(&points, first);
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            const lanes height = lanes3_dot(chunk, along[i]);
            lanes_record_greater(&highs[i], height, index);
            lanes_record_lesser(&lows[i], height, index);
        }
        index = lanes_add(index, lanes_set(LANE_COUNT));
    }
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        double value = 0;
        const size_t highest = lanes_record_winner(highs[i], &value);
        const size_t lowest = lanes_record_winner(lanes_record_negated(lows[i]), &value);
        chords[i] = mb_sub(mb_column_point(&points, highest), mb_column_point(&points, lowest));
    }
}

/* Within the cell, each component of Q_axis is this close to its tangent at the centre. */
static mb_vec3 tangent_error(mb_vec3 h, int axis)
{
    const double own = mb_component(h, axis);
    const double straight = mb_max(own * own, mb_dot(h, h) - own * own);
    return (mb_vec3){axis == 0 ? straight : 2 * own * h.x, axis == 1 ? straight : 2 * own * h.y,
                     axis == 2 ? straight : 2 * own * h.z};
}

/* A point is dropped if the contact at the cell's centre stays ahead of it throughout the cell. */
static size_t mark(const mb_columns *points, int side, const mb_cell *cell, uint8_t *marks)
{
    const int axis = side / 2;
    const mb_vec3 outward =
        mb_scale(mb_rodrigues_numerators(cell->center).axes[axis], side % 2 == 0 ? -1 : 1);
    const mb_frame slopes = mb_rodrigues_slopes(cell->center, axis);
    const lanes3 contact = lanes3_from(farthest_point(points, outward));
    const lanes3 direction = lanes3_from(outward);
    const lanes3 swing_x = lanes3_from(mb_scale(slopes.axes[0], cell->half.x));
    const lanes3 swing_y = lanes3_from(mb_scale(slopes.axes[1], cell->half.y));
    const lanes3 swing_z = lanes3_from(mb_scale(slopes.axes[2], cell->half.z));
    const lanes3 bend = lanes3_from(tangent_error(cell->half, axis));
    size_t count = 0;
    for (size_t first = 0; first < points->count; first += MB_WIDEST_LANES) {
        unsigned bits = 0;
        for (unsigned lane = 0; lane < MB_WIDEST_LANES; lane += LANE_COUNT) {
            const lanes3 gap = lanes3_sub(contact, load_points(points, first + lane));
            const lanes3 size = {lanes_abs(gap.x), lanes_abs(gap.y), lanes_abs(gap.z)};
            const lanes gain = lanes_add(lanes_add(lanes_add(lanes_abs(lanes3_dot(gap, swing_x)),
                                                             lanes_abs(lanes3_dot(gap, swing_y))),
                                                   lanes_abs(lanes3_dot(gap, swing_z))),
                                         lanes3_dot(size, bend));
            bits |= lanes_bits(lanes_at_most(lanes3_dot(gap, direction), gain)) << lane;
        }
        if (points->count - first < MB_WIDEST_LANES) {
            bits &= (1U << (points->count - first)) - 1;
        }
        marks[first / MB_WIDEST_LANES] = (uint8_t)bits;
        count += lanes_count_bits(bits);
    }
    return count;
}

static void mark_ends(const mb_columns *points, mb_vec3 direction, double near, uint8_t *lows,
                      uint8_t *highs)
{
    const lanes3 along = lanes3_from(direction);
    lanes low = lanes_set(HUGE_VAL);
    lanes high = lanes_set(-HUGE_VAL);
    for (size_t first = 0; first < points->count; first += LANE_COUNT) {
        const lanes height = lanes3_dot(load_points(points, first), along);
        low = lanes_min(height, low);
        high = lanes_max(height, high);
    }
    low = lanes_set(lanes_least(low) + near);
    high = lanes_set(lanes_greatest(high) - near);
    for (size_t first = 0; first < points->count; first += MB_WIDEST_LANES) {
        unsigned low_bits = 0;
        unsigned high_bits = 0;
        for (unsigned lane = 0; lane < MB_WIDEST_LANES; lane += LANE_COUNT) {
            const lanes height = lanes3_dot(load_points(points, first + lane), along);
            low_bits |= lanes_bits(lanes_at_most(height, low)) << lane;
            high_bits |= lanes_bits(lanes_at_most(high, height)) << lane;
        }
        lows[first / MB_WIDEST_LANES] = (uint8_t)low_bits;
        highs[first / MB_WIDEST_LANES] = (uint8_t)high_bits;
    }
}

static void keep_marked(const mb_columns *points, const uint8_t *marks, const mb_columns *kept)
{
    const mb_columns from = *points;
    const mb_columns to = *kept;
    size_t count = 0;
    for (size_t first = 0; first < from.count; first += LANE_COUNT) {
        const unsigned bits =
            ((unsigned)marks[first / MB_WIDEST_LANES] >> (first % MB_WIDEST_LANES)) &
            LANES_ALL_BITS;
        const lanes3 chunk = load_points(&from, first);
        lanes_store_chosen(to.x + count, bits, chunk.x);
        lanes_store_chosen(to.y + count, bits, chunk.y);
        count += lanes_store_chosen(to.z + count, bits, chunk.z);
    }
}

const mb_contact_kernels LANES_NAME(mb_contact_kernels) = {find_chords, mark, mark_ends,
                                                           keep_marked};
