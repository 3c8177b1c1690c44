/* Lenses, double cones and discs, which the bound from their outline settles. */
#include "solve.h"

#include "support/budget.h"

/* Kinds 0 to 3 are a double cone, a cone, a lens of three rings and a disc with a thick rim. */
static cloud flat_shape(size_t kind, size_t sides, double height)
{
    const double h = height;
    const double profiles[4][5][2] = {{{0, -h}, {1, 0}, {0, h}},
                                      {{1, 0}, {0, h}},
                                      {{0, -h}, {0.6, -0.7 * h}, {1, 0}, {0.6, 0.7 * h}, {0, h}},
                                      {{1, 0}, {1, h}}};
    const size_t lengths[4] = {3, 2, 5, 2};
    return cloud_turned(profiles[kind], lengths[kind], sides);
}

/* Slightly oval, dented or warped, as no symmetry would allow, and then posed and rounded. */
static cloud random_flat_shape(size_t trial, rng *random)
{
    cloud points =
        flat_shape(trial % 4, 61 + rng_below(random, 16), pow(10, rng_uniform(random, -3, -0.4)));
    const double noise = pow(10, rng_uniform(random, -9, -5));
    for (size_t k = 0; k < 3 * points.count; ++k) {
        points.data[k] += noise * rng_uniform(random, -1, 1);
    }
    cloud_stretch(&points, (const double[]){1 + 10 * noise, 1, 1});
    if (rng_below(random, 2) == 0) {
        cloud_rotate(&points, random);
    }
    cloud_round_to_float(&points);
    return points;
}

static void the_box_is_that_of_an_exhaustive_method(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(12); ++trial) {
        cloud points = random_flat_shape(trial, &random);
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + trial % 3);
        const minbox_report found = solve_with(&points, &options).report;
        options.method = MINBOX_METHOD_JYLANKI;
        minbox_box box;
        minbox_report other = minbox_empty_report();
        assert_int_equal(minbox_min_box(&view, &options, &box, &other), MINBOX_OK);
        assert_at_most(found.lower_bound, other.value);
        assert_at_most(found.value, other.value * (1 + 1e-10));
        cloud_free(&points);
    }
}

/* It once grew with the square of the sides, unless their number was a multiple of 4. */
static void the_work_grows_with_the_sides(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t sides = 400; sides < 404; ++sides) {
        cloud points = flat_shape(sides % 2 * 2, sides, 0.1);
        if (sides > 401) {
            cloud_rotate(&points, &random);
        }
        cloud_round_to_float(&points);
        assert_at_most((double)solve(&points, MINBOX_OBJECTIVE_VOLUME).report.work,
                       2500.0 * (double)sides);
        cloud_free(&points);
    }
}

static void a_stop_or_a_failed_allocation_leaves_a_true_bound(void **state)
{
    (void)state;
    cloud points = flat_shape(0, 71, 0.1);
    cloud_round_to_float(&points);
    const minbox_points view = cloud_view(&points);
    const minbox_report whole = solve(&points, MINBOX_OBJECTIVE_VOLUME).report;
    for (size_t step = 1; step < 60; ++step) {
        budget use = {.failing_call = step % 2 == 0 ? step / 2 + 8 : 0};
        minbox_options options = budget_options(&use);
        options.work_limit = step % 2 == 0 ? 0 : whole.work * step / 60;
        minbox_box box;
        minbox_report report = minbox_empty_report();
        const minbox_status status = minbox_min_box(&view, &options, &box, &report);
        assert_int_equal(use.bytes, 0);
        assert_int_equal(status == MINBOX_ERROR_MEMORY, step % 2 == 0);
        if (status >= 0) {
            assert_at_most(report.lower_bound, whole.value);
            assert_true(!report.converged || report.value <= whole.value * (1 + 1e-10));
        }
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_box_is_that_of_an_exhaustive_method),
        cmocka_unit_test(the_work_grows_with_the_sides),
        cmocka_unit_test(a_stop_or_a_failed_allocation_leaves_a_true_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
