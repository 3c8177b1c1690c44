/* The rank of a set, and a frame along its long, middle and thin directions. */
#include "base/scan/scan.h"

/* A normal through three points can overstate a thickness several times. Up to this multiple of the
 * flat thickness, it is fitted to all the points before the rank is decided. */
static const double refitted_thickness = 16;

static void keep_extreme_points(const mb_extremes *extremes, size_t indices[6])
{
    for (size_t i = 0; i < 3; ++i) {
        indices[2 * i] = extremes->lowest[i];
        indices[2 * i + 1] = extremes->highest[i];
    }
}

static void measure_frame(const mb_job *job, const minbox_points *points, mb_span *span,
                          size_t indices[6])
{
    const mb_extremes extremes = mb_scan_extremes(job, points, span->center, &span->frame);
    keep_extreme_points(&extremes, indices);
    for (int i = 0; i < 3; ++i) {
        span->extents[i] = extremes.high[i] - extremes.low[i];
    }
}

/* The longest chord among six points, after removing its part along `ignored`, a unit or zero. */
static mb_vec3 longest_chord(const minbox_points *points, const size_t indices[6], mb_vec3 ignored,
                             double scale)
{
    mb_vec3 longest = {0, 0, 0};
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < i; ++j) {
            const mb_vec3 chord =
                mb_scale(mb_sub(mb_point(points, indices[i]), mb_point(points, indices[j])), scale);
            const mb_vec3 across = mb_add_scaled(chord, ignored, -mb_dot(chord, ignored));
            if (mb_dot(across, across) > mb_dot(longest, longest)) {
                longest = across;
            }
        }
    }
    return longest;
}

/* Covariances of the coordinates along the frame, unnormalised. */
static void sum_moments(const minbox_points *points, const mb_span *span, double scale,
                        double moments[3][3])
{
    double sums[3] = {0};
    for (size_t index = 0; index < points->count; ++index) {
        double local[3];
        mb_vec3_store(mb_to_frame(&span->frame,
                                  mb_scale(mb_sub(mb_point(points, index), span->center), scale)),
                      local);
        for (int i = 0; i < 3; ++i) {
            /* Welford's update, because the centre may lie far off the plane. */
            const double step = local[i] - sums[i];
            sums[i] += step / (double)(index + 1);
            for (int j = 0; j <= i; ++j) {
                moments[j][i] += step * (local[j] - sums[j]);
            }
        }
    }
}

/* Tilts the frame onto the least-squares line, or plane, and keeps the result if it is thinner. */
static void fit_thin_axes(const mb_job *job, const minbox_points *points, mb_span *span, int rank,
                          double scale)
{
    double m[3][3] = {{0}};
    sum_moments(points, span, scale, m);
    mb_vec3 first = {m[0][0], m[0][1], m[0][2]};
    mb_vec3 second = {0, 1, 0};
    if (rank == 2) {
        second = (mb_vec3){m[0][1], m[1][1], m[1][2]};
    }
    const mb_frame tilt = mb_frame_from(first, second);
    mb_span fitted = *span;
    fitted.frame = mb_frame_from(mb_from_frame(&span->frame, tilt.axes[0]),
                                 mb_from_frame(&span->frame, tilt.axes[1]));
    measure_frame(job, points, &fitted, &fitted.extreme_points[12]);
    if (mb_max(fitted.extents[rank], fitted.extents[2]) <
        mb_max(span->extents[rank], span->extents[2])) {
        *span = fitted;
    }
}

static int decide_rank(const mb_job *job, const minbox_points *points, mb_span *span, double scale)
{
    const double flat = MB_FLAT_THICKNESS * span->largest_coordinate;
    if (span->extents[0] <= flat) {
        return 0;
    }
    for (int rank = 1; rank < 3; ++rank) {
        const double thickness = mb_max(span->extents[rank], span->extents[2]);
        if (thickness > flat && thickness <= refitted_thickness * flat) {
            fit_thin_axes(job, points, span, rank, scale);
        }
        if (mb_max(span->extents[rank], span->extents[2]) <= flat) {
            return rank;
        }
    }
    return 3;
}

/* Points that share a coordinate exactly get exactly that axis as a normal. */
static mb_frame frame_across(const minbox_points *points, const mb_span *span, double scale)
{
    const mb_vec3 along = span->frame.axes[0];
    const mb_vec3 size = mb_sub(span->high, span->low);
    if (size.x == 0 || size.y == 0 || size.z == 0) {
        const mb_vec3 normal = {size.z != 0 && size.y != 0, size.z != 0 && size.y == 0,
                                size.z == 0};
        return (mb_frame){{along, mb_cross(normal, along), normal}};
    }
    return mb_frame_from(along, longest_chord(points, &span->extreme_points[6], along, scale));
}

minbox_status mb_scan_span(const mb_job *job, const minbox_points *points, mb_span *span)
{
    const mb_vec3 zero = {0, 0, 0};
    *span = (mb_span){.frame = mb_identity_frame()};
    const mb_extremes bounds = mb_scan_extremes(job, points, zero, &span->frame);
    if (!bounds.is_finite) {
        return MINBOX_ERROR_NON_FINITE;
    }
    span->low = mb_vec3_load(bounds.low);
    span->high = mb_vec3_load(bounds.high);
    span->largest_coordinate =
        mb_max(mb_largest_magnitude(span->low), mb_largest_magnitude(span->high));
    if (span->largest_coordinate > MINBOX_MAX_COORDINATE) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    span->center = mb_scale(mb_add(span->low, span->high), 0.5);
    keep_extreme_points(&bounds, span->extreme_points);
    const double size = mb_largest_magnitude(mb_sub(span->high, span->low));
    if (size == 0) {
        return MINBOX_OK;
    }

    const double scale = mb_unit_scale(size);
    span->frame = mb_frame_from(longest_chord(points, span->extreme_points, zero, scale), zero);
    measure_frame(job, points, span, &span->extreme_points[6]);
    span->frame = frame_across(points, span, scale);
    measure_frame(job, points, span, &span->extreme_points[12]);
    span->rank = decide_rank(job, points, span, scale);
    return MINBOX_OK;
}
