/* The least cylinder, by a search over its axis. docs/internals/containers.md gives the method. */
#ifndef MB_CYLINDER_H
#define MB_CYLINDER_H

#include "containers/directions/directions.h"

typedef struct mb_cylinder_problem {
    minbox_objective objective; /* the radius, or else the volume */
    double tolerance;
    mb_vec3 axis;          /* a fixed one, or zero */
    const double *weights; /* NULL, or as for mb_least_tube(), which then replaces the objective */
} mb_cylinder_problem;

typedef struct mb_solved_cylinder {
    minbox_cylinder cylinder; /* holds every point by minbox_cylinder_contains() */
    double lower_bound;       /* in the input's units */
    bool converged;
} mb_solved_cylinder;

/* For finite points and their span. */
minbox_status mb_solve_cylinder(mb_job *job, const minbox_points *points, const mb_span *span,
                                const mb_cylinder_problem *problem, mb_solved_cylinder *solved);

/* The box whose third axis is the cylinder's, and whose sides touch it. */
minbox_box mb_box_of_cylinder(const minbox_cylinder *cylinder);

/* ---- The searches behind it ------------------------------------------------------------------ */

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

/* The cylinder with the least max(weights[0] * radius, weights[1] * height / 2), for weights of at
 * most 1 and points that do not all coincide. */
minbox_status mb_least_tube(mb_supports *set, const mb_span *span, const double weights[2],
                            double tolerance, mb_cylinder *cylinder);

/* The least cylinder that has this unit axis. */
minbox_status mb_cylinder_along(mb_supports *set, mb_vec3 axis, minbox_objective objective,
                                mb_cylinder *cylinder);

/* mb_find_best_direction() for a cylinder's goal. A long search for a radius gets bands. The
 * request's `help` comes first, unless its patience is 0. */
minbox_status mb_search_axes(mb_supports *set, const mb_direction_request *request,
                             mb_best_direction *best);

/* If the points have a symmetry, searches one cone of it. That raises the request's floor, often to
 * within its tolerance, and gives it a guess. */
minbox_status mb_use_symmetry(const mb_supports *set, const mb_best_direction *best,
                              mb_direction_request *request);

/* For each square of directions, the points of a ball that can be far from an axis in it. */
typedef struct mb_bands {
    mb_bundle *bundles;
    size_t *starts; /* of each band's bundles, and their end */
} mb_bands;

typedef struct mb_band {
    const mb_bundle *bundles;
    size_t count; /* of bundles; 0 if there is no band */
    double ample; /* a radius at which the search of the band may stop */
} mb_band;

/* For a search by radius, and its best cylinder so far. The bands start zeroed, and are released
 * also if this fails. */
minbox_status mb_build_bands(mb_supports *set, const mb_direction_request *request,
                             const mb_best_direction *best, mb_bands *bands);
void mb_release_bands(const mb_job *job, mb_bands *bands);
uint64_t mb_work_of_bands(const mb_supports *set);

/* The bands may be NULL, or not yet built. */
mb_band mb_band_along(const mb_bands *bands, mb_vec3 axis);

/* The least circle around the shadow of the points that the set's queries see. */
typedef struct mb_shadow_circle {
    mb_vec3 points[3]; /* that fix it */
    double weights[3]; /* their weighted mean lies on the axis */
    size_t count;
    mb_vec3 center; /* that mean */
    double square;  /* of the radius */
} mb_shadow_circle;

/* Starts from the circle's `count` points, which may be none. With a band that is not empty, it
 * looks at the band's points instead of the set's. */
void mb_find_shadow_circle(const mb_supports *set, mb_band band, mb_vec3 axis,
                           mb_shadow_circle *circle, uint64_t *work);

#endif
