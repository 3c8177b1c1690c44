/* Every reported bound gets a certificate, and the checker on GMP accepts it.
 *
 * MINBOX_TEST_SCALE multiplies the awkward sets, and admits larger models of the corpus.
 * MINBOX_TEST_SEED picks the first set. An argument, such as "models*", picks the tests. */
#include "gmp_checker.h"
#include "support/awkward.h"
#include "support/symmetric.h"

#ifdef HAS_CORPUS
#include "corpus/corpus.h"
#endif

#include <stdio.h>

typedef struct tally {
    size_t proved, zero_bounds, refused, rejected, leaves, most_leaves, bytes;
} tally;

static void certify_all_objectives(const cloud *points, const char *name, double tolerance,
                                   tally *sum)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.tolerance = tolerance;
    for (int objective = MINBOX_OBJECTIVE_VOLUME; objective <= MINBOX_OBJECTIVE_LENGTH;
         ++objective) {
        options.objective = (minbox_objective)objective;
        minbox_box box;
        minbox_report report = minbox_empty_report();
        minbox_certificate *certificate = NULL;
        const minbox_status status =
            minbox_certify_box(&view, NULL, &options, &box, &certificate, &report);
        if (status != MINBOX_OK) {
            print_error("%s, objective %d: %s\n", name, objective, minbox_status_text(status));
            minbox_free(certificate);
            ++sum->refused;
            continue;
        }
        const verdict found = check_with_gmp(certificate->text, points);
        if (found.fault != NULL || found.bound != report.lower_bound ||
            found.objective != options.objective || !report.converged) {
            print_error("%s, objective %d: %s\n", name, objective,
                        found.fault != NULL ? found.fault : "it proves something else");
            ++sum->rejected;
        } else {
            ++sum->proved;
        }
        sum->zero_bounds += found.bound == 0;
        sum->leaves += found.leaves;
        sum->most_leaves = found.leaves > sum->most_leaves ? found.leaves : sum->most_leaves;
        sum->bytes += certificate->length;
        minbox_free(certificate);
    }
}

static void assert_all_proved(const tally *sum)
{
    printf("%zu proved (%zu bounds of 0), %zu refused, %zu rejected; "
           "%zu leaves in %zu bytes, at most %zu\n",
           sum->proved, sum->zero_bounds, sum->refused, sum->rejected, sum->leaves, sum->bytes,
           sum->most_leaves);
    assert_int_equal(sum->refused + sum->rejected, 0);
    assert_true(sum->proved > sum->zero_bounds);
}

static void awkward_sets_are_proved(void **state)
{
    (void)state;
    const char *chosen = getenv("MINBOX_TEST_SEED");
    const uint64_t first = chosen == NULL ? 0 : strtoull(chosen, NULL, 10);
    tally sum = {0};
    for (uint64_t seed = first; seed < first + test_trials(20); ++seed) {
        char name[32];
        (void)snprintf(name, sizeof name, "seed %llu", (unsigned long long)seed);
        cloud points = torture_cloud(seed);
        certify_all_objectives(&points, name, MINBOX_DEFAULT_TOLERANCE, &sum);
        cloud_free(&points);
    }
    assert_all_proved(&sum);
}

/* The search uses their symmetry, and the certificate does not. */
static void symmetric_shapes_are_proved(void **state)
{
    (void)state;
    tally sum = {0};
    for (uint64_t seed = 0; seed < test_trials(3); ++seed) {
        char name[32];
        (void)snprintf(name, sizeof name, "seed %llu", (unsigned long long)seed);
        rng random = {seed};
        cloud points = cloud_symmetric(&random, 90);
        certify_all_objectives(&points, name, MINBOX_DEFAULT_TOLERANCE, &sum);
        cloud_free(&points);
    }
    assert_all_proved(&sum);
}

/* At a loose tolerance the reported bound is that of a cell which was screened in floats, and at a
 * tight one that of the local proof. */
static void the_bounds_of_the_fast_stages_are_proved(void **state)
{
    (void)state;
    tally sum = {0};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(30); ++trial) {
        cloud points = cloud_gaussian(&random, 6 + rng_below(&random, 40), 3);
        cloud_stretch(&points, (const double[]){1, 1, trial % 15 < 4 ? 1e-3 : 1});
        cloud_rotate(&points, &random);
        cloud_round_to_float(&points);
        certify_all_objectives(&points, "a fast stage",
                               trial % 3 == 2 ? 1e-10 : pow(10, rng_uniform(&random, -3, -1)),
                               &sum);
        cloud_free(&points);
    }
    assert_all_proved(&sum);
}

#ifdef HAS_CORPUS
static void models_are_proved(void **state)
{
    (void)state;
    tally sum = {0};
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        if (corpus_number(&table, "points") <= (double)test_trials(500)) {
            cloud points = corpus_load(table.path);
            certify_all_objectives(&points, table.name, MINBOX_DEFAULT_TOLERANCE, &sum);
            cloud_free(&points);
        }
    }
    assert_all_proved(&sum);
}
#endif

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_sets_are_proved),
        cmocka_unit_test(symmetric_shapes_are_proved),
        cmocka_unit_test(the_bounds_of_the_fast_stages_are_proved),
#ifdef HAS_CORPUS
        cmocka_unit_test(models_are_proved),
#endif
    };
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
