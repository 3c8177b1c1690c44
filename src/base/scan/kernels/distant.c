/* The points beyond a ball, in up to three dimensions. */
#include "base/scan/distant.h"
#include "base/scan/kernels/stream.h"

typedef struct distant_state {
    lanes3 center;
    lanes scale, limit, greatest;
    uint64_t *marks;
} distant_state;

LANES_INLINE void visit(void *context, lanes3 points, size_t first)
{
    distant_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->center);
    const lanes3 scaled = lanes3_scale(offset, state->scale);
    const lanes squared = lanes3_dot(scaled, scaled);
    state->greatest = lanes_max(squared, state->greatest);
    const uint64_t distant = lanes_bits(lanes_at_most(squared, state->limit)) ^ LANES_ALL_BITS;
    if (distant != 0) {
        state->marks[first / MB_MARKS_PER_WORD] |= distant << (first % MB_MARKS_PER_WORD);
    }
}

double LANES_NAME(mb_mark_distant)(const minbox_points *points, const mb_scaled_ball *ball,
                                   uint64_t *marks)
{
    const minbox_points center = mb_packed_points(ball->center, 1, points->dimension);
    distant_state state;
    state.center = lanes3_from(mb_point(&center, 0));
    state.scale = lanes_set(ball->scale);
    state.limit = lanes_set(ball->radius * ball->radius);
    state.greatest = lanes_set(0);
    state.marks = marks;
    stream_points(points, visit, &state);
    return lanes_greatest(state.greatest);
}
