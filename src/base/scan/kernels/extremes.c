/* The six extreme points along a frame. */
#include "base/scan/kernels/stream.h"
#include "base/scan/scan.h"

typedef struct extremes_state {
    lanes3 origin, axes[3];
    lanes_record low[3], high[3];
    lanes index;
    lanes finite_check; /* stays zero until a coordinate is not finite */
} extremes_state;

LANES_INLINE lanes record_axis(extremes_state *state, int axis, lanes3 offset)
{
    const lanes along = lanes3_dot(offset, state->axes[axis]);
    lanes_record_lesser(&state->low[axis], along, state->index);
    lanes_record_greater(&state->high[axis], along, state->index);
    return along;
}

LANES_INLINE void visit(void *context, lanes3 points, size_t first)
{
    (void)first;
    extremes_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->origin);
    state->finite_check =
        lanes_add(state->finite_check, lanes_mul(record_axis(state, 0, offset), lanes_set(0)));
    record_axis(state, 1, offset);
    record_axis(state, 2, offset);
    state->index = lanes_add(state->index, lanes_set(LANE_COUNT));
}

LANES_INLINE void start_axis(extremes_state *state, const mb_frame *frame, int axis)
{
    state->axes[axis] = lanes3_from(frame->axes[axis]);
    state->high[axis] = lanes_no_record();
    state->low[axis] = lanes_record_negated(lanes_no_record());
}

LANES_INLINE void finish_axis(const extremes_state *state, mb_extremes *extremes, int axis)
{
    extremes->highest[axis] = lanes_record_winner(state->high[axis], &extremes->high[axis]);
    extremes->lowest[axis] =
        lanes_record_winner(lanes_record_negated(state->low[axis]), &extremes->low[axis]);
    extremes->low[axis] = 0.0 - extremes->low[axis];
}

LANES_INLINE void start(extremes_state *state, mb_vec3 origin, const mb_frame *frame)
{
    state->origin = lanes3_from(origin);
    state->index = lanes_ramp();
    state->finite_check = lanes_set(0);
    start_axis(state, frame, 0);
    start_axis(state, frame, 1);
    start_axis(state, frame, 2);
}

LANES_INLINE mb_extremes finish(const extremes_state *state)
{
    mb_extremes extremes = {0};
    extremes.is_finite =
        lanes_bits(lanes_at_most(state->finite_check, lanes_set(0))) == LANES_ALL_BITS;
    if (extremes.is_finite) {
        finish_axis(state, &extremes, 0);
        finish_axis(state, &extremes, 1);
        finish_axis(state, &extremes, 2);
    }
    return extremes;
}

mb_extremes LANES_NAME(mb_find_extremes)(const minbox_points *points, mb_vec3 origin,
                                         const mb_frame *frame)
{
    extremes_state state;
    start(&state, origin, frame);
    stream_points(points, visit, &state);
    return finish(&state);
}

typedef struct envelope_state {
    extremes_state extremes;
    lanes3 center, scaled_axes[3];
    lanes_record outermost;
} envelope_state;

LANES_INLINE void visit_envelope(void *context, lanes3 points, size_t first)
{
    envelope_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->center);
    const lanes3 scaled = {lanes3_dot(offset, state->scaled_axes[0]),
                           lanes3_dot(offset, state->scaled_axes[1]),
                           lanes3_dot(offset, state->scaled_axes[2])};
    lanes_record_greater(&state->outermost, lanes3_dot(scaled, scaled), state->extremes.index);
    visit(&state->extremes, points, first);
}

mb_envelope LANES_NAME(mb_find_envelope)(const minbox_points *points, mb_vec3 origin,
                                         const mb_frame *frame, const mb_ellipsoid3 *ellipsoid)
{
    envelope_state state;
    start(&state.extremes, origin, frame);
    state.center = lanes3_from(ellipsoid->center);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        state.scaled_axes[i] =
            lanes3_from(mb_scale(ellipsoid->frame.axes[i], 1 / ellipsoid->radii[i]));
    }
    state.outermost = lanes_no_record();
    stream_points(points, visit_envelope, &state);
    mb_envelope envelope = {.extremes = finish(&state.extremes)};
    if (envelope.extremes.is_finite) {
        envelope.outermost = lanes_record_winner(state.outermost, &envelope.squared_factor);
    }
    return envelope;
}
