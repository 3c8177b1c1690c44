/* The pose in which a part rests on a bed. */
#include "parts/rest/rest.h"
#include "api/surface.h"

static minbox_status find_rest(mb_call *call, const mb_surface *surface, void *result)
{
    mb_rest rest;
    MB_TRY(mb_find_rest(&call->job, surface, &rest));
    minbox_options options = minbox_default_options();
    options.allocator = call->job.options.allocator;
    options.threads = call->job.options.threads;
    mb_vec3_store(rest.up, options.up);
    minbox_box box;
    MB_TRY(minbox_min_box(&call->points, &options, &box, NULL));
    *(minbox_rest *)result = (minbox_rest){box, rest.contact_area};
    mb_call_report_unless_stopped(call, rest.contact_area, rest.rank, HUGE_VAL);
    return MINBOX_OK;
}

minbox_status minbox_find_rest(const minbox_points *points, const uint32_t *triangles,
                               size_t triangle_count, const minbox_options *options,
                               minbox_rest *rest, minbox_report *report)
{
    return mb_call_run_on_surface(points, triangles, triangle_count, options, report, find_rest,
                                  rest);
}
