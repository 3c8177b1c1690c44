#include "support/awkward.h"
#include "support/check.h"

#include <math.h>

typedef struct answer {
    size_t chosen;
    minbox_fit fit;
    minbox_report report;
} answer;

static minbox_options options_with(uint32_t flags, bool is_upright)
{
    minbox_options options = minbox_default_options();
    options.flags = flags;
    options.up[2] = is_upright;
    return options;
}

static void assert_sound(const cloud *points, const answer *found)
{
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_box_contains(&found->fit.box, points->data + 3 * i));
    }
    const double(*a)[3] = found->fit.box.axes;
    assert_close(a[0][0] * (a[1][1] * a[2][2] - a[1][2] * a[2][1]) +
                     a[0][1] * (a[1][2] * a[2][0] - a[1][0] * a[2][2]) +
                     a[0][2] * (a[1][0] * a[2][1] - a[1][1] * a[2][0]),
                 1, 1e-14, 0);
    assert_at_most(found->report.lower_bound, found->fit.scale);
}

static answer fit(const cloud *points, const double sides[3], minbox_options options)
{
    const minbox_points view = cloud_view(points);
    answer found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_fit_carton(&view, sides, &options, &found.fit, &found.report),
                     MINBOX_OK);
    assert_sound(points, &found);
    for (int i = 0; i < 3; ++i) {
        assert_at_most(found.fit.box.extents[i] / sides[i], found.fit.scale);
    }
    return found;
}

static answer choose(const cloud *points, const double *cartons, size_t count, double clearance,
                     minbox_options options)
{
    const minbox_points view = cloud_view(points);
    answer found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_choose_carton(&view, cartons, count, clearance, &options, &found.chosen,
                                          &found.fit, &found.report),
                     MINBOX_OK);
    assert_sound(points, &found);
    return found;
}

static cloud random_part(rng *random)
{
    cloud points = cloud_uniform(random, 4 + rng_below(random, 30), 3);
    cloud_stretch(&points, (const double[]){1.5, 0.7, 0.3});
    cloud_rotate(&points, random);
    return points;
}

static void sheet_stock_needs_the_width_and_bar_stock_a_section(void **state)
{
    (void)state;
    rng random = {1};
    const minbox_options plain = minbox_default_options();
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        cloud points = random_part(&random);
        const minbox_points view = cloud_view(&points);
        minbox_width width;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_width(&view, NULL, &width, &report), MINBOX_OK);
        const answer sheet = fit(&points, (const double[]){INFINITY, 2, INFINITY}, plain);
        assert_close(sheet.fit.scale, report.value / 2, 1e-6, 0);
        assert_true(sheet.report.converged);
        assert_close(fit(&points, (const double[]){1, INFINITY, 2}, plain).fit.scale,
                     fit(&points, (const double[]){1, 1000, 2}, plain).fit.scale, 2e-6, 0);
        const minbox_options upright = options_with(0, true);
        assert_close(fit(&points, (const double[]){INFINITY, 1, INFINITY}, upright).fit.scale,
                     fit(&points, (const double[]){1e6, 1, 1e6}, upright).fit.scale, 1e-12, 0);
        cloud_free(&points);
    }
    cloud brick = cloud_brick((const double[]){4, 2, 1}, 2);
    cloud_rotate(&brick, &random);
    const answer sheet = fit(&brick, (const double[]){INFINITY, INFINITY, 1}, plain);
    assert_close(sheet.fit.box.extents[0] * sheet.fit.box.extents[1], 8, 1e-5, 0);
    const minbox_points view = cloud_view(&brick);
    minbox_fit unused;
    assert_int_equal(minbox_fit_carton(&view, (const double[]){INFINITY, INFINITY, INFINITY}, NULL,
                                       &unused, NULL),
                     MINBOX_ERROR_ARGUMENT);
    cloud_free(&brick);
}

static void any_pose_takes_the_plainest(void **state)
{
    (void)state;
    const minbox_options any = options_with(MINBOX_ANY_POSE, false);
    cloud bar = cloud_brick((const double[]){0.1, 10, 0.2}, 2);
    answer found = fit(&bar, (const double[]){30, 11, 20}, any);
    assert_true(found.fit.box.axes[0][0] == 1 && found.fit.box.axes[1][1] == 1);
    found = fit(&bar, (const double[]){11, 5, 20}, any);
    assert_true(found.fit.box.axes[0][1] == 1 && fabs(found.fit.box.axes[2][2]) == 1);
    found = fit(&bar, (const double[]){5, 5, 11}, any);
    assert_true(fabs(found.fit.box.axes[2][1]) == 1 && found.fit.verdict == MINBOX_FIT_YES);

    rng random = {2};
    cloud_rotate(&bar, &random);
    found = fit(&bar, (const double[]){1, 10.5, 2}, any);
    assert_close(found.fit.box.extents[1], 10, 1e-6, 0);
    assert_close(found.fit.box.extents[0], 0.1, 1e-4, 0);
    assert_int_equal(fit(&bar, (const double[]){6.1, 6.1, 6.1}, any).fit.verdict, MINBOX_FIT_YES);
    cloud_free(&bar);
}

