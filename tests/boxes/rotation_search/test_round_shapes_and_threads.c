/* Round shapes, which take the screen, the valley program and thinned shortlists. */
#include "solve.h"

#include "base/scan/path.h"

static cloud round_shape(size_t kind, rng *random)
{
    if (kind > 2) { /* for the stages that other shapes take: the outline, floats and blocks */
        return kind == 3   ? cloud_turned((const double[][2]){{0, -0.1}, {1, 0}, {0, 0.1}}, 3, 67)
               : kind == 4 ? cloud_globe(30, 40)
                           : cloud_gaussian(random, 10 * kind, 3);
    }
    cloud points = kind == 0   ? cloud_globe(9, 20)
                   : kind == 1 ? cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 91)
                               : cloud_cylinder(131);
    cloud_rotate(&points, random);
    cloud_round_to_float(&points);
    return points;
}

static void every_path_and_thread_count_gives_the_same_bits(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t kind = 0; kind < 12; ++kind) {
        cloud points = round_shape(kind, &random);
        minbox_options options = minbox_default_options();
        const solution first = solve_with(&points, &options);
        for (int path = 0; path < MB_PATH_COUNT; ++path) {
            options.threads = 1 + path;
            if (mb_scan_force_path((mb_path)path)) {
                const solution again = solve_with(&points, &options);
                assert_memory_equal(&again.box, &first.box, sizeof first.box);
                assert_true(again.report.lower_bound == first.report.lower_bound);
                assert_int_equal(again.report.work, first.report.work);
            }
        }
        mb_scan_force_path(MB_PATH_COUNT);
        cloud_free(&points);
    }
}

static void the_bounds_hold_for_jylankis_box(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(3); ++trial) {
        cloud points = round_shape(trial % 3, &random);
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.method = MINBOX_METHOD_JYLANKI;
        minbox_box other;
        assert_int_equal(minbox_min_box(&view, &options, &other, NULL), MINBOX_OK);
        const minbox_report report = solve(&points, MINBOX_OBJECTIVE_VOLUME).report;
        assert_at_most(report.lower_bound, minbox_box_volume(&other));
        assert_at_most(report.value, minbox_box_volume(&other) * (1 + 1e-10));
        cloud_free(&points);
    }
}

/* No sample settles a solid can, so its inner points are dropped and the rest are copied. */
static void a_large_solid_has_the_box_of_its_rims(void **state)
{
    (void)state;
    rng random = {3};
    cloud rims = cloud_cylinder(1500);
    cloud solid = cloud_uniform(&random, 260000, 3);
    cloud_stretch(&solid, (const double[]){0.7, 0.7, 0.99});
    for (size_t k = 0; k < 20 * rims.count; ++k) {
        memcpy(solid.data + 12 * k, rims.data + 3 * (k % rims.count), sizeof(double[3]));
    }
    assert_close(solve(&solid, MINBOX_OBJECTIVE_VOLUME).report.value,
                 8 * pow(cos(acos(-1) / 1500), 2), 1e-10, 0);
    cloud_free(&rims);
    cloud_free(&solid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_path_and_thread_count_gives_the_same_bits),
        cmocka_unit_test(the_bounds_hold_for_jylankis_box),
        cmocka_unit_test(a_large_solid_has_the_box_of_its_rims)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
