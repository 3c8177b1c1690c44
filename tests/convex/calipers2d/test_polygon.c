/* The planar hull and the calipers on it, against brute force. */
#include "convex/calipers2d/calipers2d.h"
#include "convex/calipers2d/orientation.h"
#include "planar_sets.h"

static const double rounding = 1e-14;

static mb_polygon hull_of(mb_job *job, const cloud *points)
{
    const minbox_points view = cloud_view(points);
    const mb_frame frame = mb_identity_frame();
    mb_polygon polygon;
    assert_int_equal(mb_job_init(job, NULL), MINBOX_OK);
    assert_int_equal(mb_polygon_build(job, &view, (mb_vec3){0, 0, 0}, &frame, &polygon), MINBOX_OK);
    return polygon;
}

static mb_vec2 point_of(const cloud *points, size_t index)
{
    return (mb_vec2){points->data[2 * index], points->data[2 * index + 1]};
}

/* Points a few ulps from a line, where plain arithmetic loses the sign. */
static void orientation_is_exact_beside_a_diagonal(void **state)
{
    (void)state;
    for (int i = 0; i < 64; ++i) {
        for (int j = 0; j < 64; ++j) {
            const mb_vec2 near = {0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
            const double side = mb_orientation(near, (mb_vec2){12, 12}, (mb_vec2){24, 24});
            assert_int_equal((side > 0) - (side < 0), (j > i) - (j < i));
        }
    }
}

static void assert_is_hull(const mb_polygon *polygon, const cloud *points)
{
    const size_t count = polygon->count;
    for (size_t v = 0; v < count; ++v) {
        const mb_vec2 a = polygon->vertices[v];
        const mb_vec2 b = polygon->vertices[(v + 1) % count];
        const mb_vec2 source = point_of(points, polygon->sources[v]);
        assert_true(a.x == source.x && a.y == source.y);
        assert_true(count < 3 || mb_orientation(a, b, polygon->vertices[(v + 2) % count]) > 0);
        /* Large hulls are checked on a share of their edges. */
        for (size_t i = 0; v % (1 + count / 50) == 0 && i < points->count; ++i) {
            const mb_vec2 point = point_of(points, i);
            assert_true(mb_orientation(a, b, point) >= 0);
            assert_true(i >= polygon->sources[v] || point.x != a.x || point.y != a.y);
        }
    }
}

static void hull_is_strictly_convex_and_holds_every_point(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < 700; ++trial) {
        const size_t most = trial < 600 ? 60 : trial < 670 ? 2000 : 30000;
        cloud points = planar_set(&random, trial, 1 + rng_below(&random, most));
        mb_job job;
        mb_polygon polygon = hull_of(&job, &points);
        assert_is_hull(&polygon, &points);
        if (trial % 7 == 6) {
            assert_int_equal(polygon.count, points.count);
        }
        mb_polygon_release(&job, &polygon);
        cloud_free(&points);
    }
}

static double distance(mb_vec2 a, mb_vec2 b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static void diameter_and_width_match_all_pairs_at_any_scale(void **state)
{
    (void)state;
    const double scales[] = {1, 1e-300, 1e99};
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(2000); ++trial) {
        const double scale = scales[trial % COUNT_OF(scales)];
        cloud points = planar_set(&random, trial, 1 + rng_below(&random, 30));
        cloud_scale(&points, scale);
        double longest = 0;
        for (size_t i = 0; i < points.count; ++i) {
            for (size_t j = 0; j < i; ++j) {
                longest = fmax(longest, distance(point_of(&points, i), point_of(&points, j)));
            }
        }
        mb_job job;
        mb_polygon polygon = hull_of(&job, &points);
        size_t ends[2];
        mb_polygon_diameter(&polygon, ends);
        assert_close(distance(polygon.vertices[ends[0]], polygon.vertices[ends[1]]), longest,
                     rounding, 0);
        mb_vec2 normal;
        double extents[2];
        const double width = mb_polygon_width(&polygon, &normal);
        planar_extents(&points, normal.x, normal.y, extents);
        assert_close(width, extents[0], 0, rounding * scale);
        assert_close(width, least_over_pairs(&points, MINBOX_OBJECTIVE_WIDTH), 0, rounding * scale);
        mb_polygon_release(&job, &polygon);
        cloud_free(&points);
    }
}

static double ratio_along(const cloud *points, double x, double y, const double sides[2])
{
    double extents[2];
    planar_extents(points, x, y, extents);
    return fmax(extents[0] / sides[0], extents[1] / sides[1]);
}

static void no_sampled_angle_fits_better(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        cloud points = planar_set(&random, trial, 1 + rng_below(&random, 12));
        const minbox_points view = cloud_view(&points);
        const double sides[2] = {rng_uniform(&random, 1, 3), rng_uniform(&random, 1, 3)};
        mb_job job;
        mb_frame frame;
        double extents[3];
        assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
        assert_int_equal(mb_best_fit_about(&job, &view, (mb_vec3){0, 0, 1}, sides, &frame, extents),
                         MINBOX_OK);
        const double ratio = fmax(extents[0] / sides[0], extents[1] / sides[1]);
        assert_close(ratio_along(&points, frame.axes[0].x, frame.axes[0].y, sides), ratio, 0,
                     rounding);
        for (int step = 0; step < 2000; ++step) {
            const double angle = MB_PI * step / 2000;
            assert_at_most(ratio, ratio_along(&points, cos(angle), sin(angle), sides) + rounding);
        }
        if (points.count == 2) {
            assert_close(ratio * hypot(sides[0], sides[1]),
                         distance(point_of(&points, 0), point_of(&points, 1)), rounding, 0);
        }
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orientation_is_exact_beside_a_diagonal),
        cmocka_unit_test(hull_is_strictly_convex_and_holds_every_point),
        cmocka_unit_test(diameter_and_width_match_all_pairs_at_any_scale),
        cmocka_unit_test(no_sampled_angle_fits_better),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
