#include "support/check.h"

/* Every point is inside, and each plane touches one, by sums in another order and precision. */
static void assert_tight(const minbox_kdop *kdop, const cloud *points)
{
    const size_t d = points->dimension;
    assert_int_equal(kdop->dimension, d);
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        double size = 0;
        for (size_t i = 0; i < points->count; ++i) {
            long double position = 0;
            for (size_t k = d; k-- > 0;) {
                position += (long double)points->data[i * d + k] * kdop->directions[slab * d + k];
                size = fmax(size, fabs(points->data[i * d + k]));
            }
            low = fmin(low, (double)position);
            high = fmax(high, (double)position);
        }
        assert_close(kdop->min[slab], low, 0, 1e-15 * (double)d * size);
        assert_close(kdop->max[slab], high, 0, 1e-15 * (double)d * size);
    }
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_kdop_contains(kdop, points->data + i * d));
    }
}

static void the_aabb_is_the_range_of_each_coordinate(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t d = 1; d <= 100; d += d < 10 ? 1 : 90) {
        cloud points = cloud_gaussian(&random, 1 + rng_below(&random, 300), d);
        const minbox_points view = cloud_view(&points);
        minbox_aabb *aabb = NULL;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_aabb(&view, NULL, &aabb, &report), MINBOX_OK);
        double volume = 1;
        for (size_t k = 0; k < d; ++k) {
            double low = HUGE_VAL;
            double high = -HUGE_VAL;
            for (size_t i = 0; i < points.count; ++i) {
                low = fmin(low, points.data[i * d + k]);
                high = fmax(high, points.data[i * d + k]);
                assert_true(minbox_aabb_contains(aabb, points.data + i * d));
            }
            assert_true(aabb->min[k] == low && aabb->max[k] == high);
            volume *= high - low;
        }
        assert_close(report.value, volume, 1e-13, 0);
        points.data[d - 1] = nextafter(aabb->max[d - 1], HUGE_VAL);
        assert_false(minbox_aabb_contains(aabb, points.data));
        minbox_free(aabb);
        cloud_free(&points);
    }
}

static void a_volume_survives_partial_products_out_of_range(void **state)
{
    (void)state;
    const double corners[2][8] = {{0}, {1e90, 1e90, 1e90, 1e90, 1e-90, 1e-90, 1e-90, 2e-90}};
    minbox_points view = minbox_points_f64(&corners[0][0], 2);
    view.dimension = 8;
    minbox_aabb *aabb = NULL;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_min_aabb(&view, NULL, &aabb, &report), MINBOX_OK);
    assert_close(report.value, 2, 1e-14, 0);
    minbox_free(aabb);
}

static void each_kdop_has_its_own_directions(void **state)
{
    (void)state;
    /* Dimension, k, and the number of directions with one, two and three non-zeros. */
    const size_t kinds[][5] = {{2, 4, 0, 2, 0},  {2, 8, 2, 2, 0},  {3, 6, 3, 0, 0}, {3, 8, 0, 0, 4},
                               {3, 14, 3, 0, 4}, {3, 18, 3, 6, 0}, {3, 26, 3, 6, 4}};
    rng random = {2};
    for (size_t kind = 0; kind < COUNT_OF(kinds); ++kind) {
        const size_t d = kinds[kind][0];
        cloud points = cloud_gaussian(&random, 500, d);
        cloud_translate(&points, (const double[]){6e6, -1e3, 0.1});
        const minbox_points view = cloud_view(&points);
        minbox_kdop *kdop = NULL;
        assert_int_equal(minbox_min_kdop(&view, kinds[kind][1], NULL, &kdop, NULL), MINBOX_OK);
        assert_int_equal(2 * kdop->slab_count, kinds[kind][1]);
        assert_tight(kdop, &points);
        size_t found[4] = {0};
        for (size_t s = 0; s < kdop->slab_count; ++s) {
            double non_zeros = 0;
            for (size_t k = 0; k < d; ++k) {
                non_zeros += fabs(kdop->directions[s * d + k]);
            }
            ++found[(size_t)non_zeros];
            for (size_t other = 0; other < s; ++other) {
                assert_true(kdop->min[s] != kdop->min[other] && kdop->min[s] != -kdop->max[other]);
            }
        }
        assert_memory_equal(&found[1], &kinds[kind][2], 3 * sizeof(size_t));
        minbox_free(kdop);
        cloud_free(&points);
    }
}

