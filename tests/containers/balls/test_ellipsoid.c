#include "containers/balls/awkward.h"

#include <float.h>

enum { MOST = 100, MOST_ORDER = 11 };

/* Orthonormal rows, with a determinant of +1 by elimination. */
static void assert_rotation(const double *axes, size_t d)
{
    static double rows[MOST * MOST];
    memcpy(rows, axes, d * d * sizeof *rows);
    double determinant = 1;
    for (size_t i = 0; i < d; ++i) {
        size_t pivot = i;
        for (size_t j = i; j < d; ++j) {
            double product = 0;
            for (size_t k = 0; k < d; ++k) {
                product += axes[i * d + k] * axes[j * d + k];
            }
            assert_close(product, i == j, 0, 1e-14 * (double)d);
            pivot = fabs(rows[j * d + i]) > fabs(rows[pivot * d + i]) ? j : pivot;
        }
        const double sign = rows[pivot * d + i] * rows[i * d + i] < 0 ? -1 : 1;
        for (size_t k = 0; k < d && pivot != i; ++k) {
            rows[i * d + k] += sign * rows[pivot * d + k];
        }
        determinant *= rows[i * d + i];
        for (size_t j = i + 1; j < d; ++j) {
            const double factor = rows[j * d + i] / rows[i * d + i];
            for (size_t k = i; k < d; ++k) {
                rows[j * d + k] -= factor * rows[i * d + k];
            }
        }
    }
    assert_close(determinant, 1, 1e-10, 0);
}

/* Also checks enclosure and the form of the result. */
static minbox_ellipsoid *solve(const cloud *points, double tolerance, minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.tolerance = tolerance;
    minbox_ellipsoid *ellipsoid = NULL;
    *report = minbox_empty_report();
    assert_int_equal(minbox_min_ellipsoid(&view, &options, &ellipsoid, report), MINBOX_OK);
    assert_true(report->converged && report->lower_bound <= report->value);
    assert_rotation(ellipsoid->axes, points->dimension);
    for (size_t k = 1; k < points->dimension; ++k) {
        assert_at_most(ellipsoid->radii[k], ellipsoid->radii[k - 1]);
    }
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_ellipsoid_contains(ellipsoid, points->data + i * points->dimension));
    }
    return ellipsoid;
}

static double unit_ball_volume(size_t d)
{
    return pow(acos(-1), (double)d / 2) / tgamma((double)d / 2 + 1);
}

/* Points on and in the unit ball of the first `rank` coordinates. They include the ends of each
 * axis, so by John's theorem that ball is their least ellipsoid. */
static cloud filled_unit_ball(rng *random, size_t extra, size_t rank, size_t dimension)
{
    cloud points = cloud_zeros(2 * rank + extra, dimension);
    cloud sphere = cloud_sphere(random, extra, rank);
    const double least_radius = rng_below(random, 2) == 0 ? 0 : 0.999;
    for (size_t i = 0; i < extra; ++i) {
        const double radius = rng_uniform(random, least_radius, 1);
        for (size_t k = 0; k < rank; ++k) {
            points.data[i * dimension + k] = radius * sphere.data[i * rank + k];
        }
    }
    for (size_t i = 0; i < 2 * rank; ++i) {
        points.data[(extra + i) * dimension + i / 2] = i % 2 == 0 ? 1 : -1;
    }
    cloud_shuffle(&points, random);
    cloud_free(&sphere);
    return points;
}

static void stretched_balls_are_recovered(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < 81; ++trial) {
        const size_t d = trial == 80 ? 100 : 1 + trial % 10;
        const double tolerance = trial / 10 % 2 == 0 ? 1e-6 : 1e-10;
        cloud points = filled_unit_ball(&random, d == 100 ? 20 : 300, d, d);
        double radii[MOST];
        double volume = unit_ball_volume(d);
        for (size_t k = 0; k < d; ++k) {
            radii[k] = 3 * pow(0.01, (double)k / (double)d);
            volume *= radii[k];
        }
        cloud_stretch(&points, radii);
        cloud_rotate(&points, &random);
        minbox_report report;
        minbox_ellipsoid *ellipsoid = solve(&points, tolerance, &report);
        assert_int_equal(report.rank, d);
        assert_at_most(report.lower_bound, volume * (1 + 1e-13));
        assert_at_most(volume * (1 - 1e-12), report.value);
        assert_at_most(report.value, report.lower_bound * (1 + tolerance));
        for (size_t k = 0; k < d; ++k) {
            assert_close(ellipsoid->radii[k], radii[k], 2 * sqrt(tolerance), 0);
        }
        minbox_free(ellipsoid);
        cloud_free(&points);
    }
}

