/* The mean and the principal axes of some points, from running sums. */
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

/* Writes the variances along the principal axes, least first, and returns the axis of the least. */
static inline mb_vec3 mb_moments_axes(const mb_moments *moments, double variances[3])
{
    const mb_vec3 mean = mb_scale(moments->sum, 1 / moments->count);
    double matrix[9];
    double axes[9];
    for (size_t k = 0; k < 3; ++k) {
        const mb_vec3 row = mb_scale(moments->products[k], 1 / moments->count);
        mb_vec3_store(mb_add_scaled(row, mean, -mb_component(mean, (int)k)), matrix + 3 * k);
    }
    mb_principal_axes(3, matrix, axes);
    int order[3];
    mb_order_by_width((double[]){matrix[0], matrix[4], matrix[8]}, order);
    for (int k = 0; k < 3; ++k) {
        variances[k] = matrix[4 * (size_t)order[k]];
    }
    return mb_vec3_load(axes + 3 * (size_t)order[0]);
}

#endif
