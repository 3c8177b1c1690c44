/* An orthonormal frame whose first axes span a set of points, and its turn to principal axes. */
#ifndef MB_BALLS_SUBSPACE_H
#define MB_BALLS_SUBSPACE_H

#include "base/core/core.h"

/* The caller provides the arrays. */
typedef struct mb_subspace {
    size_t dimension, rank;
    double *axes;     /* [dimension][dimension]; rows from `rank` on are normals */
    bool is_mirrored; /* their determinant is -1 */
    size_t *corners;  /* [dimension]: with the origin, the first `rank` make a large simplex */
    double *scratch;  /* [2 * dimension] */
} mb_subspace;

/* Finds the frame of points[count][dimension], which are at most about 1 in size, and rewrites them
 * in it. A point within `flat` of a subspace lies in it. Along axis k < rank, no point is farther
 * from the origin than corner k. */
void mb_find_subspace(mb_subspace *subspace, double *points, size_t count, double flat);

/* An ellipsoid is shape[rank][rank] times the unit ball, in the frame's coordinates. Turns the
 * frame onto its axes, overwrites the shape and writes its `rank` radii. */
void mb_turn_to_principal_axes(mb_subspace *subspace, double *shape, double *radii);

#endif
