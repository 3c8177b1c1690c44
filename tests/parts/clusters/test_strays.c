/* The default gaps, on simulated scans in which it is known which points are real. */
#include "support/check.h"

/* The real points come first. */
static void assert_strays(cloud points, size_t real_count, size_t most_strays_kept)
{
    const minbox_points view = cloud_view(&points);
    minbox_strays *strays = NULL;
    assert_int_equal(minbox_find_strays(&view, 0, NULL, &strays, NULL), MINBOX_OK);
    assert_true(strays->count == 0 || strays->indices[0] >= real_count);
    assert_true(real_count + strays->count + most_strays_kept >= points.count);
    minbox_free(strays);
    cloud_free(&points);
}

static cloud joined(cloud first, cloud second)
{
    const size_t dimension = first.dimension;
    const cloud both = cloud_zeros(first.count + second.count, dimension);
    for (size_t i = 0, split = first.count * dimension; i < both.count * dimension; ++i) {
        both.data[i] = i < split ? first.data[i] : second.data[i - split];
    }
    cloud_free(&first);
    cloud_free(&second);
    return both;
}

/* Rays every `step` degrees, up to 45 from the axis of a corridor that is 2 wide and 3 high. */
static cloud corridor(double length, double step)
{
    const size_t rays = (size_t)(90 / step) + 1;
    const cloud points = cloud_zeros(rays * rays, 3);
    for (size_t i = 0; i < points.count; ++i) {
        const size_t row = i / rays;
        const double azimuth = (step * (double)(i % rays) - 45) * acos(-1) / 180;
        const double y = tan(azimuth);
        const double z = tan((step * (double)row - 45) * acos(-1) / 180) / cos(azimuth);
        const double x = 1 / fmax(1 / length, fmax(fabs(y), fabs(z) / 1.5));
        points.data[3 * i] = x;
        points.data[3 * i + 1] = x * y;
        points.data[3 * i + 2] = x * z;
    }
    return points;
}

static void a_corridor_keeps_its_end(void **state)
{
    (void)state;
    const double cases[][2] = {{20, 1}, {15, 2}, {12, 3}, {30, 1}};
    for (size_t k = 0; k < COUNT_OF(cases); ++k) {
        const cloud points = corridor(cases[k][0], cases[k][1]);
        assert_strays(points, points.count, 0);
    }
}

static cloud sparse_wall(rng *random, size_t count, size_t dimension)
{
    cloud wall = cloud_uniform(random, count, dimension);
    cloud_scale(&wall, 30);
    for (size_t i = 0; i < count; ++i) {
        wall.data[dimension * i] = 50;
    }
    return wall;
}

static void a_detached_sparse_wall_stays_and_is_one_cluster(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t dimension = 2; dimension <= 3; ++dimension) {
        assert_strays(
            joined(cloud_sphere(&random, 3000, dimension), sparse_wall(&random, 40, dimension)),
            3040, 0);
    }
    cloud scan = joined(cloud_sphere(&random, 3000, 3), sparse_wall(&random, 500, 3));
    const minbox_points view = cloud_view(&scan);
    minbox_groups *groups = NULL;
    assert_int_equal(minbox_find_clusters(&view, 0, NULL, &groups, NULL), MINBOX_OK);
    assert_int_equal(groups->sizes[0], 3000);
    assert_in_range(groups->sizes[1], 490, 500);
    minbox_free(groups);
    cloud_free(&scan);
}

static void zeros_go_however_many_they_are(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t zeros = 1; zeros < 10000; zeros *= 9) {
        assert_strays(joined(sparse_wall(&random, 1000, 3), cloud_zeros(zeros, 3)), 1000, 0);
    }
}

static void far_points_beside_a_small_set_go(void **state)
{
    (void)state;
    rng random = {3};
    const size_t cases[][2] = {{12, 1}, {20, 3}, {99, 1}, {99, 5}, {300, 20}};
    for (size_t k = 0; k < COUNT_OF(cases); ++k) {
        cloud far = cloud_sphere(&random, cases[k][1], 3);
        cloud_scale(&far, 100);
        assert_strays(joined(cloud_uniform(&random, cases[k][0], 3), far), cases[k][0], 0);
    }
}

/* Noise that comes close to the surface must not tie the rest of the noise to it. */
static void noise_all_around_goes(void **state)
{
    (void)state;
    rng random = {4};
    cloud noise = cloud_uniform(&random, 400, 3);
    cloud_scale(&noise, 4);
    assert_strays(joined(cloud_sphere(&random, 20000, 3), noise), 20000, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_corridor_keeps_its_end),
        cmocka_unit_test(a_detached_sparse_wall_stays_and_is_one_cluster),
        cmocka_unit_test(zeros_go_however_many_they_are),
        cmocka_unit_test(far_points_beside_a_small_set_go),
        cmocka_unit_test(noise_all_around_goes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
