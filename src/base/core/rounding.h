/* The rounding that the input already has, from the floats or the text in which it was stored. */
#ifndef MB_CORE_ROUNDING_H
#define MB_CORE_ROUNDING_H

#include "base/core/job.h"
#include "base/core/vec3.h"

/* The most that a length is ever excused for rounding, as a share of the part's length. This
 * covers six decimals of a metre on a part of 0.1 m, and stays below a machinist's tolerances. */
#define MB_MOST_ROUNDING 2e-5

/* How far rounding may have moved x, y and z, judged by their values. It is 0 without evidence, and
 * does not depend on the order of the points. Further coordinates count as z, and those that are
 * not finite are ignored. It takes one scalar pass, so call it only when the answer matters. */
mb_vec3 mb_estimate_rounding(const minbox_points *points);

/* The rounding that a job allows for: none at a tolerance of 0, else its option or the estimate. */
mb_vec3 mb_allowed_rounding(const mb_job *job, const minbox_points *points);

/* What that rounding can have added to the extent along a unit axis, in a part of this length. */
static inline double mb_rounding_along(mb_vec3 rounding, mb_vec3 axis, double length)
{
    const mb_vec3 magnitudes = {fabs(axis.x), fabs(axis.y), fabs(axis.z)};
    return mb_min(2 * mb_dot(rounding, magnitudes), MB_MOST_ROUNDING * length);
}

#endif
