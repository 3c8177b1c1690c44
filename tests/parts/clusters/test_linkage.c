/* Clusters and strays, against a search of all pairs. */
#include "support/budget.h"
#include "support/check.h"

#include <string.h>

static double distance(const cloud *points, size_t i, size_t j)
{
    double sum = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        const double offset =
            points->data[i * points->dimension + k] - points->data[j * points->dimension + k];
        sum += offset * offset;
    }
    return sqrt(sum);
}

static minbox_groups *clusters_of(const cloud *points, double gap)
{
    const minbox_points view = cloud_view(points);
    minbox_groups *groups = NULL;
    assert_int_equal(minbox_find_clusters(&view, gap, NULL, &groups, NULL), MINBOX_OK);
    return groups;
}

enum { MOST_POINTS = 700 };

static void assert_clusters_of_all_pairs(const cloud *points, const minbox_groups *groups)
{
    bool is_reached[MOST_POINTS] = {false};
    size_t queue[MOST_POINTS];
    size_t count = 0;
    for (size_t first = 0; first < points->count; ++first) {
        if (is_reached[first]) {
            continue;
        }
        size_t size = 1;
        queue[0] = first;
        is_reached[first] = true;
        for (size_t next = 0; next < size; ++next) {
            assert_int_equal(groups->group_of[queue[next]], count);
            for (size_t i = first; i < points->count; ++i) {
                if (!is_reached[i] && distance(points, queue[next], i) <= groups->gap) {
                    is_reached[i] = true;
                    queue[size++] = i;
                }
            }
        }
        assert_int_equal(groups->sizes[count++], size);
    }
    assert_int_equal(groups->count, count);
}

/* Even, on a lattice, mostly one position, in clumps, or over sixty orders of magnitude. */
static cloud uneven_cloud(rng *random, size_t kind)
{
    cloud points = cloud_uniform(random, 1 + rng_below(random, MOST_POINTS), 2 + kind % 2);
    for (size_t i = 0; i < points.count * points.dimension; ++i) {
        const double x = points.data[i];
        const double choices[] = {x, round(5 * x), i / points.dimension % 4 == 0 ? x : 0.25,
                                  round(2 * x) + x / 20, x * pow(10, rng_uniform(random, -30, 30))};
        points.data[i] = choices[kind % COUNT_OF(choices)];
    }
    return points;
}

static void clusters_are_those_of_all_pairs(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        cloud points = uneven_cloud(&random, trial);
        const double gaps[] = {1, sqrt(3), rng_uniform(&random, 0.02, 0.3), 1e-300, 1e300};
        for (size_t k = 0; k < COUNT_OF(gaps); ++k) {
            minbox_groups *groups = clusters_of(&points, gaps[k]);
            assert_true(groups->gap == gaps[k]);
            assert_clusters_of_all_pairs(&points, groups);
            minbox_free(groups);
        }
        cloud_free(&points);
    }
}

static void the_default_joins_at_least_what_its_gap_does(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        cloud points = uneven_cloud(&random, trial);
        minbox_groups *groups = clusters_of(&points, 0);
        for (size_t i = 0; i < points.count; ++i) {
            for (size_t j = 0; j < i; ++j) {
                assert_true(groups->group_of[i] == groups->group_of[j] ||
                            distance(&points, i, j) > groups->gap);
            }
        }
        minbox_free(groups);
        cloud_free(&points);
    }
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double gap_of(const cloud *points)
{
    minbox_groups *groups = clusters_of(points, 0);
    const double gap = groups->gap;
    minbox_free(groups);
    return gap;
}

static void the_gap_is_twice_the_median_distance_to_the_eighth_neighbour(void **state)
{
    (void)state;
    enum { COUNT = 301, REPEATS = 40 };
    rng random = {2};
    cloud points = cloud_gaussian(&random, COUNT, 3);
    double eighth[COUNT];
    for (size_t i = 0; i < COUNT; ++i) {
        double distances[COUNT];
        for (size_t j = 0; j < COUNT; ++j) {
            distances[j] = distance(&points, i, j);
        }
        qsort(distances, COUNT, sizeof(double), ascending);
        eighth[i] = distances[8];
    }
    qsort(eighth, COUNT, sizeof(double), ascending);
    assert_close(gap_of(&points), 2 * eighth[COUNT / 2], 0, 0);

    cloud repeated = cloud_zeros((size_t)COUNT * REPEATS, 3);
    for (size_t i = 0; i < repeated.count; ++i) {
        const size_t source = i < COUNT ? i : rng_below(&random, 1 + rng_below(&random, COUNT));
        memcpy(repeated.data + 3 * i, points.data + 3 * source, 3 * sizeof(double));
    }
    assert_close(gap_of(&repeated), 2 * eighth[COUNT / 2], 0, 0);
    cloud_scale(&repeated, 1e-250);
    assert_close(gap_of(&repeated), 2e-250 * eighth[COUNT / 2], 1e-12, 0);
    cloud_free(&repeated);
    cloud_free(&points);
}

