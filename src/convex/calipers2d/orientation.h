/* The exact side of a line that a point lies on. */
#ifndef MB_CALIPERS2D_ORIENTATION_H
#define MB_CALIPERS2D_ORIENTATION_H

#include "convex/calipers2d/vec2.h"

#include <stdbool.h>

/* Makes a point fit for the tests below. `scale` is a power of two that takes it into [-1, 1].
 * Digits below 2^-353 are dropped, so that no product of two differences underflows. */
static inline mb_vec2 mb_normalised(mb_vec2 point, double scale)
{
    const double grain = 0x1p-300;
    return (mb_vec2){(point.x * scale + grain) - grain, (point.y * scale + grain) - grain};
}

/* A number with the sign of (b - a) x (c - a), by exact arithmetic. */
double mb_exact_orientation(mb_vec2 a, mb_vec2 b, mb_vec2 c);

/* The same, in plain arithmetic where that is sure of the sign. Positive is a left turn. */
static inline double mb_orientation(mb_vec2 a, mb_vec2 b, mb_vec2 c)
{
    /* Each product has three roundings of half an epsilon. */
    const double relative_error = 2 * MB_EPSILON;
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    const double area = left - right;
    return fabs(area) >= relative_error * (fabs(left) + fabs(right))
               ? area
               : mb_exact_orientation(a, b, c);
}

#endif
