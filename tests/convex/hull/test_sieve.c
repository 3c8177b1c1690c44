/* The exact construction, run on all the points, is the reference for everything that drops some.
 */
#include "convex/hull/star.h"
#include "support/awkward.h"
#include "support/budget.h"

static mb_job job;

/* Returns the mesh's vertices as a flag per point. */
static bool *mark_vertices(const mb_mesh *mesh)
{
    bool *is_vertex = calloc(mesh->point_count, sizeof *is_vertex);
    assert_non_null(is_vertex);
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; ++i) {
        is_vertex[mesh->triangles[i / 3].corners[i % 3]] = true;
    }
    return is_vertex;
}

static mb_mesh load_mesh(const minbox_points *view, const mb_selection *chosen, mb_span *span)
{
    mb_mesh mesh = {0};
    assert_int_equal(mb_scan_span(&job, view, span), MINBOX_OK);
    assert_int_equal(mb_mesh_gather(&job, view, chosen, &mesh), MINBOX_OK);
    mb_mesh_snap(&mesh, span);
    return mesh;
}

static void exact_signs_match_a_known_determinant(void **state)
{
    (void)state;
    /* Consecutive Fibonacci numbers make a determinant of 1 or -1 from terms near 2^100. */
    const mb_vec3 zero = {0, 0, 0};
    double sign = -1;
    mb_vec3 row = {1, 1, 0};
    while (row.x < MB_GRID_LIMIT / 2) {
        const mb_vec3 next = {row.x + row.y, row.x, 0};
        const mb_vec3 point = {-next.y, next.x, 0x1p20 + 1};
        assert_true(mb_grid_normal(zero, row, next).z == sign);
        assert_true(mb_grid_orientation(zero, point, row, next) * sign > 0);
        row = next;
        sign = -sign;
    }
}

/* The greatest height of a point that was not chosen above the hull of those that were, as a share
 * of the flat thickness. */
static double height_of_dropped(const minbox_points *view, const mb_selection *chosen)
{
    mb_span span;
    mb_mesh mesh = load_mesh(view, chosen, &span);
    assert_int_equal(mb_mesh_exactly(&job, &mesh), MINBOX_OK);
    double height = -HUGE_VAL;
    for (uint32_t t = 0; t < mesh.triangle_count; ++t) {
        const mb_vec3 normal = mb_unit(mb_mesh_normal(&mesh, t));
        const mb_vec3 corner = mb_point(view, mesh.sources[mesh.triangles[t].corners[0]]);
        for (size_t i = 0, next = 0; i < view->count; ++i) {
            if (next < chosen->count && chosen->indices[next] == i) {
                ++next;
            } else {
                const mb_vec3 offset = mb_scale(mb_sub(mb_point(view, i), corner), mesh.scale);
                height = mb_max(height, mb_dot(offset, normal));
            }
        }
    }
    height /= MB_FLAT_THICKNESS * (span.largest_coordinate * mesh.scale);
    mb_mesh_release(&job, &mesh);
    return height;
}

static void dropped_points_are_inside(void **state)
{
    (void)state;
    size_t dropped = 0;
    for (size_t trial = 0; trial < test_trials(150); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, 30);
        const minbox_points view = cloud_view(&points);
        mb_selection chosen;
        assert_int_equal(mb_hull_candidates(&job, &view, MB_DROP_INTERIOR, &chosen), MINBOX_OK);
        assert_at_most(height_of_dropped(&view, &chosen), -1);
        dropped += view.count - chosen.count;
        mb_release(&job, chosen.indices);
        assert_int_equal(mb_hull_candidates(&job, &view, MB_DROP_BOUNDARY, &chosen), MINBOX_OK);
        assert_at_most(height_of_dropped(&view, &chosen), 1);
        mb_release(&job, chosen.indices);
        cloud_free(&points);
    }
    assert_true(dropped > test_trials(10000));
}

static cloud solid_ball(rng *random, size_t count)
{
    cloud points = cloud_sphere(random, count, 3);
    for (size_t i = 0; i < count; ++i) {
        const double radius = cbrt(rng_uniform(random, 0, 1));
        mb_vec3_store(mb_scale(mb_vec3_load(&points.data[3 * i]), radius), &points.data[3 * i]);
    }
    cloud_stretch(&points, (const double[]){3, 2, 1e-3});
    cloud_rotate(&points, random);
    return points;
}

static void a_round_solid_is_reduced_in_little_memory(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = solid_ball(&random, 300000);
    const minbox_points view = cloud_view(&points);
    budget use = {0};
    const minbox_options options = budget_options(&use);
    mb_job measured;
    mb_job_init(&measured, &options);
    mb_selection chosen;
    assert_int_equal(mb_hull_candidates(&measured, &view, MB_DROP_INTERIOR, &chosen), MINBOX_OK);
    assert_at_most((double)chosen.count, 0.1 * (double)view.count);
    assert_at_most((double)use.peak_bytes, 0.2 * (double)(view.count * view.point_stride));

    mb_span span;
    mb_mesh mesh = load_mesh(&view, NULL, &span);
    assert_int_equal(mb_mesh_exactly(&job, &mesh), MINBOX_OK);
    bool *is_vertex = mark_vertices(&mesh);
    size_t found = 0;
    for (size_t i = 0; i < chosen.count; ++i) {
        found += is_vertex[chosen.indices[i]];
    }
    assert_int_equal(found, mesh.triangle_count / 2 + 2);
    free(is_vertex);
    mb_mesh_release(&job, &mesh);
    mb_release(&measured, chosen.indices);
    cloud_free(&points);
}

static void every_path_and_thread_count_selects_the_same(void **state)
{
    (void)state;
    rng random = {2};
    cloud points = solid_ball(&random, 140003);
    const double bad[] = {NAN, INFINITY, -1e200, NAN};
    const size_t places[] = {0, 23, 70000, 140002};
    for (size_t k = 0; k < COUNT_OF(bad); ++k) {
        points.data[3 * places[k] + k % 3] = bad[k];
    }
    const minbox_points view = cloud_view(&points);
    mb_selection expected;
    assert_int_equal(mb_hull_candidates(&job, &view, MB_DROP_BOUNDARY, &expected), MINBOX_OK);
    size_t bad_count = 0;
    for (size_t i = 0; i < expected.count; ++i) {
        bad_count += !mb_is_valid_point(mb_point(&view, expected.indices[i]));
    }
    assert_int_equal(bad_count, COUNT_OF(bad));
    mb_job threaded = job;
    threaded.options.threads = mb_usable_threads(2);
    for (mb_path path = MB_PATH_SCALAR; path <= MB_PATH_COUNT; ++path) {
        mb_selection chosen;
        if (mb_scan_force_path(path)) {
            assert_int_equal(mb_hull_candidates(&threaded, &view, MB_DROP_BOUNDARY, &chosen), 0);
            assert_int_equal(chosen.count, expected.count);
            assert_memory_equal(chosen.indices, expected.indices, chosen.count * sizeof(size_t));
            mb_release(&job, chosen.indices);
        }
    }
    mb_release(&job, expected.indices);
    cloud_free(&points);
}

int main(void)
{
    mb_job_init(&job, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_signs_match_a_known_determinant),
        cmocka_unit_test(dropped_points_are_inside),
        cmocka_unit_test(a_round_solid_is_reduced_in_little_memory),
        cmocka_unit_test(every_path_and_thread_count_selects_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
