#include "containers/balls/awkward.h"

#include <float.h>

enum { MOST = 101 };

static const minbox_method exact_methods[] = {MINBOX_METHOD_WELZL, MINBOX_METHOD_FISCHER};

/* Also checks enclosure and the form of the result. */
static minbox_ball *solve(const cloud *points, minbox_method method, minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.method = method;
    minbox_ball *ball = NULL;
    *report = minbox_empty_report();
    assert_int_equal(minbox_min_ball(&view, &options, &ball, report), MINBOX_OK);
    assert_int_equal(report->converged, method != MINBOX_METHOD_RITTER);
    assert_true(report->value == ball->radius && report->lower_bound <= ball->radius);
    assert_true(ball->support_count <= points->dimension + 1);
    for (size_t i = 0; i < ball->support_count; ++i) {
        assert_true(ball->support[i] < points->count);
        assert_true(i == 0 || ball->support[i - 1] < ball->support[i]);
    }
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_ball_contains(ball, points->data + i * points->dimension));
    }
    return ball;
}

static double distance(const double *a, const double *b, size_t dimension)
{
    double length = 0;
    for (size_t k = 0; k < dimension; ++k) {
        length = hypot(length, a[k] - b[k]);
    }
    return length;
}

/* The centre of the smallest sphere through the chosen points, and its least barycentric weight. */
static bool circumscribe(const cloud *points, const size_t *chosen, size_t count, double *center,
                         double *least_weight)
{
    static long double gram[MOST * MOST];
    long double weights[MOST];
    const size_t d = points->dimension;
    const size_t n = count - 1;
    const double *origin = points->data + chosen[n] * d;
    for (size_t i = 0; i < n; ++i) {
        for (size_t j = 0; j < n; ++j) {
            gram[i * n + j] = 0;
            for (size_t k = 0; k < d; ++k) {
                gram[i * n + j] += ((long double)points->data[chosen[i] * d + k] - origin[k]) *
                                   ((long double)points->data[chosen[j] * d + k] - origin[k]);
            }
        }
        weights[i] = gram[i * n + i] / 2;
    }
    if (!solve_linear(gram, weights, n)) {
        return false;
    }
    memcpy(center, origin, d * sizeof *center);
    double rest = 1;
    *least_weight = 1;
    for (size_t i = 0; i < n; ++i) {
        for (size_t k = 0; k < d; ++k) {
            center[k] += (double)(weights[i] * (points->data[chosen[i] * d + k] - origin[k]));
        }
        rest -= (double)weights[i];
        *least_weight = fmin(*least_weight, (double)weights[i]);
    }
    *least_weight = fmin(*least_weight, rest);
    return true;
}

/* Tries the circumcentre of every subset. */
static double brute_force_radius(const cloud *points)
{
    const size_t d = points->dimension;
    double best = HUGE_VAL;
    for (size_t subset = 1; subset < (size_t)1 << points->count; ++subset) {
        size_t chosen[MOST];
        size_t count = 0;
        for (size_t i = 0; i < points->count; ++i) {
            chosen[count] = i;
            count += subset >> i & 1;
        }
        double center[MOST];
        double weight = 0;
        if (count <= d + 1 && circumscribe(points, chosen, count, center, &weight)) {
            double radius = 0;
            for (size_t i = 0; i < points->count; ++i) {
                radius = fmax(radius, distance(points->data + i * d, center, d));
            }
            best = fmin(best, radius);
        }
    }
    return best;
}

static void small_sets_match_brute_force(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(400); ++trial) {
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 10), 1 + trial % 10);
        for (size_t i = 0; trial % 3 == 0 && i < points.count * points.dimension; ++i) {
            points.data[i] = round(points.data[i]);
        }
        const double radius = brute_force_radius(&points);
        for (size_t m = 0; m < COUNT_OF(exact_methods); ++m) {
            minbox_report report;
            minbox_free(solve(&points, exact_methods[m], &report));
            assert_close(report.value, radius, 1e-13, 0);
            assert_close(report.lower_bound, radius, 1e-13, 0);
            assert_at_most(report.lower_bound, radius);
        }
        cloud_free(&points);
    }
}

/* A ball is the smallest if its centre is in the convex hull of points on its sphere. */
static void the_support_proves_the_ball(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < 44; ++trial) {
        const size_t d = trial % 11 == 0 ? 100 : trial % 11;
        const size_t count = d == 100 ? 600 : 5000;
        cloud points =
            trial < 22 ? cloud_gaussian(&random, count, d) : cloud_sphere(&random, count, d);
        minbox_report report;
        const minbox_method method =
            d == 100 ? MINBOX_METHOD_DEFAULT : exact_methods[trial / 11 % 2];
        minbox_ball *ball = solve(&points, method, &report);
        double center[MOST] = {0};
        double least_weight = -1;
        assert_true(
            circumscribe(&points, ball->support, ball->support_count, center, &least_weight));
        assert_true(least_weight > -1e-9);
        assert_at_most(distance(center, ball->center, d), 1e-9);
        for (size_t i = 0; i < ball->support_count; ++i) {
            assert_close(distance(points.data + ball->support[i] * d, ball->center, d),
                         ball->radius, 1e-13, 0);
        }
        minbox_free(ball);
        cloud_free(&points);
    }
}

