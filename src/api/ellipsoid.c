/* The least ellipsoid: its result and its report. */
#include "api/call.h"
#include "base/core/product.h"
#include "containers/balls/balls.h"

/* As a share of the volume. */
static const double default_tolerance = 1e-6;

/* The limit counts updates of the weights. The default tolerance takes about 100 per dimension. */
static const uint64_t default_work_limit = 2000000;

typedef struct ellipsoid_result {
    minbox_ellipsoid ellipsoid;
    double numbers[];
} ellipsoid_result;

static mb_product volume_of(const minbox_ellipsoid *ellipsoid)
{
    mb_product volume = mb_unit_ball_volume(ellipsoid->dimension);
    for (size_t k = 0; k < ellipsoid->dimension; ++k) {
        mb_product_include(&volume, ellipsoid->radii[k]);
    }
    return volume;
}

static void report_volume(minbox_report *report, const minbox_ellipsoid *ellipsoid,
                          const mb_ellipsoid *found)
{
    mb_product volume = volume_of(ellipsoid);
    report->value = mb_product_value(volume);
    report->upper_bound = report->value;
    mb_product_include(&volume, found->rank == ellipsoid->dimension ? found->least_share : 0);
    report->lower_bound = mb_product_bound(volume);
    report->rank = (int32_t)found->rank;
    report->converged = found->converged;
}

static minbox_status find_ellipsoid(mb_call *call, void *ellipsoid)
{
    MB_TRY(mb_call_require(call, 1, MINBOX_MAX_DIMENSION, MB_SERVES_TOLERANCE));
    mb_job_set_defaults(&call->job, default_tolerance, default_work_limit);
    const size_t d = call->points.dimension;
    ellipsoid_result *result =
        mb_alloc_result(&call->job, sizeof *result + d * (d + 2) * sizeof(double));
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    double *numbers = result->numbers;
    mb_ellipsoid found = {.center = numbers, .radii = numbers + d, .axes = numbers + 2 * d};
    const minbox_status status = mb_least_ellipsoid(&call->job, &call->points, &found);
    if (status < 0) {
        mb_release_result(&call->job, result);
        return status;
    }
    result->ellipsoid = (minbox_ellipsoid){d, found.center, found.axes, found.radii};
    report_volume(&call->report, &result->ellipsoid, &found);
    *(minbox_ellipsoid **)ellipsoid = &result->ellipsoid;
    return MINBOX_OK;
}

minbox_status minbox_min_ellipsoid(const minbox_points *points, const minbox_options *options,
                                   minbox_ellipsoid **ellipsoid, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(ellipsoid));
    return mb_call_run(points, options, report, find_ellipsoid, ellipsoid);
}

static minbox_box ellipsoid_box(const minbox_ellipsoid *ellipsoid)
{
    const size_t d = ellipsoid->dimension;
    minbox_box box = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (size_t i = 0; i < d && d <= 3; ++i) {
        box.center[i] = ellipsoid->center[i];
        box.extents[i] = 2 * ellipsoid->radii[i];
        memcpy(box.axes[i], ellipsoid->axes + i * d, d * sizeof(double));
    }
    return box;
}

minbox_box minbox_ellipsoid_box(const minbox_ellipsoid *ellipsoid)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_box, ellipsoid_box(ellipsoid));
}

static bool ellipsoid_contains(const minbox_ellipsoid *ellipsoid, const double *point)
{
    const minbox_points view = mb_packed_points(point, 1, ellipsoid->dimension);
    const mb_metric metric = {.center = ellipsoid->center,
                              .axis_count = ellipsoid->dimension,
                              .axes = ellipsoid->axes,
                              .radii = ellipsoid->radii};
    return mb_metric_value(&metric, &view, 0) <= 1;
}

bool minbox_ellipsoid_contains(const minbox_ellipsoid *ellipsoid, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, ellipsoid_contains(ellipsoid, point));
}
