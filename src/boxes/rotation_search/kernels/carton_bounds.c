/* The bounds on a cell for the largest ratio of a width to a carton's side. */
#include "boxes/rotation_search/kernels/bound_batch.h"

/* The largest ratio is at least each ratio's own least value, and any weighted mean of the ratios.
 */
LANES_INLINE lanes ratio_bound(const cell_lanes *cell, const mb_sides *sides,
                               const lanes weights[3], const corner_widths *widths,
                               const lanes *shares)
{
    if (shares == NULL) {
        return separate_bound(sides, weights, weighted_maximum, widths);
    }
    const lanes total = lanes_add(lanes_add(shares[0], shares[1]), shares[2]);
    const lanes mean[3] = {lanes_mul(weights[0], lanes_div(shares[0], total)),
                           lanes_mul(weights[1], lanes_div(shares[1], total)),
                           lanes_mul(weights[2], lanes_div(shares[2], total))};
    return sum_bound(cell, sides, mean, widths);
}

/* The maximum is smoothed, since any ratio that is near it may take over within the cell. */
LANES_INLINE lanes ratio_slopes(const lanes weights[3], const lanes widths[3], lanes value,
                                lanes slopes[3])
{
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes share = lanes_div(lanes_mul(weights[i], widths[i]), value);
        slopes[i] =
            lanes_mul(lanes_mul(weights[i], lanes_mul(share, share)), lanes_mul(share, share));
    }
    return value;
}

mb_findings LANES_NAME(mb_bound_carton_cells)(const mb_sides *sides, const mb_goal *goal,
                                              double cutoff, double kink_ratio,
                                              mb_cell_batch *cells)
{
    return bound_batch(sides, goal, (goal_lanes){weighted_maximum, ratio_bound, ratio_slopes},
                       cutoff, kink_ratio, cells);
}
