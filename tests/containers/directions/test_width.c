#include "solve.h"

/* The least width across a chord and any other, or across the chord and z in the plane. */
static double least_width_across(const cloud *points, mb_vec3 chord)
{
    if (points->dimension == 2) {
        return width_along(points, mb_frame_from(chord, (mb_vec3){0, 0, 1}).axes[2], HUGE_VAL);
    }
    const minbox_points view = cloud_view(points);
    double least = INFINITY;
    for (size_t i = 0; i < points->count; ++i) {
        for (size_t j = 0; j < i; ++j) {
            const mb_vec3 other = mb_sub(mb_point(&view, i), mb_point(&view, j));
            least = mb_min(least, width_along(points, mb_frame_from(chord, other).axes[2], least));
        }
    }
    return least;
}

static double brute_force_width(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    double least = width_along(points, (mb_vec3){1, 0, 0}, HUGE_VAL);
    for (size_t i = 0; i < points->count; ++i) {
        for (size_t j = 0; j < i; ++j) {
            const mb_vec3 chord = mb_sub(mb_point(&view, i), mb_point(&view, j));
            if (mb_largest_magnitude(chord) > 0) {
                least = mb_min(least, least_width_across(points, chord));
            }
        }
    }
    return least;
}

static minbox_report checked_width(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_width width;
    assert_int_equal(minbox_min_width(&view, NULL, &width, &report), MINBOX_OK);
    const mb_vec3 direction = mb_vec3_load(width.direction);
    assert_close(mb_length(direction), 1, 8 * MB_EPSILON, 0);
    assert_true(mb_dot(mb_canonical_sign(direction), direction) > 0);
    assert_true(points->dimension == 3 || direction.z == 0);
    assert_close(width.width, width_along(points, direction, HUGE_VAL), 0, 0);
    assert_true(report.converged && report.value == width.width);
    return report;
}

static void assert_least_width(cloud *points)
{
    const size_t most_points = 16;
    points->count = points->count < most_points ? points->count : most_points;
    const double largest = largest_coordinate(points);
    const double least = brute_force_width(points);
    const minbox_report report = checked_width(points);
    assert_close(report.value, least, 0, 32 * MB_EPSILON * largest);
    assert_at_most(report.lower_bound, least);
    assert_close(report.lower_bound, least, 0, 64 * MB_EPSILON * largest);
}

/* Many directions tie. Half of the sets are turned, so that they tie only to rounding. */
static cloud lattice_points(rng *random)
{
    cloud points = cloud_zeros(4 + rng_below(random, 13), 3);
    for (size_t i = 0; i < 3 * points.count; ++i) {
        points.data[i] = (double)rng_below(random, 3);
    }
    if (rng_below(random, 2) == 0) {
        cloud_rotate(&points, random);
    }
    return points;
}

static void widths_in_space_match_brute_force(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(450); ++trial) {
        rng random = {trial};
        cloud points = trial % 3 == 0   ? random_points(&random, 16)
                       : trial % 3 == 1 ? lattice_points(&random)
                                        : awkward_cloud(&random, 3);
        assert_least_width(&points);
        cloud_free(&points);
    }
}

static void widths_in_the_plane_match_brute_force(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(500); ++trial) {
        rng random = {trial};
        cloud points = cloud_gaussian(&random, 1 + trial % 16, 2);
        cloud_stretch(&points, (const double[]){1, pow(10, -(double)(trial % 19))});
        cloud_rotate(&points, &random);
        cloud_scale(&points, pow(10, rng_uniform(&random, -300, 90)));
        assert_least_width(&points);
        cloud_free(&points);
    }
}

static void a_cylinder_does_not_test_all_pairs_of_rim_edges(void **state)
{
    (void)state;
    const size_t sides = 4000;
    rng random = {1};
    for (int is_tall = 0; is_tall < 2; ++is_tall) {
        cloud points = cloud_cylinder(sides);
        cloud_stretch(&points, (const double[]){1, 1, is_tall ? 3 : 0.25});
        cloud_rotate(&points, &random);
        const minbox_report report = checked_width(&points);
        assert_close(report.value, is_tall ? 2 * cos(MB_PI / (double)sides) : 0.5, 1e-13, 0);
        assert_true(report.work < sides * sides / 4);
        cloud_free(&points);
    }
}

/* Of its ring of near ties, each rests on a side and on the opposite edge of the rim. */
static void a_cone_takes_work_in_proportion_to_its_sides(void **state)
{
    (void)state;
    const size_t sides = 4000;
    rng random = {1};
    cloud points = cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, sides);
    cloud_rotate(&points, &random);
    const minbox_report report = checked_width(&points);
    const double apothem = cos(MB_PI / (double)sides);
    assert_close(report.value, 6 * apothem / hypot(3, apothem), 1e-13, 0);
    assert_true(report.work < 500 * sides);
    cloud_free(&points);
}

static void round_sets_match_all_pairs_of_edges(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(2); ++trial) {
        rng random = {trial};
        cloud points = trial % 2 == 0 ? cloud_sphere(&random, 280, 3) : cloud_globe(12, 25);
        cloud_rotate(&points, &random);
        const double least = width_by_edge_pairs(&points, SIZE_MAX);
        const minbox_report report = checked_width(&points);
        assert_close(report.value, least, 0, 32 * MB_EPSILON);
        assert_at_most(report.lower_bound, least);
        cloud_free(&points);
    }
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    const double values[4] = {1, 2, 3, NAN};
    minbox_points points = minbox_points_f64(values, 1);
    minbox_options options = minbox_default_options();
    options.method = MINBOX_METHOD_JYLANKI;
    minbox_width width;
    assert_int_equal(minbox_min_width(&points, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_width(&points, &options, &width, NULL), MINBOX_ERROR_UNSUPPORTED);
    points.dimension = 4;
    assert_int_equal(minbox_min_width(&points, NULL, &width, NULL), MINBOX_ERROR_DIMENSION);
    points.dimension = 2;
    points.count = 2;
    assert_int_equal(minbox_min_width(&points, NULL, &width, NULL), MINBOX_ERROR_NON_FINITE);
    options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox_min_width(&points, &options, &width, NULL), MINBOX_OK);
    assert_true(width.width == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widths_in_space_match_brute_force),
        cmocka_unit_test(widths_in_the_plane_match_brute_force),
        cmocka_unit_test(a_cylinder_does_not_test_all_pairs_of_rim_edges),
        cmocka_unit_test(a_cone_takes_work_in_proportion_to_its_sides),
        cmocka_unit_test(round_sets_match_all_pairs_of_edges),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
