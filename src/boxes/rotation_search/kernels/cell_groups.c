/* Moving cells of rotations between groups and batches, a cell per lane. */
#include "base/scan/lanes/lanes.h"
#include "boxes/rotation_search/cells.h"

/* Appends one half of each open cell. `side` is -1 or 1. */
LANES_INLINE size_t append_halves(const mb_cell_group *group, double cutoff, double side,
                                  mb_cell_batch *halves, size_t count)
{
    for (size_t first = 0; first < group->count; first += LANE_COUNT) {
        const lanes bound = lanes_load(&group->rows[MB_CELL_BOUND][first]);
        const lanes split = lanes_load(&group->rows[MB_CELL_SPLIT][first]);
        const unsigned open = lanes_bits(
            lanes_and(lanes_before(first, group->count), lanes_less(bound, lanes_set(cutoff))));
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            const lanes half = lanes_load(&group->rows[MB_CELL_HALF + k][first]);
            const lanes center = lanes_load(&group->rows[MB_CELL_CENTER + k][first]);
            const lane_mask is_split =
                lanes_less(lanes_abs(lanes_sub(split, lanes_set(k))), lanes_set(0.5));
            const lanes shift =
                lanes_select(is_split, lanes_mul(half, lanes_set(0.5)), lanes_set(0));
            lanes_store_chosen(&halves->rows[MB_CELL_CENTER + k][count], open,
                               lanes_add(center, lanes_mul(shift, lanes_set(side))));
            lanes_store_chosen(&halves->rows[MB_CELL_HALF + k][count], open,
                               lanes_sub(half, shift));
        }
        LANES_UNROLL
        for (int row = MB_CELL_WITNESS; row < MB_CELL_ROWS; ++row) {
            lanes_store_chosen(&halves->rows[row][count], open,
                               lanes_load(&group->rows[row][first]));
        }
        count += lanes_store_chosen(&halves->rows[MB_CELL_BOUND][count], open, bound);
    }
    return count;
}

static double halve(const mb_cell_group *group, double cutoff, mb_cell_batch *halves)
{
    halves->count =
        append_halves(group, cutoff, 1, halves, append_halves(group, cutoff, -1, halves, 0));
    if (halves->count == 2 * group->count) {
        return HUGE_VAL;
    }
    double closed = HUGE_VAL;
    for (size_t i = 0; i < group->count; ++i) {
        const double bound = group->rows[MB_CELL_BOUND][i];
        closed = bound < cutoff ? closed : mb_min(closed, bound);
    }
    return closed;
}

LANES_INLINE mb_group_summary summarise(const mb_cell_group *group)
{
    const lanes huge = lanes_set(HUGE_VAL);
    lanes bound = huge;
    lanes low[3] = {huge, huge, huge};
    lanes high[3] = {lanes_negate(huge), lanes_negate(huge), lanes_negate(huge)};
    for (size_t first = 0; first < group->count; first += LANE_COUNT) {
        const lane_mask live = lanes_before(first, group->count);
        bound = lanes_select(live, lanes_min(bound, lanes_load(&group->rows[MB_CELL_BOUND][first])),
                             bound);
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            const lanes center = lanes_load(&group->rows[MB_CELL_CENTER + k][first]);
            const lanes half = lanes_load(&group->rows[MB_CELL_HALF + k][first]);
            low[k] = lanes_select(live, lanes_min(low[k], lanes_sub(center, half)), low[k]);
            high[k] = lanes_select(live, lanes_max(high[k], lanes_add(center, half)), high[k]);
        }
    }
    const mb_vec3 from = {lanes_least(low[0]), lanes_least(low[1]), lanes_least(low[2])};
    const mb_vec3 to = {lanes_greatest(high[0]), lanes_greatest(high[1]), lanes_greatest(high[2])};
    return (mb_group_summary){lanes_least(bound) + 0.0,
                              {mb_scale(mb_add(from, to), 0.5), mb_scale(mb_sub(to, from), 0.5)}};
}

