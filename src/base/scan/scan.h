/* Passes over points. Each gives the same bits on every path and thread count, and breaks ties by
 * the lowest index. A view has at least one point. */
#ifndef MB_SCAN_H
#define MB_SCAN_H

#include "base/core/core.h"
#include "base/core/scored_box.h"
#include "base/scan/path.h"

/* A set is flat when its thickness is at most this share of its largest coordinate: a few roundings
 * of each coordinate, on both sides of a plane. */
#define MB_FLAT_THICKNESS (8 * MB_EPSILON)

/* The least and greatest value of each coordinate, in any dimension. This is also the check of the
 * input: it fails if a coordinate is not finite or is past MINBOX_MAX_COORDINATE.
 * `low` and `high` may both be NULL. */
minbox_status mb_scan_bounds(const mb_job *job, const minbox_points *points, double *low,
                             double *high);

typedef struct mb_extremes {
    double low[3], high[3];
    size_t lowest[3], highest[3];
    bool is_finite; /* if not, the other fields mean nothing */
} mb_extremes;

/* The range of (point - origin) . axis along each axis, which need not be orthonormal. */
mb_extremes mb_scan_extremes(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                             const mb_frame *frame);

/* The same for three coordinates from `first` on, in any dimension. Missing ones count as 0. */
mb_extremes mb_scan_coordinates(const mb_job *job, const minbox_points *points, size_t first);

/* An ellipsoid in space, whose radii are normal, positive doubles. */
typedef struct mb_ellipsoid3 {
    mb_vec3 center;
    mb_frame frame;
    double radii[3];
} mb_ellipsoid3;

/* A box and an ellipsoid around some points. */
typedef struct mb_envelope {
    mb_extremes extremes;
    double squared_factor; /* on the ellipsoid's radii, to reach the outermost point */
    size_t outermost;
} mb_envelope;

/* For one block of a pass, on the calling thread. */
mb_envelope mb_scan_envelope(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                             const mb_ellipsoid3 *ellipsoid);

/* The extents along a frame, to rounding, and their value by the job's objective, in one pass. The
 * origin should lie near the points. */
mb_scored_box mb_scan_scored_box(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                                 const mb_frame *frame);

/* The box with this frame that holds every point by minbox_box_contains(), in two passes. */
minbox_box mb_scan_box(const mb_job *job, const minbox_points *points, const mb_frame *frame);

/* The same for a proposal's frame. It fills in the box and its contacts. */
void mb_measure_proposal(const mb_job *job, const minbox_points *points, mb_proposal *proposal);

/* Turns a measured proposal to the points' own axes (or the unturned ones about the job's up
 * direction) if their box is within the tolerance of its bound, or ties with its box to rounding.
 * `rank` is that of the points. */
void mb_prefer_own_axes(const mb_job *job, const minbox_points *points, int rank, double tolerance,
                        mb_proposal *proposal);

/* The subspace that points in the plane or in space span, and a frame that shows their shape. */
typedef struct mb_span {
    int rank;
    mb_vec3 low, high; /* the axis-aligned bounds */
    mb_vec3 center;    /* their middle */
    double largest_coordinate;
    mb_frame frame;    /* along a long chord, then across it; axes from `rank` on are normals */
    double extents[3]; /* along that frame, each within a small factor of the best box's */
    size_t extreme_points[18]; /* hull points found on the way, with repeats */
} mb_span;

/* Takes three passes, and checks the input as mb_scan_bounds() does. */
minbox_status mb_scan_span(const mb_job *job, const minbox_points *points, mb_span *span);

/* The power of two that takes the span's axis-aligned bounds to a size of about 1. */
static inline double mb_span_scale(const mb_span *span)
{
    return mb_unit_scale(mb_largest_magnitude(mb_sub(span->high, span->low)));
}

/* For writing passes: the number of slices, at most MB_MAX_THREADS, that are worth a thread each,
 * and the first index of a slice. Slice number `slices` starts at the end. */
size_t mb_scan_slices(const mb_job *job, const minbox_points *points);
size_t mb_scan_slice_start(const minbox_points *points, size_t slice, size_t slices);

typedef mb_extremes mb_extremes_kernel(const minbox_points *points, mb_vec3 origin,
                                       const mb_frame *frame);
MB_DECLARE_KERNELS(mb_extremes_kernel, mb_find_extremes);

typedef mb_envelope mb_envelope_kernel(const minbox_points *points, mb_vec3 origin,
                                       const mb_frame *frame, const mb_ellipsoid3 *ellipsoid);
MB_DECLARE_KERNELS(mb_envelope_kernel, mb_find_envelope);

#endif
