/* The public rectangles and parallelograms. */
#include "base/scan/scan.h"
#include "planar_sets.h"

static const double rounding = 1e-14;
static const minbox_objective objectives[] = {MINBOX_OBJECTIVE_AREA, MINBOX_OBJECTIVE_LENGTH,
                                              MINBOX_OBJECTIVE_WIDTH};

typedef minbox_status rect_call(const minbox_points *, const minbox_options *, minbox_rect *,
                                minbox_report *);

/* Also checks enclosure, the conventions and the report. */
static minbox_rect rect_by(rect_call *call, const cloud *points, minbox_objective objective,
                           minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.objective = objective;
    minbox_rect rect;
    *report = minbox_empty_report();
    assert_int_equal(call(&view, &options, &rect, report), MINBOX_OK);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_rect_contains(&rect, &points->data[2 * i]));
    }
    const double angle = minbox_rect_angle(&rect);
    assert_true(angle >= 0 && angle < MB_PI && rect.extents[0] >= rect.extents[1]);
    assert_close(rect.axes[0][0], cos(angle), 0, rounding);
    assert_close(rect.axes[0][1], sin(angle), 0, rounding);
    assert_true(rect.axes[1][0] == -rect.axes[0][1] && rect.axes[1][1] == rect.axes[0][0]);
    assert_true(report->converged && report->lower_bound <= report->value);
    return rect;
}

static double area_of(double corners[4][2])
{
    return ((corners[2][0] - corners[0][0]) * (corners[3][1] - corners[1][1]) -
            (corners[2][1] - corners[0][1]) * (corners[3][0] - corners[1][0])) /
           2;
}

static void rectangles_match_all_pairs(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(3000); ++trial) {
        const minbox_objective objective = objectives[trial % COUNT_OF(objectives)];
        cloud points = planar_set(&random, trial, 1 + rng_below(&random, 30));
        const double offset[2] = {trial % 4 == 0 ? 6e6 : 0, trial % 4 == 0 ? -1e3 : 0};
        cloud_translate(&points, offset);
        const double least = least_over_pairs(&points, objective);
        minbox_report report;
        const minbox_rect rect = rect_by(minbox_min_rect, &points, objective, &report);
        assert_close(report.value, least, 0, rounding * (4 + offset[0]));
        assert_close(report.lower_bound, least, 0, 4 * rounding);
        double corners[4][2];
        minbox_rect_corners(&rect, corners);
        assert_close(area_of(corners), rect.extents[0] * rect.extents[1], 0,
                     rounding * (4 + offset[0]));

        /* A power of two changes no digit. */
        const double scale = trial % 2 == 0 ? 0x1p-900 : 0x1p300;
        cloud_scale(&points, scale);
        cloud_shuffle(&points, &random);
        const minbox_rect scaled = rect_by(minbox_min_rect, &points, objective, &report);
        assert_memory_equal(scaled.axes, rect.axes, sizeof rect.axes);
        assert_close(scaled.extents[1], rect.extents[1] * scale, 0, 0);
        cloud_free(&points);
    }
}

static void least_angle_wins_a_tie(void **state)
{
    (void)state;
    for (size_t sides = 4; sides <= 64; sides += 4) {
        cloud points = cloud_zeros(sides, 2);
        const double step = 2 * MB_PI / (double)sides;
        for (size_t i = 0; i < sides; ++i) {
            points.data[2 * i] = cos(step * (double)i);
            points.data[2 * i + 1] = sin(step * (double)i);
        }
        minbox_report report;
        const minbox_rect rect = rect_by(minbox_min_rect, &points, MINBOX_OBJECTIVE_AREA, &report);
        assert_close(minbox_rect_angle(&rect), step / 2, 0, rounding);
        cloud_free(&points);
    }
}

static void every_path_gives_the_same_bits(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t kind = 0; kind < 14; ++kind) {
        cloud points = planar_set(&random, kind, 1000 + rng_below(&random, 5000));
        minbox_report report;
        const minbox_rect widest =
            rect_by(minbox_min_rect, &points, MINBOX_OBJECTIVE_AREA, &report);
        for (int path = 0; path <= MB_PATH_COUNT; ++path) {
            if (mb_scan_force_path((mb_path)path)) {
                const minbox_rect rect =
                    rect_by(minbox_min_rect, &points, MINBOX_OBJECTIVE_AREA, &report);
                assert_memory_equal(&rect, &widest, sizeof rect);
            }
        }
        cloud_free(&points);
    }
}

