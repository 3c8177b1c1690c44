/* What the two exact ball methods share: a working set in local coordinates, and its solution. */
#ifndef MB_BALLS_BALL_SEARCH_H
#define MB_BALLS_BALL_SEARCH_H

#include "containers/balls/simplex.h"

typedef struct mb_ball_search {
    mb_job *job;
    minbox_points points; /* packed, and those of `support`; the first is the origin */
    double *center;       /* [dimension] */
    mb_simplex support;   /* empty at first; a later solve starts from the last one's result */
    double *weights;      /* [support.capacity] */
    double *vector;       /* [dimension], scratch */
} mb_ball_search;

/* Each leaves the smallest ball's centre, support and weights, or its best if the job stops. */
minbox_status mb_solve_welzl(mb_ball_search *search);
minbox_status mb_solve_fischer(mb_ball_search *search);

/* A point is outside a ball when its squared distance passes the squared radius by this share. A
 * local coordinate is rounded at up to twice the radius, and a sum adds a rounding per term. */
static inline double mb_ball_slack(size_t dimension)
{
    return (16 + (double)dimension) * MB_EPSILON;
}

/* A point adds a dimension to the support only if it stands off by this share of the radius, which
 * rounding alone cannot do. */
#define MB_LEAST_HEIGHT (4 * MB_EPSILON)

/* The position of the least of `count` weights. */
static inline size_t mb_least_weight(const double *weights, size_t count)
{
    size_t least = 0;
    for (size_t i = 1; i < count; ++i) {
        least = weights[i] < weights[least] ? i : least;
    }
    return least;
}

#endif
