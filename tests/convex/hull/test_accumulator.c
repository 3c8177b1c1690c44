#include "base/scan/scan.h"
#include "support/awkward.h"
#include "support/budget.h"

static minbox_accumulator *create(size_t dimension, const minbox_options *options)
{
    minbox_accumulator *accumulator = NULL;
    assert_int_equal(minbox_accumulator_create(dimension, options, &accumulator), MINBOX_OK);
    return accumulator;
}

static minbox_status add(minbox_accumulator *accumulator, const cloud *points, size_t first,
                         size_t count)
{
    const minbox_points view = cloud_view(points);
    const minbox_points chunk = mb_points_slice(&view, first, count);
    return minbox_accumulator_add(accumulator, &chunk, first);
}

static minbox_points kept_points(minbox_accumulator *accumulator, const uint64_t **indices)
{
    minbox_points kept = minbox_points_f64(NULL, 0);
    assert_int_equal(minbox_accumulator_points(accumulator, &kept, indices), MINBOX_OK);
    return kept;
}

/* The kept points are the ones that their indices name, and reach as far as all the points: exactly
 * along the coordinate axes, and to rounding along others. Returns their number. */
static size_t assert_stands_for(minbox_accumulator *accumulator, const cloud *points)
{
    const minbox_points all = cloud_view(points);
    const uint64_t *indices = NULL;
    const minbox_points kept = kept_points(accumulator, &indices);
    for (size_t i = 0; i < kept.count; ++i) {
        assert_true(indices[i] < all.count);
        assert_memory_equal(mb_point_bytes(&kept, i), mb_point_bytes(&all, indices[i]),
                            all.point_stride);
    }
    mb_job job;
    mb_span span;
    mb_job_init(&job, NULL);
    assert_int_equal(mb_scan_span(&job, &all, &span), MINBOX_OK);
    rng random = {7};
    for (int trial = 0; trial < 20; ++trial) {
        const mb_vec3 any = {rng_gaussian(&random), rng_gaussian(&random), rng_gaussian(&random)};
        const mb_frame frame = trial == 0   ? mb_identity_frame()
                               : trial == 1 ? span.frame
                                            : mb_frame_about(any);
        const double slack = trial == 0 ? 0 : 2 * MB_FLAT_THICKNESS * span.largest_coordinate;
        const mb_extremes expected = mb_scan_extremes(&job, &all, span.center, &frame);
        const mb_extremes actual = mb_scan_extremes(&job, &kept, span.center, &frame);
        for (int k = 0; k < 3; ++k) {
            assert_close(actual.low[k], expected.low[k], 0, slack);
            assert_close(actual.high[k], expected.high[k], 0, slack);
        }
    }
    return kept.count;
}

/* Deals chunks of random sizes to three accumulators, and merges them in both ways. */
static minbox_accumulator *deal_and_merge(const cloud *points, size_t longest, rng *random)
{
    minbox_accumulator *parts[3];
    for (size_t p = 0; p < 3; ++p) {
        parts[p] = create(points->dimension, NULL);
    }
    for (size_t first = 0, count = 0; first < points->count; first += count) {
        count = rng_below(random, longest + 1);
        count = count < points->count - first ? count : points->count - first;
        minbox_accumulator *part = parts[rng_below(random, 3)];
        assert_int_equal(add(part, points, first, count), MINBOX_OK);
        if (rng_below(random, 4) == 0) {
            kept_points(part, NULL);
        }
    }
    const uint64_t *indices = NULL;
    const minbox_points sent = kept_points(parts[1], &indices);
    assert_int_equal(minbox_accumulator_add_indexed(parts[0], &sent, indices), MINBOX_OK);
    assert_int_equal(minbox_accumulator_merge(parts[0], parts[2]), MINBOX_OK);
    assert_int_equal(minbox_accumulator_merge(parts[0], parts[0]), MINBOX_OK);
    minbox_accumulator_destroy(parts[1]);
    minbox_accumulator_destroy(parts[2]);
    return parts[0];
}

