#include "support/check.h"

#include "support/arcs.h"

#include "base/scan/path.h"

#ifdef HAS_CORPUS
#include "corpus/corpus.h"
#endif

typedef struct variant {
    minbox_method method;
    uint32_t flags;
    double tolerance;
    size_t most_dimension; /* to test it in */
} variant;

static const variant variants[] = {
    {MINBOX_METHOD_DEFAULT, 0, MINBOX_DEFAULT_TOLERANCE, 100},
    {MINBOX_METHOD_HEAP, 0, 0, 100},
    {MINBOX_METHOD_WSPD, 0, 0, 100},
    {MINBOX_METHOD_LEVELS, 0, 0, 100},
    {MINBOX_METHOD_DIRECTIONS, 0, 0, 100},
    {MINBOX_METHOD_DEFAULT, 0, 0.05, 100},
    {MINBOX_METHOD_HEAP, 0, 0.01, 100},
    {MINBOX_METHOD_WSPD, 0, 0.1, 100},
    {MINBOX_METHOD_DIRECTIONS, 0, 0.02, 100},
    {MINBOX_METHOD_DIRECTIONS, 0, 1e300, 100},
    {MINBOX_METHOD_DEFAULT, MINBOX_GRID_CLEANING, 1e-300, 100},
    {MINBOX_METHOD_LEVELS, MINBOX_GRID_CLEANING, 0.1, 100},
    {MINBOX_METHOD_DIRECTIONS, MINBOX_GRID_CLEANING, 0.5, 100},
    {MINBOX_METHOD_PROJECTION, 0, 0.01, 3},
    {MINBOX_METHOD_PROJECTION, MINBOX_GRID_CLEANING, 0.5, 6},
    {MINBOX_METHOD_CHAN, 0, 0.02, 3},
    {MINBOX_METHOD_CHAN, 0, 1, 5},
    {MINBOX_METHOD_CHAN_TREE, 0, 0.1, 4},
    {MINBOX_METHOD_AXIS_EXTREMES, 0, MINBOX_DEFAULT_TOLERANCE, 100},
    {MINBOX_METHOD_PCA, 0, MINBOX_DEFAULT_TOLERANCE, 100},
};

static minbox_options options_of(const variant *chosen)
{
    minbox_options options = minbox_default_options();
    options.method = chosen->method;
    options.flags = chosen->flags;
    options.tolerance = chosen->tolerance;
    return options;
}

/* `unit` is about the size of the set, which keeps the squares in range. */
static double distance(const cloud *points, size_t a, size_t b, double unit)
{
    double sum = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        const double *column = points->data + k;
        const double offset =
            (column[a * points->dimension] - column[b * points->dimension]) / unit;
        sum += offset * offset;
    }
    return sqrt(sum) * unit;
}

static double brute_force(const cloud *points, double unit)
{
    double longest = 0;
    for (size_t a = 0; a < points->count; ++a) {
        for (size_t b = 0; b < a; ++b) {
            longest = fmax(longest, distance(points, a, b, unit));
        }
    }
    return longest;
}

/* What holds for every result, also of a search that stopped early. */
static minbox_status find_and_check(const cloud *points, const minbox_options *options,
                                    double truth, minbox_report *report)
{
    const minbox_points view = cloud_view(points);
    minbox_diameter found;
    *report = minbox_empty_report();
    const minbox_status status = minbox_find_diameter(&view, options, &found, report);
    assert_true(status >= 0);
    assert_true(found.indices[0] < found.indices[1] || (truth == 0 && found.indices[1] == 0));
    assert_true(found.indices[1] < points->count);
    const double unit = truth > 0 ? truth : 1;
    assert_close(found.length, distance(points, found.indices[0], found.indices[1], unit), 1e-14,
                 0);
    assert_true(report->value == found.length && report->lower_bound == found.length);
    assert_at_most(truth, report->upper_bound);
    assert_true(isfinite(report->upper_bound));
    return status;
}

static void check_every_variant(const cloud *points, double unit)
{
    const double truth = brute_force(points, unit);
    for (size_t v = 0; v < COUNT_OF(variants); ++v) {
        if (points->dimension > variants[v].most_dimension) {
            continue;
        }
        const minbox_options options = options_of(&variants[v]);
        minbox_report report;
        assert_int_equal(find_and_check(points, &options, truth, &report), MINBOX_OK);
        const bool is_rough =
            options.method == MINBOX_METHOD_PCA || options.method == MINBOX_METHOD_AXIS_EXTREMES;
        const double factor =
            is_rough ? sqrt((double)points->dimension) : 1 + fmin(fmax(options.tolerance, 0), 1e9);
        assert_at_most(report.upper_bound, report.value * factor * (1 + 1e-11));
        assert_true(report.converged || is_rough);
    }
}

