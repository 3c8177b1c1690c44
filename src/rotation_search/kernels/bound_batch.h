/* Bounding a batch of cells, a cell per lane: contacts, corner bound, and how to split. Each client
 * compiles this with its own goal. */
#ifndef MB_ROTATION_SEARCH_KERNELS_BOUND_BATCH_H
#define MB_ROTATION_SEARCH_KERNELS_BOUND_BATCH_H

#include "rotation_search/kernels/corner_bound.h"
#include "rotation_search/tuning.h"

/* Pass a constant one, so that its functions are inlined. */
typedef struct goal_lanes {
    goal_formula value;
    lanes (*bound)(const cell_lanes *cell, const mb_sides *sides, const mb_goal *goal,
                   const corner_widths *widths);

    /* Gives the derivatives by the widths. Returns the change of the goal over which they hold. */
    lanes (*slopes)(const mb_goal *goal, const lanes widths[3], lanes value, lanes slopes[3]);
    double kink_ratio;
} goal_lanes;

/* Splitting is pointless once the gap within a cell is this many times its rounding. */
#define RESOLVED_ROUNDINGS 3.0

/* The fundamental zone has |r_1| + |r_2| + |r_3| <= 1; the rest is for the rounding of that sum. */
#define ZONE_LIMIT 1.000001

typedef struct contact {
    lanes value;
    lanes3 point;
} contact;

LANES_INLINE void take_point(contact *best, lane_mask better, lanes3 point)
{
    best->point.x = lanes_select(better, point.x, best->point.x);
    best->point.y = lanes_select(better, point.y, best->point.y);
    best->point.z = lanes_select(better, point.z, best->point.z);
}

LANES_INLINE void try_high(contact *best, lanes value, lanes3 point)
{
    take_point(best, lanes_less(best->value, value), point);
    best->value = lanes_max(value, best->value);
}

LANES_INLINE void try_low(contact *best, lanes value, lanes3 point)
{
    take_point(best, lanes_less(value, best->value), point);
    best->value = lanes_min(value, best->value);
}

LANES_INLINE lanes3 point_at(const mb_columns *points, size_t index)
{
    return lanes3_set(points->x[index], points->y[index], points->z[index]);
}

LANES_INLINE contact first_contact(const mb_columns *points, lanes3 direction)
{
    return (contact){lanes3_dot(point_at(points, 0), direction), point_at(points, 0)};
}

LANES_INLINE lanes3 find_chord(const mb_columns *lows, const mb_columns *highs, lanes3 direction)
{
    contact low = first_contact(lows, direction);
    contact high = first_contact(highs, direction);
    if (lows->x == highs->x) {
        for (size_t i = 1; i < lows->count; ++i) {
            const lanes3 point = point_at(lows, i);
            const lanes value = lanes3_dot(point, direction);
            try_low(&low, value, point);
            try_high(&high, value, point);
        }
        return lanes3_sub(high.point, low.point);
    }
    for (size_t i = 1; i < lows->count; ++i) {
        try_low(&low, lanes3_dot(point_at(lows, i), direction), point_at(lows, i));
    }
    for (size_t i = 1; i < highs->count; ++i) {
        try_high(&high, lanes3_dot(point_at(highs, i), direction), point_at(highs, i));
    }
    return lanes3_sub(high.point, low.point);
}

/* Finds the chords and the widths at the centres. */
LANES_INLINE void touch_centers(const mb_sides *sides, cell_lanes *cell, lanes widths[3])
{
    const lanes inverse = inverse_norm(cell->center);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes3 direction = {numerator(cell->center, i, 0), numerator(cell->center, i, 1),
                                  numerator(cell->center, i, 2)};
        const lanes3 chord = find_chord(&sides->of[2 * i], &sides->of[2 * i + 1], direction);
        cell->chords[i][0] = chord.x;
        cell->chords[i][1] = chord.y;
        cell->chords[i][2] = chord.z;
        widths[i] = lanes3_dot(chord, direction) * inverse;
    }
}

/* How much each dimension of the cell adds to the goal's terms of second order. Thin shapes need
 * this: their cells must be far from cubes. */
LANES_INLINE void score_dimensions(const cell_lanes *cell, const lanes widths[3],
                                   const lanes weights[3], lanes value, lanes scores[3])
{
    const lanes *c = cell->center;
    const lanes *h = cell->half;
    lanes slopes[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    lanes bends[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int l = (i + 2) % 3;
        const lanes a = cell->chords[i][i];
        const lanes b = cell->chords[i][j];
        const lanes e = cell->chords[i][l];
        const lanes both = a + widths[i];
        slopes[i] += weights[i] * lanes_abs((a - widths[i]) * c[i] + b * c[j] + e * c[l]);
        slopes[j] += weights[i] * lanes_abs(b * c[i] - both * c[j] - e);
        slopes[l] += weights[i] * lanes_abs(e * c[i] - both * c[l] + b);
        const lanes b_size = weights[i] * lanes_abs(b);
        const lanes e_size = weights[i] * lanes_abs(e);
        const lanes own = weights[i] * widths[i];
        bends[i] += b_size * h[j] + e_size * h[l] + weights[i] * lanes_abs(a - widths[i]) * h[i];
        bends[j] += b_size * h[i] + own * h[j];
        bends[l] += e_size * h[i] + own * h[l];
    }
    const lanes change =
        lanes_set(2) * (slopes[0] * h[0] + slopes[1] * h[1] + slopes[2] * h[2]) / value;
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        /* A side as short as the rounding of its centre cannot be halved. */
        const lane_mask divisible = lanes_less(lanes_abs(c[k]) * lanes_set(4 * MB_EPSILON), h[k]);
        scores[k] =
            lanes_select(divisible, (h[k] + h[k]) * (slopes[k] * change + bends[k]), lanes_set(0));
    }
}

