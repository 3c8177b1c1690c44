#include "solve.h"

#include "base/core/core.h"

typedef struct answer {
    minbox_fit fit;
    minbox_report report;
} answer;

static answer fit_with(const cloud *points, const double carton[3], const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    answer found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_fit_carton(&view, carton, options, &found.fit, &found.report),
                     MINBOX_OK);
    assert_true(found.report.converged);
    assert_close(found.report.lower_bound, found.fit.scale, 1e-6, 0);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_box_contains(&found.fit.box, points->data + 3 * i));
    }
    const mb_frame frame = mb_box_frame(&found.fit.box);
    assert_close(mb_dot(mb_cross(frame.axes[0], frame.axes[1]), frame.axes[2]), 1, 1e-14, 0);
    for (int i = 0; i < 3; ++i) {
        assert_at_most(found.fit.box.extents[i] / carton[i], found.fit.scale);
    }
    return found;
}

static void assert_scale(cloud points, const double carton[3], double scale)
{
    rng random = {1};
    for (int turn = 0; turn < 6; ++turn) {
        const answer found = fit_with(&points, carton, NULL);
        assert_close(found.fit.scale, scale, 1e-6, 0);
        assert_at_most(found.report.lower_bound, scale * (1 + 1e-14));
        assert_int_equal(found.fit.verdict, scale <= 1 ? MINBOX_FIT_YES : MINBOX_FIT_NO);
        cloud_rotate(&points, &random);
    }
    cloud_free(&points);
}

static void known_scales(void **state)
{
    (void)state;
    const double cube[] = {1, 1, 1};
    assert_scale(load_case("box_regular_tetrahedron.txt"), cube, 1);
    assert_scale(cloud_brick((double[]){1, 1, 0}, 2), cube, 2 * sqrt(2) / 3);
    assert_scale(cloud_brick((double[]){2, 0, 0}, 2), cube, 2 / sqrt(3));
    assert_scale(cloud_brick((double[]){6, 0, 0}, 3), (double[]){3, 6, 2}, 6.0 / 7);
    assert_scale(cloud_brick((double[]){1, 2, 3}, 3), (double[]){2, 3, 1}, 1);
    assert_scale(cloud_brick((double[]){1, 2, 3}, 3), (double[]){100, 0.5, 100}, 2);
    assert_scale(cloud_zeros(3, 3), cube, 0);
}

static double largest_ratio(const double extents[3], const void *context)
{
    const double *carton = context;
    return fmax(extents[0] / carton[0], fmax(extents[1] / carton[1], extents[2] / carton[2]));
}

static void brute_force_never_beats_the_bound(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(200); ++trial) {
        cloud points = cloud_uniform(&random, 2 + rng_below(&random, trial % 8 == 0 ? 100 : 10), 3);
        cloud_stretch(&points,
                      (double[]){1, pow(0.1, (double)(trial % 3)), pow(0.1, (double)(trial % 5))});
        cloud_rotate(&points, &random);
        const double carton[] = {rng_uniform(&random, 0.2, 3), rng_uniform(&random, 0.2, 3),
                                 rng_uniform(&random, 0.2, 3)};
        assert_at_most(fit_with(&points, carton, NULL).report.lower_bound,
                       brute_force(&points, largest_ratio, carton, &random));
        cloud_free(&points);
    }
}

static void this_side_up(void **state)
{
    (void)state;
    minbox_options options = minbox_default_options();
    options.up[2] = 2;
    cloud rod = cloud_brick((double[]){5, 0, 1}, 2);
    assert_close(fit_with(&rod, (double[]){3, 4, 9}, &options).fit.scale, 1, 1e-12, 0);
    const answer low = fit_with(&rod, (double[]){9, 9, 0.5}, &options);
    assert_int_equal(low.fit.verdict, MINBOX_FIT_NO);
    assert_true(low.fit.scale == 2 && low.fit.box.axes[2][2] == 1);
    assert_int_equal(fit_with(&rod, (double[]){9, 9, 0.5}, NULL).fit.verdict, MINBOX_FIT_YES);
    cloud_free(&rod);
}

static void a_stopped_search_is_undecided_and_bad_cartons_are_refused(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_sphere(&random, 2000, 3);
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    options.work_limit = 1;
    minbox_fit fit;
    assert_int_equal(minbox_fit_carton(&view, (double[]){1.98, 1.98, 1.98}, &options, &fit, NULL),
                     MINBOX_WORK_LIMIT);
    assert_int_equal(fit.verdict, MINBOX_FIT_UNDECIDED);
    const double bad[] = {0, -1, NAN, -INFINITY, 1e-80};
    for (size_t k = 0; k < COUNT_OF(bad); ++k) {
        assert_int_equal(minbox_fit_carton(&view, (double[]){1, bad[k], 1}, NULL, &fit, NULL),
                         MINBOX_ERROR_ARGUMENT);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_scales),
        cmocka_unit_test(brute_force_never_beats_the_bound),
        cmocka_unit_test(this_side_up),
        cmocka_unit_test(a_stopped_search_is_undecided_and_bad_cartons_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