static void thin_far_and_scaled_sets_are_right_to_their_rounding(void **state)
{
    (void)state;
    const double shapes[][3] = {{4, 2, 1}, {1, 1, 1e-7}, {1, 2e-7, 1e-7}, {1, 0.5, 1e-12}};
    const double offsets[] = {0, 1e3, 6e6};
    const double scales[] = {1, 1e-90, 1e90, 1e-290};
    rng random = {2};
    for (size_t trial = 0; trial < 48; ++trial) {
        const double *radii = shapes[trial % 4];
        const double offset = radii[2] < 1e-7 ? 0 : offsets[trial / 4 % 3];
        const double scale = scales[trial / 12];
        cloud points = filled_unit_ball(&random, 500, 3, 3);
        cloud_stretch(&points, radii);
        cloud_rotate(&points, &random);
        cloud_translate(&points, (const double[]){offset, -offset, offset / 3});
        cloud_scale(&points, scale);
        minbox_report report;
        minbox_ellipsoid *ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &report);
        double ratio = 1;
        for (size_t k = 0; k < 3; ++k) {
            ratio *= ellipsoid->radii[k] / scale / radii[k];
        }
        assert_int_equal(report.rank, 3);
        assert_close(ratio, 1, 1e-6, 16 * DBL_EPSILON * (offset + radii[0]) / radii[2]);
        minbox_free(ellipsoid);
        cloud_free(&points);
    }
}

static void flat_sets_get_the_least_ellipsoid_of_their_subspace(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        const size_t d = trial % 100 == 0 ? 100 : 2 + trial % 9;
        const size_t rank = 1 + rng_below(&random, d == 100 ? 10 : d - 1);
        const bool is_turned = trial % 4 != 1;
        cloud points = filled_unit_ball(&random, 200, rank, d);
        cloud offset = cloud_uniform(&random, 1, d);
        if (is_turned) {
            cloud_rotate(&points, &random);
        }
        cloud_translate(&points, offset.data);
        minbox_report report;
        minbox_ellipsoid *ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &report);
        assert_int_equal(report.rank, rank);
        assert_true(report.lower_bound == 0);
        double volume = 1;
        for (size_t k = 0; k < rank; ++k) {
            volume *= ellipsoid->radii[k];
        }
        assert_close(volume, 1, 1e-6, 0);
        assert_at_most(ellipsoid->radii[rank], is_turned ? 1e-11 * (double)d : 0);
        offset.data[d - 1] += is_turned ? 0.5 : 1e-15;
        assert_false(minbox_ellipsoid_contains(ellipsoid, offset.data));
        minbox_free(ellipsoid);
        cloud_free(&offset);
        cloud_free(&points);
    }
}

static void a_few_points_in_many_dimensions_keep_their_ellipsoid(void **state)
{
    (void)state;
    rng random = {21};
    for (size_t trial = 0; trial < test_trials(30); ++trial) {
        const size_t rank = 1 + trial % 4;
        const size_t d = 30 + rng_below(&random, MOST - 30);
        cloud points = filled_unit_ball(&random, trial % 3, rank, d);
        double factors[MOST] = {4, 3, 2, 1e-6};
        cloud_stretch(&points, factors);
        cloud_rotate(&points, &random);
        minbox_report report;
        minbox_ellipsoid *ellipsoid = solve(&points, 1e-9, &report);
        assert_int_equal(report.rank, rank);
        for (size_t k = 0; k < d; ++k) {
            assert_close(ellipsoid->radii[k], k < rank ? factors[k] : 0, 1e-4, k < rank ? 0 : 1e-7);
        }
        minbox_free(ellipsoid);
        cloud_free(&points);
    }
}

static void one_point_off_a_plane_or_a_cluster_raises_the_rank(void **state)
{
    (void)state;
    const double sizes[][3] = {{1, 1, 0}, {1, 0, 0}, {0, 0, 0}, {1e-25, 1e-25, 1e-25}};
    const int ranks[] = {3, 2, 1, 3};
    rng random = {4};
    for (size_t trial = 0; trial < COUNT_OF(sizes); ++trial) {
        cloud points = cloud_uniform(&random, 10000, 3);
        cloud_stretch(&points, sizes[trial]);
        memcpy(points.data + 3 * 7778, (const double[]){0, 0, 1e-13}, 3 * sizeof(double));
        minbox_report report;
        minbox_free(solve(&points, MINBOX_DEFAULT_TOLERANCE, &report));
        assert_int_equal(report.rank, ranks[trial]);
        cloud_free(&points);
    }
}

/* One step of Titterington's multiplicative method. Returns the volume that the weights show to be
 * needed, and sets `enough` to a volume that holds the points. */
static double multiply_weights(const cloud *points, double *weights, double *enough)
{
    const size_t d = points->dimension;
    const size_t n = d + 1;
    long double moments[MOST_ORDER * MOST_ORDER] = {0};
    long double lifted[MOST][MOST_ORDER];
    for (size_t i = 0; i < points->count; ++i) {
        for (size_t j = 0; j < n; ++j) {
            lifted[i][j] = j < d ? points->data[i * d + j] : 1;
        }
        for (size_t j = 0; j < n * n; ++j) {
            moments[j] += weights[i] * lifted[i][j / n] * lifted[i][j % n];
        }
    }
    long double diagonal[MOST_ORDER * MOST_ORDER] = {0};
    double greatest = 0;
    for (size_t i = 0; i < points->count; ++i) {
        long double image[MOST_ORDER];
        memcpy(diagonal, moments, sizeof diagonal);
        memcpy(image, lifted[i], sizeof image);
        assert_true(solve_linear(diagonal, image, n));
        double leverage = 0;
        for (size_t j = 0; j < n; ++j) {
            leverage += (double)(image[j] * lifted[i][j]);
        }
        weights[i] *= leverage / (double)n;
        greatest = fmax(greatest, leverage);
    }
    double volume = unit_ball_volume(d);
    for (size_t j = 0; j < n; ++j) {
        volume *= sqrt((double)diagonal[j * n + j]);
    }
    *enough = volume * pow(greatest - 1, (double)d / 2);
    return volume * pow((double)d, (double)d / 2);
}