LANES_INLINE lane_mask meets_zone(const cell_lanes *cell)
{
    lanes nearest = lanes_set(0);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        nearest += lanes_abs(cell->center[k]) - cell->half[k];
    }
    return lanes_less(nearest, lanes_set(ZONE_LIMIT));
}

/* Fills the rows from the bound on, and returns the lanes that stay open. */
LANES_INLINE lane_mask judge_cells(const mb_sides *sides, const mb_goal *goal, goal_lanes kind,
                                   lanes cutoff, cell_lanes *cell, lanes rows[MB_CELL_ROWS],
                                   lanes *center_value)
{
    lanes widths[3];
    lanes weights[3];
    lanes scores[3];
    corner_widths corners;
    touch_centers(sides, cell, widths);
    measure_corners(cell, sides->reach, &corners);
    const lanes value = kind.value(goal, widths[0], widths[1], widths[2]);
    const lanes bound = lanes_max(kind.bound(cell, sides, goal, &corners), rows[MB_CELL_BOUND]);
    score_dimensions(cell, widths, weights, kind.slopes(goal, widths, value, weights), scores);
    const lanes noise = weights[0] * corners.rounding[0] + weights[1] * corners.rounding[1] +
                        weights[2] * corners.rounding[2];
    const lanes first_two = lanes_max(scores[0], scores[1]);
    const lanes curvature = scores[0] + scores[1] + scores[2];
    rows[MB_CELL_BOUND] = bound;
    rows[MB_CELL_SPLIT] =
        lanes_select(lanes_less(first_two, scores[2]), lanes_set(2),
                     lanes_select(lanes_less(scores[0], scores[1]), lanes_set(1), lanes_set(0)));
    rows[MB_CELL_KINKED] =
        lanes_select(lanes_less(lanes_set(kind.kink_ratio) * curvature, value - bound),
                     lanes_set(1), lanes_set(0));
    *center_value = value;
    const lane_mask unresolved =
        lanes_or(lanes_less(lanes_set(RESOLVED_ROUNDINGS) * noise, value - bound),
                 lanes_less(value, cutoff));
    return lanes_and(lanes_and(lanes_less(bound, cutoff), unresolved),
                     lanes_less(lanes_set(0), curvature));
}

LANES_INLINE mb_findings bound_batch(const mb_sides *sides, const mb_goal *goal, goal_lanes kind,
                                     double cutoff, mb_cell_batch *cells)
{
    const size_t count = cells->count;
    lanes closed = lanes_set(HUGE_VAL);
    lanes_record best = lanes_record_negated(lanes_no_record());
    double centers[3][MB_BATCH_CELLS];
    size_t kept = 0;
    for (size_t first = 0; first < count; first += LANE_COUNT) {
        cell_lanes cell;
        lanes rows[MB_CELL_ROWS];
        lanes value;
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            rows[MB_CELL_CENTER + k] = cell.center[k] =
                lanes_load(&cells->rows[MB_CELL_CENTER + k][first]);
            rows[MB_CELL_HALF + k] = cell.half[k] =
                lanes_load(&cells->rows[MB_CELL_HALF + k][first]);
            lanes_store(&centers[k][first], cell.center[k]);
        }
        rows[MB_CELL_BOUND] = lanes_load(&cells->rows[MB_CELL_BOUND][first]);
        const lanes index = lanes_ramp() + lanes_set((double)first);
        const lane_mask live =
            lanes_and(lanes_less(index, lanes_set((double)count)), meets_zone(&cell));
        const lane_mask open =
            judge_cells(sides, goal, kind, lanes_set(cutoff), &cell, rows, &value);
        lanes_record_lesser(&best, lanes_select(live, value, lanes_set(HUGE_VAL)), index);
        closed = lanes_select(
            live, lanes_select(open, closed, lanes_min(closed, rows[MB_CELL_BOUND])), closed);
        const unsigned bits = lanes_bits(lanes_and(live, open));
        LANES_UNROLL
        for (int row = 0; row < MB_CELL_ROWS; ++row) {
            lanes_store_chosen(&cells->rows[row][kept], bits, rows[row]);
        }
        kept += lanes_count_bits(bits);
    }
    cells->count = kept;
    double negated = 0;
    const size_t winner = lanes_record_winner(lanes_record_negated(best), &negated);
    const mb_vec3 rotation =
        count == 0 ? (mb_vec3){0, 0, 0}
                   : (mb_vec3){centers[0][winner], centers[1][winner], centers[2][winner]};
    return (mb_findings){lanes_least(closed) + 0.0, -negated, rotation};
}

/* One cell with given chords, in every lane. */
LANES_INLINE void measure_one_cell(const mb_sides *sides, const mb_cell *one,
                                   const mb_vec3 chords[3], cell_lanes *cell, corner_widths *widths)
{
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        cell->center[k] = lanes_set(mb_component(one->center, k));
        cell->half[k] = lanes_set(mb_component(one->half, k));
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            cell->chords[i][k] = lanes_set(mb_component(chords[i], k));
        }
    }
    measure_corners(cell, sides->reach, widths);
}

#endif
