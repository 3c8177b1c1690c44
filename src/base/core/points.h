/* Reading a view of points. Inside the library a view's strides are always filled in. */
#ifndef MB_CORE_POINTS_H
#define MB_CORE_POINTS_H

#include "base/core/vec3.h"

#include <minbox.h>

static inline minbox_points mb_packed_points(const double *data, size_t count, size_t dimension)
{
    return (minbox_points){.size = sizeof(minbox_points),
                           .data = data,
                           .count = count,
                           .point_stride = dimension * sizeof(double),
                           .coordinate_stride = sizeof(double),
                           .dimension = (uint32_t)dimension,
                           .scalar = MINBOX_F64};
}

static inline minbox_points mb_vec3_points(const mb_vec3 *vectors, size_t count)
{
    return mb_packed_points((const double *)(const void *)vectors, count, 3);
}

/* Unsigned products wrap, so that this is also right for a stride that stands for a negative one.
 */
static inline ptrdiff_t mb_strides(size_t count, size_t stride)
{
    return (ptrdiff_t)(count * stride);
}

static inline const char *mb_point_bytes(const minbox_points *points, size_t index)
{
    return (const char *)points->data + mb_strides(index, points->point_stride);
}

static inline minbox_points mb_points_slice(const minbox_points *points, size_t first, size_t count)
{
    minbox_points slice = *points;
    slice.data = mb_point_bytes(points, first);
    slice.count = count;
    return slice;
}

static inline double mb_coordinate(const minbox_points *points, size_t index, size_t k)
{
    const char *bytes = mb_point_bytes(points, index) + mb_strides(k, points->coordinate_stride);
    if (points->scalar == MINBOX_F32) {
        float single = 0;
        memcpy(&single, bytes, sizeof single);
        return single;
    }
    double value = 0;
    memcpy(&value, bytes, sizeof value);
    return value;
}

/* The first three coordinates, with zeros for those that the points lack. */
static inline mb_vec3 mb_point(const minbox_points *points, size_t index)
{
    return (mb_vec3){mb_coordinate(points, index, 0),
                     points->dimension > 1 ? mb_coordinate(points, index, 1) : 0,
                     points->dimension > 2 ? mb_coordinate(points, index, 2) : 0};
}

/* (point - center) . axis, as the passes and the `contains` tests all sum it. */
static inline double mb_offset_along(const minbox_points *points, size_t index,
                                     const double *center, const double *axis)
{
    double along = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        along += (mb_coordinate(points, index, k) - center[k]) * axis[k];
    }
    return along;
}

#endif
