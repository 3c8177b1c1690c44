/* What every round container promises beyond its geometry. */
#include "containers/balls/awkward.h"

#include "base/scan/path.h"
#include "support/budget.h"

/* The ellipsoid goes under the default method here. */
static const minbox_method methods[] = {MINBOX_METHOD_WELZL, MINBOX_METHOD_FISCHER,
                                        MINBOX_METHOD_RITTER, MINBOX_METHOD_DEFAULT};

typedef struct outcome {
    double numbers[24]; /* the centre and the radii, for up to 10 dimensions */
    minbox_report report;
    int64_t status;
} outcome;

/* Checks that any result holds the points. */
static outcome run(const minbox_points *view, const cloud *points, const minbox_options *options)
{
    const size_t d = points->dimension;
    outcome found = {.report = minbox_empty_report()};
    minbox_ball *ball = NULL;
    minbox_ellipsoid *ellipsoid = NULL;
    found.status = options->method == MINBOX_METHOD_DEFAULT
                       ? minbox_min_ellipsoid(view, options, &ellipsoid, &found.report)
                       : minbox_min_ball(view, options, &ball, &found.report);
    assert_int_equal(found.status < 0, ball == NULL && ellipsoid == NULL);
    bool holds_all = true;
    if (ball != NULL) {
        memcpy(found.numbers, ball->center, d * sizeof(double));
        for (size_t i = 0; i < points->count; ++i) {
            holds_all &= minbox_ball_contains(ball, points->data + i * d);
        }
    } else if (ellipsoid != NULL) {
        memcpy(found.numbers, ellipsoid->center, d * sizeof(double));
        memcpy(found.numbers + d, ellipsoid->radii, d * sizeof(double));
        for (size_t i = 0; i < points->count; ++i) {
            holds_all &= minbox_ellipsoid_contains(ellipsoid, points->data + i * d);
        }
    }
    assert_true(holds_all);
    minbox_free(ball);
    minbox_free(ellipsoid);
    return found;
}

static void assert_same_bits_everywhere(const cloud *points, minbox_method method)
{
    const size_t d = points->dimension;
    float *columns = test_malloc(points->count * d * sizeof *columns);
    for (size_t i = 0; i < points->count * d; ++i) {
        columns[i % d * points->count + i / d] = (float)points->data[i];
    }
    minbox_points views[2] = {cloud_view(points), minbox_points_f32(columns, points->count)};
    views[1].dimension = (uint32_t)d;
    views[1].point_stride = sizeof(float);
    views[1].coordinate_stride = points->count * sizeof(float);
    minbox_options options = minbox_default_options();
    options.method = method;
    const outcome expected = run(&views[0], points, &options);
    assert_int_equal(expected.status, MINBOX_OK);
    for (int path = 0; path <= MB_PATH_COUNT; ++path) {
        options.threads = 1 + path % 3;
        if (mb_scan_force_path((mb_path)path)) {
            const outcome found = run(&views[path == MB_PATH_COUNT], points, &options);
            assert_memory_equal(&found, &expected, sizeof found);
        }
    }
    test_free(columns);
}

static void paths_layouts_and_threads_give_the_same_bits(void **state)
{
    (void)state;
    const size_t sizes[][2] = {{1, 3}, {9, 1}, {65, 2}, {1001, 3}, {500, 7}, {270001, 3}};
    rng random = {1};
    for (size_t trial = 0; trial < COUNT_OF(sizes) * COUNT_OF(methods); ++trial) {
        const size_t *size = sizes[trial / COUNT_OF(methods)];
        cloud points = cloud_gaussian(&random, size[0], size[1]);
        for (size_t i = 0; i < size[0] * size[1]; ++i) {
            points.data[i] = round(4 * points.data[i]);
        }
        assert_same_bits_everywhere(&points, methods[trial % COUNT_OF(methods)]);
        cloud_free(&points);
    }
}

static void a_bad_coordinate_anywhere_is_an_error(void **state)
{
    (void)state;
    const double values[] = {NAN, -INFINITY, 2e100, 1e300};
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(400); ++trial) {
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 500), 1 + trial % 5);
        const double bad = values[rng_below(&random, COUNT_OF(values))];
        points.data[rng_below(&random, points.count * points.dimension)] = bad;
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.method = methods[trial % COUNT_OF(methods)];
        assert_int_equal(run(&view, &points, &options).status,
                         isfinite(bad) ? MINBOX_ERROR_TOO_LARGE : MINBOX_ERROR_NON_FINITE);
        cloud_free(&points);
    }
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_uniform(&random, 20000, 3);
    const minbox_points view = cloud_view(&points);
    for (size_t m = 0; m < COUNT_OF(methods); ++m) {
        bool has_failed = true;
        for (size_t failing = 1; has_failed; ++failing) {
            budget use = {.failing_call = failing};
            minbox_options options = budget_options(&use);
            options.method = methods[m];
            const int64_t status = run(&view, &points, &options).status;
            has_failed = use.calls >= failing;
            assert_int_equal(use.bytes, 0);
            assert_int_equal(status, has_failed ? MINBOX_ERROR_MEMORY : MINBOX_OK);
        }
    }
    cloud_free(&points);
}

static bool go_on_until(void *last, uint64_t work, double fraction)
{
    assert_true(fraction >= 0 && fraction <= 1);
    return work < *(const uint64_t *)last;
}

static void a_stop_at_any_step_gives_a_container_and_a_true_bound(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(80); ++trial) {
        cloud points = awkward_round_cloud(&random, 400, 1 + trial % 5);
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.method = methods[trial % COUNT_OF(methods)];
        const minbox_report whole = run(&view, &points, &options).report;
        for (uint64_t last = 1; last <= whole.work; last += 1 + last / 8) {
            minbox_options limited = options;
            limited.work_limit = last;
            const outcome stopped = run(&view, &points, &limited);
            assert_int_equal(stopped.status, stopped.report.converged ? 0 : MINBOX_WORK_LIMIT);
            assert_int_equal(stopped.report.work, last);
            assert_at_most(stopped.report.lower_bound, whole.value);
            minbox_options watched = options;
            watched.progress = go_on_until;
            watched.progress_context = &last;
            assert_int_equal(run(&view, &points, &watched).status, MINBOX_CANCELLED);
        }
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_layouts_and_threads_give_the_same_bits),
        cmocka_unit_test(a_bad_coordinate_anywhere_is_an_error),
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(a_stop_at_any_step_gives_a_container_and_a_true_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
