#include "support/awkward.h"
#include "support/budget.h"

static minbox_hull *hull_of(const cloud *points, minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_hull *hull = NULL;
    assert_int_equal(minbox_convex_hull(&view, NULL, &hull, report), MINBOX_OK);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_hull_contains(hull, &points->data[i * points->dimension]));
    }
    return hull;
}

/* From the faces as a caller sees them, so it is negative if they run the wrong way. */
static double signed_volume(const minbox_hull *hull, const cloud *points)
{
    double sum = 0;
    for (size_t f = 0; f < hull->face_count; ++f) {
        const double *a = &points->data[3 * hull->face_vertices[hull->face_starts[f]]];
        for (size_t k = hull->face_starts[f] + 2; k < hull->face_starts[f + 1]; ++k) {
            const double *b = &points->data[3 * hull->face_vertices[k - 1]];
            const double *c = &points->data[3 * hull->face_vertices[k]];
            for (int i = 0; i < 3; ++i) {
                sum += a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
            }
        }
    }
    return sum / 6;
}

static void solids_match_their_closed_forms(void **state)
{
    (void)state;
    cloud brick = cloud_brick((const double[]){4, 2, 1}, 40);
    minbox_report report = minbox_empty_report();
    minbox_hull *hull = hull_of(&brick, &report);
    assert_true(hull->vertex_count == 8 && hull->face_count == 6 && report.rank == 3);
    assert_true(hull->volume == 8 && hull->area == 28 && report.value == 8);
    assert_close(signed_volume(hull, &brick), 8, 1e-15, 0);
    assert_false(minbox_hull_contains(hull, (const double[]){2 + 1e-12, 0, 0}));
    assert_false(minbox_hull_contains(hull, (const double[]){0, NAN, 0}));
    minbox_free(hull);
    cloud_free(&brick);

    rng random = {1};
    const double half_angle = acos(-1) / 1000;
    cloud prism = cloud_cylinder(1000);
    cloud_rotate(&prism, &random);
    hull = hull_of(&prism, NULL);
    assert_close(hull->volume, 1000 * sin(2 * half_angle), 1e-12, 0);
    assert_close(hull->area, 1000 * sin(2 * half_angle) + 4000 * sin(half_angle), 1e-12, 0);
    assert_close(signed_volume(hull, &prism), hull->volume, 1e-12, 0);
    minbox_free(hull);
    cloud_free(&prism);
}

static void thin_and_flat_bricks_keep_only_their_corners(void **state)
{
    (void)state;
    const struct {
        double sides[3], volume, area;
        size_t vertices, faces;
    } bricks[] = {{{1, 1, 1e-7}, 1e-7, 2 + 4e-7, 8, 6},
                  {{1, 2e-7, 1e-7}, 2e-14, 6e-7 + 4e-14, 8, 6},
                  {{4, 2, 0}, 0, 8, 4, 1},
                  {{4, 0, 0}, 0, 0, 2, 0},
                  {{0, 0, 0}, 0, 0, 1, 0}};
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(200); ++trial) {
        const size_t kind = trial % COUNT_OF(bricks);
        cloud points = cloud_brick(bricks[kind].sides, 2 + rng_below(&random, 20));
        cloud_rotate(&points, &random);
        minbox_hull *hull = hull_of(&points, NULL);
        assert_int_equal(hull->vertex_count, bricks[kind].vertices);
        assert_int_equal(hull->face_count, bricks[kind].faces);
        assert_close(hull->volume, bricks[kind].volume, 2e-8, 0);
        assert_close(hull->area, bricks[kind].area, 2e-8, 0);
        minbox_free(hull);
        cloud_free(&points);
    }
}

static void a_planar_hull_runs_anticlockwise_and_counts_skipped_points(void **state)
{
    (void)state;
    const double xy[] = {NAN, 0, 0, 0, 1, 1, 0, 3, 0, INFINITY, 4, 0, 2, 0};
    minbox_points points = minbox_points_f64(xy, 7);
    points.dimension = 2;
    minbox_options options = minbox_default_options();
    minbox_report report = minbox_empty_report();
    minbox_hull *hull = NULL;
    assert_int_equal(minbox_convex_hull(&points, &options, &hull, NULL), MINBOX_ERROR_NON_FINITE);
    assert_null(hull);
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox_convex_hull(&points, &options, &hull, &report), MINBOX_OK);
    assert_true(hull->vertex_count == 3 && hull->face_count == 1 && hull->face_starts[1] == 3);
    const size_t successor[] = {[1] = 5, [5] = 3, [3] = 1};
    for (size_t k = 0; k < 3; ++k) {
        assert_int_equal(hull->face_vertices[k], hull->vertices[k]);
        assert_int_equal(hull->vertices[(k + 1) % 3], successor[hull->vertices[k]]);
    }
    assert_true(report.value == 6 && report.rank == 2 && report.skipped == 2);
    assert_true(minbox_hull_contains(hull, (const double[]){2, 1.5}));
    assert_false(minbox_hull_contains(hull, (const double[]){2, 1.5 + 1e-12}));
    minbox_free(hull);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    const double data[4] = {0};
    minbox_points points = minbox_points_f64(data, 1);
    minbox_options options = minbox_default_options();
    minbox_hull *hull = NULL;
    options.tolerance = 0.1;
    assert_int_equal(minbox_convex_hull(&points, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_convex_hull(&points, &options, &hull, NULL), MINBOX_ERROR_UNSUPPORTED);
    points.dimension = 4;
    assert_int_equal(minbox_convex_hull(&points, NULL, &hull, NULL), MINBOX_ERROR_DIMENSION);
}

static void awkward_sets_are_enclosed(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(1000); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, trial % 8 == 0 ? 30 : 10);
        minbox_free(hull_of(&points, NULL));
        cloud_free(&points);
    }
}

static void points_just_beyond_a_vertex_are_outside(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t dimension = 2; dimension <= 3; ++dimension) {
        cloud points = cloud_sphere(&random, 300, dimension);
        minbox_hull *hull = hull_of(&points, NULL);
        cloud_scale(&points, 1 + 1e-12);
        for (size_t i = 0; i < points.count; ++i) {
            assert_false(minbox_hull_contains(hull, &points.data[i * dimension]));
        }
        minbox_free(hull);
        cloud_free(&points);
    }
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    rng random = {3};
    cloud shapes[] = {cloud_brick((const double[]){4, 2, 1}, 15),
                      cloud_brick((const double[]){4, 2, 0}, 5), cloud_gaussian(&random, 50, 3),
                      cloud_zeros(3, 3)};
    for (size_t s = 0; s < COUNT_OF(shapes); ++s) {
        cloud_rotate(&shapes[s], &random);
        const minbox_points view = cloud_view(&shapes[s]);
        minbox_status status = MINBOX_ERROR_MEMORY;
        for (size_t call = 1; status != MINBOX_OK; ++call) {
            budget use = {.failing_call = call};
            const minbox_options options = budget_options(&use);
            minbox_hull *hull = NULL;
            status = minbox_convex_hull(&view, &options, &hull, NULL);
            assert_int_equal(status, use.calls >= call ? MINBOX_ERROR_MEMORY : MINBOX_OK);
            minbox_free(hull);
            assert_int_equal(use.bytes, 0);
        }
        cloud_free(&shapes[s]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_match_their_closed_forms),
        cmocka_unit_test(thin_and_flat_bricks_keep_only_their_corners),
        cmocka_unit_test(a_planar_hull_runs_anticlockwise_and_counts_skipped_points),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(awkward_sets_are_enclosed),
        cmocka_unit_test(points_just_beyond_a_vertex_are_outside),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
