/* The farthest points from a centre, as a ball or an ellipsoid measures distance. */
#ifndef MB_SCAN_FARTHEST_H
#define MB_SCAN_FARTHEST_H

#include "base/scan/scan.h"

/* A squared distance from `center`. Without axes it is |(p - center) * scale|^2. With them it is
 * the sum of ((p - center) . axes[i] / radii[i])^2, where a radius of 0 counts as the least double.
 */
typedef struct mb_metric {
    const double *center; /* [dimension] */
    double scale;
    size_t axis_count;   /* at most the dimension */
    const double *axes;  /* [axis_count][dimension], or NULL */
    const double *radii; /* [axis_count] */
} mb_metric;

static inline double mb_metric_divisor(double radius)
{
    return mb_max(radius, DBL_TRUE_MIN);
}

/* The passes and the `contains` tests share this arithmetic. NaN comes out as infinity. */
static inline double mb_metric_value(const mb_metric *metric, const minbox_points *points,
                                     size_t index)
{
    double sum = 0;
    if (metric->axes == NULL) {
        for (size_t k = 0; k < points->dimension; ++k) {
            const double term =
                (mb_coordinate(points, index, k) - metric->center[k]) * metric->scale;
            sum += term * term;
        }
    } else {
        for (size_t i = 0; i < metric->axis_count; ++i) {
            const double *axis = metric->axes + i * points->dimension;
            const double term = mb_offset_along(points, index, metric->center, axis) /
                                mb_metric_divisor(metric->radii[i]);
            sum += term * term;
        }
    }
    return mb_min(sum, HUGE_VAL);
}

typedef struct mb_farthest {
    double value;
    size_t index; /* the lowest that has the value, counted from the start of its block */
} mb_farthest;

/* The farthest point of each block of `block_size` points, which is a multiple of 8 or covers them
 * all. The last block may be short. */
void mb_scan_farthest_in_blocks(const mb_job *job, const minbox_points *points,
                                const mb_metric *metric, size_t block_size, mb_farthest *farthest);

/* The farthest of all the points. */
mb_farthest mb_scan_farthest(const mb_job *job, const minbox_points *points,
                             const mb_metric *metric);

/* For up to three dimensions. */
typedef void mb_farthest_kernel(const minbox_points *points, const mb_metric *metric,
                                size_t block_size, mb_farthest *farthest);
MB_DECLARE_KERNELS(mb_farthest_kernel, mb_find_farthest);

#endif
