#include "support/awkward.h"
#include "support/check.h"

typedef struct answer {
    size_t chosen;
    minbox_fit fit;
    minbox_report report;
} answer;

static answer choose(const cloud *points, const double *tubes, size_t count, double clearance,
                     const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    answer found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_choose_tube(&view, tubes, count, clearance, options, &found.chosen,
                                        &found.fit, &found.report),
                     MINBOX_OK);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_box_contains(&found.fit.box, points->data + 3 * i));
    }
    assert_true(found.fit.box.extents[0] == found.fit.box.extents[1]);
    assert_at_most(found.report.lower_bound, found.fit.scale);
    return found;
}

static void a_turned_part_goes_in_along_its_own_axis(void **state)
{
    (void)state;
    /* A disc, a shaft, a cone and a spindle, each 100 across, as pairs of a radius and a height. */
    static const double profiles[][3][2] = {{{50, 0}, {50, 3}, {50, 6}},
                                            {{50, 0}, {50, 40}, {20, 400}},
                                            {{0, 0}, {50, 0}, {0, 70}},
                                            {{0, 0}, {50, 100}, {0, 200}}};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(24); ++trial) {
        const double(*profile)[2] = profiles[trial % COUNT_OF(profiles)];
        const double length = profile[2][1];
        cloud part = cloud_turned(profile, 3, 24 + trial);
        cloud_rotate(&part, &random);
        cloud_translate(&part, (const double[]){600, -300, 900});
        cloud_round_to_float(&part);
        minbox_options options = minbox_default_options();
        options.flags = trial % 3 == 0 ? MINBOX_ANY_POSE : 0;
        const double bars[][2] = {{140, 3000},          {110, INFINITY}, {99.99, 3000},
                                  {100, length - 0.01}, {110, 3000},     {100, length}};
        const answer exact = choose(&part, bars[0], 6, 0, &options);
        assert_int_equal(exact.chosen, 5);
        assert_close(exact.fit.box.extents[0], 100, 1e-5, 0);
        assert_close(exact.fit.box.extents[2], length, 0, 1e-3);
        assert_int_equal(choose(&part, bars[0], 6, 2, &options).chosen, 4);
        assert_int_equal(choose(&part, bars[0], 6, 6, &options).chosen, 0);
        const answer none = choose(&part, bars[0], 6, 21, &options);
        assert_int_equal(none.fit.verdict, MINBOX_FIT_NO);
        assert_int_equal(none.chosen, MINBOX_NO_CARTON);
        cloud_free(&part);
    }
}

static void another_part_takes_any_pose(void **state)
{
    (void)state;
    rng random = {2};
    cloud plate = cloud_brick((const double[]){100, 80, 6}, 2);
    minbox_options upright = minbox_default_options();
    upright.up[2] = 1;
    const double tubes[][2] = {{80, 200}, {81, 200}, {129, 500}};
    assert_int_equal(choose(&plate, tubes[0], 3, 0, &upright).chosen, 2);
    cloud_rotate(&plate, &random);
    cloud_translate(&plate, (const double[]){600, -300, 900});
    cloud_round_to_float(&plate);
    assert_int_equal(choose(&plate, tubes[0], 3, 0, NULL).chosen, 1);
    assert_int_equal(choose(&plate, (const double[]){hypot(80, 6), 100}, 1, 0, NULL).chosen, 0);
    cloud_free(&plate);

    const cloud rod = {(double[]){0, 0, 0, 0, 0, 13}, 2, 3};
    assert_close(choose(&rod, (const double[]){5, 12}, 1, 0, NULL).fit.scale, 1, 1e-6, 0);
}

static void no_axis_needs_a_smaller_tube(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        cloud points = cloud_gaussian(&random, 4 + trial % 2, 3);
        const double tube[2] = {rng_uniform(&random, 1, 4), rng_uniform(&random, 1, 4)};
        const answer best = choose(&points, tube, 1, 0, NULL);
        assert_true(best.report.converged);
        assert_close(best.report.lower_bound, best.fit.scale, 1e-6, 0);
        const minbox_points view = cloud_view(&points);
        minbox_options along = minbox_default_options();
        for (int sample = 0; sample < 200; ++sample) {
            for (int k = 0; k < 3; ++k) {
                along.up[k] =
                    best.fit.box.axes[2][k] + rng_gaussian(&random) * (sample % 2 == 0 ? 9 : 0.01);
            }
            minbox_cylinder cylinder;
            assert_int_equal(minbox_min_cylinder(&view, &along, &cylinder, NULL), MINBOX_OK);
            assert_at_most(best.report.lower_bound,
                           fmax(2 * cylinder.radius / tube[0], cylinder.height / tube[1]));
        }
        cloud_free(&points);
    }
}

static void awkward_sets_go_into_tubes(void **state)
{
    (void)state;
    minbox_options any = minbox_default_options();
    any.flags = MINBOX_ANY_POSE;
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, 5);
        const double tubes[][2] = {{1, trial % 2 == 0 ? INFINITY : 3}, {INFINITY, 0.5}};
        const answer best = choose(&points, tubes[0], 2, 0, NULL);
        assert_int_equal(choose(&points, tubes[0], 2, 0, &any).chosen, best.chosen);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_turned_part_goes_in_along_its_own_axis),
        cmocka_unit_test(another_part_takes_any_pose),
        cmocka_unit_test(no_axis_needs_a_smaller_tube),
        cmocka_unit_test(awkward_sets_go_into_tubes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
