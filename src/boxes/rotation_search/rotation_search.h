/* The certified search: branch and bound over rotations. docs/internals/search.md derives its
 * bounds.
 *
 * The default call runs through these files, in this order:
 *
 *   box.c, carton.c          pose the problem: what to minimise, and what is known beforehand
 *   large_input.c            cuts a large input down to a subset
 *   solve.c                  the plan: a first box, and then a list of stages
 *   branch.c                 the stages that split cells of rotations until all are closed
 *   split.c                  takes one step: halves a group of cells and bounds the halves
 *   kernels/corner_bound.h   the bound on one cell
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
