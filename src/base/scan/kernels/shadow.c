/* The shadows of points that fall outside a convex area, and ranges in the plane. */
#include "base/scan/shadow.h"
#include "base/scan/kernels/stream.h"

typedef struct shadow_state {
    lanes3 origin, axes[2];
    const mb_inner_area *area;
    mb_shadow_block *outside;
    size_t kept;
} shadow_state;

LANES_INLINE void visit(void *context, lanes3 points, size_t first)
{
    shadow_state *state = context;
    const mb_inner_area *area = state->area;
    const lanes3 offset = lanes3_sub(points, state->origin);
    const lanes x = lanes3_dot(offset, state->axes[0]);
    const lanes y = lanes3_dot(offset, state->axes[1]);
    const lanes limit = lanes_set(area->max_coordinate);
    lane_mask inside =
        lanes_and(lanes_at_most(lanes_abs(x), limit), lanes_at_most(lanes_abs(y), limit));
    for (int i = 0; i < area->half_plane_count; ++i) {
        const lanes3 half_plane = lanes3_from(area->half_planes[i]);
        inside = lanes_and(
            inside, lanes_less(lanes_add(lanes_mul(x, half_plane.x), lanes_mul(y, half_plane.y)),
                               half_plane.z));
    }
    const unsigned bits = lanes_bits(inside) ^ LANES_ALL_BITS;
    mb_shadow_block *outside = state->outside;
    const lanes index = lanes_add(lanes_set((double)(int32_t)first), lanes_ramp());
    lanes_store_chosen(outside->x + state->kept, bits, x);
    lanes_store_chosen(outside->y + state->kept, bits, y);
    state->kept += lanes_store_chosen(outside->index + state->kept, bits, index);
}

void LANES_NAME(mb_cast_shadow)(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                                const mb_inner_area *area, mb_shadow_block *outside)
{
    shadow_state state = {lanes3_from(origin),
                          {lanes3_from(frame->axes[0]), lanes3_from(frame->axes[1])},
                          area,
                          outside,
                          0};
    stream_points(points, visit, &state);
    /* Lanes past the end repeat the last point. */
    while (state.kept > 0 && outside->index[state.kept - 1] >= (double)points->count) {
        --state.kept;
    }
    outside->count = state.kept;
}

typedef struct ranges_state {
    lanes3 origin, axes[2];
    lanes low[2], high[2];
} ranges_state;

LANES_INLINE void widen_ranges(void *context, lanes3 points, size_t first)
{
    (void)first;
    ranges_state *state = context;
    const lanes3 offset = lanes3_sub(points, state->origin);
    for (int i = 0; i < 2; ++i) {
        const lanes along =
            lanes_add(lanes_mul(offset.x, state->axes[i].x), lanes_mul(offset.y, state->axes[i].y));
        state->low[i] = lanes_min(along, state->low[i]);
        state->high[i] = lanes_max(along, state->high[i]);
    }
}

mb_planar_ranges LANES_NAME(mb_find_planar_ranges)(const minbox_points *points, mb_vec3 origin,
                                                   const mb_vec3 axes[2])
{
    ranges_state state = {lanes3_from(origin),
                          {lanes3_from(axes[0]), lanes3_from(axes[1])},
                          {lanes_set(HUGE_VAL), lanes_set(HUGE_VAL)},
                          {lanes_set(-HUGE_VAL), lanes_set(-HUGE_VAL)}};
    stream_points(points, widen_ranges, &state);
    /* Adding zero turns -0 into 0, whichever lane held it. */
    return (mb_planar_ranges){
        {lanes_least(state.low[0]) + 0.0, lanes_least(state.low[1]) + 0.0},
        {lanes_greatest(state.high[0]) + 0.0, lanes_greatest(state.high[1]) + 0.0}};
}