/* A polygon inscribed in an ellipse, each side listed as `per_side` vertices of which the first two
 * are the same. */
static cloud convex_ring(rng *random, size_t sides, size_t per_side)
{
    cloud ring = cloud_zeros(sides * per_side, 2);
    const size_t start = rng_below(random, ring.count);
    const double step = 2 * MB_PI / (double)sides;
    for (size_t i = 0; i < ring.count; ++i) {
        const size_t side = i / per_side;
        const double share = fmax((double)(i % per_side) - 1, 0) / (double)per_side;
        const double from = step * ((double)side + 0.5);
        double *point = &ring.data[2 * ((i + start) % ring.count)];
        point[0] = 2 * ((1 - share) * cos(from) + share * cos(from + step));
        point[1] = (1 - share) * sin(from) + share * sin(from + step);
    }
    return ring;
}

static void convex_call_agrees_and_refuses_other_polygons(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(600); ++trial) {
        const size_t sides = 1 + rng_below(&random, 40);
        const size_t per_side = 1 + rng_below(&random, 6);
        cloud ring = convex_ring(&random, sides, per_side);
        if (trial % 2 == 0) {
            cloud_rotate(&ring, &random);
        }
        minbox_report report;
        const minbox_objective objective = objectives[trial % COUNT_OF(objectives)];
        const minbox_rect general = rect_by(minbox_min_rect, &ring, objective, &report);
        minbox_rect rect = rect_by(minbox_min_rect_convex, &ring, objective, &report);
        assert_memory_equal(&rect, &general, sizeof rect);
        if (sides > 4) {
            const minbox_points view = cloud_view(&ring);
            const double shrink = per_side > 3 ? 1 - 1e-6 : 0;
            for (size_t i = 0; i < (per_side > 3 ? 3 : 1); ++i) {
                ring.data[2 * i] *= shrink;
                ring.data[2 * i + 1] *= shrink;
            }
            assert_int_equal(minbox_min_rect_convex(&view, NULL, &rect, NULL),
                             MINBOX_ERROR_ARGUMENT);
        }
        cloud_free(&ring);
    }
    const double twice_around[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    const double bow_tie[] = {0, 0, 1, 1, 1, 0, 0, 1};
    const minbox_points others[] = {mb_packed_points(twice_around, 6, 2),
                                    mb_packed_points(bow_tie, 4, 2)};
    for (size_t i = 0; i < COUNT_OF(others); ++i) {
        minbox_rect rect;
        assert_int_equal(minbox_min_rect_convex(&others[i], NULL, &rect, NULL),
                         MINBOX_ERROR_ARGUMENT);
    }
}

/* Floats leave collinear vertices far off their line, which the convex call must allow. */
static void floats_and_columns_give_the_same_rectangle(void **state)
{
    (void)state;
    enum { SIDES = 101, PER_SIDE = 5, COUNT = SIDES * PER_SIDE };
    rng random = {6};
    cloud ring = convex_ring(&random, SIDES, PER_SIDE);
    cloud_round_to_float(&ring);
    float packed[2 * COUNT];
    float columns[2 * COUNT];
    for (size_t i = 0; i < COUNT_OF(packed); ++i) {
        packed[i] = columns[i % 2 * COUNT + i / 2] = (float)ring.data[i];
    }
    minbox_points views[] = {minbox_points_f32(packed, COUNT), minbox_points_f32(columns, COUNT)};
    views[1].point_stride = sizeof(float);
    views[1].coordinate_stride = COUNT * sizeof(float);
    minbox_report report;
    const minbox_rect expected = rect_by(minbox_min_rect, &ring, MINBOX_OBJECTIVE_AREA, &report);
    for (size_t i = 0; i < 2 * COUNT_OF(views); ++i) {
        rect_call *call = i % 2 == 0 ? minbox_min_rect : minbox_min_rect_convex;
        minbox_rect rect;
        views[i / 2].dimension = 2;
        assert_int_equal(call(&views[i / 2], NULL, &rect, NULL), MINBOX_OK);
        assert_memory_equal(&rect, &expected, sizeof rect);
    }
    cloud_free(&ring);
}

