/* Both searches on several threads, at a work limit, cancelled, and short of memory. */
#include "solids.h"
#include "support/budget.h"

typedef struct outcome {
    minbox_status status;
    minbox_report report;
    minbox_box box;
    minbox_width width;
} outcome;

/* The method in the options chooses the call: the default stands for the width. */
static outcome run(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    outcome result = {.report = minbox_empty_report()};
    if (options->method == MINBOX_METHOD_DEFAULT) {
        result.status = minbox_min_width(&view, options, &result.width, &result.report);
        return result;
    }
    result.status = minbox_min_box(&view, options, &result.box, &result.report);
    if (result.status >= MINBOX_OK) {
        assert_valid_box(&result.box, points, false);
    }
    return result;
}

static minbox_options options_for(int search)
{
    return search == 0 ? jylanki_options() : minbox_default_options();
}

static cloud turned_globe(void)
{
    rng random = {1};
    cloud points = cloud_globe(9, 24);
    cloud_rotate(&points, &random);
    return points;
}

static void threads_give_the_same_bits(void **state)
{
    (void)state;
    static const uint64_t limits[] = {0, 500, 700000};
    cloud points = turned_globe();
    for (size_t i = 0; i < 2 * COUNT_OF(limits); ++i) {
        minbox_options options = options_for((int)(i % 2));
        options.work_limit = limits[i / 2];
        const outcome alone = run(&points, &options);
        for (options.threads = 2; options.threads <= 5; options.threads += 3) {
            const outcome shared = run(&points, &options);
            assert_int_equal(shared.status, alone.status);
            assert_memory_equal(&shared.report, &alone.report, sizeof alone.report);
            assert_memory_equal(&shared.box, &alone.box, sizeof alone.box);
            assert_memory_equal(&shared.width, &alone.width, sizeof alone.width);
        }
    }
    cloud_free(&points);
}

static void assert_stopped_honestly(const outcome *stopped, minbox_status status,
                                    const outcome *full)
{
    assert_int_equal(stopped->status, status);
    assert_false(stopped->report.converged);
    assert_at_most(stopped->report.lower_bound, full->report.value);
    assert_at_most(full->report.value, stopped->report.value * (1 + 1e-12));
}

static void the_work_limit_stops_a_search(void **state)
{
    (void)state;
    cloud points = turned_globe();
    for (int search = 0; search < 2; ++search) {
        minbox_options options = options_for(search);
        const outcome full = run(&points, &options);
        /* Each lane ends the step that it is on, which is a flood fill or two. */
        const uint64_t overshoot = (search == 0 ? 40 : 4) * points.count;
        for (options.work_limit = 1; options.work_limit + overshoot < full.report.work;
             options.work_limit *= 5) {
            const outcome stopped = run(&points, &options);
            assert_stopped_honestly(&stopped, MINBOX_WORK_LIMIT, &full);
            assert_in_range(stopped.report.work, options.work_limit,
                            options.work_limit + overshoot);
        }
        assert_true(options.work_limit > 1);
    }
    cloud_free(&points);
}

typedef struct watcher {
    size_t calls, allowed;
    double fraction;
} watcher;

static bool watch(void *context, uint64_t work, double fraction)
{
    (void)work;
    watcher *seen = context;
    assert_true(fraction >= seen->fraction && seen->calls <= seen->allowed);
    seen->fraction = fraction;
    return seen->calls++ < seen->allowed;
}

static void each_report_of_progress_can_cancel(void **state)
{
    (void)state;
    cloud points = turned_globe();
    for (int search = 0; search < 2; ++search) {
        watcher all = {.allowed = SIZE_MAX};
        minbox_options options = options_for(search);
        options.progress = watch;
        options.progress_context = &all;
        const outcome full = run(&points, &options);
        assert_true(full.status == MINBOX_OK && all.calls > 0);
        for (size_t allowed = 0; allowed < all.calls; ++allowed) {
            watcher some = {.allowed = allowed};
            options.progress_context = &some;
            const outcome stopped = run(&points, &options);
            assert_stopped_honestly(&stopped, MINBOX_CANCELLED, &full);
        }
    }
    cloud_free(&points);
}

static void each_allocation_can_fail(void **state)
{
    (void)state;
    static const uint32_t flags[] = {0, MINBOX_EXTRUDE, MINBOX_EXTRUDE | MINBOX_APPROXIMATE_HULL};
    cloud points = cloud_cylinder(18);
    for (size_t i = 0; i <= COUNT_OF(flags); ++i) {
        minbox_options options = options_for(i == COUNT_OF(flags));
        options.flags = i < COUNT_OF(flags) ? flags[i] : 0;
        bool has_failed = true;
        for (size_t failing_call = 1; has_failed; ++failing_call) {
            budget use = {.failing_call = failing_call};
            options.allocator = budget_options(&use).allocator;
            const minbox_status status = run(&points, &options).status;
            has_failed = use.calls >= failing_call;
            assert_int_equal(status, has_failed ? MINBOX_ERROR_MEMORY : MINBOX_OK);
            assert_int_equal(use.bytes, 0);
        }
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_give_the_same_bits),
        cmocka_unit_test(the_work_limit_stops_a_search),
        cmocka_unit_test(each_report_of_progress_can_cancel),
        cmocka_unit_test(each_allocation_can_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