static cloud awkward_set(rng *random, size_t kind, size_t count, size_t dimension)
{
    cloud points = kind == 0   ? cloud_sphere(random, count, dimension)
                   : kind == 1 ? cloud_gaussian(random, count, dimension)
                               : cloud_uniform(random, count, dimension);
    for (size_t at = 0; at < count * dimension; ++at) {
        double *value = &points.data[at];
        if (kind == 3) { /* a lattice with repeats */
            *value = round(2 * *value);
        } else if (kind == 4) { /* a needle */
            *value *= at % dimension == 0 ? 1 : 1e-9;
        } else if (kind == 5) { /* outliers that a sample misses */
            *value /= at / dimension % 97 == 1 ? 1 : 50;
        } else if (kind == 6) { /* a simplex, whose ball is large for its diameter */
            *value = (at / dimension % (dimension + 1) == at % dimension) + *value * 1e-15;
        } else if (kind == 7) { /* spread over many magnitudes */
            *value = ldexp(*value, -(int)(at / dimension % 900));
        }
    }
    return points;
}

static void every_method_keeps_its_promise(void **state)
{
    (void)state;
    const size_t most_counts[] = {3, 40, 200, 900};
    const double scales[] = {1, 1, 1e-300, 1e90};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(480); ++trial) {
        const size_t dimension = trial % 3 == 0 ? 3 : 1 + rng_below(&random, 10);
        const size_t count = 1 + rng_below(&random, most_counts[rng_below(&random, 4)]);
        cloud points = awkward_set(&random, trial % 8, count, dimension);
        if (rng_below(&random, 2) == 0) {
            cloud_rotate(&points, &random);
        }
        const double offset = rng_below(&random, 3) == 0 ? 4e9 : 0;
        const double scale = scales[rng_below(&random, 4)];
        for (size_t at = 0; at < count * dimension; ++at) {
            points.data[at] = (points.data[at] + offset) * scale;
        }
        check_every_variant(&points, scale);
        cloud_free(&points);
    }
}

static void the_hard_inputs_and_a_hundred_dimensions(void **state)
{
    (void)state;
    rng random = {2};
    cloud sets[] = {cloud_sphere(&random, 4000, 3),
                    cloud_arcs(&random, 4000),
                    cloud_globe(31, 64),
                    cloud_cylinder(1024),
                    cloud_gaussian(&random, 600, 100),
                    cloud_sphere(&random, 3000, 7)};
    for (size_t set = 0; set < COUNT_OF(sets); ++set) {
        check_every_variant(&sets[set], 1);
        cloud_free(&sets[set]);
    }
}

static void a_full_queue_goes_on_depth_first(void **state)
{
    (void)state;
    rng random = {8};
    cloud points = cloud_arcs(&random, 12000);
    const double truth = brute_force(&points, 1);
    for (size_t v = 0; v < 8; ++v) {
        minbox_options options = options_of(&variants[v % 4]);
        options.work_limit = v < 4 ? 0 : 10000000;
        minbox_report report;
        assert_int_equal(find_and_check(&points, &options, truth, &report),
                         v < 4 ? MINBOX_OK : MINBOX_WORK_LIMIT);
        assert_close(report.value, truth, v < 4 ? 1e-15 : 1e-4, 0);
    }
    cloud_free(&points);
}

/* The sample and the outer points are within the limit. Only a dropped point is past it. */
static void an_inner_point_can_be_too_large(void **state)
{
    (void)state;
    rng random = {9};
    cloud points = cloud_uniform(&random, 1000, 2);
    cloud_stretch(&points, (double[]){1e99, 0});
    cloud_translate(&points, (double[]){0, 0.999e100});
    points.data[2] = 0;
    points.data[3] = 1.001e100;
    const minbox_points view = cloud_view(&points);
    minbox_diameter found;
    assert_int_equal(minbox_find_diameter(&view, NULL, &found, NULL), MINBOX_ERROR_TOO_LARGE);
    cloud_free(&points);
}

static void a_sample_that_is_tiny_beside_the_rest(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_gaussian(&random, 1000, 3);
    cloud_scale(&points, 1e-300);
    points.data[3] = 1e100;
    check_every_variant(&points, 1e100);
    cloud_scale(&points, 0);
    check_every_variant(&points, 1);
    cloud_free(&points);
}

