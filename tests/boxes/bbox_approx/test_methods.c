#include "support/check.h"

#include "support/awkward.h"

#include "base/scan/scan.h"

typedef struct variant {
    minbox_method method;
    uint32_t flags;
    double tolerance;
    double factor; /* that the method guarantees, or 0 */
} variant;

static const variant variants[] = {
    {MINBOX_METHOD_CONSTANT, 0, -1, 14.696938456699069}, /* 6 sqrt(6) */
    {MINBOX_METHOD_DIAMETER, 0, -1, 6},
    {MINBOX_METHOD_ALL_PAIRS, 0, -1, 6},
    {MINBOX_METHOD_CORESET, 0, -1, 1.01},
    {MINBOX_METHOD_CORESET, 0, 0.5, 1.5},
    {MINBOX_METHOD_CORESET, 0, 0, 1},
    {MINBOX_METHOD_CORESET, MINBOX_DUDLEY_CORESET, -1, 1.01},
    {MINBOX_METHOD_CORESET, MINBOX_DUDLEY_CORESET, 1e-6, 1 + 1e-6},
    {MINBOX_METHOD_GRID, 0, -1, 0},
    {MINBOX_METHOD_GRID, MINBOX_XYZ_GRID, -1, 0},
    {MINBOX_METHOD_PCA, 0, -1, 0},
};

static minbox_options options_of(minbox_method method, uint32_t flags)
{
    minbox_options options = minbox_default_options();
    options.method = method;
    options.flags = flags;
    return options;
}

static minbox_options variant_options(const variant *chosen)
{
    minbox_options options = options_of(chosen->method, chosen->flags);
    options.tolerance = chosen->tolerance;
    return options;
}

typedef struct result {
    minbox_status status;
    minbox_box box;
    minbox_report report;
} result;

static result find(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    result found = {.report = minbox_empty_report()};
    found.status = minbox_min_box(&view, options, &found.box, &found.report);
    assert_true(found.status >= 0);
    assert_valid_box(&found.box, points, options != NULL && mb_has_up(options));
    return found;
}

static double value_of(const cloud *points, minbox_options options)
{
    const result found = find(points, &options);
    assert_int_equal(found.status, MINBOX_OK);
    return found.report.value;
}

static cloud random_solid(rng *random, size_t most_points)
{
    const size_t count = 4 + rng_below(random, most_points);
    cloud points = rng_below(random, 2) == 0 ? cloud_gaussian(random, count, 3)
                                             : cloud_uniform(random, count, 3);
    const double thinnest = rng_below(random, 2) == 0 ? -1 : -10;
    cloud_stretch(&points, (double[]){1, exp(rng_uniform(random, thinnest, 0)),
                                      exp(rng_uniform(random, thinnest, 0))});
    cloud_rotate(&points, random);
    return points;
}

static void each_guarantee_holds_against_the_certified_optimum(void **state)
{
    (void)state;
    const double rounding = 1 + 1e-8;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        cloud points = random_solid(&random, trial % 4 == 0 ? 3000 : 20);
        const minbox_report best = find(&points, NULL).report;
        for (size_t v = 0; v < COUNT_OF(variants); ++v) {
            minbox_options options = variant_options(&variants[v]);
            const result found = find(&points, &options);
            assert_int_equal(found.status, MINBOX_OK);
            assert_int_equal(found.report.rank, 3);
            assert_at_most(found.report.lower_bound, best.value);
            assert_at_most(best.lower_bound, found.report.value);
            assert_int_equal(found.report.converged, options.method == MINBOX_METHOD_CORESET);
            if (variants[v].factor == 0) {
                assert_true(found.report.lower_bound == 0);
            } else {
                assert_at_most(found.report.value / best.value, variants[v].factor * rounding);
                assert_at_most(found.report.value / found.report.lower_bound,
                               variants[v].factor * rounding);
            }
        }
        cloud_free(&points);
    }
}

