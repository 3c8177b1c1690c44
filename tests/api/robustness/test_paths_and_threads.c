/* The same input gives the same bits on every path and thread count, and from many callers at once.
 */
#include "samples.h"
#include "support/check.h"

#include "base/scan/path.h"

#include <pthread.h>

enum { CALLERS = 4 };

static void require_same(const outcome *found, const outcome *expected, const library_call *call,
                         const cloud *points)
{
    if (found->status != MINBOX_OK || found->digest != expected->digest) {
        fail_msg("%s differs on %zu points in %zu dimensions", call->name, points->count,
                 points->dimension);
    }
}

static void compare_paths(const library_call *call, const cloud *points, const minbox_options *base)
{
    assert_true(mb_scan_force_path(MB_PATH_SCALAR));
    const outcome reference = run_call(call, points, base);
    minbox_options options = *base;
    for (mb_path path = MB_PATH_SCALAR + 1; path <= MB_PATH_COUNT; ++path) {
        options.threads = path == MB_PATH_COUNT ? 3 : 1;
        if (mb_scan_force_path(path)) {
            const outcome found = run_call(call, points, &options);
            require_same(&found, &reference, call, points);
        }
    }
}

typedef struct caller {
    pthread_t thread;
    const library_call *call;
    const cloud *points;
    const minbox_options *options;
    outcome result;
} caller;

static void *make_call(void *context)
{
    caller *self = context;
    self->result = run_call(self->call, self->points, self->options);
    return NULL;
}

static void compare_callers(const library_call *call, const cloud *points,
                            const minbox_options *options)
{
    caller callers[CALLERS];
    for (int k = 0; k < CALLERS; ++k) {
        callers[k] = (caller){.call = call, .points = points, .options = options};
        assert_int_equal(pthread_create(&callers[k].thread, NULL, make_call, &callers[k]), 0);
    }
    for (int k = 0; k < CALLERS; ++k) {
        assert_int_equal(pthread_join(callers[k].thread, NULL), 0);
    }
    for (int k = 0; k < CALLERS; ++k) {
        require_same(&callers[k].result, &callers[0].result, call, points);
    }
}

static void callers_do_not_disturb_each_other(void **state)
{
    (void)state;
    check_every_call(compare_callers);
}

static void paths_and_thread_counts_agree(void **state)
{
    (void)state;
    check_every_call(compare_paths);
}

/* Large enough for every pass to be shared among threads. */
static void shared_passes_agree(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_gaussian(&random, 450000, 3);
    const minbox_options options = minbox_default_options();
    for (size_t k = 0; k < library_call_count; ++k) {
        if (library_calls[k].is_default && call_takes(&library_calls[k], &points)) {
            compare_paths(&library_calls[k], &points, &options);
        }
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(callers_do_not_disturb_each_other),
        cmocka_unit_test(paths_and_thread_counts_agree),
        cmocka_unit_test(shared_passes_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