static bool count_down(void *context, uint64_t work, double fraction)
{
    (void)work;
    assert_true(fraction >= 0 && fraction <= 1);
    return --*(int *)context > 0;
}

static void an_early_stop_keeps_a_true_bound(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t kind = 0; kind < 7; ++kind) {
        cloud points = awkward_set(&random, kind, 1500, 3);
        const double truth = brute_force(&points, 1);
        for (size_t v = 0; v < COUNT_OF(variants) - 2; ++v) {
            minbox_options options = options_of(&variants[v]);
            minbox_report report;
            for (options.work_limit = 1; options.work_limit < 99999; options.work_limit *= 16) {
                const minbox_status status = find_and_check(&points, &options, truth, &report);
                assert_int_equal(status, report.converged ? MINBOX_OK : MINBOX_WORK_LIMIT);
                assert_at_most((double)report.work, (double)options.work_limit + 40000);
            }
            int calls_left = 1 + (int)(kind % 3);
            options.progress = count_down;
            options.progress_context = &calls_left;
            const minbox_status status = find_and_check(&points, &options, truth, &report);
            assert_int_equal(status, calls_left == 0 ? MINBOX_CANCELLED : MINBOX_OK);
        }
        cloud_free(&points);
    }
}

/* The farthest pair comes last, where a cleaning that is cut short has not looked. */
static void a_cancelled_cleaning_keeps_a_true_bound(void **state)
{
    (void)state;
    rng random = {6};
    for (size_t trial = 0; trial < 4; ++trial) {
        const size_t dimension = 2 + trial % 2;
        cloud points = cloud_uniform(&random, 70000, dimension);
        double *last = points.data + (points.count - 2) * dimension;
        for (size_t k = 0; k < 2 * dimension; ++k) {
            last[k] = k < dimension ? 2 : -2;
        }
        int calls_left = 1;
        minbox_options options = minbox_default_options();
        options.method = trial < 2 ? MINBOX_METHOD_CHAN : MINBOX_METHOD_HEAP;
        options.flags = trial < 2 ? 0 : MINBOX_GRID_CLEANING;
        options.tolerance = 0.01;
        options.progress = count_down;
        options.progress_context = &calls_left;
        minbox_report report;
        assert_int_equal(find_and_check(&points, &options, sqrt(16.0 * (double)dimension), &report),
                         MINBOX_CANCELLED);
        cloud_free(&points);
    }
}

static void every_path_and_thread_count_agrees(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t dimension = 2; dimension <= 4; ++dimension) {
        cloud points = cloud_gaussian(&random, 400037, dimension);
        for (size_t at = 0; at < points.count * dimension; ++at) {
            points.data[at] = fmin(fmax(round(points.data[at]), -3), 3);
        }
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        minbox_diameter first;
        assert_int_equal(minbox_find_diameter(&view, &options, &first, NULL), MINBOX_OK);
        for (mb_path path = MB_PATH_SCALAR; path < MB_PATH_COUNT; ++path) {
            for (options.threads = 1; options.threads < 4 && mb_scan_force_path(path);
                 ++options.threads) {
                minbox_diameter again;
                assert_int_equal(minbox_find_diameter(&view, &options, &again, NULL), MINBOX_OK);
                assert_memory_equal(&again, &first, sizeof first);
            }
        }
        cloud_free(&points);
    }
}

static void floats_in_columns_give_the_same_pair(void **state)
{
    (void)state;
    rng random = {7};
    for (size_t v = 0; v < 4 * COUNT_OF(variants); ++v) {
        const size_t dimension = 1 + v % 4;
        if (dimension > variants[v / 4].most_dimension) {
            continue;
        }
        cloud points = cloud_gaussian(&random, 1001, dimension);
        cloud_round_to_float(&points);
        float columns[4 * 1001];
        for (size_t at = 0; at < points.count * dimension; ++at) {
            columns[at % dimension * points.count + at / dimension] = (float)points.data[at];
        }
        minbox_points views[2] = {cloud_view(&points), minbox_points_f32(columns, points.count)};
        views[1].dimension = (uint32_t)dimension;
        views[1].point_stride = sizeof(float);
        views[1].coordinate_stride = points.count * sizeof(float);
        const minbox_options options = options_of(&variants[v / 4]);
        minbox_diameter found[2];
        assert_int_equal(minbox_find_diameter(&views[0], &options, &found[0], NULL), MINBOX_OK);
        assert_int_equal(minbox_find_diameter(&views[1], &options, &found[1], NULL), MINBOX_OK);
        assert_memory_equal(&found[0], &found[1], sizeof found[0]);
        cloud_free(&points);
    }
}