static void a_coreset_serves_area_and_length(void **state)
{
    (void)state;
    rng random = {2};
    for (uint32_t trial = 0; trial < 12; ++trial) {
        cloud points = cloud_gaussian(&random, 2000, 3);
        cloud_scale(&points, trial % 3 == 0 ? 1e-40 : 1e3);
        minbox_options options = minbox_default_options();
        options.objective = trial % 2 == 0 ? MINBOX_OBJECTIVE_AREA : MINBOX_OBJECTIVE_LENGTH;
        const double best = value_of(&points, options);
        options.method = MINBOX_METHOD_CORESET;
        options.flags = trial % 4 < 2 ? 0 : MINBOX_DUDLEY_CORESET;
        const minbox_report found = find(&points, &options).report;
        assert_at_most(found.lower_bound, best);
        assert_at_most(found.value, 1.01 * found.lower_bound);
        cloud_free(&points);
    }
}

static void the_papers_four_points(void **state)
{
    (void)state;
    const double corners[] = {-1, -0.1, 0, -1, 0.1, 0, 1, 0, -0.1, 1, 0, 0.1};
    rng random = {3};
    for (int trial = 0; trial < 200; ++trial) {
        cloud points = cloud_copy(corners, 4, 3);
        cloud_rotate(&points, &random);
        assert_close(value_of(&points, options_of(MINBOX_METHOD_DIAMETER, 0)), 0.08, 1e-12, 0);
        assert_close(value_of(&points, options_of(MINBOX_METHOD_ALL_PAIRS, 0)), 0.08, 1e-12, 0);
        assert_close(value_of(&points, options_of(MINBOX_METHOD_CERTIFIED, 0)), 0.04, 1e-9, 0);
        assert_close(value_of(&points, options_of(MINBOX_METHOD_CORESET, 0)), 0.04, 0.01, 0);
        minbox_options grid = options_of(MINBOX_METHOD_GRID, 0);
        grid.grid_size = 2;
        assert_close(value_of(&points, grid), 0.04, 1e-12, 0);
        cloud_free(&points);
    }
}

static double volume_along(const cloud *points, mb_vec3 axis)
{
    minbox_options options = minbox_default_options();
    mb_vec3_store(axis, options.up);
    return mb_has_up(&options) ? value_of(points, options) : HUGE_VAL;
}

static double least_on_grid(const cloud *points, const minbox_box *cell, int size)
{
    const mb_frame frame = mb_box_frame(cell);
    double least = HUGE_VAL;
    for (int i = 0; i <= size; ++i) {
        for (int j = -size; j <= size; ++j) {
            for (int k = -size; k <= size; ++k) {
                const mb_vec3 point = {i * cell->extents[0], j * cell->extents[1],
                                       k * cell->extents[2]};
                least = fmin(least, volume_along(points, mb_from_frame(&frame, point)));
            }
        }
    }
    return least;
}

static void the_searches_try_exactly_their_directions(void **state)
{
    (void)state;
    const minbox_box unit_cube = {{0}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {1, 1, 1}};
    rng random = {4};
    for (size_t trial = 0; trial < 30; ++trial) {
        cloud points = cloud_sphere(&random, 14, 3);
        cloud_stretch(&points, (double[]){1, 0.7, 0.4});
        cloud_rotate(&points, &random);
        const minbox_points view = cloud_view(&points);
        double least = HUGE_VAL;
        double longest = 0;
        double along_longest = 0;
        for (size_t pair = 0; pair < 14 * 14; ++pair) {
            const mb_vec3 chord = mb_sub(mb_point(&view, pair / 14), mb_point(&view, pair % 14));
            const double volume = volume_along(&points, chord);
            least = fmin(least, volume);
            along_longest = mb_length(chord) > longest ? volume : along_longest;
            longest = fmax(longest, mb_length(chord));
        }
        assert_close(value_of(&points, options_of(MINBOX_METHOD_ALL_PAIRS, 0)), least, 1e-12, 0);
        minbox_options options = options_of(MINBOX_METHOD_DIAMETER, 0);
        const result star = find(&points, &options);
        assert_close(star.report.value, along_longest, 1e-12, 0);

        options = options_of(MINBOX_METHOD_GRID, trial % 2 == 0 ? 0 : MINBOX_XYZ_GRID);
        options.grid_size = 1 + trial % 3;
        const minbox_box *cell = trial % 2 == 0 ? &star.box : &unit_cube;
        assert_close(value_of(&points, options),
                     least_on_grid(&points, cell, (int)options.grid_size), 1e-12, 0);
        cloud_free(&points);
    }
}

