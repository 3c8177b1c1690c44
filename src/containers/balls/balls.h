/* Round containers in any dimension: the smallest ball, Ritter's ball and the least ellipsoid.
 * Each function checks its points, as mb_scan_bounds() does. */
#ifndef MB_BALLS_H
#define MB_BALLS_H

#include "base/core/product.h"
#include "base/scan/farthest.h"

/* The caller provides the arrays. */
typedef struct mb_ball {
    double *center; /* [dimension] */
    double radius;
    size_t *support; /* [dimension + 1], in no order */
    size_t support_count;
    double lower_bound;
    bool converged;
} mb_ball;

/* `method` is MINBOX_METHOD_WELZL or MINBOX_METHOD_FISCHER. */
minbox_status mb_exact_ball(mb_job *job, const minbox_points *points, minbox_method method,
                            mb_ball *ball);

/* Sets only the centre and the radius. */
minbox_status mb_ritter_ball(const mb_job *job, const minbox_points *points, mb_ball *ball);

/* The caller provides the arrays. */
typedef struct mb_ellipsoid {
    double *center; /* [dimension] */
    double *axes;   /* [dimension][dimension] */
    double *radii;  /* [dimension] */
    size_t rank;
    double least_share; /* within the points' subspace, no volume is below this share of ours */
    bool converged;
} mb_ellipsoid;

/* To the job's tolerance, and in the frame convention of minbox.h. */
minbox_status mb_least_ellipsoid(mb_job *job, const minbox_points *points, mb_ellipsoid *ellipsoid);

/* The unit ball's volume is 2 pi / d times that of two dimensions fewer. */
static inline mb_product mb_unit_ball_volume(size_t dimension)
{
    mb_product volume = {dimension % 2 == 0 ? 1 : 2, 0};
    for (size_t d = dimension; d >= 2; d -= 2) {
        mb_product_include(&volume, 2 * MB_PI / (double)d);
    }
    return volume;
}

/* A power of two that keeps the squares of lengths about this size clear of underflow. Which power
 * is used changes no bit of a square root of their sum. */
static inline double mb_squaring_scale(double size)
{
    /* A length whose square, even times that of a rounding error, is far from subnormal. */
    const double least_safe = 1e-60;
    return size > least_safe ? 1 : mb_unit_scale(mb_max(size, DBL_MIN));
}

/* The least radius with which minbox_ball_contains() holds a point of this metric value. */
static inline double mb_radius_for(double value, double scale)
{
    const double radius = sqrt(value) / scale;
    return radius * scale < sqrt(value) ? nextafter(radius, HUGE_VAL) : radius;
}

#endif
