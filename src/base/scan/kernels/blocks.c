/* Passes over blocks of points. Heights are computed exactly as in kernels/extremes.c. */
#include "base/scan/blocks.h"
#include "base/scan/kernels/stream.h"

/* As a share of the size of the points and of the two origins' distance from them: how far a height
 * can exceed its bound from a table in another frame. The frame is orthonormal to 8 epsilons, and
 * the table's heights, the turned axis, the bound and the height itself each round by less than 8.
 */
#define TURNED_ROUNDING (64 * MB_EPSILON)

LANES_INLINE void stream_packed_block(const char *bytes, size_t scalar_size, stream_visitor visit,
                                      void *state)
{
    const size_t step = LANE_COUNT * scalar_size;
    LANES_UNROLL
    for (size_t first = 0; first < MB_BLOCK_POINTS; first += LANE_COUNT, bytes += 3 * step) {
        lanes xyz[3];
        lanes_unzip3(stream_load(bytes, scalar_size), stream_load(bytes + step, scalar_size),
                     stream_load(bytes + 2 * step, scalar_size), xyz);
        visit(state, (lanes3){xyz[0], xyz[1], xyz[2]}, first);
    }
}

/* As stream_points(), for one block. Most are whole and packed, and need no loop or prefetching. */
LANES_INLINE void stream_block(const minbox_points *points, size_t block, stream_visitor visit,
                               void *state)
{
    const size_t first = block * MB_BLOCK_POINTS;
    const size_t left = points->count - first;
    const size_t size = points->scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    const minbox_points part =
        mb_points_slice(points, first, left < MB_BLOCK_POINTS ? left : MB_BLOCK_POINTS);
    if (left < MB_BLOCK_POINTS || points->coordinate_stride != size ||
        points->point_stride != 3 * size) {
        stream_strided(&part, 0, visit, state);
    } else if (points->scalar == MINBOX_F32) {
        stream_packed_block(part.data, sizeof(float), visit, state);
    } else {
        stream_packed_block(part.data, sizeof(double), visit, state);
    }
}

typedef struct box_state {
    lanes3 origin, axes[3];
    bool is_turned;
    lanes low[3], high[3];
    lanes finite_check; /* stays zero until a coordinate is not finite */
} box_state;

LANES_INLINE void visit_box(void *context, lanes3 points, size_t first)
{
    (void)first;
    box_state *state = context;
    lanes heights[3] = {points.x, points.y, points.z};
    const lanes3 offset = lanes3_sub(points, state->origin);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        if (state->is_turned) {
            heights[i] = lanes3_dot(offset, state->axes[i]);
        } else {
            state->finite_check =
                lanes_add(state->finite_check, lanes_mul(heights[i], lanes_set(0)));
        }
        state->low[i] = lanes_min(heights[i], state->low[i]);
        state->high[i] = lanes_max(heights[i], state->high[i]);
    }
}

LANES_INLINE bool measure_blocks(const mb_blocks *blocks, const mb_block_boxes *table,
                                 bool is_turned)
{
    const minbox_points points = *blocks->points;
    box_state state = {.origin = lanes3_from(table->origin),
                       .axes = {lanes3_from(table->frame.axes[0]),
                                lanes3_from(table->frame.axes[1]),
                                lanes3_from(table->frame.axes[2])},
                       .is_turned = is_turned};
    bool is_finite = true;
    for (size_t block = 0; block < blocks->count; ++block) {
        state.finite_check = lanes_set(0);
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            state.low[i] = lanes_set(HUGE_VAL);
            state.high[i] = lanes_set(-HUGE_VAL);
        }
        stream_block(&points, block, visit_box, &state);
        is_finite &= lanes_bits(lanes_at_most(state.finite_check, lanes_set(0))) == LANES_ALL_BITS;
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            table->ends[i][0][block] = lanes_least(state.low[i]);
            table->ends[i][1][block] = lanes_greatest(state.high[i]);
        }
    }
    return is_finite;
}

static bool measure(const mb_blocks *blocks, const mb_block_boxes *table)
{
    return table == blocks->tables ? measure_blocks(blocks, table, false)
                                   : measure_blocks(blocks, table, true);
}

/* One table's bound on the heights along a direction: the height of each box's highest corner. */
typedef struct corner_bound {
    const double *rows[3];
    lanes3 origin, direction;
    lanes shift;
} corner_bound;

LANES_INLINE corner_bound start_bound(const mb_block_boxes *table, mb_vec3 origin,
                                      mb_vec3 direction, double shift)
{
    return (corner_bound){{table->ends[0][direction.x > 0], table->ends[1][direction.y > 0],
                           table->ends[2][direction.z > 0]},
                          lanes3_from(origin),
                          lanes3_from(direction),
                          lanes_set(shift)};
}

LANES_INLINE lanes corner_height(const corner_bound *bound, size_t first)
{
    const lanes3 corner = {lanes_load(bound->rows[0] + first), lanes_load(bound->rows[1] + first),
                           lanes_load(bound->rows[2] + first)};
    return lanes_add(lanes3_dot(lanes3_sub(corner, bound->origin), bound->direction), bound->shift);
}

typedef struct height_state {
    lanes3 origin, direction;
    lanes greatest;
    lanes_record record;
} height_state;

LANES_INLINE void visit_height(void *context, lanes3 points, size_t first)
{
    (void)first;
    height_state *state = context;
    state->greatest =
        lanes_max(lanes3_dot(lanes3_sub(points, state->origin), state->direction), state->greatest);
}