static void bad_coordinates_are_refused_or_skipped(void **state)
{
    (void)state;
    rng random = {6};
    for (size_t v = 0; v < 2 * COUNT_OF(variants); ++v) {
        cloud points = cloud_uniform(&random, 701, 3);
        const minbox_points view = cloud_view(&points);
        minbox_options options = options_of(&variants[v / 2]);
        minbox_diameter found;
        points.data[3 * 5] = -1e6;
        points.data[3 * 699] = 1e6;
        double *bad = &points.data[v % 2 == 0 ? 3 * 700 + 2 : 3 * 13];
        *bad = 2e100;
        assert_int_equal(minbox_find_diameter(&view, &options, &found, NULL),
                         MINBOX_ERROR_TOO_LARGE);
        *bad = v % 4 < 2 ? NAN : -INFINITY;
        assert_int_equal(minbox_find_diameter(&view, &options, &found, NULL),
                         MINBOX_ERROR_NON_FINITE);
        options.flags |= MINBOX_SKIP_NON_FINITE;
        assert_int_equal(minbox_find_diameter(&view, &options, &found, NULL), MINBOX_OK);
        assert_true(found.indices[0] == 5 && found.indices[1] == 699);
        cloud_free(&points);
    }
}

static void what_a_method_cannot_serve_is_refused(void **state)
{
    (void)state;
    const variant refused[] = {{MINBOX_METHOD_CHAN, 0, 0, 3},
                               {MINBOX_METHOD_PROJECTION, 0, 0, 3},
                               {MINBOX_METHOD_HEAP, MINBOX_GRID_CLEANING, -1, 3},
                               {MINBOX_METHOD_PCA, 0, 0.1, 3},
                               {MINBOX_METHOD_DEFAULT, MINBOX_IMPROVE, -1, 3},
                               {MINBOX_METHOD_CORESET, 0, -1, 3},
                               {MINBOX_METHOD_CHAN, 0, 0.1, 7},
                               {MINBOX_METHOD_CHAN_TREE, 0, 0.1, 7},
                               {MINBOX_METHOD_PROJECTION, 0, 0.1, 7}};
    const double zeros[7] = {0};
    for (size_t v = 0; v < COUNT_OF(refused); ++v) {
        minbox_points view = minbox_points_f64(zeros, 1);
        view.dimension = (uint32_t)refused[v].most_dimension;
        const minbox_options options = options_of(&refused[v]);
        minbox_diameter found;
        assert_int_equal(minbox_find_diameter(&view, &options, &found, NULL),
                         view.dimension == 3 ? MINBOX_ERROR_UNSUPPORTED : MINBOX_ERROR_DIMENSION);
    }
}

#ifdef HAS_CORPUS
static void the_corpus_has_its_known_diameters(void **state)
{
    (void)state;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud points = corpus_load(table.path);
        const minbox_points view = cloud_view(&points);
        for (size_t v = 0; variants[v].tolerance <= 0; ++v) {
            const minbox_options options = options_of(&variants[v]);
            minbox_diameter found;
            assert_int_equal(minbox_find_diameter(&view, &options, &found, NULL), MINBOX_OK);
            assert_close(found.length, corpus_number(&table, "diameter"), 1e-9, 0);
        }
        cloud_free(&points);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_keeps_its_promise),
        cmocka_unit_test(the_hard_inputs_and_a_hundred_dimensions),
        cmocka_unit_test(a_full_queue_goes_on_depth_first),
        cmocka_unit_test(an_inner_point_can_be_too_large),
        cmocka_unit_test(a_sample_that_is_tiny_beside_the_rest),
        cmocka_unit_test(an_early_stop_keeps_a_true_bound),
        cmocka_unit_test(a_cancelled_cleaning_keeps_a_true_bound),
        cmocka_unit_test(every_path_and_thread_count_agrees),
        cmocka_unit_test(floats_in_columns_give_the_same_pair),
        cmocka_unit_test(bad_coordinates_are_refused_or_skipped),
        cmocka_unit_test(what_a_method_cannot_serve_is_refused),
#ifdef HAS_CORPUS
        cmocka_unit_test(the_corpus_has_its_known_diameters),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
