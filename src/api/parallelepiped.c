/* The least parallelepiped: measuring its result, its size, and which points it holds. */
#include "containers/parallelepiped/parallelepiped.h"
#include "api/call.h"
#include "base/search/search.h"

/* As a share of the volume: a box that is larger by less than this ties, and is preferred. */
static const double tied_volume = 16 * MB_EPSILON;

/* The normals along a frame in which they form a lower triangle. Around a thin set they are nearly
 * parallel, and a determinant by cofactors would be all rounding. */
typedef struct triangle {
    mb_frame frame;
    mb_vec3 rows[3];
} triangle;

static mb_frame normals_of(const minbox_parallelepiped *shape)
{
    return (mb_frame){{mb_vec3_load(shape->normals[0]), mb_vec3_load(shape->normals[1]),
                       mb_vec3_load(shape->normals[2])}};
}

static triangle triangle_of(const mb_frame *normals)
{
    triangle t = {.frame = mb_frame_from(normals->axes[0], normals->axes[1])};
    for (int i = 0; i < 3; ++i) {
        t.rows[i] = mb_to_frame(&t.frame, normals->axes[i]);
    }
    return t;
}

/* The vector whose dot products with the normals are these. */
static mb_vec3 solve(const triangle *t, mb_vec3 parts)
{
    mb_vec3 v = {parts.x / t->rows[0].x, 0, 0};
    v.y = (parts.y - mb_dot(t->rows[1], v)) / t->rows[1].y;
    v.z = (parts.z - mb_dot(t->rows[2], v)) / t->rows[2].z;
    return mb_from_frame(&t->frame, v);
}

static double volume_times(const minbox_parallelepiped *shape, double scale)
{
    const mb_frame normals = normals_of(shape);
    const triangle t = triangle_of(&normals);
    const mb_vec3 w = mb_scale(mb_vec3_load(shape->widths), scale);
    return fabs(w.x / t.rows[0].x * (w.y / t.rows[1].y) * (w.z / t.rows[2].z));
}

/* Returns false if the normals are dependent to rounding. */
static bool measure(const mb_call *call, const mb_span *span, const mb_frame *normals,
                    minbox_parallelepiped *shape)
{
    const triangle t = triangle_of(normals);
    if (!(mb_min(fabs(t.rows[1].y), fabs(t.rows[2].z)) > 4 * MB_EPSILON)) {
        return false;
    }
    const mb_extremes rough = mb_scan_extremes(&call->job, &call->points, span->center, normals);
    const mb_vec3 middle = mb_scale(mb_add(mb_vec3_load(rough.low), mb_vec3_load(rough.high)), 0.5);
    const mb_vec3 center = mb_add(span->center, solve(&t, middle));

    /* The centre is now rounded, and this pass repeats the arithmetic of the `contains` test. */
    const mb_extremes exact = mb_scan_extremes(&call->job, &call->points, center, normals);
    mb_vec3_store(center, shape->center);
    for (int i = 0; i < 3; ++i) {
        mb_vec3_store(normals->axes[i], shape->normals[i]);
        shape->widths[i] = 2 * mb_max(fabs(exact.low[i]), fabs(exact.high[i]));
    }
    return true;
}

static minbox_parallelepiped measure_box(const mb_call *call, const mb_frame *frame)
{
    const minbox_box box = mb_scan_box(&call->job, &call->points, frame);
    minbox_parallelepiped shape;
    memcpy(shape.center, box.center, sizeof shape.center);
    memcpy(shape.normals, box.axes, sizeof shape.normals);
    memcpy(shape.widths, box.extents, sizeof shape.widths);
    return shape;
}

/* The axis-aligned box wins a tie. The span's box can win where rounding has spoilt the normals of
 * a very thin set, or the search has stopped. */
