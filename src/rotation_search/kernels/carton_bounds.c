/* The bounds on a cell for the largest ratio of a width to a carton's side. */
#include "rotation_search/kernels/bound_batch.h"

LANES_INLINE lanes largest_ratio(const mb_goal *goal, lanes a, lanes b, lanes c)
{
    return lanes_max(a * lanes_set(goal->weights[0]),
                     lanes_max(b * lanes_set(goal->weights[1]), c * lanes_set(goal->weights[2])));
}

LANES_INLINE lanes ratio_bound(const cell_lanes *cell, const mb_sides *sides, const mb_goal *goal,
                               const corner_widths *widths)
{
    (void)cell;
    return separate_bound(sides, goal, largest_ratio, widths);
}

/* The maximum is smoothed, since any ratio that is near it may take over within the cell. */
LANES_INLINE lanes ratio_slopes(const mb_goal *goal, const lanes widths[3], lanes value,
                                lanes slopes[3])
{
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes weight = lanes_set(goal->weights[i]);
        const lanes share = weight * widths[i] / value;
        slopes[i] = weight * (share * share) * (share * share);
    }
    return value;
}

static mb_findings by_contacts(const mb_sides *sides, const mb_goal *goal, double cutoff,
                               mb_cell_batch *cells)
{
    const goal_lanes kind = {largest_ratio, ratio_bound, ratio_slopes, MB_CARTON_KINK_RATIO};
    return bound_batch(sides, goal, kind, cutoff, cells);
}

/* The largest ratio is at least any weighted mean of the ratios. */
static double by_chords(const mb_sides *sides, const mb_goal *goal, const mb_cell *one,
                        const mb_vec3 chords[3], const double shares[3])
{
    mb_goal mean = *goal;
    for (int i = 0; i < 3; ++i) {
        mean.weights[i] *= shares[i] / (shares[0] + shares[1] + shares[2]);
    }
    cell_lanes cell;
    corner_widths widths;
    measure_one_cell(sides, one, chords, &cell, &widths);
    return lanes_greatest(sum_bound(&cell, sides, &mean, &widths)) + 0.0;
}

const mb_bound_kernels LANES_NAME(mb_carton_bounds) = {by_contacts, by_chords};
