/* Kinds of input on which the search once broke a promise. */
#include "solve.h"

#include "containers/directions/width.h"
#include "support/budget.h"

#include <float.h>

/* Enough points for the search to start from a sample. */
enum { SAMPLED_COUNT = 41000 };

static minbox_fit fit_into(const cloud *points, const double carton[3], minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_fit fit;
    *report = minbox_empty_report();
    assert_int_equal(minbox_fit_carton(&view, carton, NULL, &fit, report), MINBOX_OK);
    return fit;
}

/* Products round to whole multiples of the least double, which no share of a size covers. */
static void skipped_blocks_of_subnormal_size_are_inside(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(12); ++trial) {
        cloud points = cloud_cylinder(SAMPLED_COUNT / 2);
        cloud_rotate(&points, &random);
        cloud_stretch(&points, (const double[]){1000, 1, 1});
        cloud_rotate(&points, &random);
        cloud_scale(&points, ldexp(DBL_TRUE_MIN, 1 + (int)(trial % 6)));
        solve(&points, MINBOX_OBJECTIVE_VOLUME);
        cloud_free(&points);
    }
}

/* Rounding blurs the ratio of such a side, and must not hide the two that decide. */
static void a_sheet_is_judged_in_a_carton_of_no_real_thickness(void **state)
{
    (void)state;
    const double sheet[] = {0, 0, 0, 3, 0, 0, 3, 2, 0, 0, 2, 0};
    const double thicknesses[] = {1e-12, 1e-15, 1e-20, 1e-40};
    rng random = {2};
    for (size_t trial = 0; trial < 2 * COUNT_OF(thicknesses); ++trial) {
        cloud points = cloud_copy(sheet, 4, 3);
        if (trial % 2 == 1) {
            cloud_rotate(&points, &random);
        }
        minbox_report report;
        const double too_small[3] = {2.9997, 1.9998, thicknesses[trial / 2]};
        assert_int_equal(fit_into(&points, too_small, &report).verdict, MINBOX_FIT_NO);
        const double roomy[3] = {3.1, 2.1, thicknesses[trial / 2]};
        assert_int_not_equal(fit_into(&points, roomy, &report).verdict, MINBOX_FIT_NO);
        cloud_free(&points);
    }
}

/* A sample cannot settle a round shape, so fitting it would only use up the work allowed. */
static void a_fit_gives_up_on_a_round_sample(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_sphere(&random, SAMPLED_COUNT, 3);
    minbox_report report;
    fit_into(&points, (const double[]){3, 2, 1}, &report);
    /* The shortest side binds, so the least width of all the points is what must be paid for. */
    const minbox_points view = cloud_view(&points);
    mb_job job;
    mb_span span;
    mb_narrowest narrowest;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    assert_int_equal(mb_scan_span(&job, &view, &span), MINBOX_OK);
    assert_int_equal(mb_least_width(&job, &view, &span, 2.5e-7, &narrowest), MINBOX_OK);
    assert_at_most((double)report.work, 1.25 * (double)job.work);
    cloud_free(&points);
}

/* The ratios to these sides are beyond a float, and neither side alone decides. */
static void a_ball_is_fitted_into_a_carton_of_extreme_sides(void **state)
{
    (void)state;
    rng random = {5};
    cloud points = cloud_sphere(&random, 600, 3);
    minbox_report extreme;
    minbox_report plain;
    fit_into(&points, (const double[]){1e-45, 1e-45, 1}, &extreme);
    fit_into(&points, (const double[]){1, 1, 100}, &plain);
    assert_close(extreme.value * 1e-45, plain.value, 2e-6, 0);
    assert_at_most(extreme.lower_bound * 1e-45, plain.value);
    cloud_free(&points);
}

/* Its caps once kept every point in every shortlist, which made the work quadratic. */
static void the_work_on_an_odd_prism_grows_with_its_sides(void **state)
{
    (void)state;
    cloud coarse = cloud_cylinder(301);
    cloud fine = cloud_cylinder(3001);
    assert_at_most((double)solve(&fine, MINBOX_OBJECTIVE_VOLUME).report.work,
                   30 * (double)solve(&coarse, MINBOX_OBJECTIVE_VOLUME).report.work);
    cloud_free(&coarse);
    cloud_free(&fine);
}

/* Every step of a wide round once drew its own copy of a good part of the points. */
static void a_large_sphere_takes_memory_in_proportion(void **state)
{
    (void)state;
    rng random = {4};
    cloud points = cloud_sphere(&random, 400000, 3);
    const minbox_points view = cloud_view(&points);
    budget use = {0};
    minbox_options options = budget_options(&use);
    options.work_limit = 8000000;
    minbox_box box;
    assert_int_equal(minbox_min_box(&view, &options, &box, NULL), MINBOX_WORK_LIMIT);
    assert_valid_box(&box, &points, false);
    assert_at_most((double)use.peak_bytes, 15.0 * (double)(points.count * sizeof(double[3])));
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skipped_blocks_of_subnormal_size_are_inside),
        cmocka_unit_test(a_sheet_is_judged_in_a_carton_of_no_real_thickness),
        cmocka_unit_test(a_fit_gives_up_on_a_round_sample),
        cmocka_unit_test(a_ball_is_fitted_into_a_carton_of_extreme_sides),
        cmocka_unit_test(the_work_on_an_odd_prism_grows_with_its_sides),
        cmocka_unit_test(a_large_sphere_takes_memory_in_proportion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