/* Copies the cells whose bit is set. */
LANES_INLINE void gather_group(const mb_cell_batch *cells, uint64_t chosen, mb_cell_group *group)
{
    size_t count = 0;
    for (size_t first = 0; first < cells->count; first += LANE_COUNT) {
        const unsigned bits = (unsigned)(chosen >> first) & LANES_ALL_BITS;
        LANES_UNROLL
        for (int row = 0; row < MB_CELL_ROWS; ++row) {
            lanes_store_chosen(&group->rows[row][count], bits,
                               lanes_load(&cells->rows[row][first]));
        }
        count += lanes_count_bits(bits);
    }
    group->count = count;
}

/* The dimension along which the centres lie farthest apart, and the middle of their range. */
static int widest_dimension(const mb_cell_batch *cells, double *middle)
{
    int widest = 0;
    double longest = -1;
    for (int k = 0; k < 3; ++k) {
        lanes low = lanes_set(HUGE_VAL);
        lanes high = lanes_set(-HUGE_VAL);
        for (size_t first = 0; first < cells->count; first += LANE_COUNT) {
            const lane_mask live = lanes_before(first, cells->count);
            const lanes center = lanes_load(&cells->rows[MB_CELL_CENTER + k][first]);
            low = lanes_select(live, lanes_min(low, center), low);
            high = lanes_select(live, lanes_max(high, center), high);
        }
        const double from = lanes_least(low);
        const double length = lanes_greatest(high) - from;
        if (length > longest) {
            widest = k;
            longest = length;
            *middle = from + length / 2;
        }
    }
    return widest;
}

/* Returns the bits of the cells below `cut`, and how many they are. */
LANES_INLINE uint64_t cells_below(const mb_cell_batch *cells, int dimension, double cut,
                                  size_t *count)
{
    uint64_t below = 0;
    *count = 0;
    for (size_t first = 0; first < cells->count; first += LANE_COUNT) {
        const lanes center = lanes_load(&cells->rows[MB_CELL_CENTER + dimension][first]);
        const unsigned bits = lanes_bits(
            lanes_and(lanes_before(first, cells->count), lanes_less(center, lanes_set(cut))));
        below |= (uint64_t)bits << first;
        *count += lanes_count_bits(bits);
    }
    return below;
}

/* Takes the cells nearest the cut out of `larger`, until a group has room for the rest. */
static uint64_t thin_out(const mb_cell_batch *cells, int dimension, double cut, uint64_t larger,
                         size_t count)
{
    for (; count > MB_GROUP_CELLS; --count) {
        size_t nearest = 0;
        double least = HUGE_VAL;
        for (size_t i = 0; i < cells->count; ++i) {
            const double distance = ((larger >> i) & 1U) != 0
                                        ? fabs(cells->rows[MB_CELL_CENTER + dimension][i] - cut)
                                        : HUGE_VAL;
            nearest = distance < least ? i : nearest;
            least = mb_min(distance, least);
        }
        larger ^= (uint64_t)1 << nearest;
    }
    return larger;
}

static size_t regroup(const mb_cell_batch *cells, size_t most, mb_cell_group *const groups[2],
                      mb_group_summary summaries[2])
{
    if (cells->count == 0) {
        return 0;
    }
    const uint64_t all = UINT64_MAX >> (64 - cells->count);
    uint64_t larger = all;
    if (cells->count > most) {
        double cut = 0;
        size_t count = 0;
        const int dimension = widest_dimension(cells, &cut);
        larger = cells_below(cells, dimension, cut, &count);
        if (2 * count < cells->count) {
            larger ^= all;
            count = cells->count - count;
        }
        larger = thin_out(cells, dimension, cut, larger, count);
    }
    if (larger != all) {
        gather_group(cells, all ^ larger, groups[1]);
        summaries[1] = summarise(groups[1]);
    }
    gather_group(cells, larger, groups[0]);
    summaries[0] = summarise(groups[0]);
    return larger == all ? 1 : 2;
}

const mb_group_kernels LANES_NAME(mb_group_kernels) = {halve, regroup};
