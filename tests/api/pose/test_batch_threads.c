#include "support/check.h"

enum { SETS = 300 }; /* more than one round */

static struct {
    cloud clouds[SETS];
    minbox_points sets[SETS];
    minbox_box boxes[SETS];
    minbox_report reports[SETS];
    minbox_status statuses[SETS];
} batch;

static int make_sets(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t i = 0; i < SETS; ++i) {
        batch.clouds[i] = cloud_gaussian(&random, 8 + rng_below(&random, 12), 3);
        batch.sets[i] = cloud_view(&batch.clouds[i]);
        batch.reports[i] = minbox_empty_report();
    }
    return 0;
}

static int free_sets(void **state)
{
    (void)state;
    for (size_t i = 0; i < SETS; ++i) {
        cloud_free(&batch.clouds[i]);
    }
    return 0;
}

static minbox_status run(size_t count, const minbox_options *options)
{
    return minbox_min_box_batch(batch.sets, count, options, batch.boxes, batch.reports,
                                batch.statuses);
}

static void equals_single_calls_on_any_threads(void **state)
{
    (void)state;
    minbox_options options = minbox_default_options();
    options.objective = MINBOX_OBJECTIVE_AREA;
    for (options.threads = 1; options.threads <= 3; options.threads += 2) {
        memset(batch.boxes, 0, sizeof batch.boxes);
        assert_int_equal(run(60, &options), MINBOX_OK);
        for (size_t i = 0; i < 60; ++i) {
            minbox_box box;
            minbox_report report = minbox_empty_report();
            assert_int_equal(minbox_min_box(&batch.sets[i], &options, &box, &report), MINBOX_OK);
            assert_memory_equal(&box, &batch.boxes[i], sizeof box);
            assert_memory_equal(&report, &batch.reports[i], sizeof report);
        }
    }
}

static void first_error_wins_and_stops_nothing(void **state)
{
    (void)state;
    minbox_options options = minbox_default_options();
    options.threads = 2;
    options.work_limit = 1;
    assert_int_equal(run(10, &options), MINBOX_WORK_LIMIT);
    batch.sets[4].count = 0;
    batch.clouds[7].data[1] = NAN;
    assert_int_equal(minbox_min_box_batch(batch.sets, 10, &options, batch.boxes, NULL, NULL),
                     MINBOX_ERROR_EMPTY);
    assert_int_equal(run(10, &options), MINBOX_ERROR_EMPTY);
    assert_int_equal(batch.statuses[7], MINBOX_ERROR_NON_FINITE);
    const minbox_box zeros = {0};
    assert_memory_equal(&batch.boxes[4], &zeros, sizeof zeros);
    assert_valid_box(&batch.boxes[9], &batch.clouds[9], false);
}

static void checks_its_arguments(void **state)
{
    (void)state;
    assert_int_equal(minbox_min_box_batch(NULL, 0, NULL, NULL, NULL, NULL), MINBOX_OK);
    assert_int_equal(minbox_min_box_batch(batch.sets, 1, NULL, NULL, NULL, NULL),
                     MINBOX_ERROR_ARGUMENT);
    minbox_options options = minbox_default_options();
    options.tolerance = NAN;
    assert_int_equal(run(3, &options), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(batch.statuses[2], MINBOX_ERROR_ARGUMENT);
    batch.reports[0].size = 0;
    assert_int_equal(run(3, NULL), MINBOX_ERROR_ARGUMENT);
}

static void fills_an_array_of_shorter_reports(void **state)
{
    (void)state;
    struct {
        size_t size;
        double value;
    } reports[4] = {{sizeof reports[0], 0}};
    assert_int_equal(minbox_min_box_batch(batch.sets, 3, NULL, batch.boxes, (void *)reports, NULL),
                     MINBOX_OK);
    assert_close(reports[2].value, minbox_box_volume(&batch.boxes[2]), 0, 0);
    assert_int_equal(reports[3].size, 0);
}

static _Thread_local bool is_calling_thread;

static bool cancel_after_a_round(void *context, uint64_t work, double fraction)
{
    assert_true(is_calling_thread);
    assert_close(fraction, (double)work / SETS, 0, 0);
    *(uint64_t *)context = work;
    return work == 0;
}

static void cancelling_still_encloses_every_set(void **state)
{
    (void)state;
    uint64_t finished = 0;
    minbox_options options = minbox_default_options();
    options.threads = 2;
    options.progress = cancel_after_a_round;
    options.progress_context = &finished;
    is_calling_thread = true;
    assert_int_equal(run(SETS, &options), MINBOX_CANCELLED);
    assert_in_range(finished, 1, SETS - 1);
    for (size_t i = 0; i < SETS; ++i) {
        assert_valid_box(&batch.boxes[i], &batch.clouds[i], false);
        assert_true(i >= finished || batch.statuses[i] == MINBOX_OK);
    }
    assert_int_equal(batch.statuses[SETS - 1], MINBOX_CANCELLED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(equals_single_calls_on_any_threads, make_sets, free_sets),
        cmocka_unit_test_setup_teardown(first_error_wins_and_stops_nothing, make_sets, free_sets),
        cmocka_unit_test_setup_teardown(checks_its_arguments, make_sets, free_sets),
        cmocka_unit_test_setup_teardown(fills_an_array_of_shorter_reports, make_sets, free_sets),
        cmocka_unit_test_setup_teardown(cancelling_still_encloses_every_set, make_sets, free_sets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
