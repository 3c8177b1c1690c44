/* The covariance and the principal axes of some points, from running sums. */
#ifndef MB_CLUSTERS_MOMENTS_H
#define MB_CLUSTERS_MOMENTS_H

#include "base/core/core.h"
#include "base/core/vectors.h"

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

/* The axis of least variance comes first. They may be left-handed. */
static inline mb_frame mb_moments_axes(const mb_moments *moments)
{
    mb_frame frame = mb_moments_covariance(moments);
    double matrix[9];
    double axes[9];
    memcpy(matrix, &frame, sizeof matrix);
    mb_principal_axes(3, matrix, axes);
    int order[3];
    mb_order_by_width((double[]){matrix[0], matrix[4], matrix[8]}, order);
    for (int k = 0; k < 3; ++k) {
        frame.axes[k] = mb_vec3_load(axes + 3 * (size_t)order[k]);
    }
    return frame;
}

#endif
