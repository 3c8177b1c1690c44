/* Early stops, callbacks that fail or mislead, and memory that runs out. */
#include "solids.h"
#include "support/budget.h"
#include "support/check.h"

static const ring sphere = {{1, 2, 3}, 0, 1};
static const ring balls[] = {{{0, 0, 0}, 0, 1}, {{3, 0, 0}, 0, 0.7}, {{1, 2, 1}, 0, 0.5}};

static bool cancel_late(void *context, uint64_t work, double fraction)
{
    uint64_t *latest = context;
    assert_true(work >= *latest && fraction >= 0 && fraction <= 1);
    *latest = work;
    return work < 100000;
}

static void an_early_stop_keeps_a_true_bracket(void **state)
{
    (void)state;
    solid body = solid_of(&sphere, 1, NULL);
    minbox_shape shape = shape_of(&body);
    shape.inner_radius = 0;
    minbox_options options = minbox_default_options();
    minbox_report report = minbox_empty_report();
    minbox_box box;
    for (options.work_limit = 1; options.work_limit <= 1000000; options.work_limit *= 1000) {
        assert_int_equal(minbox_shape_box(&shape, &options, &box, &report), MINBOX_WORK_LIMIT);
        assert_true(!report.converged && report.lower_bound < 8);
        assert_close(report.value, 8, 1e-12, 0);
    }
    assert_at_most(7, report.lower_bound);

    uint64_t latest = 0;
    options.progress = cancel_late;
    options.progress_context = &latest;
    assert_int_equal(minbox_shape_box(&shape, &options, &box, &report), MINBOX_CANCELLED);
    assert_close(minbox_box_volume(&box), 8, 1e-12, 0);
}

static void a_slack_widens_the_result_and_leaves_the_gap_open(void **state)
{
    (void)state;
    solid body = solid_of(&sphere, 1, NULL);
    body.slack = 0.01;
    const minbox_shape shape = shape_of(&body);
    minbox_report report = minbox_empty_report();
    minbox_ball *ball = NULL;
    assert_int_equal(minbox_shape_ball(&shape, NULL, &ball, &report), MINBOX_OK);
    assert_false(report.converged);
    assert_close(ball->radius, 1.01, 1e-12, 0);
    assert_close(report.lower_bound, 1, 1e-12, 0);
    minbox_free(ball);
}

static minbox_status answer_with(void *context, const minbox_query *query, double point[3],
                                 double *slack)
{
    (void)query;
    point[0] = point[1] = point[2] = *(const double *)context;
    *slack = 0;
    return point[0] == 0 ? MINBOX_ERROR_FILE : MINBOX_OK;
}

static void faults_of_the_caller_are_errors(void **state)
{
    (void)state;
    double answers[] = {0, NAN, 1e101};
    const minbox_status statuses[] = {MINBOX_ERROR_FILE, MINBOX_ERROR_NON_FINITE,
                                      MINBOX_ERROR_TOO_LARGE};
    minbox_box box;
    for (size_t i = 0; i < COUNT_OF(answers); ++i) {
        const minbox_shape shape = {sizeof shape, answer_with, &answers[i], 0};
        assert_int_equal(minbox_shape_box(&shape, NULL, &box, NULL), statuses[i]);
    }
    solid body = solid_of(&sphere, 1, NULL);
    minbox_shape shape = shape_of(&body);
    minbox_options options = minbox_default_options();
    minbox_cylinder cylinder;
    minbox_width width;
    options.objective = MINBOX_OBJECTIVE_WIDTH;
    assert_int_equal(minbox_shape_box(&shape, &options, &box, NULL), MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(minbox_shape_cylinder(&shape, &options, &cylinder, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(minbox_shape_width(&shape, &options, &width, NULL), MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(minbox_shape_box(&shape, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_shape_box(NULL, NULL, &box, NULL), MINBOX_ERROR_ARGUMENT);
    shape.inner_radius = 1.001;
    assert_int_equal(minbox_shape_box(&shape, NULL, &box, NULL), MINBOX_ERROR_ARGUMENT);
}

static minbox_status run_call(int call, const minbox_shape *shape, const minbox_options *options)
{
    minbox_fit fit;
    minbox_cylinder cylinder;
    minbox_ball *ball = NULL;
    minbox_aabb *aabb = NULL;
    size_t chosen = 0;
    const minbox_status status =
        call == 0   ? minbox_shape_ball(shape, options, &ball, NULL)
        : call == 1 ? minbox_shape_aabb(shape, options, &aabb, NULL)
        : call == 2
            ? minbox_shape_cylinder(shape, options, &cylinder, NULL)
            : minbox_shape_fit(shape, (double[]){5, 4, 3}, 1, 0, options, &chosen, &fit, NULL);
    minbox_free(ball);
    minbox_free(aabb);
    return status;
}

static void no_failed_allocation_leaks(void **state)
{
    (void)state;
    solid body = solid_of(balls, COUNT_OF(balls), NULL);
    const minbox_shape shape = shape_of(&body);
    for (int call = 0; call < 4; ++call) {
        for (size_t failing = 1;; failing += 1 + failing / 16) {
            budget use = {.failing_call = failing};
            minbox_options options = budget_options(&use);
            options.tolerance = 1e-3;
            const minbox_status status = run_call(call, &shape, &options);
            assert_int_equal(use.bytes, 0);
            assert_int_equal(status, use.calls < failing ? MINBOX_OK : MINBOX_ERROR_MEMORY);
            if (status == MINBOX_OK) {
                break;
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_early_stop_keeps_a_true_bracket),
        cmocka_unit_test(a_slack_widens_the_result_and_leaves_the_gap_open),
        cmocka_unit_test(faults_of_the_caller_are_errors),
        cmocka_unit_test(no_failed_allocation_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
