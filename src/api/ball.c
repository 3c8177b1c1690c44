/* The smallest ball: choosing a method and finishing its result. */
#include "api/call.h"
#include "base/scan/scan.h"
#include "containers/balls/balls.h"

#include <stdlib.h>

/* The cost of a pivot in Welzl's method grows exponentially with the dimension. */
enum { MOST_DIMENSIONS_FOR_WELZL_BY_DEFAULT = 10, MOST_DIMENSIONS_FOR_WELZL = 16 };

/* The limit counts pivots. A ball normally takes a small multiple of its dimension. */
static const uint64_t default_work_limit = 1000000;

typedef struct ball_request {
    minbox_ball **ball;
    bool wants_rank;
} ball_request;

typedef struct ball_result {
    minbox_ball ball;
    double center[]; /* followed by the support */
} ball_result;

static minbox_status choose_method(const mb_call *call, minbox_method *method)
{
    *method = call->job.options.method;
    const bool takes_tolerance =
        *method == MINBOX_METHOD_DEFAULT || *method == MINBOX_METHOD_FISCHER;
    const uint32_t serves = MB_SERVES_METHOD | (takes_tolerance ? MB_SERVES_TOLERANCE : 0U);
    if (*method == MINBOX_METHOD_DEFAULT) {
        *method = call->points.dimension <= MOST_DIMENSIONS_FOR_WELZL_BY_DEFAULT
                      ? MINBOX_METHOD_WELZL
                      : MINBOX_METHOD_FISCHER;
    }
    if (*method == MINBOX_METHOD_WELZL) {
        return mb_call_require(call, 1, MOST_DIMENSIONS_FOR_WELZL, serves);
    }
    return *method == MINBOX_METHOD_FISCHER || *method == MINBOX_METHOD_RITTER
               ? mb_call_require(call, 1, MINBOX_MAX_DIMENSION, serves)
               : MINBOX_ERROR_UNSUPPORTED;
}

/* The rank is determined only up to three dimensions. If the support points clearly span the space,
 * no pass over the points is needed. */
static int find_rank(const mb_call *call, const mb_ball *ball)
{
    const size_t sample_size = 16;
    /* As a share of the largest coordinate: so thick that no other point can make the set flat. */
    const double clearly_thick = 1000 * MB_FLAT_THICKNESS;
    const int dimension = (int)call->points.dimension;
    if (ball->radius == 0 || dimension > 3) {
        return ball->radius == 0 ? 0 : -1;
    }
    minbox_points sample = call->points;
    if (sample.count > sample_size) {
        sample.point_stride *= sample.count / sample_size;
        sample.count = sample_size;
    }
    mb_span span;
    (void)mb_scan_span(&call->job, &sample, &span);
    if (span.rank < dimension ||
        span.extents[dimension - 1] <= clearly_thick * (span.largest_coordinate + ball->radius)) {
        (void)mb_scan_span(&call->job, &call->points, &span);
    }
    return span.rank;
}

static int compare_indices(const void *a, const void *b)
{
    const size_t first = *(const size_t *)a;
    const size_t second = *(const size_t *)b;
    return (first > second) - (first < second);
}

static minbox_status find_ball(mb_call *call, void *context)
{
    const ball_request *request = context;
    const size_t dimension = call->points.dimension;
    minbox_method method = MINBOX_METHOD_DEFAULT;
    MB_TRY(choose_method(call, &method));
    mb_job_set_defaults(&call->job, 0, default_work_limit);
    ball_result *result = mb_alloc_result(&call->job, sizeof *result + dimension * sizeof(double) +
                                                          (dimension + 1) * sizeof(size_t));
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    mb_ball ball = {.center = result->center, .support = (void *)(result->center + dimension)};
    const minbox_status status = method == MINBOX_METHOD_RITTER
                                     ? mb_ritter_ball(&call->job, &call->points, &ball)
                                     : mb_exact_ball(&call->job, &call->points, method, &ball);
    if (status < 0) {
        mb_release_result(&call->job, result);
        return status;
    }
    for (size_t i = 0; i < ball.support_count; ++i) {
        ball.support[i] = mb_call_index(call, ball.support[i]);
    }
    qsort(ball.support, ball.support_count, sizeof *ball.support, compare_indices);
    call->report.value = ball.radius;
    call->report.upper_bound = ball.radius;
    call->report.lower_bound = ball.lower_bound;
    call->report.converged = ball.converged;
    call->report.rank = request->wants_rank ? find_rank(call, &ball) : -1;
    result->ball =
        (minbox_ball){dimension, ball.center, ball.radius, ball.support_count, ball.support};
    *request->ball = &result->ball;
    return MINBOX_OK;
}

minbox_status minbox_min_ball(const minbox_points *points, const minbox_options *options,
                              minbox_ball **ball, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(ball));
    ball_request request = {ball, report != NULL};
    return mb_call_run(points, options, report, find_ball, &request);
}

static double ball_volume(const minbox_ball *ball)
{
    mb_product volume = mb_unit_ball_volume(ball->dimension);
    for (size_t k = 0; k < ball->dimension; ++k) {
        mb_product_include(&volume, ball->radius);
    }
    return mb_product_value(volume);
}

double minbox_ball_volume(const minbox_ball *ball)
{
    MB_RETURN_IN_DEFAULT_MODE(double, ball_volume(ball));
}

static bool ball_contains(const minbox_ball *ball, const double *point)
{
    const minbox_points view = mb_packed_points(point, 1, ball->dimension);
    const mb_metric metric = {.center = ball->center, .scale = mb_squaring_scale(ball->radius)};
    return sqrt(mb_metric_value(&metric, &view, 0)) <= ball->radius * metric.scale;
}

bool minbox_ball_contains(const minbox_ball *ball, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, ball_contains(ball, point));
}
