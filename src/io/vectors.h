/* What the file library needs of vectors, beyond core's. */
#ifndef MB_IO_VECTORS_H
#define MB_IO_VECTORS_H

#include <minbox.h>

#include "base/core/vec3.h"

/* Coordinates that are lacking are 0. */
static inline mb_vec3 mb_vec3_from(const double *coordinates, size_t dimension)
{
    return (mb_vec3){coordinates[0], dimension > 1 ? coordinates[1] : 0,
                     dimension > 2 ? coordinates[2] : 0};
}

/* The first three coordinates of a point, in any layout. */
static inline mb_vec3 mb_vec3_at(const minbox_points *points, size_t index)
{
    const size_t scalar = points->scalar == MINBOX_F64 ? sizeof(double) : sizeof(float);
    const size_t step = points->coordinate_stride ? points->coordinate_stride : scalar;
    const size_t stride = points->point_stride ? points->point_stride : points->dimension * scalar;
    const char *const at = (const char *)points->data + index * stride;
    double xyz[3] = {0, 0, 0};
    for (size_t k = 0; k < points->dimension && k < 3; ++k) {
        if (points->scalar == MINBOX_F64) {
            memcpy(&xyz[k], at + k * step, sizeof *xyz);
        } else {
            float single;
            memcpy(&single, at + k * step, sizeof single);
            xyz[k] = single;
        }
    }
    return mb_vec3_load(xyz);
}

/* As mb_length(), at any magnitude. */
static inline double mb_norm(mb_vec3 v)
{
    return hypot(hypot(v.x, v.y), v.z);
}

static inline mb_vec3 mb_middle(mb_vec3 a, mb_vec3 b)
{
    return mb_add_scaled(a, mb_sub(b, a), 0.5);
}

/* A unit vector at right angles to a unit vector, as near x as it can be, or else near y. */
static inline mb_vec3 mb_across(mb_vec3 unit)
{
    const mb_vec3 lean = fabs(unit.x) < 0.9 ? (mb_vec3){1, 0, 0} : (mb_vec3){0, 1, 0};
    return mb_unit(mb_add_scaled(lean, unit, -mb_dot(lean, unit)));
}

/* The unit normal of a triangle that is anticlockwise from there, or zero. */
static inline mb_vec3 mb_triangle_normal(mb_vec3 a, mb_vec3 b, mb_vec3 c)
{
    return mb_unit(mb_cross(mb_unit(mb_sub(b, a)), mb_unit(mb_sub(c, a))));
}

typedef struct mb_range {
    mb_vec3 low, high;
} mb_range;

static inline mb_range mb_empty_range(void)
{
    return (mb_range){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline void mb_widen(mb_range *range, mb_vec3 v)
{
    range->low =
        (mb_vec3){mb_min(v.x, range->low.x), mb_min(v.y, range->low.y), mb_min(v.z, range->low.z)};
    range->high = (mb_vec3){mb_max(v.x, range->high.x), mb_max(v.y, range->high.y),
                            mb_max(v.z, range->high.z)};
}

#endif
