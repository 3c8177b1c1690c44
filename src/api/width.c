/* The least width, in the plane and in space. */
#include "containers/directions/width.h"
#include "api/call.h"
#include "base/search/search.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the largest coordinate: the polygon is straight only to rounding on both sides, and
 * the measurement rounds too. */
static const double planar_rounding = 4 * MB_FLAT_THICKNESS;

/* The limit comes to about a minute. */
static const uint64_t default_work_limit = 6 * (uint64_t)MB_SEARCH_WORK_LIMIT;

static minbox_status narrowest_in_plane(mb_call *call, const mb_span *span, mb_narrowest *narrowest)
{
    const mb_frame axes = mb_identity_frame();
    mb_polygon polygon;
    MB_TRY(mb_polygon_build(&call->job, &call->points, span->center, &axes, &polygon));
    mb_vec2 normal;
    const double width = mb_polygon_width(&polygon, &normal);
    mb_polygon_release(&call->job, &polygon);
    const double rounding = planar_rounding * mb_max(span->largest_coordinate, DBL_MIN);
    *narrowest = (mb_narrowest){{normal.x, normal.y, 0}, mb_max(width - rounding, 0), true};
    return MINBOX_OK;
}

static minbox_status find_width(mb_call *call, void *result)
{
    MB_TRY(mb_call_require(call, 2, 3, 0));
    mb_job_set_defaults(&call->job, 0, default_work_limit);
    mb_span span;
    MB_TRY(mb_scan_span(&call->job, &call->points, &span));
    mb_narrowest narrowest;
    MB_TRY(call->points.dimension == 2
               ? narrowest_in_plane(call, &span, &narrowest)
               : mb_least_width(&call->job, &call->points, &span, 0, &narrowest));
    const mb_vec3 direction = mb_canonical_sign(narrowest.direction);
    const mb_frame along = {{direction, direction, direction}};
    const mb_extremes range =
        mb_scan_extremes(&call->job, &call->points, mb_point(&call->points, 0), &along);

    minbox_width *width = result;
    width->width = range.high[0] - range.low[0];
    mb_vec3_store(direction, width->direction);
    /* Among subnormal numbers, each product of the measurement is rounded to the least double. */
    mb_call_report_bounded(call, width->width,
                           mb_max(narrowest.lower_bound - MB_UNDERFLOW_ERROR, 0), span.rank,
                           narrowest.converged && call->job.stopped != MINBOX_CANCELLED);
    return MINBOX_OK;
}

minbox_status minbox_min_width(const minbox_points *points, const minbox_options *options,
                               minbox_width *width, minbox_report *report)
{
    return mb_call_run(points, options, report, find_width, width);
}
