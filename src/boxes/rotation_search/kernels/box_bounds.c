/* The bounds on a cell for volume, area and the sum of the extents. */
#include "boxes/rotation_search/kernels/bound_batch.h"

/* The corners bound a volume or an area only if the widths stay positive. */
LANES_INLINE lanes product_bound(const mb_sides *sides, const lanes weights[3],
                                 goal_formula formula, const corner_widths *widths,
                                 lanes at_corners)
{
    const lanes *lowest = widths->lowest;
    const lane_mask positive =
        lanes_less(lanes_set(0), lanes_min(lowest[0], lanes_min(lowest[1], lowest[2])));
    return lanes_max(lanes_select(positive, at_corners, lanes_set(0)),
                     separate_bound(sides, weights, formula, widths));
}

/* In a product, the other two widths' concavity nearly always outweighs the convex term. */
LANES_INLINE lanes concave_bound(const cell_lanes *cell, const mb_sides *sides,
                                 const lanes weights[3], const corner_widths *widths,
                                 goal_formula formula, double concavity)
{
    lanes margin = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes a = cell->chords[i][i];
        margin = lanes_min(
            margin, lanes_min(a, lanes_sub(lanes_mul(lanes_set(concavity), widths->lowest[i]), a)));
    }
    const lane_mask is_concave = lanes_less(lanes_set(0), margin);
    const lanes none[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    lanes least = least_at_corners(weights, formula, widths, none);
    if (lanes_bits(is_concave) != LANES_ALL_BITS) {
        least = lanes_select(is_concave, least,
                             least_at_corners(weights, formula, widths, widths->loss));
    }
    return product_bound(sides, weights, formula, widths, least);
}

LANES_INLINE lanes volume_bound(const cell_lanes *cell, const mb_sides *sides,
                                const lanes weights[3], const corner_widths *widths,
                                const lanes *shares)
{
    (void)shares;
    return concave_bound(cell, sides, weights, widths, volume, VOLUME_CONCAVITY);
}

LANES_INLINE lanes area_bound(const cell_lanes *cell, const mb_sides *sides, const lanes weights[3],
                              const corner_widths *widths, const lanes *shares)
{
    (void)shares;
    return concave_bound(cell, sides, weights, widths, area, AREA_CONCAVITY);
}

LANES_INLINE lanes length_bound(const cell_lanes *cell, const mb_sides *sides,
                                const lanes weights[3], const corner_widths *widths,
                                const lanes *shares)
{
    (void)shares;
    return sum_bound(cell, sides, weights, widths);
}

LANES_INLINE lanes volume_slopes(const lanes weights[3], const lanes widths[3], lanes value,
                                 lanes slopes[3])
{
    (void)weights;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        slopes[i] = lanes_mul(widths[(i + 1) % 3], widths[(i + 2) % 3]);
    }
    return value;
}

LANES_INLINE lanes area_slopes(const lanes weights[3], const lanes widths[3], lanes value,
                               lanes slopes[3])
{
    (void)weights;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        slopes[i] = lanes_mul(lanes_set(2), lanes_add(widths[(i + 1) % 3], widths[(i + 2) % 3]));
    }
    return value;
}

/* On a needle the length hardly moves a sum, and its two short widths set the scale. */
LANES_INLINE lanes length_slopes(const lanes weights[3], const lanes widths[3], lanes value,
                                 lanes slopes[3])
{
    (void)value;
    memcpy(slopes, weights, 3 * sizeof *slopes);
    return lanes_min(lanes_add(widths[0], widths[1]),
                     lanes_add(lanes_min(widths[0], widths[1]), widths[2]));
}

mb_findings LANES_NAME(mb_bound_box_cells)(const mb_sides *sides, const mb_goal *goal,
                                           double cutoff, double kink_ratio, mb_cell_batch *cells)
{
    if (goal->objective == MINBOX_OBJECTIVE_AREA) {
        return bound_batch(sides, goal, (goal_lanes){area, area_bound, area_slopes}, cutoff,
                           kink_ratio, cells);
    }
    if (goal->objective == MINBOX_OBJECTIVE_LENGTH) {
        return bound_batch(sides, goal, (goal_lanes){weighted_sum, length_bound, length_slopes},
                           cutoff, kink_ratio, cells);
    }
    return bound_batch(sides, goal, (goal_lanes){volume, volume_bound, volume_slopes}, cutoff,
                       kink_ratio, cells);
}

double LANES_NAME(mb_bound_box_mixes)(const mb_sides *sides, const mb_goal *goal,
                                      const mb_mixed_cells *cells)
{
    const lanes ones[3] = {lanes_set(1), lanes_set(1), lanes_set(1)};
    lanes least = lanes_set(HUGE_VAL);
    for (size_t first = 0; first < MB_WIDEST_LANES; first += LANE_COUNT) {
        cell_lanes cell;
        corner_widths corners;
        LANES_UNROLL
        for (int k = 0; k < 9; ++k) {
            cell.center[k / 3] = lanes_load(&cells->center[k / 3][first]);
            cell.half[k / 3] = lanes_load(&cells->half[k / 3][first]);
            cell.chords[k / 3][k % 3] = lanes_load(&cells->chords[k / 3][k % 3][first]);
        }
        measure_corners(&cell, sides->max_coordinates, &corners);
        least = lanes_min(least, goal->objective == MINBOX_OBJECTIVE_AREA
                                     ? area_bound(&cell, sides, ones, &corners, NULL)
                                 : goal->objective == MINBOX_OBJECTIVE_LENGTH
                                     ? length_bound(&cell, sides, ones, &corners, NULL)
                                     : volume_bound(&cell, sides, ones, &corners, NULL));
    }
    return lanes_least(least) + 0.0;
}
