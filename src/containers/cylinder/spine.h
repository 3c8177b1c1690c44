/* What cylinders and capsules share: a radius about a segment, measured and tested alike. */
#ifndef MB_CYLINDER_SPINE_H
#define MB_CYLINDER_SPINE_H

#include "base/scan/axial.h"

/* A shape is measured in its points' local units, and tested in its own. The two differ by a power
 * of two, so they give the same bits unless something underflows. Only a squared distance far below
 * this constant can underflow, so anything below it counts as zero. */
#define MB_NO_SQUARE 1e-250

static inline mb_local_units mb_spine_units(const double origin[3], double size)
{
    return (mb_local_units){mb_vec3_load(origin), mb_unit_scale(mb_max(size, DBL_MIN))};
}

static inline bool mb_radius_holds(double radius, double square, double scale)
{
    return square <= MB_NO_SQUARE || sqrt(square) <= radius * scale;
}

/* A length in the input's units, rounded up if it is subnormal there. */
static inline double mb_unscaled_length(double length, double scale)
{
    const double unscaled = length / scale;
    return unscaled * scale < length ? nextafter(unscaled, HUGE_VAL) : unscaled;
}

#endif
