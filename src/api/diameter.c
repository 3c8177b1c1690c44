/* The diameter. */
#include "api/call.h"

#include "containers/diameter_wspd/diameter_wspd.h"

/* Defaults for the methods that cannot be exact. The work limit comes to about ten seconds. */
static const double approximate_tolerance = 0.01;
static const uint64_t approximate_work_limit = UINT64_C(8000000000);

static minbox_status prepare(mb_call *call, const mb_diameter_method *method)
{
    if (method == NULL) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    MB_TRY(mb_call_require(call, 1, method->most_dimension, method->serves | MB_SERVES_METHOD));
    if (method->is_approximate) {
        mb_job_set_defaults(&call->job, approximate_tolerance, approximate_work_limit);
    }
    mb_job_set_defaults(&call->job, 0, MINBOX_NO_WORK_LIMIT);
    const minbox_options *options = &call->job.options;
    const bool needs_tolerance =
        method->is_approximate || (options->flags & MINBOX_GRID_CLEANING) != 0;
    return needs_tolerance && options->tolerance == 0 ? MINBOX_ERROR_UNSUPPORTED : MINBOX_OK;
}

static minbox_status find_diameter(mb_call *call, void *diameter)
{
    const mb_diameter_method *method = mb_diameter_method_of(call->job.options.method);
    MB_TRY(prepare(call, method));
    mb_chord chord;
    MB_TRY(mb_run_diameter_method(&call->job, method, &call->points, &chord));
    *(minbox_diameter *)diameter = (minbox_diameter){
        chord.length, {mb_call_index(call, chord.ends[0]), mb_call_index(call, chord.ends[1])}};

    /* The upper bound carries one allowance for rounding, and the search's own lengths another. A
     * subnormal length is rounded to a whole step. */
    const double rounding = 1 + 3 * mb_distance_rounding(call->points.dimension);
    const double accepted = chord.length * (1 + call->job.options.tolerance) * rounding;
    call->report.value = call->report.lower_bound = chord.length;
    call->report.upper_bound = chord.upper_bound;
    call->report.converged = chord.upper_bound <= accepted + 2 * DBL_TRUE_MIN;
    call->report.rank = chord.upper_bound == 0 ? 0 : -1;
    return MINBOX_OK;
}

minbox_status minbox_find_diameter(const minbox_points *points, const minbox_options *options,
                                   minbox_diameter *diameter, minbox_report *report)
{
    return mb_call_run(points, options, report, find_diameter, diameter);
}