/* Over the directions of all pairs of pairs of points. */
static double least_parallelogram(const cloud *points)
{
    double slabs[100][3];
    size_t count = 0;
    double least = least_over_pairs(points, MINBOX_OBJECTIVE_AREA);
    for (size_t pair = 0; pair < points->count * points->count; ++pair) {
        const double *p = &points->data[2 * (pair / points->count)];
        const double *q = &points->data[2 * (pair % points->count)];
        const double length = hypot(p[0] - q[0], p[1] - q[1]);
        if (p < q && length > 0) {
            double extents[2];
            double *slab = slabs[count++];
            slab[0] = (p[0] - q[0]) / length;
            slab[1] = (p[1] - q[1]) / length;
            planar_extents(points, slab[0], slab[1], extents);
            slab[2] = extents[1];
            for (size_t i = 0; i + 1 < count; ++i) {
                const double sine = fabs(slab[0] * slabs[i][1] - slab[1] * slabs[i][0]);
                least = sine > 1e-12 ? fmin(least, slab[2] * slabs[i][2] / sine) : least;
            }
        }
    }
    return least;
}

static void parallelograms_match_all_pairs_of_pairs(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(3000); ++trial) {
        cloud points = planar_set(&random, trial, 1 + rng_below(&random, 14));
        const minbox_points view = cloud_view(&points);
        minbox_parallelogram shape;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_parallelogram(&view, NULL, &shape, &report), MINBOX_OK);
        for (size_t i = 0; i < points.count; ++i) {
            assert_true(minbox_parallelogram_contains(&shape, &points.data[2 * i]));
        }
        const double least = least_parallelogram(&points);
        double corners[4][2];
        minbox_parallelogram_corners(&shape, corners);
        assert_close(report.value, least, 0, 4 * rounding);
        assert_close(area_of(corners), least, 0, 4 * rounding);
        assert_close(report.lower_bound, least, 0, 10 * rounding);
        assert_at_most(report.lower_bound, least);
        cloud_free(&points);
    }
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    rng random = {5};
    cloud points = cloud_uniform(&random, 3000, 2);
    minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    minbox_rect rect;
    minbox_parallelogram shape;
    assert_int_equal(minbox_min_rect(&view, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    options.objective = MINBOX_OBJECTIVE_VOLUME;
    assert_int_equal(minbox_min_rect(&view, &options, &rect, NULL), MINBOX_ERROR_UNSUPPORTED);
    options.objective = MINBOX_OBJECTIVE_WIDTH;
    assert_int_equal(minbox_min_parallelogram(&view, &options, &shape, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    options.flags = MINBOX_SKIP_NON_FINITE;
    const double bad[] = {NAN, HUGE_VAL, -HUGE_VAL, 2e100, -1.7e308};
    for (size_t i = 0; i < 2 * COUNT_OF(bad); ++i) {
        const bool is_finite = isfinite(bad[i / 2]);
        points.data[1001 + i] = bad[i / 2];
        assert_int_equal(minbox_min_rect(&view, NULL, &rect, NULL),
                         is_finite ? MINBOX_ERROR_TOO_LARGE : MINBOX_ERROR_NON_FINITE);
        assert_int_equal(minbox_min_rect(&view, &options, &rect, NULL),
                         is_finite ? MINBOX_ERROR_TOO_LARGE : MINBOX_OK);
        points.data[1001 + i] = 0;
    }
    view = mb_packed_points(points.data, 10, 3);
    assert_int_equal(minbox_min_rect(&view, NULL, &rect, NULL), MINBOX_ERROR_DIMENSION);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rectangles_match_all_pairs),
        cmocka_unit_test(least_angle_wins_a_tie),
        cmocka_unit_test(every_path_gives_the_same_bits),
        cmocka_unit_test(convex_call_agrees_and_refuses_other_polygons),
        cmocka_unit_test(floats_and_columns_give_the_same_rectangle),
        cmocka_unit_test(parallelograms_match_all_pairs_of_pairs),
        cmocka_unit_test(bad_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