static minbox_parallelepiped choose(const mb_call *call, const mb_span *span,
                                    const mb_frame *normals)
{
    minbox_parallelepiped shape;
    if (!measure(call, span, normals, &shape)) {
        return measure_box(call, &span->frame);
    }
    if (span->rank < 3) {
        return shape;
    }
    const double scale = mb_span_scale(span);
    const mb_vec3 a = mb_scale(mb_sub(span->high, span->low), scale);
    const mb_vec3 b = mb_scale(mb_vec3_load(span->extents), scale);
    const double volume = volume_times(&shape, scale);
    if (a.x * a.y * a.z <= mb_min(volume, b.x * b.y * b.z) * (1 + tied_volume)) {
        const mb_frame aligned = mb_identity_frame();
        return measure_box(call, &aligned);
    }
    return b.x * b.y * b.z < volume ? measure_box(call, &span->frame) : shape;
}

/* Orders and flips the normals as minbox.h promises. The shape keeps exactly the same points. */
static minbox_parallelepiped canonical(const minbox_parallelepiped *shape)
{
    int order[3];
    mb_order_by_width((const double[]){-shape->widths[0], -shape->widths[1], -shape->widths[2]},
                      order);
    minbox_parallelepiped result;
    mb_frame normals;
    for (int i = 0; i < 3; ++i) {
        normals.axes[i] = mb_canonical_sign(mb_vec3_load(shape->normals[order[i]]));
        result.widths[i] = shape->widths[order[i]];
        result.center[i] = shape->center[i] + 0.0;
    }
    if (triangle_of(&normals).rows[2].z < 0) {
        normals.axes[2] = mb_sub((mb_vec3){0, 0, 0}, normals.axes[2]);
    }
    for (int i = 0; i < 3; ++i) {
        mb_vec3_store(normals.axes[i], result.normals[i]);
    }
    return result;
}

static minbox_status find_parallelepiped(mb_call *call, void *result)
{
    MB_TRY(mb_call_require(call, 2, 3, 0));
    mb_job_set_defaults(&call->job, 0, MB_SEARCH_WORK_LIMIT);
    mb_span span;
    MB_TRY(mb_scan_span(&call->job, &call->points, &span));
    mb_three_slabs slabs;
    MB_TRY(mb_least_parallelepiped(&call->job, &call->points, &span, &slabs));
    const minbox_parallelepiped chosen = choose(call, &span, &slabs.normals);
    minbox_parallelepiped *shape = result;
    *shape = canonical(&chosen);
    mb_call_report_bounded(call, volume_times(shape, 1), slabs.lower_bound, span.rank,
                           slabs.converged);
    return MINBOX_OK;
}

minbox_status minbox_min_parallelepiped(const minbox_points *points, const minbox_options *options,
                                        minbox_parallelepiped *parallelepiped,
                                        minbox_report *report)
{
    return mb_call_run(points, options, report, find_parallelepiped, parallelepiped);
}

double minbox_parallelepiped_volume(const minbox_parallelepiped *parallelepiped)
{
    MB_RETURN_IN_DEFAULT_MODE(double, volume_times(parallelepiped, 1));
}

void minbox_parallelepiped_corners(const minbox_parallelepiped *parallelepiped,
                                   double corners[8][3])
{
    const mb_float_mode caller = mb_enter_default_mode();
    const mb_frame normals = normals_of(parallelepiped);
    const triangle t = triangle_of(&normals);
    for (unsigned corner = 0; corner < 8; ++corner) {
        double parts[3];
        for (unsigned k = 0; k < 3; ++k) {
            parts[k] = parallelepiped->widths[k] * ((corner >> k & 1U) != 0 ? 0.5 : -0.5);
        }
        mb_vec3_store(mb_add(mb_vec3_load(parallelepiped->center), solve(&t, mb_vec3_load(parts))),
                      corners[corner]);
    }
    mb_set_float_mode(caller);
}

/* The test is that of a box, which does not need its axes to be perpendicular. */
bool minbox_parallelepiped_contains(const minbox_parallelepiped *parallelepiped,
                                    const double point[3])
{
    minbox_box slabs;
    memcpy(slabs.center, parallelepiped->center, sizeof slabs.center);
    memcpy(slabs.axes, parallelepiped->normals, sizeof slabs.axes);
    memcpy(slabs.extents, parallelepiped->widths, sizeof slabs.extents);
    return minbox_box_contains(&slabs, point);
}
