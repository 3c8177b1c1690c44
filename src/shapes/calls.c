/* The public calls on shapes: checking their arguments and writing their results. */
#include "shapes/shapes.h"

#include "api/call.h"
#include "base/search/search.h"

/* The points that a turned part needs grow as one over its square root. */
static const double default_tolerance = 1e-6;

/* The loop's shares of a smaller tolerance would be lost in rounding. */
static const double least_tolerance = 1e-13;

typedef struct shape_request {
    const minbox_shape *shape;
    minbox_report *report;
    uint32_t serves;
    minbox_status (*find)(mb_probe *probe, void *result, minbox_report *report);
    void *result;
    mb_float_mode callers_mode;
} shape_request;

static minbox_status run_request(mb_job *job, void *context)
{
    const shape_request *request = context;
    const minbox_shape *shape = request->shape;
    if (shape == NULL || shape->size < sizeof *shape || shape->farthest == NULL ||
        !(shape->inner_radius >= 0 && shape->inner_radius <= MINBOX_MAX_COORDINATE) ||
        request->result == NULL ||
        (request->report != NULL && request->report->size < sizeof request->report->size)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_TRY(mb_check_options(&job->options, request->serves | MB_SERVES_TOLERANCE));
    mb_job_set_defaults(job, default_tolerance, MB_SEARCH_WORK_LIMIT);
    job->options.tolerance = mb_max(job->options.tolerance, least_tolerance);
    mb_probe probe = {.job = job, .shape = *shape, .callers_mode = request->callers_mode};
    minbox_report report = minbox_empty_report();
    minbox_status status = mb_probe_start(&probe);
    status = status < 0 ? status : request->find(&probe, request->result, &report);
    mb_release(job, probe.points);
    MB_TRY(status);
    if (request->report != NULL) {
        report.size = request->report->size;
        report.work = job->work;
        memcpy(request->report, &report, report.size < sizeof report ? report.size : sizeof report);
    }
    return job->stopped == MINBOX_WORK_LIMIT && report.converged ? MINBOX_OK : job->stopped;
}

static minbox_status run(shape_request request, const minbox_options *options)
{
    request.callers_mode = mb_get_float_mode();
    return mb_job_run(options, run_request, &request);
}

static minbox_status run_loop(mb_loop *loop, minbox_report *report)
{
    MB_TRY(mb_loop_run(loop));
    *report = mb_loop_report(loop);
    return MINBOX_OK;
}

/* A flat shape has no volume in any pose about its normal, and a line none about itself. Keeping
 * that axis up makes the search on the points find the least area. */
static void stand_flat_shape(mb_loop *loop)
{
    const mb_probe *probe = loop->probe;
    const bool by_volume = loop->options.objective <= MINBOX_OBJECTIVE_VOLUME;
    if (!mb_has_up(&loop->options) && probe->rank < (by_volume ? 3 : 2)) {
        const mb_vec3 axis = probe->span.axes[probe->rank == 2 ? 2 : 0];
        mb_vec3_store(mb_canonical_sign(axis), loop->options.up);
    }
}

static minbox_status find_box(mb_probe *probe, void *result, minbox_report *report)
{
    mb_loop loop = mb_new_loop(probe, &mb_box_container);
    if (loop.options.objective > MINBOX_OBJECTIVE_LENGTH) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    stand_flat_shape(&loop);
    MB_TRY(mb_loop_run(&loop));
    mb_make_canonical(&loop.best.box, mb_has_up(&probe->job->options));
    *report = mb_loop_report(&loop);
    *(minbox_box *)result = loop.best.box;
    return MINBOX_OK;
}

minbox_status minbox_shape_box(const minbox_shape *shape, const minbox_options *options,
                               minbox_box *box, minbox_report *report)
{
    return run((shape_request){.shape = shape,
                               .report = report,
                               .serves = MB_SERVES_OBJECTIVE | MB_SERVES_UP,
                               .find = find_box,
                               .result = box},
               options);
}

static minbox_status find_aabb(mb_probe *probe, void *result, minbox_report *report)
{
    mb_loop loop = mb_new_loop(probe, &mb_aabb_container);
    MB_TRY(run_loop(&loop, report));
    struct {
        minbox_aabb aabb;
        double min[3], max[3];
    } *block = mb_alloc_result(probe->job, sizeof *block);
    if (block == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (int k = 0; k < 3; ++k) {
        block->min[k] = loop.best.low[k] + 0.0; /* adding zero turns -0 into 0 */
        block->max[k] = loop.best.high[k] + 0.0;
    }
    block->aabb = (minbox_aabb){3, block->min, block->max};
    *(minbox_aabb **)result = &block->aabb;
    return MINBOX_OK;
}

minbox_status minbox_shape_aabb(const minbox_shape *shape, const minbox_options *options,
                                minbox_aabb **aabb, minbox_report *report)
{
    if (aabb != NULL) {
        *aabb = NULL;
    }
    return run((shape_request){.shape = shape, .report = report, .find = find_aabb, .result = aabb},
               options);
}

static minbox_status find_width(mb_probe *probe, void *result, minbox_report *report)
{
    mb_loop loop = mb_new_loop(probe, &mb_width_container);
    MB_TRY(run_loop(&loop, report));
    minbox_width *width = result;
    width->width = report->value;
    mb_vec3_store(mb_canonical_sign(mb_vec3_load(loop.best.box.axes[2])), width->direction);
    return MINBOX_OK;
}

minbox_status minbox_shape_width(const minbox_shape *shape, const minbox_options *options,
                                 minbox_width *width, minbox_report *report)
{
    return run(
        (shape_request){.shape = shape, .report = report, .find = find_width, .result = width},
        options);
}

static minbox_status find_cylinder(mb_probe *probe, void *result, minbox_report *report)
{
    mb_loop loop = mb_new_loop(probe, &mb_cylinder_container);
    if (loop.options.objective > MINBOX_OBJECTIVE_VOLUME &&
        loop.options.objective != MINBOX_OBJECTIVE_RADIUS) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    stand_flat_shape(&loop);
    MB_TRY(run_loop(&loop, report));
    const minbox_box *box = &loop.best.box;
    const mb_vec3 axis = mb_vec3_load(box->axes[2]);
    minbox_cylinder *cylinder = result;
    *cylinder = (minbox_cylinder){.radius = box->extents[0] / 2, .height = box->extents[2]};
    memcpy(cylinder->center, box->center, sizeof box->center);
    mb_vec3_store(mb_has_up(&probe->job->options) ? axis : mb_canonical_sign(axis), cylinder->axis);
    return MINBOX_OK;
}

minbox_status minbox_shape_cylinder(const minbox_shape *shape, const minbox_options *options,
                                    minbox_cylinder *cylinder, minbox_report *report)
{
    return run((shape_request){.shape = shape,
                               .report = report,
                               .serves = MB_SERVES_OBJECTIVE | MB_SERVES_UP,
                               .find = find_cylinder,
                               .result = cylinder},
               options);
}

static minbox_status find_ball(mb_probe *probe, void *result, minbox_report *report)
{
    mb_loop loop = mb_new_loop(probe, &mb_ball_container);
    MB_TRY(run_loop(&loop, report));
    struct {
        minbox_ball ball;
        double center[3];
    } *block = mb_alloc_result(probe->job, sizeof *block);
    if (block == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    memcpy(block->center, loop.best.box.center, sizeof block->center);
    block->ball = (minbox_ball){3, block->center, report->value, 0, NULL};
    *(minbox_ball **)result = &block->ball;
    return MINBOX_OK;
}

minbox_status minbox_shape_ball(const minbox_shape *shape, const minbox_options *options,
                                minbox_ball **ball, minbox_report *report)
{
    if (ball != NULL) {
        *ball = NULL;
    }
    return run((shape_request){.shape = shape, .report = report, .find = find_ball, .result = ball},
               options);
}

typedef struct fit_request {
    mb_stock stock;
    size_t *chosen;
    minbox_fit *fit;
} fit_request;

static minbox_status find_fit(mb_probe *probe, void *context, minbox_report *report)
{
    const fit_request *request = context;
    return mb_is_stock(&request->stock)
               ? mb_choose_shapes_stock(probe, &request->stock, request->chosen, request->fit,
                                        report)
               : MINBOX_ERROR_ARGUMENT;
}

static minbox_status run_fit(const minbox_shape *shape, fit_request request,
                             const minbox_options *options, minbox_report *report)
{
    if (request.stock.sizes == NULL || request.stock.count == 0 || request.chosen == NULL ||
        request.fit == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    *request.chosen = MINBOX_NO_CARTON;
    return run((shape_request){.shape = shape,
                               .report = report,
                               .serves = MB_SERVES_UP | MINBOX_ANY_POSE,
                               .find = find_fit,
                               .result = &request},
               options);
}

minbox_status minbox_shape_fit(const minbox_shape *shape, const double *cartons, size_t count,
                               double clearance, const minbox_options *options, size_t *chosen,
                               minbox_fit *fit, minbox_report *report)
{
    return run_fit(shape, (fit_request){{cartons, count, false, clearance}, chosen, fit}, options,
                   report);
}

minbox_status minbox_shape_fit_tube(const minbox_shape *shape, const double *tubes, size_t count,
                                    double clearance, const minbox_options *options, size_t *chosen,
                                    minbox_fit *fit, minbox_report *report)
{
    return run_fit(shape, (fit_request){{tubes, count, true, clearance}, chosen, fit}, options,
                   report);
}
