#include "containers/parallelepiped/steps.h"
#include "solve.h"

static double largest_determinant(const mb_vec3 *vectors, size_t count)
{
    double most = 0;
    for (size_t i = 0; i < count; ++i) {
        for (size_t j = 0; j < i; ++j) {
            const mb_vec3 normal = mb_cross(vectors[i], vectors[j]);
            for (size_t k = 0; k < j; ++k) {
                most = mb_max(most, fabs(mb_dot(normal, vectors[k])));
            }
        }
    }
    return most;
}

static double brute_force_volume(const cloud *points)
{
    size_t count = 0;
    mb_vec3 *slabs = edge_pair_normals(points, SIZE_MAX, &count);
    for (size_t k = 0; k < count; ++k) {
        slabs[k] = mb_scale(slabs[k], 1 / width_along(points, slabs[k], HUGE_VAL));
    }
    const double volume = 1 / largest_determinant(slabs, count);
    free(slabs);
    return volume;
}

/* Corners of a small lattice have many parallel edges and faces. */
static void it_matches_brute_force(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(120); ++trial) {
        rng random = {trial};
        cloud points = random_points(&random, 10);
        for (size_t i = 0; i < 3 * points.count && trial % 3 != 0; ++i) {
            points.data[i] = (double)rng_below(&random, 3);
        }
        if (trial % 3 == 1) {
            cloud_rotate(&points, &random);
        }
        minbox_parallelepiped shape;
        const minbox_report report = checked_parallelepiped(&points, &shape);
        if (report.rank == 3) {
            const double least = brute_force_volume(&points);
            assert_close(report.value, least, 1e-12, 0);
            assert_at_most(report.lower_bound, least);
            assert_close(report.lower_bound, least, 1e-10, 0);
        }
        cloud_free(&points);
    }
}

/* Enough vectors to be made round, and too alike in length for many to be dropped. */
static void the_tree_finds_the_largest_determinant(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(6); ++trial) {
        rng random = {trial};
        cloud points = trial % 3 == 0   ? cloud_sphere(&random, 520, 3)
                       : trial % 3 == 1 ? cloud_cylinder(261)
                                        : cloud_globe(17, 31);
        cloud_stretch(&points, (const double[]){1, 2, 3});
        cloud_rotate(&points, &random);
        mb_slab_list list = {(mb_vec3 *)(void *)points.data, points.count, points.count};
        const double expected = largest_determinant(list.vectors, list.count);
        mb_job job = {.options = minbox_default_options()};
        mb_frame best;
        double most = 0;
        assert_int_equal(mb_largest_determinant(&job, &list, &best, &most), MINBOX_OK);
        assert_close(most, expected, 1e-13, 0);
        assert_close(largest_determinant(best.axes, 3), expected, 1e-13, 0);
        cloud_free(&points);
    }
}

/* A linear map multiplies the least volume by its determinant, however thin it makes the set. */
static void assert_volume_under_a_map(cloud points, double volume)
{
    rng random = {points.count};
    minbox_parallelepiped shape;
    const double plain = checked_parallelepiped(&points, &shape).value;
    assert_close(plain, volume > 0 ? volume : plain, 1e-12, 0);
    cloud_rotate(&points, &random);
    cloud_stretch(&points, (const double[]){2, 0.5, 1e-4});
    const double factor = disguise(&points, &random);
    assert_close(checked_parallelepiped(&points, &shape).value / factor / factor / factor,
                 plain * 1e-4, 1e-8, 0);
    cloud_free(&points);
}

static void volumes_follow_linear_maps(void **state)
{
    (void)state;
    rng random = {1};
    const double tetrahedron[] = {0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1};
    const double side = 2 * cos(MB_PI / 1000);
    assert_volume_under_a_map(cloud_copy(tetrahedron, 4, 3), 1);
    assert_volume_under_a_map(cloud_brick((const double[]){4, 2, 1}, 5), 8);
    assert_volume_under_a_map(cloud_cylinder(6), 4 * sqrt(3));
    assert_volume_under_a_map(cloud_cylinder(1000), 2 * side * side);
    assert_volume_under_a_map(cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 301), 0);
    assert_volume_under_a_map(cloud_globe(15, 30), 0);
    assert_volume_under_a_map(cloud_sphere(&random, 1000, 3), 0);
}

static void awkward_sets_do_no_worse_than_their_box(void **state)
{
    (void)state;
    for (size_t seed = 0; seed < test_trials(300); ++seed) {
        cloud points = torture_cloud(seed);
        const minbox_points view = cloud_view(&points);
        minbox_parallelepiped shape;
        minbox_box box;
        const minbox_report report = checked_parallelepiped(&points, &shape);
        assert_int_equal(minbox_min_box(&view, NULL, &box, NULL), MINBOX_OK);
        assert_at_most(report.lower_bound, minbox_box_volume(&box));
        box = minbox_box_padded(&box, 64 * MB_EPSILON * largest_coordinate(&points));
        assert_at_most(report.value, minbox_box_volume(&box) + DBL_MIN);
        cloud_free(&points);
    }
}

static void a_sheared_cube_gets_its_own_corners(void **state)
{
    (void)state;
    const double values[] = {0, 0, 0, 4, 0, 0, 1, 3, 0, 5, 3, 0,
                             1, 1, 2, 5, 1, 2, 2, 4, 2, 6, 4, 2};
    /* The first four are flat, and the first two a line. */
    for (size_t count = 8; count > 0; count /= 2) {
        cloud points = cloud_copy(values, count, 3);
        minbox_parallelepiped shape;
        assert_close(checked_parallelepiped(&points, &shape).value, count == 8 ? 24 : 0, 1e-14, 0);
        double corners[8][3];
        minbox_parallelepiped_corners(&shape, corners);
        for (unsigned corner = 0; corner < 8; ++corner) {
            const mb_vec3 place = mb_vec3_load(corners[corner]);
            double nearest = HUGE_VAL;
            for (size_t i = 0; i < count; ++i) {
                nearest = mb_min(nearest, mb_length(mb_sub(place, mb_vec3_load(values + 3 * i))));
            }
            assert_at_most(nearest, 1e-13);
            for (unsigned k = 0; k < 3; ++k) {
                assert_close(mb_dot(mb_sub(place, mb_vec3_load(shape.center)),
                                    mb_vec3_load(shape.normals[k])),
                             shape.widths[k] * ((corner >> k & 1U) - 0.5), 0, 1e-14);
            }
        }
        cloud_free(&points);
    }
}

static void the_aligned_box_wins_a_tie(void **state)
{
    (void)state;
    cloud points = load_case("box_unit_cube.txt");
    minbox_parallelepiped shape;
    assert_true(checked_parallelepiped(&points, &shape).value == 1);
    assert_true(shape.normals[0][0] == 1 && shape.normals[1][1] == 1 && shape.normals[2][2] == 1);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_matches_brute_force),
        cmocka_unit_test(the_tree_finds_the_largest_determinant),
        cmocka_unit_test(volumes_follow_linear_maps),
        cmocka_unit_test(awkward_sets_do_no_worse_than_their_box),
        cmocka_unit_test(a_sheared_cube_gets_its_own_corners),
        cmocka_unit_test(the_aligned_box_wins_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