LANES_INLINE void visit_index(void *context, lanes3 points, size_t first)
{
    height_state *state = context;
    lanes_record_greater(&state->record,
                         lanes3_dot(lanes3_sub(points, state->origin), state->direction),
                         lanes_add(lanes_ramp(), lanes_set((double)(int)first)));
}

/* The highest point so far is in this block. */
typedef struct leader {
    double height;
    size_t block;
} leader;

/* Reads some blocks, whose numbers are given as doubles. It has no branch on what it finds.
 * A tie goes to the first in the list, which is the one rule that all lane counts agree on. */
static void read_blocks(const minbox_points *view, mb_vec3 origin, mb_vec3 direction,
                        const double *list, size_t count, leader *best)
{
    const minbox_points points = *view;
    height_state state = {lanes3_from(origin), lanes3_from(direction), .record = lanes_no_record()};
    for (size_t k = 0; k < count; ++k) {
        state.greatest = lanes_set(-HUGE_VAL);
        stream_block(&points, (size_t)(int)list[k], visit_height, &state);
        lanes_record_greater(&state.record, state.greatest, lanes_set((double)(int)k));
    }
    double height = 0;
    const size_t winner = lanes_record_winner(state.record, &height);
    if (height > best->height) {
        *best = (leader){height, (size_t)(int)list[winner]};
    }
}

/* Fills in every block's bound along a direction, and returns the greatest. The first table's bound
 * repeats a point's own arithmetic, and rounding is monotone, so it needs no allowance. */
static leader bound_blocks(const mb_blocks *blocks, mb_vec3 origin, mb_vec3 direction)
{
    const mb_block_boxes *second = &blocks->tables[1];
    const mb_vec3 offset = mb_sub(second->origin, origin);
    const double size = blocks->size + mb_largest_magnitude(offset) +
                        mb_largest_magnitude(mb_sub(second->origin, mb_point(blocks->points, 0)));
    const double allowance =
        TURNED_ROUNDING * mb_max(size, DBL_MIN) * mb_largest_magnitude(direction);
    const corner_bound bounds[2] = {start_bound(blocks->tables, origin, direction, 0),
                                    start_bound(second, (mb_vec3){0, 0, 0},
                                                mb_to_frame(&second->frame, direction),
                                                mb_dot(offset, direction) + allowance)};
    const bool has_second_table = blocks->table_count > 1;
    const size_t count = blocks->count;
    double *out = blocks->bounds;
    lanes_record best = lanes_no_record();
    lanes index = lanes_ramp();
    for (size_t first = 0; first < count; first += LANE_COUNT) {
        lanes bound = corner_height(&bounds[0], first);
        if (has_second_table) {
            bound = lanes_min(bound, corner_height(&bounds[1], first));
        }
        lanes_store(out + first, bound);
        lanes_record_greater(&best, bound, index);
        index = lanes_add(index, lanes_set(LANE_COUNT));
    }
    leader greatest;
    greatest.block = lanes_record_winner(best, &greatest.height);
    return greatest;
}

/* A block that can only tie is not read, which spares the rest of a flat face. The others are read
 * a few at a time, so that each gain rules out more. Returns how many were read. */
static size_t find_end(const mb_blocks *blocks, mb_vec3 origin, mb_vec3 direction, size_t *winner,
                       double *height, size_t *highest)
{
    enum { STRETCH = 8, LEAST_LISTED = 12 };
    const leader greatest = bound_blocks(blocks, origin, direction);
    double list[LEAST_LISTED + 2 * STRETCH] = {(double)greatest.block, (double)*winner};
    leader best = {-HUGE_VAL, 0};
    read_blocks(blocks->points, origin, direction, list, 2, &best);
    size_t reads = 0;
    for (size_t first = 0; first < blocks->count && best.height < greatest.height;) {
        size_t count = 0;
        for (; first < blocks->count && count < LEAST_LISTED; first += STRETCH) {
            LANES_UNROLL
            for (size_t k = first; k < first + STRETCH; k += LANE_COUNT) {
                const lane_mask may_win =
                    lanes_and(lanes_before(k, blocks->count),
                              lanes_less(lanes_set(best.height), lanes_load(blocks->bounds + k)));
                count += lanes_store_chosen(list + count, lanes_bits(may_win),
                                            lanes_add(lanes_ramp(), lanes_set((double)(int)k)));
            }
        }
        read_blocks(blocks->points, origin, direction, list, count, &best);
        reads += count;
    }
    height_state state = {lanes3_from(origin), lanes3_from(direction), .record = lanes_no_record()};
    stream_block(blocks->points, best.block, visit_index, &state);
    *winner = best.block;
    *highest = best.block * MB_BLOCK_POINTS + lanes_record_winner(state.record, height);
    return reads;
}

static size_t search_axis(mb_blocks *blocks, mb_vec3 origin, const mb_frame *frame, int axis,
                          mb_extremes *extremes)
{
    const mb_vec3 direction = frame->axes[axis];
    size_t *winners = blocks->winners[axis];
    size_t reads = find_end(blocks, origin, mb_negate(direction), &winners[0], &extremes->low[axis],
                            &extremes->lowest[axis]);
    reads += find_end(blocks, origin, direction, &winners[1], &extremes->high[axis],
                      &extremes->highest[axis]);
    extremes->low[axis] = 0.0 - extremes->low[axis];
    return reads;
}

const mb_block_kernels LANES_NAME(mb_block_kernels) = {measure, search_axis};
