/* Containers between pairs of parallel planes: k-DOPs, and slabs along any directions. */
#ifndef MB_SLABS_H
#define MB_SLABS_H

#include "base/core/core.h"
#include "base/core/vectors.h"

enum { MB_MOST_KDOP_SLABS = 13 };

/* Writes the k / 2 directions of a k-DOP in the plane or in space. False if there is none. */
bool mb_kdop_directions(size_t dimension, size_t k, double directions[3 * MB_MOST_KDOP_SLABS]);

/* The range of mb_slab_position() along each direction, for points that have been checked. */
void mb_measure_slabs(const mb_job *job, const minbox_points *points, const double *directions,
                      size_t slab_count, double *low, double *high);

/* The passes and the `contains` test both sum in this order, so enclosure needs no tolerance. */
static inline double mb_slab_position(const double *direction, const double *point,
                                      size_t dimension)
{
    return mb_dot_in_order_n(point, direction, dimension);
}

#endif
