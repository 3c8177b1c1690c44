/* The best box with one given axis. */
#include "base/scan/scan.h"
#include "boxes.h"

static void leaning_bar_stands_upright(void **state)
{
    (void)state;
    cloud bar = load_case("upright_leaning_bar.txt");
    const minbox_points view = cloud_view(&bar);
    minbox_box box;
    assert_int_equal(minbox_min_box_along(&view, (const double[]){0, 0, 5}, NULL, &box, NULL),
                     MINBOX_OK);
    assert_valid_box(&box, &bar, true);
    assert_close(box.extents[0], 8.6, 1e-9, 0);
    assert_close(box.extents[1], 2, 1e-9, 0);
    assert_close(box.extents[2], 6.8, 1e-9, 0);
    assert_close(minbox_box_yaw(&box), atan(5.0 / 12), 1e-9, 0);
    cloud_free(&bar);
}

/* Over the frames in which some pair of points is level across the second axis. */
static double least_over_pairs(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    mb_job job;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    double least = HUGE_VAL;
    for (size_t i = 0; i < points->count; ++i) {
        for (size_t j = 0; j <= i; ++j) {
            const mb_frame frame = mb_frame_from(mb_vec3_load(options->up),
                                                 mb_sub(mb_point(&view, i), mb_point(&view, j)));
            const minbox_box box = mb_scan_box(&job, &view, &frame);
            least = fmin(least, mb_box_value(options->objective, box.extents));
        }
    }
    return least;
}

static void every_objective_matches_all_pairs(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(1500); ++trial) {
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 20), 3);
        const double squash[] = {1, 1, 0.1, 1e-7, 0};
        cloud_stretch(&points, (const double[]){1, squash[rng_below(&random, 5)],
                                                squash[rng_below(&random, 5)]});
        minbox_options options =
            options_for(trial % 2 == 0 ? MINBOX_METHOD_DEFAULT : MINBOX_METHOD_OROURKE);
        options.objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + trial % 3);
        options.tolerance = 0;
        options.up[rng_below(&random, 3)] = -2;
        if (trial % 5 != 0) {
            cloud_rotate(&points, &random);
            options.up[rng_below(&random, 3)] += rng_gaussian(&random);
        }
        const outcome found = box_with(&points, &options);
        const double least = least_over_pairs(&points, &options);
        const mb_vec3 up = mb_unit(mb_vec3_load(options.up));
        assert_close(mb_dot(up, mb_vec3_load(found.box.axes[2])), 1, 1e-15, 0);
        assert_true(found.report.converged);
        assert_close(found.report.value, least, 0, 1e-13);
        assert_close(found.report.lower_bound, least, 0, 1e-12);
        assert_at_most(found.report.lower_bound, least);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(leaning_bar_stands_upright),
        cmocka_unit_test(every_objective_matches_all_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
