/* Measuring points along a line and from it, as cylinders and capsules do. */
#ifndef MB_SCAN_AXIAL_H
#define MB_SCAN_AXIAL_H

#include "base/scan/scan.h"

/* The points origin + t * direction for t in [from, to]. The direction is a unit vector or zero. */
typedef struct mb_segment {
    mb_vec3 origin, direction;
    double from, to;
} mb_segment;

static inline mb_segment mb_line(mb_vec3 origin, mb_vec3 direction)
{
    return (mb_segment){origin, direction, -HUGE_VAL, HUGE_VAL};
}

/* The vector to a point from the nearest point of the segment, whose t is left in `along`.
 * The kernels and the `contains` tests share this arithmetic. */
static inline mb_vec3 mb_offset_from_segment(const mb_segment *segment, mb_vec3 point,
                                             double *along)
{
    const mb_vec3 offset = mb_sub(point, segment->origin);
    *along = mb_min(mb_max(mb_dot(offset, segment->direction), segment->from), segment->to);
    return mb_sub(offset, mb_scale(segment->direction, *along));
}

static inline double mb_square_from_segment(const mb_segment *segment, mb_vec3 point)
{
    double along = 0;
    const mb_vec3 offset = mb_offset_from_segment(segment, point, &along);
    return mb_dot(offset, offset);
}

/* Coordinates (point - origin) * scale, where the scale is a power of two. */
typedef struct mb_local_units {
    mb_vec3 origin;
    double scale;
} mb_local_units;

static inline mb_vec3 mb_to_local(const mb_local_units *units, mb_vec3 point)
{
    return mb_scale(mb_sub(point, units->origin), units->scale);
}

static inline mb_vec3 mb_from_local(const mb_local_units *units, mb_vec3 local)
{
    /* Adding zero turns -0 into 0. */
    return mb_add(mb_add_scaled(units->origin, local, 1 / units->scale), (mb_vec3){0, 0, 0});
}

typedef struct mb_axial_extremes {
    double low, high; /* of point . direction */
    double square;    /* of the greatest distance from the segment */
    size_t lowest, highest, farthest;
} mb_axial_extremes;

enum { MB_AXIAL_PARTS = 8 };

/* Measures finite points against a segment, in local units. If `parts` is not NULL, it receives the
 * extremes of each of MB_AXIAL_PARTS stretches of the points. */
mb_axial_extremes mb_scan_axial(const mb_job *job, const minbox_points *points,
                                const mb_local_units *units, const mb_segment *segment,
                                mb_axial_extremes *parts);

/* ---- The same for a few points that are measured many times ---------------------------------- */

enum { MB_BUNDLE = 8 };

typedef struct mb_bundle {
    double x[MB_BUNDLE], y[MB_BUNDLE], z[MB_BUNDLE];
} mb_bundle;

static inline mb_vec3 mb_bundled_point(const mb_bundle *bundles, size_t index)
{
    const mb_bundle *bundle = &bundles[index / MB_BUNDLE];
    const size_t k = index % MB_BUNDLE;
    return (mb_vec3){bundle->x[k], bundle->y[k], bundle->z[k]};
}

typedef struct mb_axial_kernels {
    mb_axial_extremes (*measure)(const minbox_points *points, const mb_local_units *units,
                                 const mb_segment *segment);

    /* The lowest and the highest point of `count` full bundles. */
    void (*ends)(const mb_bundle *bundles, size_t count, const mb_vec3 *direction, mb_vec3 ends[2]);

    size_t (*farthest)(const mb_bundle *bundles, size_t count, const mb_segment *segment);
} mb_axial_kernels;

MB_DECLARE_KERNELS(const mb_axial_kernels, mb_axial_kernels);

#endif
