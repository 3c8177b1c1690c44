/* The smallest rectangle and parallelogram. */
#include "api/call.h"

#include "base/scan/shadow.h"
#include "boxes/calipers3d/tie_break.h"
#include "convex/calipers2d/calipers2d.h"

/* The most that rounding adds to an extent of a hull's rectangle, as a share of the sum of both. */
static const double extent_error = 4 * MB_EPSILON;

/* Within this of the least value, a rectangle keeps the points' own axes, as a box does. */
static const double default_tolerance = 1e-10;

typedef struct planar_request {
    bool is_convex;
    minbox_rect *rect; /* NULL if a parallelogram is wanted */
    minbox_parallelogram *parallelogram;
} planar_request;

static minbox_points vertices_of(const mb_polygon *hull)
{
    return mb_packed_points(&hull->vertices->x, hull->count, 2);
}

/* The two slabs that hold every point. For a rectangle, their normals are its axes. */
static minbox_parallelogram measure_slabs(const mb_call *call, const mb_polygon *hull,
                                          mb_vec2 first, mb_vec2 second)
{
    const mb_vec3 normals[2] = {{first.x, first.y, 0}, {second.x, second.y, 0}};
    const minbox_points vertices = vertices_of(hull);
    /* Measuring from a vertex avoids cancellation far from the origin. Along the coordinate axes,
     * measuring from the origin is exact. */
    const bool is_aligned = first.x * first.y == 0 && second.x * second.y == 0;
    const mb_vec3 origin = is_aligned ? (mb_vec3){0, 0, 0} : mb_point(&vertices, 0);
    const mb_planar_ranges rough = mb_scan_planar_ranges(&vertices, origin, normals);
    const double a = (rough.low[0] + rough.high[0]) / 2;
    const double b = (rough.low[1] + rough.high[1]) / 2;
    /* Moving along the first slab leaves it centred, however small the angle between the two. */
    const mb_vec2 along = mb_vec2_left(first);
    const double slide = (b - a * mb_vec2_dot(first, second)) / mb_vec2_dot(along, second);
    const mb_vec3 center = {origin.x + (a * first.x + slide * along.x) + 0.0,
                            origin.y + (a * first.y + slide * along.y) + 0.0, 0};

    /* This pass repeats the arithmetic of the `contains` tests. */
    const mb_planar_ranges exact = mb_scan_planar_ranges(&call->points, center, normals);
    return (minbox_parallelogram){
        {center.x, center.y},
        {{first.x + 0.0, first.y + 0.0}, {second.x + 0.0, second.y + 0.0}},
        {2 * mb_max(fabs(exact.low[0]), fabs(exact.high[0])),
         2 * mb_max(fabs(exact.low[1]), fabs(exact.high[1]))}};
}

/* The least rectangle, unless one that ties with it has the points' own axes or shorter sides. */
static mb_vec2 choose_direction(const mb_call *call, const mb_bases *bases, mb_rectangle best)
{
    const mb_polygon *hull = bases->polygon;
    const minbox_options *options = &call->job.options;
    mb_vec2 low = hull->vertices[0];
    mb_vec2 high = low;
    for (size_t i = 1; i < hull->count; ++i) {
        const mb_vec2 vertex = hull->vertices[i];
        low = (mb_vec2){mb_min(low.x, vertex.x), mb_min(low.y, vertex.y)};
        high = (mb_vec2){mb_max(high.x, vertex.x), mb_max(high.y, vertex.y)};
    }
    const mb_vec2 own = mb_vec2_sub(high, low);
    if (mb_rectangle_value(options->objective, own.x * hull->scale, own.y * hull->scale) <
            mb_rectangle_value(options->objective, best.extents[0] * hull->scale,
                               best.extents[1] * hull->scale) *
                (1 + mb_max(options->tolerance, extent_error)) &&
        best.direction.x * best.direction.y != 0) {
        best = own.y > own.x ? (mb_rectangle){{0, 1}, {own.y, own.x}}
                             : (mb_rectangle){{1, 0}, {own.x, own.y}};
    }
    mb_break_rectangle_tie(&call->job, &call->points, bases, &best);
    return best.direction;
}

static minbox_parallelogram fit_rect(mb_call *call, const mb_bases *bases, mb_rectangle best,
                                     int rank)
{
    const minbox_objective objective = call->job.options.objective;
    const mb_vec2 direction = choose_direction(call, bases, best);
    minbox_parallelogram rect =
        measure_slabs(call, bases->polygon, direction, mb_vec2_left(direction));
    /* Rounding may have made a square's second side the longer. */
    rect.widths[0] = mb_max(rect.widths[0], rect.widths[1]);
    const double slack = extent_error * mb_max(best.extents[0] + best.extents[1], DBL_MIN);
    const double least = mb_rectangle_value(objective, mb_max(best.extents[0] - slack, 0),
                                            mb_max(best.extents[1] - slack, 0));
    mb_call_report_bounded(call, mb_rectangle_value(objective, rect.widths[0], rect.widths[1]),
                           mb_max(least - MB_UNDERFLOW_ERROR, 0), rank, true);
    return rect;
}

