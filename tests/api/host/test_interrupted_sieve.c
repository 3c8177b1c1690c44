/* Dropping inner points can take seconds, so it listens for a cancellation. */
#include "support/check.h"

#include "convex/hull/hull.h"

static bool count_down(void *calls_left, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    return --*(int *)calls_left != 0;
}

static void polling_changes_nothing_and_cancelling_loses_no_point(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_gaussian(&random, 100000, 3);
    const minbox_points view = cloud_view(&points);
    mb_job job = {.options = minbox_default_options()};
    mb_selection expected;
    assert_int_equal(mb_hull_candidates(&job, &view, MB_DROP_INTERIOR, &expected), MINBOX_OK);

    int calls_left = -1;
    job.options.progress = count_down;
    job.options.progress_context = &calls_left;
    for (int threads = 1; threads <= 3; ++threads) {
        job.options.threads = mb_usable_threads(threads);
        mb_selection outer;
        assert_int_equal(mb_outer_points(&job, &view, MB_DROP_INTERIOR, &outer), MINBOX_OK);
        assert_int_equal(outer.count, expected.count);
        assert_memory_equal(outer.indices, expected.indices, outer.count * sizeof(size_t));
        mb_release(&job, outer.indices);
    }

    calls_left = 2;
    mb_selection all;
    assert_int_equal(mb_outer_points(&job, &view, MB_DROP_INTERIOR, &all), MINBOX_OK);
    assert_int_equal(job.stopped, MINBOX_CANCELLED);
    assert_int_equal(all.count, points.count);
    mb_release(&job, all.indices);
    mb_release(&job, expected.indices);
    cloud_free(&points);
}

static void a_sieve_that_is_cancelled_inside_qhull_drops_nothing(void **state)
{
    (void)state;
    rng random = {2};
    cloud points = cloud_sphere(&random, 10000, 3);
    const minbox_points view = cloud_view(&points);
    mb_job job = {.options = minbox_default_options()};
    int calls_left = 1;
    job.options.progress = count_down;
    job.options.progress_context = &calls_left;
    mb_sieve *sieve = NULL;
    assert_int_equal(mb_sieve_build(&job, &job, &view, NULL, MB_DROP_BOUNDARY, 1, &sieve),
                     MINBOX_OK);
    assert_int_equal(job.stopped, MINBOX_CANCELLED);
    mb_selection passed;
    assert_int_equal(mb_sieve_filter(&job, sieve, &view, &passed), MINBOX_OK);
    assert_int_equal(passed.count, points.count);
    mb_release(&job, passed.indices);
    mb_sieve_release(&job, sieve);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polling_changes_nothing_and_cancelling_loses_no_point),
        cmocka_unit_test(a_sieve_that_is_cancelled_inside_qhull_drops_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
