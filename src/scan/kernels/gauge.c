/* The inner ball first, and the table for a vector that has a point outside it. */
#include "scan/kernels/gauge.h"
#include "scan/kernels/stream.h"

enum { ALL_LANES = (1 << LANE_COUNT) - 1 };

typedef struct gauge_state {
    mb_gauge_table table;
    size_t point_count, doubt_count;
    mb_gauge_doubt *doubts;
} gauge_state;

/* The cell that a coordinate from -1 to 1 lies in, and how far across it. NaN goes to the first. */
LANES_INLINE lanes find_cell(lanes coordinate, double cells, lanes *share)
{
    const lanes rounder = lanes_set(0x1.8p52);
    const lanes place = lanes_max(
        lanes_mul(lanes_add(coordinate, lanes_set(1)), lanes_set(cells / 2)), lanes_set(0));
    const lanes cell =
        lanes_min(lanes_sub(lanes_add(lanes_sub(place, lanes_set(0.5)), rounder), rounder),
                  lanes_set(cells - 1));
    *share = lanes_sub(place, cell);
    return cell;
}

LANES_INLINE lanes interpolate(lanes from, lanes to, lanes share)
{
    return lanes_add(from, lanes_mul(lanes_sub(to, from), share));
}

LANES_INLINE lanes look_up(const mb_gauge_table *table, lanes3 u, lanes *node)
{
    const lanes3 size = {lanes_abs(u.x), lanes_abs(u.y), lanes_abs(u.z)};
    const lane_mask is_x = lanes_at_most(lanes_max(size.y, size.z), size.x);
    const lane_mask is_y = lanes_at_most(size.z, size.y);
    const lanes major = lanes_select(is_x, u.x, lanes_select(is_y, u.y, u.z));
    const lanes across = lanes_select(is_x, u.y, lanes_select(is_y, u.z, u.x));
    const lanes up = lanes_select(is_x, u.z, lanes_select(is_y, u.x, u.y));
    const lanes side =
        lanes_add(lanes_select(is_x, lanes_set(0), lanes_select(is_y, lanes_set(2), lanes_set(4))),
                  lanes_select(lanes_less(major, lanes_set(0)), lanes_set(1), lanes_set(0)));

    const double cells = table->cells;
    const lanes inverse = lanes_div(lanes_set(1), lanes_abs(major));
    lanes s;
    lanes t;
    const lanes column = find_cell(lanes_mul(across, inverse), cells, &s);
    const lanes row = find_cell(lanes_mul(up, inverse), cells, &t);
    const lanes nodes_per_row = lanes_set(cells + 1);
    const lanes table_row = lanes_add(lanes_mul(side, nodes_per_row), row);
    *node = lanes_add(lanes_mul(table_row, nodes_per_row), column);
    const double *lower = table->values;
    const double *upper = lower + table->cells + 1;
    const lanes below = interpolate(lanes_gather(lower, *node), lanes_gather(lower + 1, *node), s);
    const lanes above = interpolate(lanes_gather(upper, *node), lanes_gather(upper + 1, *node), s);
    return lanes_mul(interpolate(below, above, t), lanes_abs(major));
}

LANES_INLINE void list_doubts(gauge_state *state, unsigned inside, lanes node, size_t first)
{
    double nodes[LANE_COUNT];
    lanes_store(nodes, node);
    const size_t used = state->point_count - first;
    for (size_t lane = 0; lane < LANE_COUNT && lane < used; ++lane) {
        state->doubts[state->doubt_count] =
            (mb_gauge_doubt){(uint32_t)(first + lane), (uint32_t)nodes[lane]};
        state->doubt_count += ~inside >> lane & 1U;
    }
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
    const lane_mask in_ball = lanes_less(square, lanes_set(table->inner_square));
    if (lanes_bits(in_ball) == ALL_LANES) {
        return;
    }
    lanes node;
    const lane_mask in_table = lanes_less(look_up(table, u, &node), lanes_set(table->limit));
    const lane_mask is_near = lanes_less(square, lanes_set(table->outer_square));
    const unsigned inside = lanes_bits(lanes_and(is_near, lanes_or(in_ball, in_table)));
    if (inside != ALL_LANES) {
        list_doubts(state, inside, lanes_select(is_near, node, lanes_set(MB_GAUGE_OUTSIDE)), first);
    }
}

size_t LANES_NAME(mb_find_gauge_doubts)(const mb_gauge_table *table, const minbox_points *points,
                                        mb_gauge_doubt *doubts)
{
    gauge_state state = {*table, points->count, 0, doubts};
    stream_points(points, visit, &state);
    return state.doubt_count;
}
