#include "api/call.h"

#include "base/core/assert.h"
#include "base/core/rounding.h"
#include "base/scan/scan.h"

minbox_status mb_check_points(const minbox_points *points, minbox_points *view)
{
    if (points == NULL || points->size < sizeof *points) {
        return MINBOX_ERROR_ARGUMENT;
    }
    *view = *points;
    view->size = sizeof *view;
    if ((view->scalar != MINBOX_F64 && view->scalar != MINBOX_F32) ||
        (view->data == NULL && view->count > 0)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (view->dimension == 0) {
        return MINBOX_ERROR_DIMENSION;
    }
    if (view->dimension > MINBOX_MAX_DIMENSION || view->count > MINBOX_MAX_POINTS) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    const size_t scalar_size = view->scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    if (view->coordinate_stride == 0) {
        view->coordinate_stride = scalar_size;
    }
    if (view->point_stride == 0) {
        view->point_stride = view->dimension * scalar_size;
    }
    return MINBOX_OK;
}

double minbox_estimate_rounding(const minbox_points *points)
{
    minbox_points view;
    if (mb_check_points(points, &view) < 0) {
        return 0;
    }
    MB_RETURN_IN_DEFAULT_MODE(double, mb_largest_magnitude(mb_estimate_rounding(&view)));
}

minbox_status mb_check_options(const minbox_options *options, uint32_t serves)
{
    uint32_t asked = options->flags & ~(uint32_t)MINBOX_SKIP_NON_FINITE;
    asked |= options->method != MINBOX_METHOD_DEFAULT ? MB_SERVES_METHOD : 0U;
    asked |= options->objective != MINBOX_OBJECTIVE_DEFAULT ? MB_SERVES_OBJECTIVE : 0U;
    asked |= options->tolerance != MINBOX_DEFAULT_TOLERANCE ? MB_SERVES_TOLERANCE : 0U;
    asked |= mb_has_up(options) ? MB_SERVES_UP : 0U;
    asked |= options->grid_size != 0 ? MB_SERVES_GRID_SIZE : 0U;
    return (asked & ~serves) == 0 ? MINBOX_OK : MINBOX_ERROR_UNSUPPORTED;
}

void mb_expect_passes(const mb_job *job, const minbox_points *points)
{
    if (mb_scan_slices(job, points) > 1) {
        mb_expect_long_tasks(job);
    }
}

minbox_status mb_call_require(const mb_call *call, size_t least_dimension, size_t most_dimension,
                              uint32_t serves)
{
    if (call->points.dimension < least_dimension || call->points.dimension > most_dimension) {
        return MINBOX_ERROR_DIMENSION;
    }
    return mb_check_options(&call->job.options, serves);
}

void mb_call_report_exact(mb_call *call, double value, int rank)
{
    call->report.value = value;
    call->report.lower_bound = value;
    call->report.upper_bound = value;
    call->report.rank = rank;
    call->report.converged = 1;
}

void mb_call_report_bounded(mb_call *call, double value, double lower_bound, int rank,
                            bool converged)
{
    MB_ASSERT(lower_bound <= value);
    mb_call_report_exact(call, value, rank);
    call->report.lower_bound = mb_min(lower_bound, value);
    call->report.converged = converged;
}

size_t mb_call_index(const mb_call *call, size_t index)
{
    /* Skipped point k has skipped[k] - k kept points before it. */
    size_t low = 0;
    size_t high = (size_t)call->report.skipped;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (call->skipped[middle] - middle <= index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return index + low;
}

static bool is_finite_point(const minbox_points *points, size_t index)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        if (!isfinite(mb_coordinate(points, index, k))) {
            return false;
        }
    }
    return true;
}

/* Packs the finite points, in their own scalar type, and notes the others. */
static void copy_finite_points(mb_call *call, char *copy, size_t scalar_size)
{
    const minbox_points all = call->points;
    call->points.data = copy;
    call->points.coordinate_stride = scalar_size;
    call->points.point_stride = scalar_size * all.dimension;
    for (size_t index = 0; index < all.count; ++index) {
        if (!is_finite_point(&all, index)) {
            call->skipped[call->report.skipped++] = index;
            continue;
        }
        for (size_t k = 0; k < all.dimension; ++k, copy += scalar_size) {
            memcpy(copy, mb_point_bytes(&all, index) + mb_strides(k, all.coordinate_stride),
                   scalar_size);
        }
    }
    call->points.count = all.count - (size_t)call->report.skipped;
}

static minbox_status run_on_finite_points(mb_call *call, mb_call_body body, void *context)
{
    size_t finite = 0;
    for (size_t index = 0; index < call->points.count; ++index) {
        finite += is_finite_point(&call->points, index);
    }
    if (finite == 0) {
        return MINBOX_ERROR_EMPTY;
    }
    const size_t scalar_size = call->points.scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    char *copy = mb_alloc(&call->job, finite, scalar_size * call->points.dimension);
    call->skipped = mb_alloc(&call->job, call->points.count - finite, sizeof *call->skipped);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (copy != NULL && call->skipped != NULL) {
        copy_finite_points(call, copy, scalar_size);
        status = body(call, context);
    }
    mb_release(&call->job, call->skipped);
    mb_release(&call->job, copy);
    return status;
}

static void write_report(const mb_call *call, minbox_report *report)
{
    minbox_report full = call->report;
    full.size = report->size;
    full.work = call->job.work;
    memcpy(report, &full, full.size < sizeof full ? full.size : sizeof full);
}

typedef struct call_request {
    const minbox_points *points;
    minbox_report *report;
    mb_call_body body;
    void *context;
} call_request;

static minbox_status run_call(mb_job *job, void *context)
{
    const call_request *request = context;
    mb_call call = {.job = *job, .report = minbox_empty_report()};
    MB_TRY(mb_check_points(request->points, &call.points));
    if (call.points.count == 0) {
        return MINBOX_ERROR_EMPTY;
    }
    mb_expect_passes(job, &call.points);
    minbox_status status = request->body(&call, request->context);
    if (status == MINBOX_ERROR_NON_FINITE && (job->options.flags & MINBOX_SKIP_NON_FINITE) != 0) {
        call.job.options = job->options;
        call.report = minbox_empty_report();
        status = run_on_finite_points(&call, request->body, request->context);
    }
    MB_TRY(status);
    if (request->report != NULL) {
        write_report(&call, request->report);
    }
    /* A search that closed its gap with its last step did not stop early. */
    return call.job.stopped == MINBOX_WORK_LIMIT && call.report.converged ? MINBOX_OK
                                                                          : call.job.stopped;
}

minbox_status mb_call_run(const minbox_points *points, const minbox_options *options,
                          minbox_report *report, mb_call_body body, void *context)
{
    if (context == NULL || (report != NULL && report->size < sizeof report->size)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    call_request request = {points, report, body, context};
    return mb_job_run(options, run_call, &request);
}
