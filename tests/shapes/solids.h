/* Convex shapes with closed forms, as callbacks: the hull of rings about one axis, each swept by a
 * ball. That gives spheres, capsules, cylinders, cones, tori and discs. */
#ifndef TEST_SOLIDS_H
#define TEST_SOLIDS_H

#include "support/shapes.h"

typedef struct ring {
    double center[3]; /* the ring lies across z */
    double radius;
    double thickness; /* the radius of the ball that sweeps it */
} ring;

typedef struct solid {
    size_t count;
    ring rings[8];
    double rotation[3][3]; /* its rows are the solid's own axes */
    double shift[3];
    double slack; /* that the callback claims, whatever it is asked for */
    size_t queries;
} solid;

/* In a random pose, or without `random` as given. */
solid solid_of(const ring *rings, size_t count, rng *random);

minbox_shape shape_of(solid *body);

/* The farthest point in a random direction. */
void point_on(solid *body, rng *random, double point[3]);

#endif
