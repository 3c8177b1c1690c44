/* Boxes that come near the smallest: Barequet and Har-Peled's methods, and principal axes. */
#ifndef MB_BBOX_APPROX_H
#define MB_BBOX_APPROX_H

#include "base/core/core.h"

/* This module's box method for these options, or NULL if it has none. */
const mb_box_method *mb_bbox_approx_method(const minbox_options *options);

/* Refits the proposal about each of its axes while that lowers the objective. With an up direction
 * it refits about that alone. Each refit is a unit of work, and a stopped job gets none. */
minbox_status mb_improve_proposal(mb_job *job, const minbox_points *points, mb_proposal *proposal);

/* A box in the points' own dimension. The caller provides the arrays. */
typedef struct mb_box_nd {
    double *center, *axes, *extents; /* as in minbox_box_nd */
    double volume, lower_bound;
    int rank;
} mb_box_nd;

/* The box along successive diameters, each within the job's tolerance. Checks the points as
 * mb_scan_bounds() does. */
minbox_status mb_box_along_diameters(mb_job *job, const minbox_points *points, mb_box_nd *box);

#endif
