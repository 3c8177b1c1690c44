/* Awkward sets through every default method, and a share of them through the others.
 * MINBOX_TEST_SCALE=100 sends 100,000. MINBOX_TEST_SEED picks the first, so a failure can be
 * replayed. */
#include "support/awkward.h"
#include "support/calls.h"
#include "support/check.h"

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