static void awkward_sets_survive_chunking(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, trial % 4 == 0 ? 50 : 12);
        minbox_accumulator *merged = deal_and_merge(&points, 1 + points.count / 4, &random);
        assert_stands_for(merged, &points);
        minbox_accumulator_destroy(merged);
        cloud_free(&points);
    }
}

static void chunks_give_the_hull_of_one_call(void **state)
{
    (void)state;
    rng random = {1};
    cloud shapes[] = {cloud_gaussian(&random, 200000, 3), cloud_uniform(&random, 100000, 3),
                      cloud_sphere(&random, 20000, 3), cloud_gaussian(&random, 100000, 2),
                      cloud_sphere(&random, 3000, 2)};
    for (size_t s = 0; s < COUNT_OF(shapes); ++s) {
        const minbox_points all = cloud_view(&shapes[s]);
        minbox_accumulator *merged = deal_and_merge(&shapes[s], s == 0 ? 90000 : 700, &random);
        const minbox_points kept = kept_points(merged, NULL);
        minbox_hull *expected = NULL;
        minbox_hull *actual = NULL;
        assert_int_equal(minbox_convex_hull(&all, NULL, &expected, NULL), MINBOX_OK);
        assert_int_equal(minbox_convex_hull(&kept, NULL, &actual, NULL), MINBOX_OK);
        assert_int_equal(assert_stands_for(merged, &shapes[s]), expected->vertex_count);
        assert_close(actual->volume, expected->volume, 1e-12, 0);
        assert_close(actual->area, expected->area, 1e-12, 0);
        minbox_free(actual);
        minbox_free(expected);
        minbox_accumulator_destroy(merged);
        cloud_free(&shapes[s]);
    }
}

static void faces_lines_and_repeats_take_little_memory(void **state)
{
    (void)state;
    const double sides[][3] = {{4, 2, 1}, {4, 2, 0}, {4, 0, 0}, {0, 0, 0}};
    rng random = {2};
    for (size_t trial = 0; trial < 2 * COUNT_OF(sides); ++trial) {
        cloud points = cloud_brick(sides[trial / 2], 250);
        if (trial % 2 == 1) {
            cloud_rotate(&points, &random);
            cloud_translate(&points, (const double[]){1000, -500, 20});
        }
        budget use = {0};
        const minbox_options options = budget_options(&use);
        minbox_accumulator *accumulator = create(3, &options);
        size_t early_peak = 0;
        for (size_t first = 0; first < 3 * points.count; first += 1000) {
            assert_int_equal(add(accumulator, &points, first % points.count, 1000), MINBOX_OK);
            early_peak = first < points.count ? use.peak_bytes : early_peak;
        }
        assert_at_most((double)assert_stands_for(accumulator, &points), 1000);
        assert_at_most((double)use.peak_bytes, 1.5 * (double)early_peak);
        assert_at_most((double)use.peak_bytes, 1e7);
        minbox_accumulator_destroy(accumulator);
        cloud_free(&points);
    }
}

/* The later points are larger all round, so that a thinning among them drops all of the first.
 * Those that a sample takes are not, so that enough are left to set off a thinning. */
