/* The passes of planar hulls: dropping the points inside a polygon, and measuring the result. */
#ifndef MB_SCAN_SHADOW_H
#define MB_SCAN_SHADOW_H

#include "base/scan/scan.h"

enum { MB_MOST_HALF_PLANES = 12, MB_SHADOW_BLOCK = 512 };

/* The points with |x| and |y| at most `max_coordinate`, and x * half_planes[i].x + y *
 * half_planes[i].y less than half_planes[i].z for every i. A negative `max_coordinate` leaves it
 * empty. */
typedef struct mb_inner_area {
    double max_coordinate;
    int half_plane_count;
    mb_vec3 half_planes[MB_MOST_HALF_PLANES];
} mb_inner_area;

/* In the order of the input. The arrays have room for a vector past the last point. */
typedef struct mb_shadow_block {
    size_t count;
    double x[MB_SHADOW_BLOCK + 8], y[MB_SHADOW_BLOCK + 8], index[MB_SHADOW_BLOCK + 8];
} mb_shadow_block;

/* For up to MB_SHADOW_BLOCK points: the coordinates from `origin` along the first two axes of
 * those outside the area, which includes all that are not finite. */
void mb_scan_shadow(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                    const mb_inner_area *area, mb_shadow_block *outside);

/* The range of (point - origin) . axis along two axes, for finite two-dimensional points. It agrees
 * with mb_scan_extremes(), and finds no indices. */
typedef struct mb_planar_ranges {
    double low[2], high[2];
} mb_planar_ranges;

mb_planar_ranges mb_scan_planar_ranges(const minbox_points *points, mb_vec3 origin,
                                       const mb_vec3 axes[2]);

typedef void mb_shadow_kernel(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                              const mb_inner_area *area, mb_shadow_block *outside);
MB_DECLARE_KERNELS(mb_shadow_kernel, mb_cast_shadow);

typedef mb_planar_ranges mb_planar_ranges_kernel(const minbox_points *points, mb_vec3 origin,
                                                 const mb_vec3 axes[2]);
MB_DECLARE_KERNELS(mb_planar_ranges_kernel, mb_find_planar_ranges);

#endif