static void any_pose_gives_the_verdict_of_the_best(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        cloud points = random_part(&random);
        const bool is_upright = trial % 3 == 0;
        double sides[3] = {rng_uniform(&random, 1, 3), rng_uniform(&random, 1, 3), 1};
        const double scale = fit(&points, sides, options_with(0, is_upright)).fit.scale;
        const double margin = (trial % 2 == 0 ? 1 : -1) * pow(10, -rng_uniform(&random, 1, 5));
        for (int i = 0; i < 3; ++i) {
            sides[i] *= scale * (1 + margin);
        }
        const answer found = fit(&points, sides, options_with(MINBOX_ANY_POSE, is_upright));
        assert_int_equal(found.fit.verdict, margin > 0 ? MINBOX_FIT_YES : MINBOX_FIT_NO);
        if (margin < 0) {
            assert_close(found.fit.scale, 1 / (1 + margin), 2e-6, 0);
        }
        cloud_free(&points);
    }
}

static void the_choice_is_that_of_one_fit_for_each(void **state)
{
    (void)state;
    enum { COUNT = 6 };
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(30); ++trial) {
        cloud points = random_part(&random);
        const double clearance = trial % 2 == 0 ? 0 : 0.2;
        const minbox_options options = options_with(0, trial % 5 == 0);
        double cartons[COUNT][3];
        size_t expected = MINBOX_NO_CARTON;
        double least_volume = INFINITY;
        double scale = INFINITY;
        for (size_t k = 0; k < COUNT; ++k) {
            double room[3];
            double volume = 1;
            for (int i = 0; i < 3; ++i) {
                cartons[k][i] = rng_uniform(&random, 0.5, 3);
                room[i] = cartons[k][i] - 2 * clearance;
                volume *= cartons[k][i];
            }
            const minbox_fit one = fit(&points, room, options).fit;
            if (one.verdict == MINBOX_FIT_YES && volume < least_volume) {
                expected = k;
                least_volume = volume;
                scale = one.scale;
            }
            scale = expected == MINBOX_NO_CARTON ? fmin(scale, one.scale) : scale;
        }
        const answer found = choose(&points, cartons[0], COUNT, clearance, options);
        assert_int_equal(found.chosen, expected);
        assert_int_equal(found.fit.verdict, expected != MINBOX_NO_CARTON);
        assert_close(found.fit.scale, scale, 2e-6, 0);
        cloud_free(&points);
    }
}

static void ties_stock_and_full_cartons_are_ranked(void **state)
{
    (void)state;
    const minbox_options any = options_with(MINBOX_ANY_POSE, false);
    cloud cube = cloud_brick((const double[]){1, 1, 1}, 2);
    const double cartons[][3] = {{2, INFINITY, 2}, {0.1, 9, 9}, {3.3, 2.1, 1.7}, {1.7, 3.3, 2.1}};
    assert_int_equal(choose(&cube, cartons[0], 4, 0.1, any).chosen, 2);
    assert_int_equal(choose(&cube, cartons[0], 4, 0.4, any).chosen, 0);
    assert_int_equal(choose(&cube, cartons[0], 4, 0.6, any).chosen, MINBOX_NO_CARTON);
    const minbox_points view = cloud_view(&cube);
    const double bad[] = {1, -1, NAN, INFINITY};
    for (size_t k = 0; k < COUNT_OF(bad); ++k) {
        answer found;
        assert_int_equal(minbox_choose_carton(&view, cartons[0], 4, bad[k], NULL, &found.chosen,
                                              &found.fit, NULL),
                         MINBOX_ERROR_ARGUMENT);
    }
    cloud_free(&cube);
}

static void a_stopped_choice_is_undecided(void **state)
{
    (void)state;
    rng random = {5};
    cloud points = cloud_sphere(&random, 3000, 3);
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    options.work_limit = 10;
    const double cartons[][3] = {{3, 3, 3}, {1.98, 1.98, 1.98}};
    answer found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_choose_carton(&view, cartons[0], 2, 0, &options, &found.chosen,
                                          &found.fit, &found.report),
                     MINBOX_WORK_LIMIT);
    assert_int_equal(found.chosen, 0);
    assert_int_equal(found.fit.verdict, MINBOX_FIT_UNDECIDED);
    assert_sound(&points, &found);
    cloud_free(&points);
}

static void awkward_sets_go_into_stock(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, 12);
        const double sides[3] = {INFINITY, 1, trial % 2 == 0 ? INFINITY : 3};
        if (points.dimension == 3) {
            const answer best = fit(&points, sides, options_with(0, trial % 3 == 0));
            const answer any = fit(&points, sides, options_with(MINBOX_ANY_POSE, trial % 3 == 0));
            assert_true(best.report.converged);
            assert_at_most(best.report.lower_bound, any.fit.scale);
            assert_at_most(any.report.lower_bound, best.fit.scale);
        }
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sheet_stock_needs_the_width_and_bar_stock_a_section),
        cmocka_unit_test(any_pose_takes_the_plainest),
        cmocka_unit_test(any_pose_gives_the_verdict_of_the_best),
        cmocka_unit_test(the_choice_is_that_of_one_fit_for_each),
        cmocka_unit_test(ties_stock_and_full_cartons_are_ranked),
        cmocka_unit_test(a_stopped_choice_is_undecided),
        cmocka_unit_test(awkward_sets_go_into_stock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
