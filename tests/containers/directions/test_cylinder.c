#include "solve.h"

#include "support/budget.h"
#include "support/symmetric.h"

static const minbox_objective objectives[2] = {MINBOX_OBJECTIVE_VOLUME, MINBOX_OBJECTIVE_RADIUS};

/* The least cylinder along an axis, from the library's ball of the points' shadow. */
static double value_along(const cloud *points, mb_vec3 axis, minbox_objective objective)
{
    const minbox_points view = cloud_view(points);
    const mb_frame frame = mb_frame_about(axis);
    cloud shadow = cloud_zeros(points->count, 2);
    for (size_t i = 0; i < points->count; ++i) {
        const mb_vec3 local = mb_to_frame(&frame, mb_sub(mb_point(&view, i), mb_point(&view, 0)));
        shadow.data[2 * i] = local.x;
        shadow.data[2 * i + 1] = local.y;
    }
    const minbox_points flat = cloud_view(&shadow);
    minbox_ball *circle = NULL;
    assert_int_equal(minbox_min_ball(&flat, NULL, &circle, NULL), MINBOX_OK);
    const double radius = circle->radius;
    minbox_free(circle);
    cloud_free(&shadow);
    return objective == MINBOX_OBJECTIVE_RADIUS
               ? radius
               : MB_PI * radius * width_along(points, frame.axes[2], HUGE_VAL) * radius;
}

/* The best of random axes, each a step of any length from the best so far. */
static double least_by_trial(const cloud *points, mb_vec3 axis, minbox_objective objective,
                             rng *random, int trials)
{
    double least = value_along(points, axis, objective);
    for (int k = 0; k < trials; ++k) {
        const double length = k < trials / 3 ? 10 : pow(10, rng_uniform(random, -7, 0));
        const mb_vec3 next = mb_unit(mb_add_scaled(axis, random_direction(random), length));
        const double value = value_along(points, next, objective);
        axis = value < least ? next : axis;
        least = mb_min(value, least);
    }
    return least;
}

static void no_axis_beats_the_bound(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        rng random = {trial};
        cloud points = random_points(&random, trial % 4 < 2 ? 8 : 60);
        minbox_cylinder cylinder;
        const minbox_objective objective = objectives[trial % 2];
        const minbox_report report = checked_cylinder(&points, objective, NULL, &cylinder);
        const mb_vec3 axis = mb_vec3_load(cylinder.axis);
        assert_close(report.value, value_along(&points, axis, objective), 1e-12, 0);
        assert_at_most(report.lower_bound, least_by_trial(&points, axis, objective, &random, 1500));
        assert_at_most(report.value, report.lower_bound * (1 + 1e-6));
        cloud_free(&points);
    }
}

/* Floats hold a symmetry too loosely for the tighter search to use it. */
static void a_cone_of_axes_bounds_them_all(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(8); ++trial) {
        rng random = {trial};
        cloud points = cloud_symmetric(&random, 70);
        cloud_round_to_float(&points);
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.objective = objectives[trial % 4 != 0];
        options.tolerance = 1e-9;
        minbox_cylinder cylinder;
        minbox_report tight = minbox_empty_report();
        assert_int_equal(minbox_min_cylinder(&view, &options, &cylinder, &tight), MINBOX_OK);
        const minbox_report report = checked_cylinder(&points, options.objective, NULL, &cylinder);
        assert_at_most(report.lower_bound, tight.value);
        assert_at_most(report.value, report.lower_bound * (1 + 1e-6));
        cloud_free(&points);
    }
}

/* Without its symmetry, the work grows with the square of the sides, to 8e7. */
static void a_cone_of_a_thousand_sides_takes_little_work(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 1000);
    cloud_rotate(&points, &random);
    cloud_round_to_float(&points);
    minbox_cylinder cylinder;
    const minbox_report report =
        checked_cylinder(&points, MINBOX_OBJECTIVE_RADIUS, NULL, &cylinder);
    assert_at_most((double)report.work, 1e6);
    assert_close(report.value, 1, 1 - cos(MB_PI / 1000), 0);
    cloud_free(&points);
}

/* Rounding adds a few spacings of the coordinates to the radius and to the height. */
static void awkward_sets_close_their_gap(void **state)
{
    (void)state;
    for (size_t seed = 0; seed < test_trials(300); ++seed) {
        rng random = {seed};
        cloud points = torture_cloud(seed);
        const double rounding = 128 * MB_EPSILON * largest_coordinate(&points);
        for (size_t k = 0; k < 2; ++k) {
            minbox_cylinder found;
            const minbox_report report = checked_cylinder(&points, objectives[k], NULL, &found);
            const double least =
                least_by_trial(&points, mb_vec3_load(found.axis), objectives[k], &random, 12);
            assert_at_most(report.lower_bound, least);
            /* A set that is flat to rounding may have no bound, and gets no more than a disc. */
            const double span = 2 * found.radius + found.height;
            const double disc = k == 0 && report.lower_bound == 0 ? span * rounding * span : 0;
            found.radius = mb_max(found.radius - rounding, 0);
            found.height = mb_max(found.height - rounding, 0);
            assert_at_most(k == 0 ? minbox_cylinder_volume(&found) : found.radius,
                           report.lower_bound * (1 + 1e-6) + disc + DBL_MIN);
        }
        cloud_free(&points);
    }
}

