/* A mesh's own volume and area, against sums over bricks. */
#include "support/bricks.h"
#include "support/check.h"

static minbox_mesh_measures measures_of(const cloud *mesh)
{
    const minbox_points view = cloud_view(mesh);
    minbox_mesh_measures found;
    assert_int_equal(minbox_measure_mesh(&view, NULL, mesh->count / 3, NULL, &found, NULL),
                     MINBOX_OK);
    return found;
}

static void reverse_some(const cloud *mesh, rng *random)
{
    for (double *corners = mesh->data; corners < mesh->data + 3 * mesh->count; corners += 9) {
        const bool is_reversed = rng_below(random, 2) == 0;
        for (size_t k = 0; k < 3 && is_reversed; ++k) {
            const double first = corners[k];
            corners[k] = corners[k + 3];
            corners[k + 3] = first;
        }
    }
}

/* As it lies, and then turned and far from the origin. */
static void assert_measures(cloud mesh, bool in_any_winding, double volume, double area)
{
    rng random = {mesh.count};
    for (size_t trial = 0; trial < test_trials(10); ++trial) {
        const minbox_mesh_measures found = measures_of(&mesh);
        assert_true(found.is_closed);
        assert_close(found.volume, volume, 1e-7, 0);
        assert_close(found.area, area, 1e-7, 0);
        cloud_rotate(&mesh, &random);
        cloud_translate(&mesh, (double[]){1e4, 0, 0});
        if (in_any_winding) {
            reverse_some(&mesh, &random);
        }
    }
    cloud_free(&mesh);
}

static void cavities_are_taken_off_and_what_lies_in_them_is_added(void **state)
{
    (void)state;
    const brick bricks[] = {{{1, 1, 1}, {8, 8, 8}, false},
                            {{0, 0, 0}, {10, 10, 10}, true},
                            {{2, 2, 2}, {3, 4, 5}, true},
                            {{20, 0, 0}, {22, 2, 2}, false}};
    assert_measures(bricks_mesh(bricks, 1), true, 343, 294);
    assert_measures(bricks_mesh(bricks, 4), true, 1000 - 343 + 6 + 8, 600 + 294 + 22 + 24);
}

static void solids_may_share_a_corner_an_edge_or_a_face(void **state)
{
    (void)state;
    const brick bricks[] = {{{0, 0, 0}, {1, 1, 1}, false},
                            {{1, 1, 1}, {3, 3, 3}, true},
                            {{-3, -1, 0}, {0, 0, 1}, true},
                            {{1, 0, 0}, {5, 1, 1}, false}};
    assert_measures(bricks_mesh(bricks, 3), true, 1 + 8 + 3, 6 + 24 + 14);
    assert_measures(bricks_mesh((brick[]){bricks[0], bricks[3]}, 2), false, 1 + 4, 6 + 18);
}

static void a_hole_leaves_only_the_area(void **state)
{
    (void)state;
    cloud mesh =
        bricks_mesh((brick[]){{{5, 5, 5}, {6, 6, 6}, false}, {{0, 0, 0}, {2, 3, 4}, false}}, 2);
    mesh.count -= 3;
    const minbox_mesh_measures found = measures_of(&mesh);
    assert_true(!found.is_closed && found.volume == 0);
    assert_close(found.area, 6 + 52 - 3, 1e-14, 0);
    cloud_free(&mesh);
}

static void indexed_triangles_may_have_no_area(void **state)
{
    (void)state;
    const double corners[] = {0, 0, 0, 3, 0, 0, 0, 4, 0, 0, 0, 5, 1e-19, 0, 0, 9, 9, 9};
    const uint32_t triangles[] = {0, 4, 1, 0, 1, 2, 4, 1, 3, 0, 2, 3, 1, 2, 3, 5, 5, 5};
    const minbox_points view = minbox_points_f64(corners, 6);
    minbox_mesh_measures found;
    assert_int_equal(minbox_measure_mesh(&view, triangles, 6, NULL, &found, NULL), MINBOX_OK);
    assert_close(found.volume, 10, 1e-14, 0);
    assert_int_equal(minbox_measure_mesh(&view, triangles, 0, NULL, &found, NULL),
                     MINBOX_ERROR_EMPTY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cavities_are_taken_off_and_what_lies_in_them_is_added),
        cmocka_unit_test(solids_may_share_a_corner_an_edge_or_a_face),
        cmocka_unit_test(a_hole_leaves_only_the_area),
        cmocka_unit_test(indexed_triangles_may_have_no_area)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
