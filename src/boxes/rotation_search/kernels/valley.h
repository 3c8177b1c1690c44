/* Where contacts change within a cell, no single chord bounds a width well. Any convex mix of
 * chords is a chord too, and a small linear program finds the best mix, a cell per lane. Its dual
 * is the best rotation of the cell to first order, which makes it a step of descent as well. */
#ifndef MB_ROTATION_SEARCH_KERNELS_VALLEY_H
#define MB_ROTATION_SEARCH_KERNELS_VALLEY_H

#include "boxes/rotation_search/kernels/corner_bound.h"

typedef struct valley_lanes {
    cell_lanes cell; /* comes with the contacts at its centre, and leaves with the mixes */
    lane_mask is_wanted;

    /* The program stops once the cell's least value is known to reach `enough`, to lie below
     * `cannot_close`, or to within `precision`. */
    lanes enough, cannot_close, precision;

    lanes shares[3]; /* of each axis in a maximum; otherwise 1 */
    lanes best_value, best_rotation[3];
} valley_lanes;

/* Returns the number of rounds over all lanes. An inexact solution still gives valid chords. */
size_t LANES_NAME(mb_mix_chords)(const mb_sides *sides, const mb_goal *goal, valley_lanes *valley);

#endif
