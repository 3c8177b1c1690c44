/* The box in any dimension. */
#include "api/call.h"

#include "boxes/bbox_approx/bbox_approx.h"

/* The limit counts distances, and comes to about ten seconds in three dimensions. */
static const uint64_t default_work_limit = UINT64_C(5000000000);

static minbox_status find_box(mb_call *call, void *result)
{
    MB_TRY(mb_call_require(call, 1, MINBOX_MAX_DIMENSION, MB_SERVES_TOLERANCE));
    mb_job_set_defaults(&call->job, 0, default_work_limit);
    const size_t dimension = call->points.dimension;
    minbox_box_nd *box =
        mb_alloc_result(&call->job, sizeof *box + (dimension + 2) * dimension * sizeof(double));
    if (box == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    double *arrays = (double *)(void *)(box + 1);
    mb_box_nd found = {
        .center = arrays, .extents = arrays + dimension, .axes = arrays + 2 * dimension};
    const minbox_status status = mb_box_along_diameters(&call->job, &call->points, &found);
    if (status < 0) {
        mb_release_result(&call->job, box);
        return status;
    }
    *box = (minbox_box_nd){dimension, found.center, found.axes, found.extents};
    *(minbox_box_nd **)result = box;
    call->report.value = call->report.upper_bound = found.volume;
    call->report.lower_bound = found.lower_bound;
    call->report.rank = found.rank;
    return MINBOX_OK;
}

minbox_status minbox_approximate_box_nd(const minbox_points *points, const minbox_options *options,
                                        minbox_box_nd **box, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(box));
    return mb_call_run(points, options, report, find_box, box);
}

static bool box_nd_contains(const minbox_box_nd *box, const double *point)
{
    const minbox_points view = mb_packed_points(point, 1, box->dimension);
    for (size_t i = 0; i < box->dimension; ++i) {
        const double *axis = box->axes + i * box->dimension;
        if (!(2 * fabs(mb_offset_along(&view, 0, box->center, axis)) <= box->extents[i])) {
            return false;
        }
    }
    return true;
}

bool minbox_box_nd_contains(const minbox_box_nd *box, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, box_nd_contains(box, point));
}
