/* Four rotating calipers, after Toussaint, "Solving geometric problems with the rotating calipers"
 * (1983).
 *
 * We split the polygon's edges by quadrant, which the signs of their components decide exactly.
 * Each caliper owns one quadrant, and a quarter turn merges the four runs by slope. Every step
 * takes one edge, so rounding can swap two nearly parallel edges but can never stall a caliper.
 * Lengths here are in the polygon's scaled units. */
#ifndef MB_CALIPERS2D_CALIPERS_H
#define MB_CALIPERS2D_CALIPERS_H

#include "convex/calipers2d/calipers2d.h"

typedef struct mb_calipers {
    const mb_polygon *polygon;
    size_t contacts[4]; /* the vertices at the bottom, right, top and left */
    size_t ends[4];     /* where each stops */
    double slopes[4];   /* of the edge after each, turned into the first quadrant; or infinity */
    double upcoming[4]; /* of the edge after that, so that no step waits for a division */
    mb_vec2 direction;  /* unit, along the bottom caliper */
    int flush;          /* the caliper that lies on its edge, or -1 before the first stop */
} mb_calipers;

/* Starts along the x axis. */
mb_calipers mb_calipers_start(const mb_polygon *polygon);

/* Turns to the next direction at which a caliper lies on an edge. The contacts are then those that
 * held during this turn. Returns false, and stands along the y axis, when there is none. */
bool mb_calipers_turn(mb_calipers *calipers);

static inline mb_vec2 mb_polygon_chord(const mb_polygon *polygon, size_t from, size_t to)
{
    return mb_vec2_scale(mb_vec2_sub(polygon->vertices[to], polygon->vertices[from]),
                         polygon->scale);
}

static inline size_t mb_polygon_next(const mb_polygon *polygon, size_t vertex)
{
    return vertex + 1 == polygon->count ? 0 : vertex + 1;
}

/* The vector whose product with the direction is the extent along it (0) or across it (1). */
static inline mb_vec2 mb_calipers_chord(const mb_calipers *calipers, int side)
{
    const size_t *at = calipers->contacts;
    return side == 0 ? mb_polygon_chord(calipers->polygon, at[3], at[1])
                     : mb_vec2_right(mb_polygon_chord(calipers->polygon, at[0], at[2]));
}

/* The rectangle through the contacts in this direction. */
static inline mb_rectangle mb_calipers_rectangle(const mb_calipers *calipers, mb_vec2 direction)
{
    return (mb_rectangle){direction,
                          {fabs(mb_vec2_dot(mb_calipers_chord(calipers, 0), direction)),
                           fabs(mb_vec2_dot(mb_calipers_chord(calipers, 1), direction))}};
}

#endif
