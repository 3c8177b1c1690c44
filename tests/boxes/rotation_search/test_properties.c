/* What must hold for any input, on seeded random sets. */
#include "solve.h"

#include "base/core/core.h"

static double objective_value(const double extents[3], const void *objective)
{
    return mb_box_value(*(const minbox_objective *)objective, extents);
}

/* Round, oblong or on a small lattice, which is full of ties. */
static cloud random_set(rng *random, size_t count)
{
    const size_t kind = rng_below(random, 4);
    cloud points = kind == 0 ? cloud_sphere(random, count, 3) : cloud_uniform(random, count, 3);
    for (size_t i = 0; kind == 1 && i < 3 * count; ++i) {
        points.data[i] = round(2 * points.data[i]);
    }
    if (kind == 2) {
        cloud_stretch(&points, (double[]){1, pow(10, rng_uniform(random, -2, 0)),
                                          pow(10, rng_uniform(random, -2, 0))});
    }
    cloud_rotate(&points, random);
    return points;
}

static void brute_force_never_beats_the_bound(void **state)
{
    (void)state;
    rng random = {1};
    size_t matched = 0;
    const size_t trials = test_trials(3000);
    for (size_t trial = 0; trial < trials; ++trial) {
        const minbox_objective objective =
            trial % 5 < 3 ? MINBOX_OBJECTIVE_VOLUME : (minbox_objective)(trial % 5 - 1);
        cloud points = random_set(&random, 4 + rng_below(&random, 9));
        const minbox_report report = solve(&points, objective).report;
        if (report.rank == 3) {
            const double found = brute_force(&points, objective_value, &objective, &random);
            assert_at_most(report.lower_bound, found);
            assert_close(report.lower_bound, report.value, 1e-10, 0);
            matched += found < report.value * 1.0001;
        }
        cloud_free(&points);
    }
    /* Otherwise the comparison would prove little. */
    assert_true(matched > trials / 2);
}

static void the_value_is_invariant(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        cloud points = random_set(&random, 20 + rng_below(&random, 300));
        const double volume = solve(&points, MINBOX_OBJECTIVE_VOLUME).report.value;
        const double scale = pow(10, rng_uniform(&random, -60, 60));
        cloud_shuffle(&points, &random);
        cloud_rotate(&points, &random);
        cloud_translate(&points, (double[]){3, -5, 7});
        cloud_scale(&points, scale);
        assert_close(solve(&points, MINBOX_OBJECTIVE_VOLUME).report.value,
                     volume * scale * scale * scale, 1.1e-10, 0);
        cloud_free(&points);
    }
}

static void plates_and_needles_close_quickly(void **state)
{
    (void)state;
    rng random = {3};
    minbox_options options = minbox_default_options();
    options.work_limit = 300000;
    for (size_t trial = 0; trial < test_trials(900); ++trial) {
        cloud points = cloud_uniform(&random, 4 + rng_below(&random, 100), 3);
        const double thin = pow(10, rng_uniform(&random, -14, -2));
        cloud_stretch(&points, (double[]){1, trial % 2 == 0 ? 1 : 2 * thin, thin});
        cloud_rotate(&points, &random);
        options.objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + trial % 3);
        const solution found = solve_with(&points, &options);
        const double blur =
            mb_box_value_slack(options.objective, found.box.extents, 16 * MB_EPSILON);
        assert_close(found.report.lower_bound, found.report.value, 1e-10, blur);
        cloud_free(&points);
    }
}

static void the_tolerance_is_kept(void **state)
{
    (void)state;
    rng random = {4};
    const double tolerances[] = {0, 1e-6, 1e-2, 1, 1e300};
    minbox_options options = minbox_default_options();
    for (size_t trial = 0; trial < 200; ++trial) {
        cloud points = random_set(&random, 30 + trial);
        options.tolerance = tolerances[trial % 5];
        const minbox_report report = solve_with(&points, &options).report;
        assert_at_most(report.value, report.lower_bound * (1 + options.tolerance + 1e-12));
        assert_at_most(report.lower_bound, solve(&points, MINBOX_OBJECTIVE_VOLUME).report.value);
        cloud_free(&points);
    }
}

