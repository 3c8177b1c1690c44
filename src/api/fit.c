/* Does it go into this carton? */
#include "api/call.h"

#include "calipers2d/calipers2d.h"
#include "rotation_search/rotation_search.h"

static const double default_tolerance = 1e-6;

/* As a share of the longest extent: what rounding can add to an extent in the plane. */
static const double extent_rounding = 16 * MB_EPSILON;

/* A carton's sides must be within this factor of each other, or its ratios could overflow. */
static const double widest_side_ratio = 1e50;

typedef struct fit_task {
    const double *carton;
    minbox_fit *fit;
} fit_task;

static bool is_carton(const double carton[3])
{
    const double longest = mb_largest_magnitude(mb_vec3_load(carton));
    for (int i = 0; i < 3; ++i) {
        if (!(carton[i] >= DBL_MIN && carton[i] <= MINBOX_MAX_COORDINATE &&
              carton[i] * widest_side_ratio >= longest)) {
            return false;
        }
    }
    return true;
}

static minbox_status propose_upright(mb_call *call, const double carton[3], mb_proposal *proposal)
{
    mb_span span;
    double extents[3];
    MB_TRY(mb_scan_span(&call->job, &call->points, &span));
    MB_TRY(mb_best_fit_about(&call->job, &call->points, mb_vec3_load(call->job.options.up), carton,
                             &proposal->frame, extents));
    const double rounding = extent_rounding * mb_largest_magnitude(mb_vec3_load(extents));
    for (int i = 0; i < 3; ++i) {
        proposal->lower_bound = mb_max(proposal->lower_bound, (extents[i] - rounding) / carton[i]);
    }
    proposal->box = mb_scan_box(&call->job, &call->points, &proposal->frame);
    proposal->converged = true;
    proposal->rank = span.rank;
    return MINBOX_OK;
}

/* Deals a box's axes, longest first, to the carton's sides in the same order. */
static minbox_box along_carton(minbox_box sorted, const double carton[3])
{
    int shortest_first[3];
    mb_order_by_width(carton, shortest_first);
    mb_make_canonical(&sorted, false);
    minbox_box box = sorted;
    for (int k = 0; k < 3; ++k) {
        memcpy(box.axes[shortest_first[k]], sorted.axes[2 - k], sizeof box.axes[0]);
        box.extents[shortest_first[k]] = sorted.extents[2 - k];
    }
    return box;
}

static minbox_verdict judge(const minbox_report *report, double tolerance)
{
    if (report->value <= 1 + tolerance) {
        return MINBOX_FIT_YES;
    }
    if (report->lower_bound > 1) {
        return MINBOX_FIT_NO;
    }
    /* Only rounding is left between a closed gap and the tolerance. */
    return report->converged ? MINBOX_FIT_YES : MINBOX_FIT_UNDECIDED;
}

static minbox_status find_fit(mb_call *call, void *context)
{
    const fit_task *task = context;
    if (!is_carton(task->carton)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_TRY(mb_call_require(call, 2, 3, MB_SERVES_TOLERANCE | MB_SERVES_UP));
    mb_job_set_defaults(&call->job, default_tolerance, MB_SEARCH_WORK_LIMIT);
    const bool upright = mb_has_up(&call->job.options);
    mb_proposal proposal = {0};
    MB_TRY(upright ? propose_upright(call, task->carton, &proposal)
                   : mb_certified_fit(&call->job, &call->points, task->carton, &proposal));

    minbox_fit *fit = task->fit;
    *fit = (minbox_fit){.box = upright ? proposal.box : along_carton(proposal.box, task->carton)};
    mb_make_signs_canonical(&fit->box, upright);
    for (int i = 0; i < 3; ++i) {
        fit->scale = mb_max(fit->scale, fit->box.extents[i] / task->carton[i]);
    }
    mb_call_report_exact(call, fit->scale, proposal.rank);
    call->report.lower_bound = mb_min(proposal.lower_bound, fit->scale);
    call->report.converged = proposal.converged;
    fit->verdict = judge(&call->report, call->job.options.tolerance);
    return MINBOX_OK;
}

minbox_status minbox_fit_carton(const minbox_points *points, const double carton[3],
                                const minbox_options *options, minbox_fit *fit,
                                minbox_report *report)
{
    if (carton == NULL || fit == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    fit_task task = {carton, fit};
    return mb_call_run(points, options, report, find_fit, &task);
}