static void awkward_sets_close_their_gap_in_any_order(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(3000); ++trial) {
        const size_t d = trial % 200 == 0 ? 100 : 1 + trial % 10;
        cloud points =
            awkward_round_cloud(&random, 1 + rng_below(&random, trial % 7 ? 40 : 600), d);
        minbox_report first;
        minbox_report second;
        minbox_report ritter;
        minbox_free(solve(&points, MINBOX_METHOD_DEFAULT, &first));
        cloud_shuffle(&points, &random);
        minbox_free(solve(&points, MINBOX_METHOD_FISCHER, &second));
        minbox_free(solve(&points, MINBOX_METHOD_RITTER, &ritter));
        const double spacing = sqrt((double)d) * DBL_EPSILON * largest_coordinate(&points);
        assert_close(first.lower_bound, first.value, 1e-13, spacing + 4 * DBL_TRUE_MIN);
        assert_close(second.lower_bound, second.value, 1e-13, spacing + 4 * DBL_TRUE_MIN);
        assert_at_most(first.lower_bound, fmin(second.value, ritter.value));
        assert_at_most(second.lower_bound, first.value);
        assert_at_most(ritter.value, 2 * first.value + spacing);
        cloud_free(&points);
    }
}

static void sets_of_subnormal_size_are_enclosed(void **state)
{
    (void)state;
    rng random = {8};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 200), 1 + trial % 5);
        minbox_report plain;
        minbox_report tiny;
        minbox_free(solve(&points, MINBOX_METHOD_DEFAULT, &plain));
        const double scale = ldexp(1, -1020 - (int)rng_below(&random, 54));
        cloud_scale(&points, scale);
        minbox_free(solve(&points, MINBOX_METHOD_RITTER, &tiny));
        minbox_free(solve(&points, exact_methods[trial % 2], &tiny));
        assert_close(tiny.value, plain.value * scale, 1e-13, 4 * DBL_TRUE_MIN);
        cloud_free(&points);
    }
}

static void the_radius_follows_rotation_translation_and_scale(void **state)
{
    (void)state;
    const double scales[] = {1e-300, 1e-150, 1e-60, 1, 1e93};
    rng random = {4};
    for (size_t trial = 0; trial < 50; ++trial) {
        cloud points = cloud_uniform(&random, 300, 1 + trial / 5);
        cloud offset = cloud_uniform(&random, 1, points.dimension);
        minbox_report before;
        minbox_report after;
        minbox_free(solve(&points, MINBOX_METHOD_DEFAULT, &before));
        cloud_rotate(&points, &random);
        cloud_scale(&offset, 6e6);
        cloud_translate(&points, offset.data);
        cloud_scale(&points, scales[trial % 5]);
        minbox_free(solve(&points, exact_methods[trial % 2], &after));
        assert_close(after.value / scales[trial % 5], before.value, 0, 1e-8);
        cloud_free(&offset);
        cloud_free(&points);
    }
}

/* The sample that the search starts from sees only the first of these sizes. */
static void one_point_far_from_a_tiny_cluster_is_found(void **state)
{
    (void)state;
    const double sizes[][2] = {{0, 1e-300}, {1e-300, 1e100}, {1e-200, 1e-120}, {1, 1e100}};
    rng random = {5};
    for (size_t trial = 0; trial < 2 * COUNT_OF(sizes); ++trial) {
        cloud points = cloud_uniform(&random, 10000, 3);
        cloud_scale(&points, sizes[trial / 2][0]);
        points.data[3 * 7778] = sizes[trial / 2][1];
        minbox_report report;
        minbox_free(solve(&points, exact_methods[trial % 2], &report));
        assert_close(report.value, sizes[trial / 2][1] / 2, 1e-14, 0);
        cloud_free(&points);
    }
}

/* Corners of a prism, on which a pivot of the size of rounding leads to a negative weight. */
static void ties_to_rounding_still_end_with_a_proof(void **state)
{
    (void)state;
    const double corners[][3] = {{-0.90096886790241903, 0.43388373911755823, 1},
                                 {0.82623877431599446, -0.56332005806362273, 0},
                                 {-0.22252093395631459, -0.97492791218182362, 1},
                                 {0.074730093586424365, -0.99720379718118013, 0},
                                 {0.36534102436639537, -0.93087374864420414, 0},
                                 {-0.22252093395631434, 0.97492791218182362, 1}};
    cloud points = cloud_copy((const double *)corners, COUNT_OF(corners), 3);
    minbox_report report;
    minbox_free(solve(&points, MINBOX_METHOD_WELZL, &report));
    assert_close(report.value, sqrt(1.25), 1e-14, 0);
    assert_close(report.lower_bound, sqrt(1.25), 2e-14, 0);
    cloud_free(&points);
}

