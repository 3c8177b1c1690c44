/* Axis-aligned boxes, k-DOPs and slabs along the caller's directions. */
#include "containers/slabs/slabs.h"

#include "api/call.h"
#include "base/core/product.h"
#include "base/scan/scan.h"

typedef struct aabb_result {
    minbox_aabb aabb;
    double numbers[];
} aabb_result;

typedef struct kdop_result {
    minbox_kdop kdop;
    double numbers[];
} kdop_result;

static minbox_status find_aabb(mb_call *call, void *aabb)
{
    MB_TRY(mb_call_require(call, 1, MINBOX_MAX_DIMENSION, 0));
    const size_t dimension = call->points.dimension;
    aabb_result *result =
        mb_alloc_result(&call->job, sizeof *result + 2 * dimension * sizeof(double));
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    double *low = result->numbers;
    double *high = low + dimension;
    const minbox_status status = mb_scan_bounds(&call->job, &call->points, low, high);
    if (status < 0) {
        mb_release_result(&call->job, result);
        return status;
    }
    mb_product volume = {1, 0};
    for (size_t k = 0; k < dimension; ++k) {
        mb_product_include(&volume, high[k] - low[k]);
    }
    mb_call_report_exact(call, mb_product_value(volume), -1);
    result->aabb = (minbox_aabb){dimension, low, high};
    *(minbox_aabb **)aabb = &result->aabb;
    return MINBOX_OK;
}

minbox_status minbox_min_aabb(const minbox_points *points, const minbox_options *options,
                              minbox_aabb **aabb, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(aabb));
    return mb_call_run(points, options, report, find_aabb, aabb);
}

typedef struct slabs_request {
    const double *directions;
    size_t count; /* of slabs; or k, for a k-DOP */
    minbox_kdop **kdop;
} slabs_request;

/* The limit on components keeps a position along a direction finite. */
static minbox_status check_directions(const slabs_request *request, size_t dimension)
{
    if (request->directions == NULL || request->count == 0) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (request->count > PTRDIFF_MAX / sizeof(double) / (dimension + 2)) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    for (size_t slab = 0; slab < request->count; ++slab) {
        double largest = 0;
        for (size_t k = 0; k < dimension; ++k) {
            const double component = request->directions[slab * dimension + k];
            if (!isfinite(component)) {
                return MINBOX_ERROR_ARGUMENT;
            }
            largest = mb_max(largest, fabs(component));
        }
        if (largest == 0 || largest > MINBOX_MAX_COORDINATE) {
            return largest == 0 ? MINBOX_ERROR_ARGUMENT : MINBOX_ERROR_TOO_LARGE;
        }
    }
    return MINBOX_OK;
}

static double mean_width(const minbox_kdop *kdop)
{
    double sum = 0;
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        double length = 0;
        for (size_t k = 0; k < kdop->dimension; ++k) {
            length = hypot(length, kdop->directions[slab * kdop->dimension + k]);
        }
        sum += (kdop->max[slab] - kdop->min[slab]) / length;
    }
    return sum / (double)kdop->slab_count;
}

static minbox_status find_slabs(mb_call *call, void *context)
{
    const slabs_request *request = context;
    const size_t dimension = call->points.dimension;
    const size_t count = request->count;
    MB_TRY(mb_call_require(call, 1, MINBOX_MAX_DIMENSION, 0));
    MB_TRY(check_directions(request, dimension));
    MB_TRY(mb_scan_bounds(&call->job, &call->points, NULL, NULL));
    kdop_result *result =
        mb_alloc_result(&call->job, sizeof *result + count * (dimension + 2) * sizeof(double));
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    double *low = result->numbers;
    double *high = low + count;
    double *directions = high + count;
    memcpy(directions, request->directions, count * dimension * sizeof(double));
    mb_measure_slabs(&call->job, &call->points, directions, count, low, high);
    result->kdop = (minbox_kdop){dimension, count, directions, low, high};
    mb_call_report_exact(call, mean_width(&result->kdop), -1);
    *request->kdop = &result->kdop;
    return MINBOX_OK;
}

static minbox_status find_kdop(mb_call *call, void *context)
{
    const slabs_request *request = context;
    MB_TRY(mb_call_require(call, 2, 3, 0));
    double directions[3 * MB_MOST_KDOP_SLABS];
    if (!mb_kdop_directions(call->points.dimension, request->count, directions)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    slabs_request slabs = {directions, request->count / 2, request->kdop};
    return find_slabs(call, &slabs);
}

minbox_status minbox_min_kdop(const minbox_points *points, size_t k, const minbox_options *options,
                              minbox_kdop **kdop, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(kdop));
    return mb_call_run(points, options, report, find_kdop, &(slabs_request){NULL, k, kdop});
}

minbox_status minbox_min_slabs(const minbox_points *points, const double *directions,
                               size_t slab_count, const minbox_options *options, minbox_kdop **kdop,
                               minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(kdop));
    return mb_call_run(points, options, report, find_slabs,
                       &(slabs_request){directions, slab_count, kdop});
}

static bool aabb_contains(const minbox_aabb *aabb, const double *point)
{
    for (size_t k = 0; k < aabb->dimension; ++k) {
        if (!(aabb->min[k] <= point[k] && point[k] <= aabb->max[k])) {
            return false;
        }
    }
    return true;
}

bool minbox_aabb_contains(const minbox_aabb *aabb, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, aabb_contains(aabb, point));
}

static bool kdop_contains(const minbox_kdop *kdop, const double *point)
{
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        const double position =
            mb_slab_position(kdop->directions + slab * kdop->dimension, point, kdop->dimension);
        if (!(kdop->min[slab] <= position && position <= kdop->max[slab])) {
            return false;
        }
    }
    return true;
}

bool minbox_kdop_contains(const minbox_kdop *kdop, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, kdop_contains(kdop, point));
}