static void slabs_follow_any_directions_at_any_scale(void **state)
{
    (void)state;
    const double scales[] = {1, 1e-300, 1e99};
    rng random = {3};
    for (size_t trial = 0; trial < 66; ++trial) {
        const size_t d = trial % 11 == 0 ? 100 : trial % 11;
        cloud points = cloud_uniform(&random, 1 + rng_below(&random, 100), d);
        cloud directions = cloud_sphere(&random, 1 + rng_below(&random, 8), d);
        cloud_scale(&points, scales[trial % 3]);
        const minbox_points view = cloud_view(&points);
        minbox_kdop *kdop = NULL;
        minbox_report report = minbox_empty_report();
        assert_int_equal(
            minbox_min_slabs(&view, directions.data, directions.count, NULL, &kdop, &report),
            MINBOX_OK);
        assert_memory_equal(kdop->directions, directions.data,
                            directions.count * d * sizeof(double));
        assert_tight(kdop, &points);
        double sum = 0;
        for (size_t s = 0; s < directions.count; ++s) {
            sum += kdop->max[s] - kdop->min[s];
        }
        assert_close(report.value, sum / (double)directions.count, 1e-13, 0);
        for (size_t k = 0; k < d; ++k) {
            points.data[k] = 1.001 * kdop->max[0] * directions.data[k] +
                             0.002 * fabs(kdop->max[0]) * directions.data[k];
        }
        assert_false(minbox_kdop_contains(kdop, points.data));
        minbox_free(kdop);
        cloud_free(&points);
        cloud_free(&directions);
    }
}

static void bad_requests_are_refused(void **state)
{
    (void)state;
    const float xyz[] = {0, 0, 0, 1, NAN, 1, 2, 3, 4};
    minbox_points view = minbox_points_f32(xyz, 3);
    minbox_options options = minbox_default_options();
    minbox_aabb *aabb = NULL;
    minbox_kdop *kdop = NULL;
    assert_int_equal(minbox_min_aabb(&view, NULL, &aabb, NULL), MINBOX_ERROR_NON_FINITE);
    assert_int_equal(minbox_min_kdop(&view, 14, NULL, &kdop, NULL), MINBOX_ERROR_NON_FINITE);
    assert_int_equal(minbox_min_aabb(&view, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_kdop(&view, 14, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_kdop(&view, 4, NULL, &kdop, NULL), MINBOX_ERROR_ARGUMENT);
    const double bad[][3] = {{0, 0, 0}, {1, NAN, 0}, {1e101, 0, 0}};
    assert_int_equal(minbox_min_slabs(&view, bad[0], 1, NULL, &kdop, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_slabs(&view, bad[1], 1, NULL, &kdop, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_min_slabs(&view, bad[2], 1, NULL, &kdop, NULL), MINBOX_ERROR_TOO_LARGE);
    assert_int_equal(minbox_min_slabs(&view, bad[2], 0, NULL, &kdop, NULL), MINBOX_ERROR_ARGUMENT);
    options.tolerance = 0.1;
    assert_int_equal(minbox_min_aabb(&view, &options, &aabb, NULL), MINBOX_ERROR_UNSUPPORTED);
    assert_true(aabb == NULL && kdop == NULL);

    options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox_min_kdop(&view, 8, &options, &kdop, NULL), MINBOX_OK);
    assert_true(kdop->min[0] == 0 && kdop->max[0] == 9);
    minbox_free(kdop);
    view.dimension = 1;
    assert_int_equal(minbox_min_kdop(&view, 4, NULL, &kdop, NULL), MINBOX_ERROR_DIMENSION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_aabb_is_the_range_of_each_coordinate),
        cmocka_unit_test(a_volume_survives_partial_products_out_of_range),
        cmocka_unit_test(each_kdop_has_its_own_directions),
        cmocka_unit_test(slabs_follow_any_directions_at_any_scale),
        cmocka_unit_test(bad_requests_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