static void pca_ignores_how_a_brick_is_sampled(void **state)
{
    (void)state;
    const double sides[][3] = {{4, 2, 1}, {1, 0.5, 1e-7}, {1, 2e-7, 1e-7}, {4, 2, 0}};
    rng random = {5};
    for (size_t trial = 0; trial < 40; ++trial) {
        cloud points = cloud_brick(sides[trial % 4], 2);
        cloud crowded = cloud_zeros(points.count + 100, 3);
        memcpy(crowded.data, points.data, 3 * points.count * sizeof(double));
        for (size_t at = 3 * points.count; at < 3 * crowded.count; ++at) {
            crowded.data[at] = sides[trial % 4][at % 3] * rng_uniform(&random, 0.3, 0.4);
        }
        cloud_rotate(&crowded, &random);
        const minbox_options options = options_of(MINBOX_METHOD_PCA, 0);
        const minbox_box box = find(&crowded, &options).box;
        for (int k = 0; k < 3; ++k) {
            assert_close(box.extents[k], sides[trial % 4][k], 1e-6, 1e-14);
        }
        cloud_free(&points);
        cloud_free(&crowded);
    }
}

static void an_improved_box_is_the_best_about_each_axis(void **state)
{
    (void)state;
    rng random = {6};
    int gains = 0;
    for (size_t trial = 0; trial < 60; ++trial) {
        cloud points = random_solid(&random, 100);
        minbox_options options = variant_options(&variants[trial % COUNT_OF(variants)]);
        const minbox_report plain = find(&points, &options).report;
        options.flags |= MINBOX_IMPROVE;
        const result improved = find(&points, &options);
        assert_at_most(improved.report.value, plain.value * (1 + 1e-10));
        assert_true(improved.report.lower_bound == plain.lower_bound);
        gains += improved.report.value < 0.99 * plain.value;
        for (int k = 0; k < 3; ++k) {
            const double refitted = volume_along(&points, mb_vec3_load(improved.box.axes[k]));
            assert_at_most(improved.report.value, refitted * (1 + 1e-9));
        }

        options = options_of(MINBOX_METHOD_DEFAULT, 0);
        mb_vec3_store((mb_vec3){1, 2, (double)trial}, options.up);
        const minbox_box upright = find(&points, &options).box;
        options.flags = MINBOX_IMPROVE;
        const minbox_box kept = find(&points, &options).box;
        assert_memory_equal(&kept, &upright, sizeof kept);
        cloud_free(&points);
    }
    assert_true(gains > 10);
}

static void an_improved_flat_box_is_the_least_rectangle(void **state)
{
    (void)state;
    rng random = {7};
    for (size_t trial = 0; trial < 30; ++trial) {
        cloud points = cloud_gaussian(&random, 30, 3);
        cloud_stretch(&points, (double[]){1, 1, 0});
        cloud_rotate(&points, &random);
        const minbox_options options =
            options_of(variants[trial % COUNT_OF(variants)].method, MINBOX_IMPROVE);
        const minbox_box box = find(&points, &options).box;
        const minbox_box best = find(&points, NULL).box;
        assert_close(minbox_box_area(&box), minbox_box_area(&best), 1e-12, 0);
        cloud_free(&points);
    }
}

