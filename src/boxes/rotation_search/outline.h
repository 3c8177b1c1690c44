/* A bound for flat, round shapes, such as a lens or a double cone. Their least box is tilted onto a
 * face, and every face nearly ties with every turn about its normal. So n sides give about n^2
 * local minima, too many to visit. docs/internals/search.md derives the formulas.
 *
 * Two pairs of a box's sides cut the shape's plane in a parallelogram around its outline, and their
 * widths multiply to its area times n_z, where n is the box's third axis. That separates the bound
 * into a part that depends only on the heading of the first axis, and one that depends only on n.
 * Only where both are low must rotations be searched. */
#ifndef MB_ROTATION_SEARCH_OUTLINE_H
#define MB_ROTATION_SEARCH_OUTLINE_H

#include "boxes/rotation_search/stages.h"
#include "convex/calipers2d/calipers2d.h"

typedef struct mb_outline {
    mb_frame frame; /* its third axis is the normal of the plane */

    /* For each edge, the least parallelogram on it: its area is area_unit / inverse_area. */
    mb_flush_parallelogram *edges;
    size_t edge_count;
    double area_unit;
    double least_area;

    /* The outline is not quite flat, so an area loses this share for each unit of n's slope. */
    double loss_per_slope;
} mb_outline;

/* The third axes (x, y, 1), within `half` of these x and y. */
typedef struct mb_axis_cell {
    double x, y, half;
    double bound;      /* on every box with such an axis, given the least area */
    double kept_share; /* of the area, after that loss */
} mb_axis_cell;

typedef struct mb_open_axes {
    mb_axis_cell *cells;
    size_t count, capacity;
    double closed_bound; /* on the other axes */
    bool is_useful;      /* the bound is nearly tight, and the job has not stopped */
} mb_open_axes;

/* A Rodrigues vector (r_0, r_1, r_2) with |r_0| and |r_1| at most 2 * MB_FIRST_HALF tilts the third
 * axis to less than this slope. */
#define MB_OUTLINE_SLOPE 0.66

/* Finds the axes up to that slope that the least area does not rule out, and improves the best box
 * on the way. The working set must lie in the outline's frame, and may leave it. Release the cells
 * with mb_release(), also if this fails. */
minbox_status mb_find_open_axes(mb_box_search *state, const mb_outline *outline,
                                mb_open_axes *open);

#endif