static void random_sets_match_another_method(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        const size_t d = 1 + trial % 10;
        cloud points = cloud_gaussian(&random, d + 2 + rng_below(&random, 10), d);
        double weights[MOST];
        for (size_t i = 0; i < points.count; ++i) {
            weights[i] = 1 / (double)points.count;
        }
        double needed = 0;
        double enough = 1;
        while (enough > needed * (1 + 1e-7)) {
            needed = multiply_weights(&points, weights, &enough);
        }
        minbox_report report;
        minbox_free(solve(&points, MINBOX_DEFAULT_TOLERANCE, &report));
        assert_at_most(report.lower_bound, enough);
        assert_at_most(needed, report.value * (1 + 1e-13));
        assert_at_most(report.value, enough * (1 + 1e-6));
        cloud_free(&points);
    }
}

static void awkward_sets_close_their_gap_in_any_order(void **state)
{
    (void)state;
    rng random = {6};
    for (size_t trial = 0; trial < test_trials(1000); ++trial) {
        const size_t d = trial % 500 == 499 ? 100 : 1 + trial % 10;
        cloud points =
            awkward_round_cloud(&random, 1 + rng_below(&random, trial % 7 ? 40 : 300), d);
        minbox_report first;
        minbox_report second;
        minbox_ellipsoid *ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &first);
        cloud_shuffle(&points, &random);
        minbox_free(solve(&points, 0, &second));
        assert_at_most(first.lower_bound, second.value);
        assert_at_most(second.lower_bound, first.value);
        const double size = largest_coordinate(&points) + ellipsoid->radii[0];
        double rounding = 0;
        for (size_t k = 0; k < d; ++k) {
            rounding += 32 * (double)d * DBL_EPSILON * size / ellipsoid->radii[k];
        }
        if (first.rank == (int)d && first.value > 1e-300 && first.value < 1e300) {
            assert_close(first.lower_bound, first.value, 1e-6 + rounding, 0);
        }
        minbox_free(ellipsoid);
        cloud_free(&points);
    }
}

static void sets_of_subnormal_size_are_enclosed(void **state)
{
    (void)state;
    rng random = {7};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 200), 1 + trial % 5);
        const double scale = ldexp(1, -1020 - (int)rng_below(&random, 54));
        cloud_scale(&points, scale);
        minbox_report report;
        minbox_ellipsoid *ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &report);
        assert_at_most(ellipsoid->radii[0], 10 * scale);
        minbox_free(ellipsoid);
        cloud_free(&points);
    }
}

static void a_cube_gets_its_sphere_and_a_point_itself(void **state)
{
    (void)state;
    cloud points = load_case("ellipsoid_cube.txt");
    minbox_report report;
    minbox_ellipsoid *ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &report);
    assert_int_equal(report.rank, 3);
    assert_close(report.value, 21.7655923708106, 1e-9, 0);
    for (size_t k = 0; k < 3; ++k) {
        assert_close(ellipsoid->radii[k], sqrt(3), 1e-9, 0);
        assert_close(ellipsoid->center[k], 0, 0, 1e-9);
    }
    minbox_free(ellipsoid);
    points.count = 1;
    ellipsoid = solve(&points, MINBOX_DEFAULT_TOLERANCE, &report);
    assert_true(report.rank == 0 && report.value == 0 && ellipsoid->radii[0] == 0);
    minbox_free(ellipsoid);

    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    options.method = MINBOX_METHOD_WELZL;
    assert_int_equal(minbox_min_ellipsoid(&view, &options, &ellipsoid, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(minbox_min_ellipsoid(&view, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stretched_balls_are_recovered),
        cmocka_unit_test(thin_far_and_scaled_sets_are_right_to_their_rounding),
        cmocka_unit_test(flat_sets_get_the_least_ellipsoid_of_their_subspace),
        cmocka_unit_test(a_few_points_in_many_dimensions_keep_their_ellipsoid),
        cmocka_unit_test(one_point_off_a_plane_or_a_cluster_raises_the_rank),
        cmocka_unit_test(random_sets_match_another_method),
        cmocka_unit_test(awkward_sets_close_their_gap_in_any_order),
        cmocka_unit_test(sets_of_subnormal_size_are_enclosed),
        cmocka_unit_test(a_cube_gets_its_sphere_and_a_point_itself)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
