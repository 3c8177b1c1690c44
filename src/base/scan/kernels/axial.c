/* The points that are lowest and highest along a segment, and farthest from it. */
#include "base/scan/axial.h"
#include "base/scan/kernels/stream.h"

typedef struct axial_state {
    lanes3 local_origin;
    lanes scale;
    lanes3 origin, direction;
    lanes from, to;
    lanes_record low, high, square;
    lanes index;
} axial_state;

LANES_INLINE void start(axial_state *state, const mb_segment *segment)
{
    state->origin = lanes3_from(segment->origin);
    state->direction = lanes3_from(segment->direction);
    state->from = lanes_set(segment->from);
    state->to = lanes_set(segment->to);
    state->low = lanes_record_negated(lanes_no_record());
    state->high = lanes_no_record();
    state->square = lanes_no_record();
    state->index = lanes_ramp();
}

LANES_INLINE void record_height(axial_state *state, lanes3 points)
{
    const lanes along = lanes3_dot(points, state->direction);
    lanes_record_lesser(&state->low, along, state->index);
    lanes_record_greater(&state->high, along, state->index);
}

LANES_INLINE void record_distance(axial_state *state, lanes3 points)
{
    const lanes3 offset = lanes3_sub(points, state->origin);
    const lanes along = lanes3_dot(offset, state->direction);
    const lanes nearest = lanes_min(lanes_max(along, state->from), state->to);
    const lanes3 across = lanes3_sub(offset, lanes3_scale(state->direction, nearest));
    lanes_record_greater(&state->square, lanes3_dot(across, across), state->index);
}

LANES_INLINE void visit(void *context, lanes3 points, size_t first)
{
    (void)first;
    axial_state *state = context;
    const lanes3 local = lanes3_scale(lanes3_sub(points, state->local_origin), state->scale);
    record_height(state, local);
    record_distance(state, local);
    state->index = lanes_add(state->index, lanes_set(LANE_COUNT));
}

static mb_axial_extremes measure(const minbox_points *points, const mb_local_units *units,
                                 const mb_segment *segment)
{
    axial_state state;
    start(&state, segment);
    state.local_origin = lanes3_from(units->origin);
    state.scale = lanes_set(units->scale);
    stream_points(points, visit, &state);
    mb_axial_extremes found;
    found.lowest = lanes_record_winner(lanes_record_negated(state.low), &found.low);
    found.low = 0.0 - found.low;
    found.highest = lanes_record_winner(state.high, &found.high);
    found.farthest = lanes_record_winner(state.square, &found.square);
    return found;
}

LANES_INLINE lanes3 load(const mb_bundle *bundle, size_t first)
{
    return (lanes3){lanes_load(bundle->x + first), lanes_load(bundle->y + first),
                    lanes_load(bundle->z + first)};
}

static void find_ends(const mb_bundle *bundles, size_t count, const mb_vec3 *direction,
                      mb_vec3 ends[2])
{
    const mb_segment line = mb_line((mb_vec3){0, 0, 0}, *direction);
    axial_state state;
    start(&state, &line);
    for (const mb_bundle *bundle = bundles; bundle < bundles + count; ++bundle) {
        for (size_t first = 0; first < MB_BUNDLE; first += LANE_COUNT) {
            record_height(&state, load(bundle, first));
            state.index = lanes_add(state.index, lanes_set(LANE_COUNT));
        }
    }
    double value = 0;
    ends[0] =
        mb_bundled_point(bundles, lanes_record_winner(lanes_record_negated(state.low), &value));
    ends[1] = mb_bundled_point(bundles, lanes_record_winner(state.high, &value));
}

static size_t find_farthest(const mb_bundle *bundles, size_t count, const mb_segment *segment)
{
    axial_state state;
    start(&state, segment);
    for (const mb_bundle *bundle = bundles; bundle < bundles + count; ++bundle) {
        for (size_t first = 0; first < MB_BUNDLE; first += LANE_COUNT) {
            record_distance(&state, load(bundle, first));
            state.index = lanes_add(state.index, lanes_set(LANE_COUNT));
        }
    }
    double square = 0;
    return lanes_record_winner(state.square, &square);
}

const mb_axial_kernels LANES_NAME(mb_axial_kernels) = {measure, find_ends, find_farthest};