/* Any subset's bound holds for the whole, so a closed gap shows that sampling lost nothing. */
static void large_sets_close_their_gap(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t trial = 0; trial < test_trials(24); ++trial) {
        const double sides[][3] = {{4, 2, 1}, {4, 2, 0}, {4, 0, 0}};
        const size_t kind = trial % 6;
        cloud points = kind < 3 ? cloud_brick(sides[kind], 100) : cloud_gaussian(&random, 70001, 3);
        if (kind >= 4) {
            /* A sample sees a plane, or a point. */
            cloud_stretch(&points, (double[]){kind == 4, kind == 4, 0});
            for (size_t k = 0; k < 12; ++k) {
                points.data[rng_below(&random, points.count) * 3 + k % 3] = 1;
            }
        }
        cloud_rotate(&points, &random);
        const minbox_report report = solve(&points, MINBOX_OBJECTIVE_AREA).report;
        assert_close(report.lower_bound, report.value, 1e-10, 1e-13);
        assert_int_equal(report.rank, kind < 3 ? 3 - kind : 3);
        cloud_free(&points);
    }
}

/* Later passes skip blocks by their outlines, which must never hide a point. */
static void skipped_blocks_hide_no_outlier(void **state)
{
    (void)state;
    rng random = {7};
    for (size_t trial = 0; trial < test_trials(40); ++trial) {
        cloud points = cloud_gaussian(&random, 41000 + rng_below(&random, 20000), 3);
        const double thin = pow(10, rng_uniform(&random, -13, 0));
        for (size_t k = 0; k < trial % 4; ++k) {
            points.data[rng_below(&random, 3 * points.count)] =
                pow(10, rng_uniform(&random, 0.5, 2));
        }
        cloud_stretch(&points, (double[]){1, trial % 3 == 0 ? thin : 0.5, thin});
        cloud_rotate(&points, &random);
        cloud_translate(&points, (double[]){trial % 5 == 0 ? 6e6 : 0, 0, 0});
        cloud_scale(&points, pow(10, rng_uniform(&random, -310, 90)));
        solve(&points, MINBOX_OBJECTIVE_VOLUME);
        cloud_free(&points);
    }
}

static void a_stopped_search_reports_a_true_gap(void **state)
{
    (void)state;
    rng random = {6};
    const size_t counts[] = {3000, 50000};
    minbox_options options = minbox_default_options();
    for (size_t k = 0; k < COUNT_OF(counts); ++k) {
        cloud points = cloud_sphere(&random, counts[k], 3);
        const minbox_points view = cloud_view(&points);
        const minbox_report best = solve(&points, MINBOX_OBJECTIVE_VOLUME).report;
        double bound = 0;
        for (options.work_limit = best.work / 2; options.work_limit > 0; options.work_limit /= 3) {
            solution found = {.report = minbox_empty_report()};
            assert_int_equal(minbox_min_box(&view, &options, &found.box, &found.report),
                             MINBOX_WORK_LIMIT);
            assert_false(found.report.converged);
            assert_valid_box(&found.box, &points, false);
            assert_at_most(found.report.lower_bound, best.value);
            assert_at_most(best.lower_bound, found.report.value);
            bound = fmax(bound, found.report.lower_bound);
        }
        /* Half of the work must already give a useful bound. */
        assert_true(bound > 0.95 * best.value);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(brute_force_never_beats_the_bound),
        cmocka_unit_test(the_value_is_invariant),
        cmocka_unit_test(plates_and_needles_close_quickly),
        cmocka_unit_test(the_tolerance_is_kept),
        cmocka_unit_test(large_sets_close_their_gap),
        cmocka_unit_test(skipped_blocks_hide_no_outlier),
        cmocka_unit_test(a_stopped_search_reports_a_true_gap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