static void awkward_input_gets_a_true_bound_and_its_rank(void **state)
{
    (void)state;
    const uint64_t work_limit = 500000;
    rng random = {8};
    for (size_t trial = 0; trial < test_trials(400); ++trial) {
        cloud points = awkward_cloud(&random, 4);
        points.count = trial % 10 == 0 ? 1 + rng_below(&random, 3) : points.count;
        double largest = 0;
        for (size_t at = 0; at < 3 * points.count; ++at) {
            largest = fmax(largest, fabs(points.data[at]));
        }
        minbox_options options = minbox_default_options();
        options.work_limit = work_limit;
        const minbox_report best = find(&points, &options).report;
        options = variant_options(&variants[trial % COUNT_OF(variants)]);
        options.work_limit = 10 * work_limit;
        options.flags |= trial % 3 == 0 ? MINBOX_IMPROVE : 0;
        const result found = find(&points, &options);
        assert_at_most(found.report.lower_bound, best.value);
        assert_true(found.report.rank == best.rank || best.rank == 3);
        for (int k = found.report.rank; k < 3; ++k) {
            assert_at_most(found.box.extents[k], 32 * MB_EPSILON * largest + 8 * DBL_TRUE_MIN);
        }
        if (options.method != MINBOX_METHOD_CORESET) {
            assert_int_equal(found.status, MINBOX_OK);
        } else if (best.converged) { /* a coreset can close only what its solver can */
            assert_true(found.report.converged);
        }
        cloud_free(&points);
    }
}

static bool count_down(void *context, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    return --*(int *)context > 0;
}

static void slow_methods_stop_when_told(void **state)
{
    (void)state;
    rng random = {9};
    cloud points = cloud_sphere(&random, 300, 3);
    const double best = find(&points, NULL).report.value;
    for (size_t v = 1; v < COUNT_OF(variants) - 1; ++v) {
        minbox_options options = variant_options(&variants[v]);
        options.work_limit = 3;
        result found = find(&points, &options);
        assert_int_equal(found.status, found.report.converged ? MINBOX_OK : MINBOX_WORK_LIMIT);
        assert_at_most(found.report.lower_bound, best);
        for (int calls = 1; calls < 6; ++calls) {
            int calls_left = calls;
            options = variant_options(&variants[v]);
            options.progress = count_down;
            options.progress_context = &calls_left;
            found = find(&points, &options);
            assert_true(calls_left >= 0 && (calls > 1 || calls_left == 0));
            assert_int_equal(found.status, calls_left == 0 ? MINBOX_CANCELLED : MINBOX_OK);
            assert_at_most(found.report.lower_bound, best);
        }
    }
    minbox_options endless = options_of(MINBOX_METHOD_GRID, 0);
    endless.grid_size = SIZE_MAX;
    endless.work_limit = 100000;
    assert_int_equal(find(&points, &endless).status, MINBOX_WORK_LIMIT);
    cloud_free(&points);
}

static void every_path_and_thread_count_agrees(void **state)
{
    (void)state;
    rng random = {10};
    cloud points = cloud_brick((double[]){3, 2, 2}, 7);
    cloud_rotate(&points, &random);
    for (size_t v = 0; v < COUNT_OF(variants); ++v) {
        minbox_options options = variant_options(&variants[v]);
        const result first = find(&points, &options);
        for (mb_path path = MB_PATH_SCALAR; path < MB_PATH_COUNT; ++path) {
            if (mb_scan_force_path(path)) {
                options.threads = 1 + (int)path % 2;
                const result again = find(&points, &options);
                assert_memory_equal(&again.box, &first.box, sizeof first.box);
                assert_memory_equal(&again.report, &first.report, sizeof first.report);
            }
        }
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_guarantee_holds_against_the_certified_optimum),
        cmocka_unit_test(a_coreset_serves_area_and_length),
        cmocka_unit_test(the_papers_four_points),
        cmocka_unit_test(the_searches_try_exactly_their_directions),
        cmocka_unit_test(pca_ignores_how_a_brick_is_sampled),
        cmocka_unit_test(an_improved_box_is_the_best_about_each_axis),
        cmocka_unit_test(an_improved_flat_box_is_the_least_rectangle),
        cmocka_unit_test(awkward_input_gets_a_true_bound_and_its_rank),
        cmocka_unit_test(slow_methods_stop_when_told),
        cmocka_unit_test(every_path_and_thread_count_agrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
