#include "support/check.h"

#include <float.h>
#include <string.h>

/* By Gaussian elimination with pivoting. */
static double determinant(const double *matrix, size_t size)
{
    cloud copy = cloud_copy(matrix, size, size);
    double *m = copy.data;
    double product = 1;
    for (size_t column = 0; column < size; ++column) {
        size_t pivot = column;
        for (size_t row = column; row < size; ++row) {
            pivot = fabs(m[row * size + column]) > fabs(m[pivot * size + column]) ? row : pivot;
        }
        for (size_t k = 0; k < size && pivot != column; ++k) {
            const double value = m[pivot * size + k];
            m[pivot * size + k] = -m[column * size + k];
            m[column * size + k] = value;
        }
        product *= m[column * size + column];
        for (size_t row = column + 1; row < size; ++row) {
            const double factor = m[row * size + column] / m[column * size + column];
            for (size_t k = column; k < size; ++k) {
                m[row * size + k] -= factor * m[column * size + k];
            }
        }
    }
    cloud_free(&copy);
    return product;
}

static minbox_report find_valid_box(const cloud *points, const minbox_options *options,
                                    minbox_status expected)
{
    const size_t dimension = points->dimension;
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_box_nd *box = NULL;
    assert_int_equal(minbox_approximate_box_nd(&view, options, &box, &report), expected);
    assert_int_equal(box->dimension, dimension);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_box_nd_contains(box, points->data + i * dimension));
    }
    for (size_t i = 0; i < dimension; ++i) {
        assert_true(i == 0 || box->extents[i] <= box->extents[i - 1]);
        for (size_t j = 0; j <= i; ++j) {
            double dot = 0;
            for (size_t k = 0; k < dimension; ++k) {
                dot += box->axes[i * dimension + k] * box->axes[j * dimension + k];
            }
            assert_close(dot, i == j, 0, 8 * DBL_EPSILON * (double)dimension);
        }
    }
    assert_close(determinant(box->axes, dimension), 1, 1e-11, 0);

    cloud outside = cloud_copy(box->center, 1, dimension);
    for (size_t k = 0; k < dimension; ++k) {
        outside.data[k] += box->axes[k] * (box->extents[0] + 1e-3 * fabs(box->center[k]) + DBL_MIN);
    }
    assert_false(minbox_box_nd_contains(box, outside.data));
    cloud_free(&outside);
    minbox_free(box);
    return report;
}

static double factorial(size_t n)
{
    return round(tgamma((double)n + 1));
}

/* A brick's corners are their own smallest box. */
static void a_brick_is_within_d_factorial(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(200); ++trial) {
        const size_t dimension = 1 + trial % 10;
        cloud points = cloud_zeros((size_t)1 << dimension, dimension);
        double volume = 1;
        for (size_t k = 0; k < dimension; ++k) {
            const double side = exp(rng_uniform(&random, -8, 3));
            volume *= side;
            for (size_t i = 0; i < points.count; ++i) {
                points.data[i * dimension + k] = side * (double)(i >> k & 1);
            }
        }
        cloud_rotate(&points, &random);
        minbox_options options = minbox_default_options();
        options.tolerance = trial % 3 == 0 ? 0.1 : 0;
        const minbox_report report = find_valid_box(&points, &options, MINBOX_OK);
        const double factor = factorial(dimension) * pow(1 + options.tolerance, (double)dimension);
        assert_int_equal(report.rank, dimension);
        assert_at_most(volume, report.value * (1 + 1e-9));
        assert_at_most(report.lower_bound, volume);
        assert_at_most(report.value, factor * report.lower_bound * (1 + 1e-6));
        cloud_free(&points);
    }
}

/* A simplex is the worst case: the bound is its very volume. */
static void the_bound_of_a_simplex_is_its_volume(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t dimension = 1; dimension < 30; ++dimension) {
        cloud points = cloud_gaussian(&random, dimension + 1, dimension);
        memset(points.data + dimension * dimension, 0, dimension * sizeof(double));
        const double volume = fabs(determinant(points.data, dimension)) / factorial(dimension);
        const minbox_report report = find_valid_box(&points, NULL, MINBOX_OK);
        assert_at_most(report.lower_bound, volume);
        assert_close(report.lower_bound, volume, 1e-7, 0);
        cloud_free(&points);
    }
}

static void flat_sets_have_their_rank_at_any_scale(void **state)
{
    (void)state;
    const double scales[] = {1, 1e-290, 1e90};
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(600); ++trial) {
        const size_t dimension = trial % 100 == 0 ? 100 : 1 + rng_below(&random, 10);
        const size_t rank = rng_below(&random, dimension + 1);
        cloud points = cloud_gaussian(&random, 2 * dimension + 5, dimension);
        for (size_t at = 0; at < points.count * dimension; ++at) {
            points.data[at] *= at % dimension < rank;
        }
        cloud_rotate(&points, &random);
        for (size_t at = 0; at < points.count * dimension; ++at) {
            points.data[at] = (points.data[at] + (trial % 2 == 0 ? 0 : 6e6)) * scales[trial % 3];
        }
        const minbox_report report = find_valid_box(&points, NULL, MINBOX_OK);
        assert_int_equal(report.rank, rank);
        assert_true(rank == dimension || report.lower_bound == 0);
        assert_true(isfinite(report.lower_bound) && report.lower_bound <= report.value);
        cloud_free(&points);
    }
}

static void a_stopped_job_still_encloses(void **state)
{
    (void)state;
    rng random = {4};
    cloud points = cloud_sphere(&random, 2000, 6);
    minbox_options options = minbox_default_options();
    options.work_limit = 100;
    assert_at_most(find_valid_box(&points, &options, MINBOX_WORK_LIMIT).lower_bound, 64.0 / 720);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_brick_is_within_d_factorial),
        cmocka_unit_test(the_bound_of_a_simplex_is_its_volume),
        cmocka_unit_test(flat_sets_have_their_rank_at_any_scale),
        cmocka_unit_test(a_stopped_job_still_encloses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