static void assert_least(cloud points, double volume, double radius)
{
    rng random = {points.count};
    const double factor = disguise(&points, &random);
    const double expected[2] = {volume * factor * factor * factor, radius * factor};
    for (size_t k = 0; k < 2; ++k) {
        minbox_cylinder cylinder;
        const minbox_report report = checked_cylinder(&points, objectives[k], NULL, &cylinder);
        if (expected[k] > 0) {
            assert_at_most(report.lower_bound, expected[k] * (1 + 1e-12));
            assert_close(report.value, expected[k], 1e-6, 0);
        }
    }
    cloud_free(&points);
}

static void shapes_have_their_closed_forms(void **state)
{
    (void)state;
    const double tetrahedron[] = {0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1};
    const double triangle[] = {0, 0, 0, 4, 0, 0, 0, 3, 0};
    assert_least(cloud_copy(tetrahedron, 4, 3), MB_PI / 2, sqrt(0.5));
    assert_least(cloud_copy(triangle, 3, 3), 0, 1.2);
    assert_least(cloud_brick((const double[]){4, 2, 1}, 3), 5 * MB_PI, sqrt(5) / 2);
    assert_least(cloud_cylinder(37), 2 * MB_PI, 1);
    assert_least(cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 5000), 3 * MB_PI, 1);
}

/* Any tilt of a wheel needs the same tube, to within its sides. */
static void a_fine_wheel_needs_no_search_of_its_ties(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_turned((const double[][2]){{0.6, 0}, {1, 0.3}}, 2, 3000);
    cloud_rotate(&points, &random);
    minbox_cylinder cylinder;
    const minbox_report report =
        checked_cylinder(&points, MINBOX_OBJECTIVE_RADIUS, NULL, &cylinder);
    assert_close(cylinder.radius, 1, 1e-6, 0);
    assert_true(report.work < 1000000);
    cloud_free(&points);
}

/* Enough points for the tree of supports. */
static void a_ball_agrees_with_its_disguise(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_sphere(&random, 700, 3);
    minbox_cylinder cylinder;
    const minbox_report plain = checked_cylinder(&points, MINBOX_OBJECTIVE_VOLUME, NULL, &cylinder);
    assert_at_most(plain.lower_bound, least_by_trial(&points, mb_vec3_load(cylinder.axis),
                                                     MINBOX_OBJECTIVE_VOLUME, &random, 3000));
    const double factor = disguise(&points, &random);
    const minbox_report other = checked_cylinder(&points, MINBOX_OBJECTIVE_VOLUME, NULL, &cylinder);
    assert_close(other.value / factor / factor / factor, plain.value, 1e-6, 0);
    cloud_free(&points);
}

/* Without bands of points, such a ball takes about three times as much work. */
static void a_fine_ball_with_a_stem_takes_little_work(void **state)
{
    (void)state;
    rng random = {11};
    cloud points = cloud_sphere(&random, 1200, 3);
    mb_vec3_store(mb_scale(mb_vec3_load(points.data), 1.3), points.data);
    const minbox_points view = cloud_view(&points);
    budget use = {0};
    minbox_options options = budget_options(&use);
    options.objective = MINBOX_OBJECTIVE_RADIUS;
    options.work_limit = 800000;
    minbox_cylinder cylinder;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_min_cylinder(&view, &options, &cylinder, &report), MINBOX_OK);
    assert_true(report.converged);
    const mb_vec3 axis = mb_vec3_load(cylinder.axis);
    assert_close(report.value, value_along(&points, axis, options.objective), 1e-12, 0);
    assert_at_most(report.lower_bound,
                   least_by_trial(&points, axis, options.objective, &random, 900));

    /* The bands are among the last things to be allocated. */
    const size_t calls = use.calls;
    for (size_t failing = calls > 16 ? calls - 16 : 1; failing <= calls; failing += 3) {
        use = (budget){.failing_call = failing};
        assert_int_equal(minbox_min_cylinder(&view, &options, &cylinder, NULL),
                         MINBOX_ERROR_MEMORY);
        assert_int_equal(use.bytes, 0);
    }
    options = minbox_default_options();
    options.objective = MINBOX_OBJECTIVE_RADIUS;
    options.threads = 3;
    minbox_report threaded = minbox_empty_report();
    assert_int_equal(minbox_min_cylinder(&view, &options, &cylinder, &threaded), MINBOX_OK);
    assert_true(threaded.value == report.value && threaded.work == report.work);
    cloud_free(&points);
}

