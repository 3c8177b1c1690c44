/* Awkward sets through every default method, and a share of them through the others.
 * MINBOX_TEST_SCALE=100 sends 100,000. MINBOX_TEST_SEED picks the first, so a failure can be
 * replayed. */
#include "support/awkward.h"
#include "support/calls.h"
#include "support/check.h"
#include "support/edge_pairs.h"

static cloud first_two_coordinates(const cloud *points)
{
    const cloud shadow = cloud_zeros(points->count, 2);
    for (size_t i = 0; i < 2 * points->count; ++i) {
        shadow.data[i] = points->data[i / 2 * 3 + i % 2];
    }
    return shadow;
}

static size_t count_failures(const cloud *points, uint64_t seed, bool is_shadow)
{
    size_t failures = 0;
    evidence known = no_evidence();
    for (const library_call *call = library_calls; call < library_calls + library_call_count;
         ++call) {
        const bool is_chosen = seed % SLOW_SHARE == 0 ||
                               (call->is_default && (!is_shadow || call->most_dimension == 2));
        if (!is_chosen || !call_takes(call, points)) {
            continue;
        }
        const outcome result = run_call(call, points, NULL);
        const char *fault = result.status != MINBOX_OK ? minbox_status_text(result.status)
                                                       : broken_promise(&result);
        if (fault == NULL && call->is_default && !call->is_local && !result.report.converged) {
            fault = "it did not converge";
        }
        if (fault == NULL && !agrees_with(&known, call, &result)) {
            fault = "two methods contradict each other";
            print_error("%.17g > %.17g\n", known.lower[call->problem], known.upper[call->problem]);
            known = no_evidence();
        }
        if (fault != NULL) {
            print_error("seed %llu in %zu dimensions, %s: %s\n", (unsigned long long)seed,
                        points->dimension, call->name, fault);
            ++failures;
        }
    }
    return failures;
}

/* The other calls that search have a second method in the table. The width has all pairs of edges.
 */
static size_t count_wrong_widths(const cloud *points, uint64_t seed)
{
    const size_t most_edges = 150;
    const double least = width_by_edge_pairs(points, most_edges);
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_width width;
    assert_int_equal(minbox_min_width(&view, NULL, &width, &report), MINBOX_OK);
    if (report.lower_bound <= least &&
        width.width <= least + 32 * MB_EPSILON * largest_coordinate(points)) {
        return 0;
    }
    print_error("seed %llu: the width is %.17g, not in [%.17g, %.17g]\n", (unsigned long long)seed,
                least, report.lower_bound, width.width);
    return 1;
}

static void nothing_breaks(void **state)
{
    (void)state;
    const char *chosen = getenv("MINBOX_TEST_SEED");
    const uint64_t first = chosen == NULL ? 0 : strtoull(chosen, NULL, 10);
    size_t failures = 0;
    for (uint64_t seed = first; seed < first + test_trials(1000); ++seed) {
        cloud points = torture_cloud(seed);
        cloud shadow = first_two_coordinates(&points);
        failures += count_failures(&points, seed, false) + count_failures(&shadow, seed, true);
        failures += count_wrong_widths(&points, seed);
        cloud_free(&shadow);
        cloud_free(&points);
    }
    assert_int_equal(failures, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(nothing_breaks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
