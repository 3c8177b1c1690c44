/* Does it go into this carton, or into one of these cartons or tubes? */
#include "api/call.h"

#include "base/search/search.h"
#include "boxes/cartons/cartons.h"

static const double default_tolerance = 1e-6;

typedef struct fit_request {
    mb_stock stock;
    size_t *chosen; /* NULL for a single carton */
    minbox_fit *fit;
} fit_request;

static minbox_status find_fit(mb_call *call, void *context)
{
    const fit_request *request = context;
    if (!mb_is_stock(&request->stock)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_TRY(mb_call_require(call, 2, 3, MB_SERVES_TOLERANCE | MB_SERVES_UP | MINBOX_ANY_POSE));
    mb_job_set_defaults(&call->job, default_tolerance, MB_SEARCH_WORK_LIMIT);
    mb_carton_fit result;
    size_t chosen = MINBOX_NO_CARTON;
    if (request->chosen == NULL) {
        MB_TRY(mb_fit_carton(&call->job, &call->points, request->stock.sizes, &result));
    } else {
        MB_TRY(mb_choose_stock(&call->job, &call->points, &request->stock, &chosen, &result));
        *request->chosen = chosen;
    }
    *request->fit = result.fit;
    mb_call_report_exact(call, result.fit.scale, result.rank);
    call->report.lower_bound = result.lower_bound;
    call->report.converged = result.converged;
    return MINBOX_OK;
}

minbox_status minbox_fit_carton(const minbox_points *points, const double carton[3],
                                const minbox_options *options, minbox_fit *fit,
                                minbox_report *report)
{
    if (carton == NULL || fit == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    fit_request request = {.stock = {.sizes = carton, .count = 1}, .fit = fit};
    return mb_call_run(points, options, report, find_fit, &request);
}

static minbox_status choose(const minbox_points *points, mb_stock stock,
                            const minbox_options *options, size_t *chosen, minbox_fit *fit,
                            minbox_report *report)
{
    if (stock.sizes == NULL || stock.count == 0 || chosen == NULL || fit == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    *chosen = MINBOX_NO_CARTON;
    fit_request request = {stock, chosen, fit};
    return mb_call_run(points, options, report, find_fit, &request);
}

minbox_status minbox_choose_carton(const minbox_points *points, const double *cartons, size_t count,
                                   double clearance, const minbox_options *options, size_t *chosen,
                                   minbox_fit *fit, minbox_report *report)
{
    return choose(points, (mb_stock){cartons, count, false, clearance}, options, chosen, fit,
                  report);
}

minbox_status minbox_choose_tube(const minbox_points *points, const double *tubes, size_t count,
                                 double clearance, const minbox_options *options, size_t *chosen,
                                 minbox_fit *fit, minbox_report *report)
{
    return choose(points, (mb_stock){tubes, count, true, clearance}, options, chosen, fit, report);
}
