#include "support/bricks.h"
#include "support/check.h"

#include <string.h>

static minbox_rest rest_of(const cloud *points, size_t triangle_count)
{
    const minbox_points view = cloud_view(points);
    minbox_rest rest;
    assert_int_equal(minbox_find_rest(&view, NULL, triangle_count, NULL, &rest, NULL), MINBOX_OK);
    assert_valid_box(&rest.box, points, true);
    return rest;
}

/* In any pose, also once a file has rounded it to floats. */
static void assert_rest(const brick *bricks, size_t count, bool has_triangles, double contact_area,
                        double height)
{
    rng random = {count};
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        cloud mesh = bricks_mesh(bricks, count);
        cloud_rotate(&mesh, &random);
        cloud_translate(&mesh, (double[]){100, -50, 20});
        if (trial % 2 == 1) {
            cloud_round_to_float(&mesh);
        }
        const minbox_rest rest = rest_of(&mesh, has_triangles ? mesh.count / 3 : 0);
        assert_close(rest.contact_area, contact_area, 1e-4, 0);
        assert_close(rest.box.extents[2], height, 1e-4, 0);
        cloud_free(&mesh);
    }
}

static void a_brick_lies_on_its_largest_side(void **state)
{
    (void)state;
    const brick one = {{0, 0, 0}, {3, 10, 6}, false};
    assert_rest(&one, 1, true, 60, 3);
    assert_rest(&one, 1, false, 60, 3);
}

static void the_surface_counts_and_not_the_hull(void **state)
{
    (void)state;
    const brick table[] = {{{0, 0, 4}, {10, 10, 5}, false},
                           {{-2, 0, 0}, {0, 10, 4.5}, false},
                           {{10, 0, 0}, {12, 10, 4.5}, false}};
    assert_rest(table, 3, true, 100, 5);
    assert_rest(table, 3, false, 140, 5);
}

static void a_side_on_which_it_would_tip_is_passed_over(void **state)
{
    (void)state;
    /* The plate has the largest side, but the long bar above it pulls the part over. */
    const brick crane[] = {{{0, 0, 0}, {10, 10, 0.5}, false}, {{1, 4, 0.5}, {41, 6, 2.5}, false}};
    assert_rest(crane, 2, true, 80, 2.5);
}

enum { GRID = 9, SIDE_TRIANGLES = 2 * (GRID - 1) * (GRID - 1) };

/* Each side of an 80 x 50 x 35 block is a grid of its own, whose points are moved by the noise. */
static cloud rough_block(rng *random, double noise, uint32_t triangles[6 * SIDE_TRIANGLES][3])
{
    const double sides[3] = {80, 50, 35};
    const cloud points = cloud_zeros((size_t)6 * GRID * GRID, 3);
    for (uint32_t i = 0, t = 0; i < points.count; ++i) {
        const uint32_t steps[3] = {i / (3 * GRID * GRID) * (GRID - 1), i % GRID, i / GRID % GRID};
        for (size_t k = 0; k < 3; ++k) {
            const size_t axis = (i / (GRID * GRID) + k) % 3;
            points.data[3 * (size_t)i + axis] =
                sides[axis] * steps[k] / (GRID - 1) + noise * rng_gaussian(random);
        }
        if (steps[1] > 0 && steps[2] > 0) {
            memcpy(triangles[t], (uint32_t[]){i, i - 1, i - GRID, i - 1, i - GRID - 1, i - GRID},
                   2 * sizeof *triangles);
            t += 2;
        }
    }
    return points;
}

static void a_rough_block_lies_on_its_largest_side(void **state)
{
    (void)state;
    rng random = {6};
    for (size_t trial = 0; trial < test_trials(30); ++trial) {
        uint32_t triangles[6 * SIDE_TRIANGLES][3];
        cloud points = rough_block(&random, 0.08 / (1 << trial % 8), triangles);
        cloud_rotate(&points, &random);
        const minbox_points view = cloud_view(&points);
        minbox_rest rest;
        assert_int_equal(
            minbox_find_rest(&view, *triangles, COUNT_OF(triangles), NULL, &rest, NULL), MINBOX_OK);
        assert_close(rest.box.extents[2], 35, 0, 1);
        cloud_free(&points);
    }
}

static void shallow_feet_of_an_exact_mesh_are_not_roughness(void **state)
{
    (void)state;
    const brick plate[] = {{{0, 0, 0}, {300, 200, 5}, false},
                           {{0, 0, -0.1}, {20, 200, 0}, false},
                           {{280, 0, -0.1}, {300, 200, 0}, false}};
    assert_rest(plate, 3, true, 60000, 5.1);
}

static void a_tie_keeps_the_pose(void **state)
{
    (void)state;
    cloud cube = bricks_mesh(&(brick){{0, 0, 0}, {2, 2, 2}, false}, 1);
    assert_memory_equal(rest_of(&cube, 12).box.axes[2], ((double[]){0, 0, 1}), 3 * sizeof(double));
    cloud_free(&cube);
}

static void flat_and_round_parts_rest_too(void **state)
{
    (void)state;
    cloud triangle = cloud_copy((double[]){0, 0, 4, 0, 0, 3}, 3, 2);
    for (size_t triangle_count = 0; triangle_count < 2; ++triangle_count) {
        const minbox_points view = cloud_view(&triangle);
        minbox_rest rest;
        assert_int_equal(minbox_find_rest(&view, NULL, triangle_count, NULL, &rest, NULL), 0);
        assert_close(rest.contact_area, 6, 1e-14, 0);
        assert_close(rest.box.axes[2][2], 1, 0, 0);
    }
    cloud_free(&triangle);

    rng random = {1};
    cloud can = cloud_cylinder(2000);
    cloud_rotate(&can, &random);
    cloud_round_to_float(&can);
    assert_close(rest_of(&can, 0).contact_area, acos(-1), 1e-3, 0);
    cloud_free(&can);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_brick_lies_on_its_largest_side),
        cmocka_unit_test(the_surface_counts_and_not_the_hull),
        cmocka_unit_test(a_side_on_which_it_would_tip_is_passed_over),
        cmocka_unit_test(a_rough_block_lies_on_its_largest_side),
        cmocka_unit_test(shallow_feet_of_an_exact_mesh_are_not_roughness),
        cmocka_unit_test(a_tie_keeps_the_pose),
        cmocka_unit_test(flat_and_round_parts_rest_too)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
