/* A capsule of small volume, by local descent. See docs/internals/containers.md. */
#ifndef MB_CAPSULE_H
#define MB_CAPSULE_H

#include "convex/supports/supports.h"

/* In the units of the set that it was found on. */
typedef struct mb_capsule {
    mb_vec3 ends[2];
    double radius;
} mb_capsule;

static inline double mb_capsule_volume(double radius, double length)
{
    return MB_PI * radius * (length + radius * 4 / 3) * radius;
}

/* The lower bound holds for every capsule around the points. */
minbox_status mb_tight_capsule(mb_supports *set, const mb_span *span, mb_capsule *capsule,
                               double *lower_bound);

#endif
