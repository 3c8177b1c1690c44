/* Vectors in the plane. */
#ifndef MB_CALIPERS2D_VEC2_H
#define MB_CALIPERS2D_VEC2_H

#include "base/core/vec3.h"

typedef struct mb_vec2 {
    double x, y;
} mb_vec2;

static inline mb_vec2 mb_vec2_sub(mb_vec2 a, mb_vec2 b)
{
    return (mb_vec2){a.x - b.x, a.y - b.y};
}

static inline mb_vec2 mb_vec2_scale(mb_vec2 v, double s)
{
    return (mb_vec2){v.x * s, v.y * s};
}

static inline double mb_vec2_dot(mb_vec2 a, mb_vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double mb_vec2_cross(mb_vec2 a, mb_vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

/* A quarter turn anticlockwise, and one clockwise. Neither makes a negative zero. */
static inline mb_vec2 mb_vec2_left(mb_vec2 v)
{
    return (mb_vec2){0.0 - v.y, v.x};
}

static inline mb_vec2 mb_vec2_right(mb_vec2 v)
{
    return (mb_vec2){v.y, 0.0 - v.x};
}

/* For a vector of moderate size that is not zero. */
static inline mb_vec2 mb_vec2_unit(mb_vec2 v)
{
    const double length = sqrt(mb_vec2_dot(v, v));
    return (mb_vec2){v.x / length, v.y / length};
}

#endif
