/* The covariance of some points, from running sums. */
#ifndef MB_CLUSTERS_MOMENTS_H
#define MB_CLUSTERS_MOMENTS_H

#include "base/core/core.h"

/* Start from zeros, and measure the points from an origin near them. */
typedef struct mb_moments {
    double count;
    mb_vec3 sum;
    mb_vec3 products[3];
} mb_moments;

static inline void mb_moments_add(mb_moments *moments, mb_vec3 point)
{
    moments->count += 1;
    moments->sum = mb_add(moments->sum, point);
    for (int k = 0; k < 3; ++k) {
        moments->products[k] = mb_add_scaled(moments->products[k], point, mb_component(point, k));
    }
}

/* The rows of the covariance matrix. */
static inline mb_frame mb_moments_covariance(const mb_moments *moments)
{
    const mb_vec3 mean = mb_scale(moments->sum, 1 / moments->count);
    mb_frame rows;
    for (int k = 0; k < 3; ++k) {
        rows.axes[k] = mb_add_scaled(mb_scale(moments->products[k], 1 / moments->count), mean,
                                     -mb_component(mean, k));
    }
    return rows;
}

#endif
