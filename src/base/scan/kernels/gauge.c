/* The inner ball first. Vectors that have a point outside it are gathered, and then looked up in
 * the table by plain loops without branches, which compilers vectorise for each instruction set. */
#include "base/scan/gauge.h"
#include "base/scan/kernels/stream.h"

enum { BATCH = 64 }; /* the bits of a word */

/* In round coordinates. It keeps a division finite at the centre, and is lost in any other ray. */
static const float least_ray = 1e-30F;

typedef struct batch {
    double u[3][BATCH], squares[BATCH];
    uint32_t firsts[BATCH / LANE_COUNT]; /* the index of each vector's first point */
} batch;

typedef struct gauge_state {
    mb_gauge_table table;
    size_t point_count, undecided_count, batch_count;
    mb_undecided_point *undecided;
    batch *waiting;
} gauge_state;

/* Where each ray passes through the cube. */
typedef struct crossings {
    float major[BATCH], across[BATCH], up[BATCH];
    int32_t cells[BATCH];
} crossings;

LANES_INLINE int32_t cell_along(float coordinate, float factor, int32_t cells)
{
    const int32_t cell = (int32_t)(coordinate * factor + (float)cells / 2);
    return cell < cells ? cell : cells - 1;
}

LANES_INLINE void find_crossings(const batch *restrict points, size_t count, int32_t cells,
                                 crossings *restrict found)
{
    for (size_t k = 0; k < count; ++k) {
        const float x = (float)points->u[0][k];
        const float y = (float)points->u[1][k];
        const float z = (float)points->u[2][k];
        const bool is_y = fabsf(z) <= fabsf(y);
        const float other = is_y ? y : z;
        const bool is_x = fabsf(other) <= fabsf(x);
        const float major = is_x ? x : other;
        found->major[k] = fabsf(major);
        found->across[k] = is_x ? y : is_y ? z : x;
        found->up[k] = is_x ? z : is_y ? x : y;
        const int32_t side = (is_x ? 0 : is_y ? 2 : 4) + (major < 0);
        const float factor = (float)cells / 2 / (fabsf(major) + least_ray);
        found->cells[k] = (side * cells + cell_along(found->up[k], factor, cells)) * cells +
                          cell_along(found->across[k], factor, cells);
    }
}

LANES_INLINE void find_gauges(const mb_gauge_plane *restrict planes, const crossings *restrict rays,
                              size_t count, double *restrict gauges)
{
    for (size_t k = 0; k < count; ++k) {
        const mb_gauge_plane *plane = &planes[rays->cells[k]];
        gauges[k] = plane->major * rays->major[k] + plane->across * rays->across[k] +
                    plane->up * rays->up[k];
    }
}

/* A bit for each point of the batch that neither the ball nor the table holds. */
LANES_INLINE uint64_t mark_undecided(const mb_gauge_table *table, const batch *points,
                                     const double *gauges, size_t count)
{
    uint64_t marks = 0;
    for (size_t k = 0; k < count; k += LANE_COUNT) {
        const lanes square = lanes_load(&points->squares[k]);
        const lane_mask in_table =
            lanes_and(lanes_less(lanes_load(&gauges[k]), lanes_set(table->limit)),
                      lanes_less(square, lanes_set(table->outer_square)));
        const lane_mask inside =
            lanes_or(in_table, lanes_less(square, lanes_set(table->inner_square)));
        marks |= (uint64_t)(lanes_bits(inside) ^ LANES_ALL_BITS) << k;
    }
    return marks;
}

static size_t list_undecided(const mb_gauge_table *table, const batch *points, size_t count,
                             size_t point_count, mb_undecided_point *undecided)
{
    crossings rays;
    double gauges[BATCH];
    find_crossings(points, count, (int32_t)table->cells, &rays);
    find_gauges(table->planes, &rays, count, gauges);
    size_t undecided_count = 0;
    for (uint64_t marks = mark_undecided(table, points, gauges, count); marks != 0;
         marks &= marks - 1) {
        const size_t k = mb_lowest_bit(marks);
        const uint32_t index = points->firsts[k / LANE_COUNT] + k % LANE_COUNT;
        const bool is_near = points->squares[k] < table->outer_square;
        if (index < point_count) {
            undecided[undecided_count++] =
                (mb_undecided_point){index, is_near ? (uint32_t)rays.cells[k] : MB_GAUGE_OUTSIDE};
        }
    }
    return undecided_count;
}

LANES_INLINE void flush(gauge_state *state, const mb_gauge_table *table)
{
    state->undecided_count +=
        list_undecided(table, state->waiting, state->batch_count, state->point_count,
                       state->undecided + state->undecided_count);
    state->batch_count = 0;
}

LANES_INLINE lane_mask is_between(lanes value, double low, double high)
{
    return lanes_and(lanes_at_most(lanes_set(low), value), lanes_at_most(value, lanes_set(high)));
}

LANES_INLINE lane_mask is_in_cut(const mb_gauge_table *table, lanes3 points, lanes3 offset)
{
    const lanes height = lanes3_dot(offset, lanes3_from(table->normal));
    return lanes_and(lanes_and(is_between(height, table->low, table->high),
                               is_between(points.x, table->box_low.x, table->box_high.x)),
                     lanes_and(is_between(points.y, table->box_low.y, table->box_high.y),
                               is_between(points.z, table->box_low.z, table->box_high.z)));
}

LANES_INLINE void visit(void *context, lanes3 points, size_t first)
{
    gauge_state *state = context;
    const mb_gauge_table *table = &state->table;
    const lanes3 offset = lanes3_sub(points, lanes3_from(table->origin));
    const lanes scale = lanes_set(table->scale);
    const lanes3 scaled = lanes3_sub(lanes3_scale(offset, scale), lanes3_from(table->hub));
    const lanes3 u = {lanes3_dot(scaled, lanes3_from(table->rows.axes[0])),
                      lanes3_dot(scaled, lanes3_from(table->rows.axes[1])),
                      lanes3_dot(scaled, lanes3_from(table->rows.axes[2]))};
    lanes square = lanes3_dot(u, u);
    if (table->is_flat) {
        square = lanes_select(is_in_cut(table, points, offset), square, lanes_set(HUGE_VAL));
    }
    if (lanes_bits(lanes_less(square, lanes_set(table->inner_square))) == LANES_ALL_BITS) {
        return;
    }
    /* A point that is far out, or not finite, must not reach the conversions to an index. */
    const lane_mask is_near = lanes_less(square, lanes_set(table->outer_square));
    const size_t at = state->batch_count;
    lanes_store(&state->waiting->u[0][at], lanes_select(is_near, u.x, lanes_set(0)));
    lanes_store(&state->waiting->u[1][at], lanes_select(is_near, u.y, lanes_set(0)));
    lanes_store(&state->waiting->u[2][at], lanes_select(is_near, u.z, lanes_set(0)));
    lanes_store(&state->waiting->squares[at], square);
    state->waiting->firsts[at / LANE_COUNT] = (uint32_t)first;
    state->batch_count = at + LANE_COUNT;
    if (state->batch_count == BATCH) {
        flush(state, table);
    }
}

size_t LANES_NAME(mb_find_undecided)(const mb_gauge_table *table, const minbox_points *points,
                                     mb_undecided_point *undecided)
{
    batch waiting;
    gauge_state state = {*table, points->count, 0, 0, undecided, &waiting};
    stream_points(points, visit, &state);
    flush(&state, table);
    return state.undecided_count;
}
