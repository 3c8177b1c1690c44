/* A branch and bound over directions, for the width and the cylinder.
 *
 * It minimises f(u), or f(u) * g(u)^2, over unit vectors u. Each factor has chords: vectors d with
 * f(u) >= d . u in every direction. A sample at one direction gives a chord that is exact there.
 * docs/internals/containers.md derives the bounds. */
#ifndef MB_DIRECTIONS_H
#define MB_DIRECTIONS_H

#include "base/search/search.h"
#include "convex/supports/supports.h"

enum { MB_MOST_FACTORS = 2 };

/* Points that fixed an answer in one direction, from which a sample nearby may start. */
typedef struct mb_contacts {
    mb_vec3 points[3];
    size_t count;
} mb_contacts;

typedef struct mb_direction_sample {
    mb_segment line; /* along the direction; its origin is where distances are measured from */
    mb_vec3 chords[MB_MOST_FACTORS];
    mb_contacts contacts;
} mb_direction_sample;

typedef struct mb_direction_query {
    const mb_supports *set;
    const void *context; /* the request's */
    double enough;       /* a sample whose value is at least this need not see the whole set */
    double ample;        /* one that reaches this closes its cell, and need look no further */
} mb_direction_query;

typedef struct mb_direction_goal {
    int factor_count;
    unsigned queries; /* those that a sample makes, as for mb_supports_confirm() */
    double rounding;  /* how far d . u can be too high, as a share of the points' diagonal */

    /* Takes the line's direction, and contacts or none. Fills in the rest. */
    void (*sample)(const mb_direction_query *query, mb_direction_sample *sample, uint64_t *work);
} mb_direction_goal;

typedef struct mb_best_direction {
    mb_direction_sample sample; /* holds for all the points */
    double value, lower_bound;  /* in the set's units */
    bool converged;
} mb_best_direction;

typedef struct mb_direction_request {
    const mb_direction_goal *goal;
    double tolerance; /* 0 is as tight as rounding allows */

    /* The coordinate axes are tried first, from z to x, and then these three directions.
     * The earlier wins a tie. */
    mb_frame guesses;
    double floor; /* a lower bound that is known already, or 0 */

    /* After so much work, unless it is 0, the search calls `help`, or gives up if that is NULL. It
     * goes on with the floor and the guesses that `help` leaves in its copy of the request, and
     * calls `help` again if that has raised the patience. */
    uint64_t patience;
    minbox_status (*help)(mb_supports *set, const mb_best_direction *best,
                          struct mb_direction_request *request);

    void *context; /* for the goal's samples, and for `help` */

    /* The bound is to hold for other points, whose factors may be this much less. */
    double error;

    /* Only the directions u with u . n >= 0 for each of these, to rounding, and their opposites. */
    const mb_vec3 *normals;
    size_t normal_count;
} mb_direction_request;

minbox_status mb_find_best_direction(mb_supports *set, const mb_direction_request *request,
                                     mb_best_direction *best);

/* The sample of all the points in one direction, as a search with no other choice gives it. */
minbox_status mb_sample_direction(mb_supports *set, const mb_direction_goal *goal,
                                  mb_vec3 direction, mb_best_direction *best);

#endif