static void up_is_the_axis(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        rng random = {trial};
        cloud points = random_points(&random, 400);
        const mb_vec3 up = mb_scale(random_direction(&random), 3);
        minbox_cylinder cylinder;
        const minbox_report report = checked_cylinder(
            &points, objectives[trial % 2], (const double[]){up.x, up.y, up.z}, &cylinder);
        assert_close(report.value, value_along(&points, up, objectives[trial % 2]), 1e-13, 0);
        assert_close(cylinder.height, width_along(&points, mb_unit(up), HUGE_VAL), 1e-13, 0);
        assert_close(report.lower_bound, report.value, 1e-11, 0);
        cloud_free(&points);
    }
}

static void degenerate_sets_have_answers(void **state)
{
    (void)state;
    const double values[] = {1, 2, 3, 1, 2, 3, 1, 2, 7, 1, 5, 3};
    const double radii[] = {0, 0, 2.5};
    const double heights[] = {0, 4, 0};
    for (int rank = 0; rank < 3; ++rank) {
        cloud points = cloud_copy(values, (size_t)rank + 2, 3);
        minbox_cylinder cylinder;
        assert_int_equal(checked_cylinder(&points, MINBOX_OBJECTIVE_DEFAULT, NULL, &cylinder).rank,
                         rank);
        assert_close(cylinder.radius, radii[rank], 1e-15, 0);
        assert_close(cylinder.height, heights[rank], 1e-15, 0);
        cloud_free(&points);
    }
}

static void a_tolerance_is_met(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_sphere(&random, 40, 3);
    const minbox_points view = cloud_view(&points);
    const double tolerances[] = {0.3, 1e-3, 1e-10, 0};
    for (size_t k = 0; k < 2 * COUNT_OF(tolerances); ++k) {
        minbox_options options = minbox_default_options();
        minbox_report report = minbox_empty_report();
        minbox_cylinder cylinder;
        options.objective = objectives[k % 2];
        options.tolerance = tolerances[k / 2];
        assert_int_equal(minbox_min_cylinder(&view, &options, &cylinder, &report), MINBOX_OK);
        assert_true(report.converged);
        assert_at_most(report.value, report.lower_bound * (1 + mb_max(options.tolerance, 1e-13)));
    }
    cloud_free(&points);
}

static void contains_is_closed(void **state)
{
    (void)state;
    const minbox_cylinder can = {{1, 1, 1}, {0, 0, 1}, 5, 4};
    assert_true(minbox_cylinder_contains(&can, (const double[]){4, 5, 3}));
    assert_false(minbox_cylinder_contains(&can, (const double[]){4, 5.000001, 3}));
    assert_false(minbox_cylinder_contains(&can, (const double[]){1, 1, -1.000001}));
    assert_false(minbox_cylinder_contains(&can, (const double[]){1, NAN, 1}));
    const minbox_cylinder speck = {{0, 0, 0}, {0, 0, 1}, 1e-300, 1e-300};
    assert_true(minbox_cylinder_contains(&speck, (const double[]){1e-300, 0, 0}));
    assert_false(minbox_cylinder_contains(&speck, (const double[]){2e-300, 0, 0}));
    assert_false(minbox_cylinder_contains(&speck, (const double[]){1e100, 0, 0}));
}

static void options_that_cannot_be_served_are_refused(void **state)
{
    (void)state;
    const double values[4] = {1, 2, 3, 4};
    minbox_points points = minbox_points_f64(values, 1);
    minbox_options options = minbox_default_options();
    minbox_cylinder cylinder;
    assert_int_equal(minbox_min_cylinder(&points, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    options.objective = MINBOX_OBJECTIVE_AREA;
    assert_int_equal(minbox_min_cylinder(&points, &options, &cylinder, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    points.dimension = 4;
    assert_int_equal(minbox_min_cylinder(&points, NULL, &cylinder, NULL), MINBOX_ERROR_DIMENSION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_axis_beats_the_bound),
        cmocka_unit_test(a_cone_of_axes_bounds_them_all),
        cmocka_unit_test(a_cone_of_a_thousand_sides_takes_little_work),
        cmocka_unit_test(awkward_sets_close_their_gap),
        cmocka_unit_test(shapes_have_their_closed_forms),
        cmocka_unit_test(a_fine_wheel_needs_no_search_of_its_ties),
        cmocka_unit_test(a_ball_agrees_with_its_disguise),
        cmocka_unit_test(a_fine_ball_with_a_stem_takes_little_work),
        cmocka_unit_test(up_is_the_axis),
        cmocka_unit_test(degenerate_sets_have_answers),
        cmocka_unit_test(a_tolerance_is_met),
        cmocka_unit_test(contains_is_closed),
        cmocka_unit_test(options_that_cannot_be_served_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
