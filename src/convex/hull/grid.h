/* Exact geometry on grid points: those whose coordinates are whole numbers of at most 2^52. */
#ifndef MB_HULL_GRID_H
#define MB_HULL_GRID_H

#include "base/core/core.h"

#define MB_GRID_LIMIT 0x1p52

/* The nearest grid point. Doubles from the limit to twice the limit are whole numbers. */
static inline mb_vec3 mb_grid_round(mb_vec3 v)
{
    return (mb_vec3){copysign((fabs(v.x) + MB_GRID_LIMIT) - MB_GRID_LIMIT, v.x),
                     copysign((fabs(v.y) + MB_GRID_LIMIT) - MB_GRID_LIMIT, v.y),
                     copysign((fabs(v.z) + MB_GRID_LIMIT) - MB_GRID_LIMIT, v.z)};
}

/* (b - a) x (c - a), with each component right to two roundings however thin the triangle is. */
mb_vec3 mb_grid_normal(mb_vec3 a, mb_vec3 b, mb_vec3 c);

static inline mb_vec3 mb_corner_normal(const mb_vec3 *points, const uint32_t corners[3])
{
    return mb_grid_normal(points[corners[0]], points[corners[1]], points[corners[2]]);
}

/* (b - a) x (c - a) . (point - a), for a point so near the plane that this is below 2^127. */
double mb_grid_small_height(mb_vec3 a, mb_vec3 b, mb_vec3 c, mb_vec3 point);

/* normal . (point - first corner), with the exact sign. `normal` is mb_grid_normal()'s. */
static inline double mb_grid_height(const mb_vec3 *points, const uint32_t corners[3],
                                    mb_vec3 normal, mb_vec3 point)
{
    /* Relative to the sum of the terms' magnitudes: the normal's roundings and the product's. */
    const double rounding = 4 * MB_EPSILON;
    const mb_vec3 offset = mb_sub(point, points[corners[0]]);
    const double height = mb_dot(normal, offset);
    const double magnitude =
        fabs(normal.x * offset.x) + fabs(normal.y * offset.y) + fabs(normal.z * offset.z);
    if (fabs(height) >= rounding * magnitude) {
        return height;
    }
    return mb_grid_small_height(points[corners[0]], points[corners[1]], points[corners[2]], point);
}

/* The same for a triangle whose normal is not at hand. */
static inline double mb_grid_orientation(mb_vec3 a, mb_vec3 b, mb_vec3 c, mb_vec3 point)
{
    const double rounding = 4 * MB_EPSILON;
    const mb_vec3 u = mb_sub(b, a);
    const mb_vec3 v = mb_sub(c, a);
    const mb_vec3 w = mb_sub(point, a);
    const double height = mb_dot(mb_cross(u, v), w);
    const double magnitude = (fabs(u.y * v.z) + fabs(u.z * v.y)) * fabs(w.x) +
                             (fabs(u.z * v.x) + fabs(u.x * v.z)) * fabs(w.y) +
                             (fabs(u.x * v.y) + fabs(u.y * v.x)) * fabs(w.z);
    return fabs(height) >= rounding * magnitude ? height : mb_grid_small_height(a, b, c, point);
}

#endif
