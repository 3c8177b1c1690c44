/* The smallest box: choosing a method and finishing its result. */
#include "api/box.h"

#include "base/core/assert.h"
#include "base/scan/scan.h"
#include "boxes/bbox_approx/bbox_approx.h"
#include "boxes/calipers3d/calipers3d.h"
#include "boxes/calipers3d/tie_break.h"
#include "boxes/graph_search/graph_search.h"
#include "boxes/rotation_search/rotation_search.h"

/* Each module is asked in turn. calipers3d comes first, as it serves the default with `up`. */
static const mb_box_method *find_method(const minbox_options *options)
{
    const mb_box_method *method = mb_calipers3d_method(options);
    method = method != NULL ? method : mb_rotation_search_method(options);
    method = method != NULL ? method : mb_graph_search_method(options);
    return method != NULL ? method : mb_bbox_approx_method(options);
}

minbox_status mb_prepare_box_call(mb_call *call, const mb_box_method *method)
{
    minbox_options *options = &call->job.options;
    if (method == NULL || options->objective > MINBOX_OBJECTIVE_LENGTH) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    if (options->objective == MINBOX_OBJECTIVE_VOLUME) {
        options->objective = MINBOX_OBJECTIVE_DEFAULT;
    }
    MB_TRY(mb_call_require(call, 2, 3, method->serves | MB_SERVES_METHOD | MINBOX_IMPROVE));
    mb_job_set_defaults(&call->job, method->default_tolerance, method->default_work_limit);
    return MINBOX_OK;
}

static void measure(const mb_call *call, const mb_box_method *method, double tolerance,
                    mb_proposal *proposal)
{
    if (!proposal->is_measured) {
        mb_measure_proposal(&call->job, &call->points, proposal);
        if (method->is_exact) {
            mb_prefer_own_axes(&call->job, &call->points, proposal->rank, tolerance, proposal);
        }
    }
}

void mb_make_result_canonical(const mb_call *call, minbox_box *box)
{
    bool is_upright = mb_has_up(&call->job.options);
    /* A box in a plane of constant z faces +z, so that its yaw is a heading in the world. */
    for (int k = 2; k >= 0 && !is_upright; --k) {
        is_upright = box->extents[k] == 0 && box->axes[k][0] == 0 && box->axes[k][1] == 0;
        if (is_upright) {
            memmove(box->axes[k], box->axes[2], sizeof box->axes[k]);
            box->extents[k] = box->extents[2];
            mb_vec3_store((mb_vec3){0, 0, 1}, box->axes[2]);
            box->extents[2] = 0;
        }
    }
    mb_make_canonical(box, is_upright);
}

minbox_box mb_finish_box(mb_call *call, const mb_box_method *method, mb_proposal *proposal)
{
    measure(call, method, 0, proposal);
    minbox_box box = proposal->box;
    mb_make_result_canonical(call, &box);
    call->report.value = mb_box_value(call->job.options.objective, box.extents);
    call->report.upper_bound = call->report.value;
    /* A subnormal value can round to below a true bound. */
    MB_ASSERT(!(proposal->lower_bound > call->report.value + MB_UNDERFLOW_ERROR));
    call->report.lower_bound = mb_min(mb_max(proposal->lower_bound, 0), call->report.value);
    call->report.rank = proposal->rank;
    call->report.converged = proposal->converged;
    return box;
}

minbox_status mb_find_box(mb_call *call, void *box)
{
    const mb_box_method *method = find_method(&call->job.options);
    MB_TRY(mb_prepare_box_call(call, method));
    mb_proposal proposal = {0};
    MB_TRY(method->propose(&call->job, &call->points, &proposal));
    if ((call->job.options.flags & MINBOX_IMPROVE) != 0) {
        MB_TRY(mb_improve_proposal(&call->job, &call->points, &proposal));
    }
    measure(call, method, call->job.options.tolerance, &proposal);
    if (method->is_exact) {
        MB_TRY(mb_break_box_tie(&call->job, &call->points, &proposal));
    }
    *(minbox_box *)box = mb_finish_box(call, method, &proposal);
    return MINBOX_OK;
}

minbox_status minbox_min_box(const minbox_points *points, const minbox_options *options,
                             minbox_box *box, minbox_report *report)
{
    return mb_call_run(points, options, report, mb_find_box, box);
}

typedef struct along_request {
    const minbox_points *points;
    const double *axis;
    minbox_box *box;
    minbox_report *report;
} along_request;

static minbox_status find_box_along(mb_job *job, void *context)
{
    const along_request *request = context;
    if (mb_has_up(&job->options)) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    if (request->axis != NULL) {
        memcpy(job->options.up, request->axis, sizeof job->options.up);
    }
    return mb_has_up(&job->options)
               ? minbox_min_box(request->points, &job->options, request->box, request->report)
               : MINBOX_ERROR_ARGUMENT;
}

minbox_status minbox_min_box_along(const minbox_points *points, const double axis[3],
                                   const minbox_options *options, minbox_box *box,
                                   minbox_report *report)
{
    along_request request = {points, axis, box, report};
    return mb_job_run(options, find_box_along, &request);
}