static void a_sampled_gap_is_close_and_ignores_the_order(void **state)
{
    (void)state;
    rng random = {3};
    cloud points = cloud_sphere(&random, 40000, 3);
    const double gap = gap_of(&points);
    /* A disc of radius r holds n r^2 / 4 points, and the eighth of a Poisson process has its median
     * at 7.669. */
    assert_close(gap, 2 * sqrt(4 * 7.669 / 40000), 0.015, 0);
    cloud_shuffle(&points, &random);
    assert_close(gap_of(&points), gap, 0, 0);
    cloud_free(&points);
}

static void strays_have_less_than_a_hundredth_of_the_largest_cluster(void **state)
{
    (void)state;
    cloud points = cloud_zeros(306, 2);
    for (size_t i = 0; i < points.count; ++i) {
        points.data[2 * i] = (double)i + (i >= 303 ? 20 : i >= 3 ? 10 : 0);
    }
    points.data[3] = NAN; /* the first cluster keeps two points, and the last has three */
    const minbox_points view = cloud_view(&points);
    budget memory = {0};
    minbox_options options = budget_options(&memory);
    minbox_strays *strays = NULL;
    assert_int_equal(minbox_find_strays(&view, 2, &options, &strays, NULL),
                     MINBOX_ERROR_NON_FINITE);
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox_find_strays(&view, 2, &options, &strays, NULL), MINBOX_OK);
    assert_int_equal(strays->count, 2);
    assert_memory_equal(strays->indices, ((size_t[]){0, 2}), 2 * sizeof(size_t));
    minbox_free(strays);

    minbox_groups *groups = NULL;
    assert_int_equal(minbox_find_clusters(&view, 2, &options, &groups, NULL), MINBOX_OK);
    assert_int_equal(groups->point_count, 306);
    assert_memory_equal(groups->group_of, ((uint32_t[]){0, MINBOX_NO_GROUP, 0, 1}), 16);
    assert_memory_equal(groups->sizes, ((size_t[]){2, 300, 3}), 3 * sizeof(size_t));
    minbox_free(groups);
    assert_at_most((double)memory.peak_bytes, 120.0 * 306);

    const double bad_gaps[] = {-1, NAN, INFINITY};
    for (size_t k = 0; k < COUNT_OF(bad_gaps); ++k) {
        assert_int_equal(minbox_find_strays(&view, bad_gaps[k], &options, &strays, NULL),
                         MINBOX_ERROR_ARGUMENT);
        assert_null(strays);
    }
    cloud_free(&points);
}

static bool cancel(void *context, uint64_t work, double fraction)
{
    (void)work;
    return fraction < *(const double *)context;
}

static void a_cancelled_call_drops_no_point(void **state)
{
    (void)state;
    rng random = {4};
    cloud points = cloud_gaussian(&random, 40000, 3);
    const minbox_points view = cloud_view(&points);
    for (int half = 0; half < 2; ++half) {
        minbox_options options = minbox_default_options();
        options.progress = cancel;
        options.progress_context = &(double){0.5 * half};
        minbox_report report = minbox_empty_report();
        minbox_strays *strays = NULL;
        assert_int_equal(minbox_find_strays(&view, 0, &options, &strays, &report),
                         MINBOX_CANCELLED);
        assert_true(strays->count == 0 && !report.converged);
        minbox_free(strays);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cancelled_call_drops_no_point),
        cmocka_unit_test(clusters_are_those_of_all_pairs),
        cmocka_unit_test(the_default_joins_at_least_what_its_gap_does),
        cmocka_unit_test(the_gap_is_twice_the_median_distance_to_the_eighth_neighbour),
        cmocka_unit_test(a_sampled_gap_is_close_and_ignores_the_order),
        cmocka_unit_test(strays_have_less_than_a_hundredth_of_the_largest_cluster)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
