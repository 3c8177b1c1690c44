/* Qhull's triangles are the ones in use, and are the exact hull once mended. */
#include "convex/hull/star.h"
#include "origin.h"
#include "support/awkward.h"

static mb_job job;

/* Frees the points. Only a solid gets triangles. */
static mb_mesh triangulate(cloud points)
{
    const minbox_points view = cloud_view(&points);
    mb_span span;
    mb_mesh mesh = {0};
    assert_int_equal(mb_scan_span(&job, &view, &span), MINBOX_OK);
    assert_int_equal(mb_mesh_gather(&job, &view, NULL, &mesh), MINBOX_OK);
    if (span.rank == 3) {
        mb_mesh_snap(&mesh, &span);
        assert_int_equal(mb_mesh_triangulate(&job, &mesh), MINBOX_OK);
    }
    cloud_free(&points);
    return mesh;
}

static void assert_no_point_above(const mb_mesh *mesh)
{
    bool is_above = false;
    for (const mb_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; ++t) {
        for (uint32_t point = 0; point < mesh->point_count && !mb_is_gap(t); ++point) {
            is_above |=
                mb_grid_height(mesh->points, t->corners, t->normal, mesh->points[point]) > 0;
        }
    }
    assert_false(is_above);
}

static void awkward_sets_get_their_exact_hull_and_are_seldom_rebuilt(void **state)
{
    (void)state;
    size_t solids = 0;
    size_t rebuilt = 0;
    for (size_t trial = 0; trial < test_trials(1500); ++trial) {
        rng random = {trial};
        mb_mesh mesh = triangulate(awkward_cloud(&random, 12));
        if (mesh.triangle_count > 0) {
            assert_no_point_above(&mesh);
            ++solids;
            rebuilt += mesh.origin == MB_HULL_REBUILT;
        }
        mb_mesh_release(&job, &mesh);
    }
    assert_at_most((double)rebuilt, 0.01 * (double)solids);
    assert_true(solids > test_trials(1500) / 2);
}

static cloud lattice(size_t per_edge)
{
    cloud points = cloud_zeros(per_edge * per_edge * per_edge, 3);
    for (size_t i = 0; i < points.count; ++i) {
        for (size_t k = 0, rest = i; k < 3; ++k, rest /= per_edge) {
            points.data[3 * i + k] = (double)(rest % per_edge);
        }
    }
    return points;
}

/* As made they need no mending. Turning, moving or rounding them adds noise, which may. */
static void qhull_builds_bricks_lattices_and_cylinders(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(76); ++trial) {
        const size_t n = 2 + trial / 4 % 19;
        const size_t pose = trial % 4;
        cloud shapes[] = {cloud_brick((const double[]){4, 2, 1}, n), lattice(n),
                          cloud_cylinder(4 * n * n)};
        for (cloud *shape = shapes; shape < shapes + COUNT_OF(shapes); ++shape) {
            if (pose > 0) {
                cloud_rotate(shape, &random);
            }
            if (pose == 2) {
                cloud_translate(shape, (const double[]){1e3, -1e3, 1e3});
            } else if (pose == 3) {
                cloud_round_to_float(shape);
            }
            assert_built_by_qhull(*shape, pose == 0 ? MB_HULL_UNCHANGED : MB_HULL_MENDED);
        }
    }
    assert_built_by_qhull(cloud_cylinder(16384), MB_HULL_MENDED);
    assert_built_by_qhull(cloud_turned((const double[][2]){{1, -4}, {1, 0}, {0, 3}}, 3, 5000),
                          MB_HULL_MENDED);
    assert_built_by_qhull(cloud_gaussian(&random, 5000, 3), MB_HULL_UNCHANGED);
}

/* For a mesh around the grid's origin whose points have moved. */
static void mend(mb_mesh *mesh)
{
    for (mb_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; ++t) {
        t->normal = mb_corner_normal(mesh->points, t->corners);
    }
    assert_int_equal(mb_mesh_mend(&job, &(mb_star){0}, mesh), MINBOX_OK);
}

static void deep_dents_are_mended(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(50); ++trial) {
        rng random = {trial};
        mb_mesh mesh = triangulate(cloud_sphere(&random, 200, 3));
        for (mb_vec3 *point = mesh.points; point < mesh.points + mesh.point_count; ++point) {
            *point = mb_grid_round(mb_scale(*point, rng_uniform(&random, 0.3, 1)));
        }
        mend(&mesh);
        assert_true(mesh.triangle_count > 0 && mesh.origin == MB_HULL_MENDED);
        assert_no_point_above(&mesh);
        mb_mesh_release(&job, &mesh);
    }
}

/* A double pyramid on a pentagon, whose corners are then taken in another order. */
static bool is_accepted(const int order[5], bool is_torn)
{
    cloud points = cloud_zeros(7, 3);
    const double fifth = 0.4 * acos(-1);
    for (int k = 0; k < 5; ++k) {
        mb_vec3_store((mb_vec3){cos(k * fifth), sin(k * fifth), 0}, &points.data[3 * (size_t)k]);
    }
    points.data[17] = 1;
    points.data[20] = -1;
    mb_mesh mesh = triangulate(points);
    mb_vec3 ring[5];
    memcpy(ring, mesh.points, sizeof ring);
    for (int k = 0; k < 5; ++k) {
        mesh.points[k] = ring[order[k]];
    }
    if (is_torn) {
        mesh.triangles[0].neighbours[0] = mesh.triangles[0].neighbours[1];
    }
    mend(&mesh);
    const bool has_triangles = mesh.triangle_count > 0;
    mb_mesh_release(&job, &mesh);
    return has_triangles;
}

static void torn_folded_and_twice_wound_surfaces_are_rejected(void **state)
{
    (void)state;
    assert_true(is_accepted((const int[]){0, 1, 2, 3, 4}, false));
    assert_false(is_accepted((const int[]){0, 1, 2, 3, 4}, true));
    assert_false(is_accepted((const int[]){1, 0, 2, 3, 4}, false));
    assert_false(is_accepted((const int[]){0, 2, 4, 1, 3}, false));
}

int main(void)
{
    mb_job_init(&job, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_sets_get_their_exact_hull_and_are_seldom_rebuilt),
        cmocka_unit_test(qhull_builds_bricks_lattices_and_cylinders),
        cmocka_unit_test(deep_dents_are_mended),
        cmocka_unit_test(torn_folded_and_twice_wound_surfaces_are_rejected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
