/* The farthest point of each block. Missing coordinates and axes add zeros, which change no bit. */
#include "base/scan/farthest.h"
#include "base/scan/kernels/stream.h"

typedef struct farthest_state {
    lanes3 center, axes[3];
    lanes scale, radii[3];
    lanes_record record;
    lanes index; /* within the block */
    size_t block_size, block_end;
    mb_farthest *out;
} farthest_state;

LANES_INLINE void start_block(farthest_state *state)
{
    state->record = lanes_no_record();
    state->index = lanes_ramp();
    state->block_end += state->block_size;
}

LANES_INLINE void finish_block(farthest_state *state)
{
    state->out->index = lanes_record_winner(state->record, &state->out->value);
    ++state->out;
}

LANES_INLINE void record_squares(farthest_state *state, lanes3 terms, size_t first)
{
    if (first == state->block_end) {
        finish_block(state);
        start_block(state);
    }
    const lanes value = lanes_min(lanes3_dot(terms, terms), lanes_set(HUGE_VAL));
    lanes_record_greater(&state->record, value, state->index);
    state->index = lanes_add(state->index, lanes_set(LANE_COUNT));
}

LANES_INLINE void visit_for_ball(void *context, lanes3 points, size_t first)
{
    farthest_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->center);
    const lanes scale = state->scale;
    record_squares(state, lanes3_scale(offset, scale), first);
}

LANES_INLINE void visit_for_ellipsoid(void *context, lanes3 points, size_t first)
{
    farthest_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->center);
    const lanes3 terms = {lanes_div(lanes3_dot(offset, state->axes[0]), state->radii[0]),
                          lanes_div(lanes3_dot(offset, state->axes[1]), state->radii[1]),
                          lanes_div(lanes3_dot(offset, state->axes[2]), state->radii[2])};
    record_squares(state, terms, first);
}

LANES_INLINE lanes3 row_of(const double *rows, size_t row, size_t dimension)
{
    const minbox_points view = mb_packed_points(rows, row + 1, dimension);
    return lanes3_from(mb_point(&view, row));
}

LANES_INLINE void start_axis(farthest_state *state, const mb_metric *metric, size_t axis,
                             size_t dimension)
{
    const bool is_given = axis < metric->axis_count;
    state->axes[axis] = is_given ? row_of(metric->axes, axis, dimension) : lanes3_set(0, 0, 0);
    state->radii[axis] = lanes_set(is_given ? mb_metric_divisor(metric->radii[axis]) : 1);
}

void LANES_NAME(mb_find_farthest)(const minbox_points *points, const mb_metric *metric,
                                  size_t block_size, mb_farthest *farthest)
{
    farthest_state state;
    state.center = row_of(metric->center, 0, points->dimension);
    state.block_size = block_size;
    state.block_end = 0;
    state.out = farthest;
    start_block(&state);
    if (metric->axes == NULL) {
        state.scale = lanes_set(metric->scale);
        stream_points(points, visit_for_ball, &state);
    } else {
        start_axis(&state, metric, 0, points->dimension);
        start_axis(&state, metric, 1, points->dimension);
        start_axis(&state, metric, 2, points->dimension);
        stream_points(points, visit_for_ellipsoid, &state);
    }
    finish_block(&state);
}
