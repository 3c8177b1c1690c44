/* The certified search: branch and bound over rotations. docs/search.md derives its bounds.
 *
 * The default call runs through these files, in this order:
 *
 *   box.c, carton.c          pose the problem: what to minimise, and what is known beforehand
 *   large_input.c            cuts a large input down to a subset
 *   solve.c                  finds a first box, and runs the search about it
 *   split.c                  takes one step: halves a group of cells and bounds the halves
 *   kernels/corner_bound.h   the bound on one cell
 *
 * Two more bounds serve hard shapes: kernels/valley.c where contacts change within a cell, and
 * kernels/screen.c on the coarse cells of a round shape. A symmetric one takes a shorter way, which
 * starts in symmetric.c.
 */
#ifndef MB_ROTATION_SEARCH_H
#define MB_ROTATION_SEARCH_H

#include "base/core/core.h"
#include "base/search/search.h"

/* This module's box method for these options, or NULL if it has none. */
const mb_box_method *mb_rotation_search_method(const minbox_options *options);

/* The best box by the job's objective, measured, for points of any rank. Checks the points. */
minbox_status mb_certified_search(mb_job *job, const minbox_points *points, double tolerance,
                                  mb_proposal *proposal);

/* Likewise, the box that needs the least factor on a carton. The bound is on that factor. One
 * side may be infinite. */
minbox_status mb_certified_fit(mb_job *job, const minbox_points *points, const double carton[3],
                               double tolerance, mb_proposal *proposal);

#endif
