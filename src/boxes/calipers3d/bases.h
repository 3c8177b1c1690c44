/* The rectangles that lie on a polygon's edges. For a small polygon, projecting every vertex on
 * every edge is faster than rotating calipers, and the list then serves several searches. */
#ifndef MB_CALIPERS3D_BASES_H
#define MB_CALIPERS3D_BASES_H

#include "convex/calipers2d/calipers2d.h"

enum { MB_MOST_LISTED_BASES = 14 };

typedef struct mb_bases {
    const mb_polygon *polygon;
    size_t count;                             /* 0 if the polygon is left to the calipers */
    mb_rectangle items[MB_MOST_LISTED_BASES]; /* in the polygon's scaled units */
} mb_bases;

void mb_list_bases(const mb_polygon *polygon, mb_bases *bases);

/* The value of a rectangle by its area, half its perimeter, or its width. */
static inline double mb_rectangle_value(minbox_objective objective, double a, double b)
{
    return objective == MINBOX_OBJECTIVE_WIDTH    ? mb_min(a, b)
           : objective == MINBOX_OBJECTIVE_LENGTH ? a + b
                                                  : a * b;
}

/* As mb_polygon_rectangle() at a height of 0. */
mb_rectangle mb_least_base(const mb_bases *bases, minbox_objective objective);

#endif
