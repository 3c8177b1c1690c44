/* The two points farthest apart, in any dimension. */
#ifndef MB_DIAMETER_WSPD_H
#define MB_DIAMETER_WSPD_H

#include "containers/diameter_wspd/point_set.h"
#include "containers/diameter_wspd/split_tree.h"

/* Two input points, and what is known about the diameter, in the input's units. */
typedef struct mb_chord {
    size_t ends[2];
    double length;
    double upper_bound;
} mb_chord;

typedef struct mb_diameter_method {
    minbox_method id;
    uint32_t serves;
    size_t most_dimension;
    bool is_approximate; /* it needs a tolerance above 0 */

    /* At least one is set. The first reads the points in place, and checks them as
     * mb_scan_bounds() does. The second may reorder its set. */
    minbox_status (*scan)(mb_job *job, const minbox_points *points, double tolerance,
                          mb_chord *chord);
    minbox_status (*search)(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord);
} mb_diameter_method;

/* NULL if there is no such method for diameters. */
const mb_diameter_method *mb_diameter_method_of(minbox_method id);

/* Runs a method with the job's tolerance and flags. The lower end comes first, and the upper bound
 * allows for rounding. */
minbox_status mb_run_diameter_method(mb_job *job, const mb_diameter_method *method,
                                     const minbox_points *points, mb_chord *chord);

/* The default method, within 1 + tolerance. It checks the points as mb_scan_bounds() does, and a
 * unit of its work is one distance or one bound on distances. */
minbox_status mb_find_diameter(mb_job *job, const minbox_points *points, double tolerance,
                               mb_chord *chord);

/* How far rounding can move a distance in this dimension, as a share of it: half a unit for each
 * term of the sum, and a few for centring the points and for the bounds' own arithmetic. */
static inline double mb_distance_rounding(size_t dimension)
{
    return (double)(dimension + 8) * MB_EPSILON;
}

/* Direction number `index` of a net of dimension * cells^(dimension - 1) unit vectors. Every line
 * makes an angle with one of them whose sine is at most sqrt(dimension - 1) / cells. */
void mb_net_direction(size_t dimension, uint64_t cells, uint64_t index, double *direction);

#endif
