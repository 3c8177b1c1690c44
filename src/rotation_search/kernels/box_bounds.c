/* The bounds on a cell for volume, area and the sum of the extents. */
#include "rotation_search/kernels/bound_batch.h"

/* A volume has no minimum inside a cell while each chord's own coordinate is below 3 times its
 * width. This leaves room for rounding. */
#define VOLUME_CONCAVITY 2.5

LANES_INLINE lanes volume(const mb_goal *goal, lanes a, lanes b, lanes c)
{
    (void)goal;
    return a * b * c;
}

LANES_INLINE lanes area(const mb_goal *goal, lanes a, lanes b, lanes c)
{
    (void)goal;
    return lanes_set(2) * (a * b + b * c + c * a);
}

/* The corners bound a volume or an area only if the widths stay positive. */
LANES_INLINE lanes product_bound(const mb_sides *sides, const mb_goal *goal, goal_formula formula,
                                 const corner_widths *widths, const lanes loss[3])
{
    const lanes *lowest = widths->lowest;
    const lane_mask positive =
        lanes_less(lanes_set(0), lanes_min(lowest[0], lanes_min(lowest[1], lowest[2])));
    return lanes_max(
        lanes_select(positive, least_at_corners(goal, formula, widths, loss), lanes_set(0)),
        separate_bound(sides, goal, formula, widths));
}

/* In a volume, the other two widths' concavity nearly always outweighs the convex term. */
LANES_INLINE lanes volume_bound(const cell_lanes *cell, const mb_sides *sides, const mb_goal *goal,
                                const corner_widths *widths)
{
    lanes margin = lanes_set(HUGE_VAL);
    lanes loss[3];
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes a = cell->chords[i][i];
        margin =
            lanes_min(margin, lanes_min(a, lanes_set(VOLUME_CONCAVITY) * widths->lowest[i] - a));
    }
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        loss[i] = lanes_select(lanes_less(lanes_set(0), margin), lanes_set(0), widths->loss[i]);
    }
    return product_bound(sides, goal, volume, widths, loss);
}

LANES_INLINE lanes volume_slopes(const mb_goal *goal, const lanes widths[3], lanes value,
                                 lanes slopes[3])
{
    (void)goal;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        slopes[i] = widths[(i + 1) % 3] * widths[(i + 2) % 3];
    }
    return value;
}

/* Area and length share one copy of the code. */
LANES_INLINE lanes area_or_length(const mb_goal *goal, lanes a, lanes b, lanes c)
{
    return goal->objective == MINBOX_OBJECTIVE_AREA ? area(goal, a, b, c)
                                                    : weighted_sum(goal, a, b, c);
}

LANES_INLINE lanes area_or_length_bound(const cell_lanes *cell, const mb_sides *sides,
                                        const mb_goal *goal, const corner_widths *widths)
{
    if (goal->objective == MINBOX_OBJECTIVE_AREA) {
        return product_bound(sides, goal, area, widths, widths->loss);
    }
    return sum_bound(cell, sides, goal, widths);
}

LANES_INLINE lanes area_or_length_slopes(const mb_goal *goal, const lanes widths[3], lanes value,
                                         lanes slopes[3])
{
    if (goal->objective == MINBOX_OBJECTIVE_AREA) {
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            slopes[i] = lanes_set(2) * (widths[(i + 1) % 3] + widths[(i + 2) % 3]);
        }
        return value;
    }
    /* On a needle the length hardly moves a sum, and its two short widths set the scale. */
    slopes[0] = slopes[1] = slopes[2] = lanes_set(1);
    return lanes_min(widths[0] + widths[1], lanes_min(widths[0], widths[1]) + widths[2]);
}

static bool is_volume(const mb_goal *goal)
{
    return mb_box_degree(goal->objective) == 3;
}

static mb_findings by_contacts(const mb_sides *sides, const mb_goal *goal, double cutoff,
                               mb_cell_batch *cells)
{
    const goal_lanes for_volume = {volume, volume_bound, volume_slopes, MB_KINK_RATIO};
    const goal_lanes for_others = {area_or_length, area_or_length_bound, area_or_length_slopes,
                                   MB_KINK_RATIO};
    return is_volume(goal) ? bound_batch(sides, goal, for_volume, cutoff, cells)
                           : bound_batch(sides, goal, for_others, cutoff, cells);
}

static double by_chords(const mb_sides *sides, const mb_goal *goal, const mb_cell *one,
                        const mb_vec3 chords[3], const double shares[3])
{
    (void)shares;
    cell_lanes cell;
    corner_widths widths;
    measure_one_cell(sides, one, chords, &cell, &widths);
    return lanes_greatest(is_volume(goal) ? volume_bound(&cell, sides, goal, &widths)
                                          : area_or_length_bound(&cell, sides, goal, &widths)) +
           0.0;
}

const mb_bound_kernels LANES_NAME(mb_box_bounds) = {by_contacts, by_chords};
