#include "support/check.h"

#include "base/scan/scan.h"

static mb_job job_with_threads(int threads)
{
    minbox_options options = minbox_default_options();
    options.threads = threads;
    mb_job job;
    assert_int_equal(mb_job_init(&job, &options), MINBOX_OK);
    return job;
}

static void assert_first_extremes(const minbox_points *view, const mb_frame *frame, int threads)
{
    const mb_job job = job_with_threads(threads);
    const mb_vec3 origin = {0.5, -1, 2};
    const mb_extremes found = mb_scan_extremes(&job, view, origin, frame);
    assert_true(found.is_finite);
    for (int axis = 0; axis < 3; ++axis) {
        assert_true(found.lowest[axis] < view->count && found.highest[axis] < view->count);
        for (size_t i = 0; i < view->count; ++i) {
            const double along = mb_dot(mb_sub(mb_point(view, i), origin), frame->axes[axis]);
            assert_true(i < found.lowest[axis] ? along > found.low[axis]
                                               : along >= found.low[axis]);
            assert_true(i < found.highest[axis] ? along < found.high[axis]
                                                : along <= found.high[axis]);
            assert_true(i != found.lowest[axis] || along == found.low[axis]);
            assert_true(i != found.highest[axis] || along == found.high[axis]);
        }
    }
}

static void every_path_and_layout_finds_the_first_extreme(void **state)
{
    (void)state;
    rng random = {1};
    const mb_frame frame = mb_frame_from((mb_vec3){1, 2, 3}, (mb_vec3){0, 1, 0});
    const size_t counts[] = {1, 2, 7, 8, 9, 63, 64, 65, 1001, 300000};
    for (size_t c = 0; c < COUNT_OF(counts); ++c) {
        const size_t count = counts[c];
        cloud points = cloud_zeros(count, 3);
        float *floats = malloc(3 * count * sizeof(float));
        for (size_t i = 0; i < 3 * count; ++i) {
            points.data[i] = floats[i] = (float)rng_below(&random, 5);
        }
        minbox_points views[4] = {cloud_view(&points), cloud_view(&points), cloud_view(&points),
                                  cloud_view(&points)};
        views[1] = (minbox_points){sizeof views[1], floats, count, 12, 4, 3, MINBOX_F32};
        views[2].point_stride = sizeof(double);
        views[2].coordinate_stride = count * sizeof(double);
        views[3].dimension = 2;
        for (mb_path path = MB_PATH_SCALAR; path < MB_PATH_COUNT; ++path) {
            for (int v = 0; v < 4 && mb_scan_force_path(path); ++v) {
                assert_first_extremes(&views[v], &frame, 1 + v % 2);
            }
        }
        free(floats);
        cloud_free(&points);
    }
}

static void a_bad_coordinate_is_found_anywhere(void **state)
{
    (void)state;
    const mb_job job = job_with_threads(1);
    const double bad[] = {NAN, INFINITY, -INFINITY, -1e101};
    for (mb_path path = MB_PATH_SCALAR; path < MB_PATH_COUNT; ++path) {
        for (size_t dimension = 1; dimension < 8 && mb_scan_force_path(path); ++dimension) {
            cloud points = cloud_zeros(19, dimension);
            const minbox_points view = cloud_view(&points);
            for (size_t i = 0; i < 4 * points.count * dimension; ++i) {
                points.data[i / 4] = bad[i % 4];
                assert_int_equal(mb_scan_bounds(&job, &view, NULL, NULL),
                                 i % 4 < 3 ? MINBOX_ERROR_NON_FINITE : MINBOX_ERROR_TOO_LARGE);
                points.data[i / 4] = 0;
            }
            cloud_free(&points);
        }
    }
}

static void rank_survives_rotation_offset_and_scale(void **state)
{
    (void)state;
    const mb_job job = job_with_threads(1);
    const double sides[][3] = {{0, 0, 0}, {3, 0, 0},       {1, 2e-7, 0},
                               {4, 2, 0}, {1, 2e-7, 1e-7}, {4, 2, 1}};
    const int ranks[] = {0, 1, 2, 2, 3, 3};
    const double offsets[] = {0, 1, 1e3, 6e6};
    const double scales[] = {1, 1e-200, 1e90};
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(3000); ++trial) {
        cloud points = cloud_brick(sides[trial % 6], 2 + trial % 7);
        const double offset = offsets[rng_below(&random, 4)];
        cloud_rotate(&points, &random);
        cloud_translate(&points, (double[]){offset, -offset, offset});
        cloud_scale(&points, scales[rng_below(&random, 3)]);
        const minbox_points view = cloud_view(&points);
        mb_span span;
        assert_int_equal(mb_scan_span(&job, &view, &span), MINBOX_OK);
        assert_int_equal(span.rank, ranks[trial % 6]);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_path_and_layout_finds_the_first_extreme),
        cmocka_unit_test(a_bad_coordinate_is_found_anywhere),
        cmocka_unit_test(rank_survives_rotation_offset_and_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