static void ritters_ball_grows_for_each_point_that_it_misses(void **state)
{
    (void)state;
    /* From the chord of length 4, the third point moves the centre up by 0.5. */
    cloud points = cloud_copy((const double[]){-2, 0, 2, 0, 0, 3}, 3, 2);
    minbox_report report;
    minbox_ball *ball = solve(&points, MINBOX_METHOD_RITTER, &report);
    assert_close(ball->radius, 2.5, 1e-15, 0);
    assert_at_most(distance(ball->center, (const double[]){0, 0.5}, 2), 1e-15);
    assert_true(ball->support_count == 0 && report.lower_bound == 0);
    assert_false(minbox_ball_contains(ball, (const double[]){0, 3.000001}));
    assert_false(minbox_ball_contains(ball, (const double[]){NAN, 0}));
    minbox_free(ball);
    cloud_free(&points);
}

static void the_rank_is_reported_up_to_three_dimensions(void **state)
{
    (void)state;
    rng random = {7};
    for (int rank = 0; rank <= 3; ++rank) {
        cloud points = cloud_uniform(&random, 1000, 3);
        cloud_stretch(&points, (const double[]){rank > 0, rank > 1, rank > 2});
        cloud_rotate(&points, &random);
        minbox_report report;
        minbox_ball *ball = solve(&points, MINBOX_METHOD_DEFAULT, &report);
        assert_int_equal(report.rank, rank);
        assert_int_equal(minbox_ball_contains(ball, (const double[]){1e-300, 0, 0}), rank > 0);
        minbox_free(ball);
        cloud_free(&points);
    }
}

static void bad_requests_are_refused_and_indices_count_skipped_points(void **state)
{
    (void)state;
    const float xyz[17] = {NAN, 0, 0, -1, 0, 0, 0, INFINITY, 0, 0, 0, 0, 1, 0, 0};
    minbox_points view = minbox_points_f32(xyz, 5);
    minbox_options options = minbox_default_options();
    minbox_ball *ball = NULL;
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox_min_ball(&view, &options, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_ball(&view, &options, &ball, NULL), MINBOX_OK);
    assert_true(ball->support_count == 2 && ball->support[0] == 1 && ball->support[1] == 4);
    minbox_free(ball);
    options.method = MINBOX_METHOD_PCA;
    assert_int_equal(minbox_min_ball(&view, &options, &ball, NULL), MINBOX_ERROR_UNSUPPORTED);
    assert_null(ball);
    options.method = MINBOX_METHOD_WELZL;
    options.tolerance = 0.1;
    assert_int_equal(minbox_min_ball(&view, &options, &ball, NULL), MINBOX_ERROR_UNSUPPORTED);
    view.count = 1;
    view.dimension = 17;
    assert_int_equal(minbox_min_ball(&view, &options, &ball, NULL), MINBOX_ERROR_DIMENSION);
}

static void a_tolerance_is_kept_and_spares_the_pivots_on_rounded_unit_vectors(void **state)
{
    (void)state;
    rng random = {9};
    for (size_t trial = 0; trial < test_trials(24); ++trial) {
        const size_t dimension = 2 + 8 * (trial % 6);
        cloud points = (trial % 4 == 0 ? cloud_gaussian : cloud_sphere)(&random, 600, dimension);
        cloud_round_to_float(&points);
        minbox_report exact;
        minbox_free(solve(&points, MINBOX_METHOD_FISCHER, &exact));
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        options.tolerance = trial < 12 ? 1e-6 : rng_uniform(&random, 0, 2);
        minbox_report loose = minbox_empty_report();
        minbox_ball *ball = NULL;
        assert_int_equal(minbox_min_ball(&view, &options, &ball, &loose), MINBOX_OK);
        assert_true(loose.converged);
        assert_at_most(loose.lower_bound, exact.value);
        assert_at_most(loose.value, exact.value * (1 + options.tolerance));
        for (size_t i = 0; i < points.count; ++i) {
            assert_true(minbox_ball_contains(ball, points.data + i * dimension));
        }
        if (trial % 4 != 0 && dimension > 10) {
            assert_true(2 * loose.work < exact.work);
        }
        minbox_free(ball);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tolerance_is_kept_and_spares_the_pivots_on_rounded_unit_vectors),
        cmocka_unit_test(small_sets_match_brute_force),
        cmocka_unit_test(the_support_proves_the_ball),
        cmocka_unit_test(awkward_sets_close_their_gap_in_any_order),
        cmocka_unit_test(sets_of_subnormal_size_are_enclosed),
        cmocka_unit_test(the_radius_follows_rotation_translation_and_scale),
        cmocka_unit_test(one_point_far_from_a_tiny_cluster_is_found),
        cmocka_unit_test(ties_to_rounding_still_end_with_a_proof),
        cmocka_unit_test(ritters_ball_grows_for_each_point_that_it_misses),
        cmocka_unit_test(the_rank_is_reported_up_to_three_dimensions),
        cmocka_unit_test(bad_requests_are_refused_and_indices_count_skipped_points)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
