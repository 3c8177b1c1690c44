/* The least cylinder, by a search over its axis. docs/internals/containers.md gives the method. */
#ifndef MB_CYLINDER_H
#define MB_CYLINDER_H

#include "containers/directions/directions.h"

/* In the units of the set that it was found on. */
typedef struct mb_cylinder {
    mb_vec3 center, axis;
    double lower_bound; /* on the volume or on the radius */
    bool converged;
} mb_cylinder;

/* The objective is the radius, or else the volume. A flat set's least volume is a disc, and a line
 * is its own axis. */
minbox_status mb_least_cylinder(mb_supports *set, const mb_span *span, minbox_objective objective,
                                double tolerance, mb_cylinder *cylinder);

/* The least cylinder that has this unit axis. */
minbox_status mb_cylinder_along(mb_supports *set, mb_vec3 axis, minbox_objective objective,
                                mb_cylinder *cylinder);

/* If the points have a symmetry, searches one cone of it. That raises the request's floor, often to
 * within its tolerance, and gives it a guess. */
minbox_status mb_use_symmetry(const mb_supports *set, const mb_best_direction *best,
                              mb_direction_request *request);

/* The least circle around the shadow of the points that the set's queries see. */
typedef struct mb_shadow_circle {
    mb_vec3 points[3]; /* that fix it */
    double weights[3]; /* their weighted mean lies on the axis */
    size_t count;
    mb_vec3 center; /* that mean */
    double square;  /* of the radius */
} mb_shadow_circle;

/* Starts from the circle's `count` points, which may be none. */
void mb_find_shadow_circle(const mb_supports *set, mb_vec3 axis, mb_shadow_circle *circle,
                           uint64_t *work);

#endif