static void a_failed_call_changes_nothing(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_uniform(&random, 1100000, 3);
    const cloud start = {points.data, 100, 3};
    for (size_t i = 0; i < 3 * points.count; ++i) {
        points.data[i] /= i / 3 < start.count || (i / 3 - start.count) % 23 == 0 ? 9 : 1;
    }
    for (size_t call = 1;; ++call) {
        budget use = {0};
        const minbox_options options = budget_options(&use);
        minbox_accumulator *accumulator = create(3, &options);
        assert_int_equal(add(accumulator, &points, 0, start.count), MINBOX_OK);
        kept_points(accumulator, NULL);
        use.failing_call = use.calls + call;
        const minbox_status status = add(accumulator, &points, start.count, 6000);
        use.failing_call = 0;
        const cloud both = {points.data, start.count + 6000, 3};
        assert_stands_for(accumulator, status == MINBOX_OK ? &both : &start);
        minbox_accumulator_destroy(accumulator);
        assert_int_equal(use.bytes, 0);
        if (status == MINBOX_OK) {
            break;
        }
        assert_int_equal(status, MINBOX_ERROR_MEMORY);
    }
    minbox_accumulator *accumulator = create(3, NULL);
    assert_int_equal(add(accumulator, &points, 0, start.count), MINBOX_OK);
    points.data[3 * points.count - 1] = NAN;
    assert_int_equal(add(accumulator, &points, 100, points.count - 100), MINBOX_ERROR_NON_FINITE);
    points.data[3 * points.count - 1] = 1e101;
    assert_int_equal(add(accumulator, &points, 100, points.count - 100), MINBOX_ERROR_TOO_LARGE);
    assert_stands_for(accumulator, &start);
    points.data[3 * points.count - 1] = 2;
    assert_int_equal(add(accumulator, &points, 100, points.count - 100), MINBOX_OK);
    assert_stands_for(accumulator, &points);
    minbox_accumulator_destroy(accumulator);
    cloud_free(&points);
}

static void floats_are_skipped_and_indexed_past_32_bits(void **state)
{
    (void)state;
    const float records[][3] = {{0, 0, 9}, {NAN, 0, 9}, {4, 0, 9}, {1, 1, 9}, {0, 4, 9}};
    minbox_points chunk = minbox_points_f32(records[0], COUNT_OF(records));
    chunk.dimension = 2;
    chunk.point_stride = sizeof records[0];
    minbox_options options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    minbox_accumulator *accumulator = create(2, &options);
    assert_int_equal(kept_points(accumulator, NULL).count, 0);
    const uint64_t first = (uint64_t)1 << 40;
    assert_int_equal(minbox_accumulator_add(accumulator, &chunk, first), MINBOX_OK);
    const uint64_t *indices = NULL;
    const minbox_points kept = kept_points(accumulator, &indices);
    const double corners[] = {0, 0, 4, 0, 0, 4};
    const uint64_t expected[] = {first, first + 2, first + 4};
    assert_true(kept.count == 3 && kept.dimension == 2);
    assert_memory_equal(kept.data, corners, sizeof corners);
    assert_memory_equal(indices, expected, sizeof expected);
    minbox_accumulator_destroy(accumulator);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    const double xyz[6] = {0};
    const minbox_points chunk = minbox_points_f64(xyz, 2);
    minbox_options options = minbox_default_options();
    options.method = MINBOX_METHOD_PCA;
    minbox_accumulator *space = NULL;
    assert_int_equal(minbox_accumulator_create(4, NULL, &space), MINBOX_ERROR_DIMENSION);
    assert_int_equal(minbox_accumulator_create(3, &options, &space), MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(minbox_accumulator_create(3, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_accumulator_add(NULL, &chunk, 0), MINBOX_ERROR_ARGUMENT);
    space = create(3, NULL);
    minbox_accumulator *plane = create(2, NULL);
    assert_int_equal(minbox_accumulator_add(plane, &chunk, 0), MINBOX_ERROR_DIMENSION);
    assert_int_equal(minbox_accumulator_merge(space, plane), MINBOX_ERROR_DIMENSION);
    assert_int_equal(minbox_accumulator_merge(space, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_accumulator_add(space, &chunk, UINT64_MAX), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_accumulator_add_indexed(space, &chunk, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_accumulator_points(space, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    minbox_accumulator_destroy(plane);
    minbox_accumulator_destroy(space);
    minbox_accumulator_destroy(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_sets_survive_chunking),
        cmocka_unit_test(chunks_give_the_hull_of_one_call),
        cmocka_unit_test(faces_lines_and_repeats_take_little_memory),
        cmocka_unit_test(a_failed_call_changes_nothing),
        cmocka_unit_test(floats_are_skipped_and_indexed_past_32_bits),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