/* The one of the two opposite normals whose angle is in [0, pi). */
static mb_vec2 upward(mb_vec2 normal)
{
    return normal.y < 0 || (normal.y == 0 && normal.x < 0) ? mb_vec2_scale(normal, -1) : normal;
}

static minbox_status fit_parallelogram(mb_call *call, const mb_polygon *hull, double size,
                                       minbox_parallelogram *result)
{
    mb_vec2 normals[2];
    double least = 0;
    MB_TRY(mb_polygon_parallelogram(&call->job, hull, normals, &least));
    const mb_vec2 a = upward(normals[0]);
    const mb_vec2 b = upward(normals[1]);
    const double sine = mb_vec2_cross(a, b);
    *result = sine > 0 ? measure_slabs(call, hull, a, b) : measure_slabs(call, hull, b, a);
    /* Both widths and the sine between them are rounded, and each may be as small as the hull's. */
    const double slack = 4 * extent_error * size * size + MB_UNDERFLOW_ERROR;
    mb_call_report_bounded(call, result->widths[0] / fabs(sine) * result->widths[1],
                           mb_max(least - slack, 0), 2, true);
    return MINBOX_OK;
}

/* Also checks the limit on coordinates. It takes passes only for a hull that is nearly flat or
 * nearly past that limit. */
static minbox_status find_rank(const mb_job *job, const mb_polygon *hull, double short_side,
                               int *rank)
{
    /* No objective's rectangle is this many times wider than the narrowest. */
    const double margin = 16;
    const double largest_coordinate = 1 / hull->scale;
    const minbox_points vertices = vertices_of(hull);
    mb_span span = {.rank = 2};
    if (short_side <= margin * MB_FLAT_THICKNESS * largest_coordinate ||
        largest_coordinate > MINBOX_MAX_COORDINATE) {
        MB_TRY(mb_scan_span(job, &vertices, &span));
    }
    *rank = span.rank;
    return MINBOX_OK;
}

static minbox_status fit_around(mb_call *call, const mb_polygon *hull,
                                const planar_request *request)
{
    mb_bases bases;
    mb_list_bases(hull, &bases);
    const mb_rectangle best = mb_least_base(&bases, call->job.options.objective);
    int rank = 0;
    MB_TRY(find_rank(&call->job, hull, best.extents[1], &rank));
    if (request->rect == NULL && rank == 2) {
        return fit_parallelogram(call, hull, best.extents[0], request->parallelogram);
    }
    const minbox_parallelogram slabs = fit_rect(call, &bases, best, rank);
    if (request->rect == NULL) {
        *request->parallelogram = slabs;
        return MINBOX_OK;
    }
    memcpy(request->rect->center, slabs.center, sizeof slabs.center);
    memcpy(request->rect->axes, slabs.normals, sizeof slabs.normals);
    memcpy(request->rect->extents, slabs.widths, sizeof slabs.widths);
    return MINBOX_OK;
}

static minbox_status find_container(mb_call *call, void *context)
{
    const planar_request *request = context;
    const minbox_objective objective = call->job.options.objective;
    const bool is_area =
        objective == MINBOX_OBJECTIVE_DEFAULT || objective == MINBOX_OBJECTIVE_AREA;
    MB_TRY(mb_call_require(call, 2, 2, MB_SERVES_OBJECTIVE | MB_SERVES_TOLERANCE));
    if (objective == MINBOX_OBJECTIVE_VOLUME || objective == MINBOX_OBJECTIVE_RADIUS ||
        (request->rect == NULL && !is_area)) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    mb_job_set_defaults(&call->job, default_tolerance, 0);
    const mb_frame unturned = mb_identity_frame();
    mb_polygon hull;
    MB_TRY(request->is_convex
               ? mb_polygon_from_convex(&call->job, &call->points, &hull)
               : mb_polygon_build(&call->job, &call->points, (mb_vec3){0, 0, 0}, &unturned, &hull));
    const minbox_status status = fit_around(call, &hull, request);
    mb_polygon_release(&call->job, &hull);
    return status;
}

static minbox_status run(const minbox_points *points, const minbox_options *options,
                         planar_request request, minbox_report *report)
{
    return request.rect == NULL && request.parallelogram == NULL
               ? MINBOX_ERROR_ARGUMENT
               : mb_call_run(points, options, report, find_container, &request);
}

minbox_status minbox_min_rect(const minbox_points *points, const minbox_options *options,
                              minbox_rect *rect, minbox_report *report)
{
    return run(points, options, (planar_request){.rect = rect}, report);
}

minbox_status minbox_min_rect_convex(const minbox_points *polygon, const minbox_options *options,
                                     minbox_rect *rect, minbox_report *report)
{
    return run(polygon, options, (planar_request){.is_convex = true, .rect = rect}, report);
}

minbox_status minbox_min_parallelogram(const minbox_points *points, const minbox_options *options,
                                       minbox_parallelogram *parallelogram, minbox_report *report)
{
    return run(points, options, (planar_request){.parallelogram = parallelogram}, report);
}
