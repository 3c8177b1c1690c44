/* Every call of the table in a host that can start few threads or none, or can open no file. */
#define _POSIX_C_SOURCE 200809L
#include "support/check.h"
#include "trials.h"

#if defined(HAS_WRAP)

#include "base/core/system.h"

#include <stdio.h>

#if !defined(_WIN32)
#include <errno.h>
#include <pthread.h>
#include <sys/resource.h>
#endif

static mb_atomic threads_allowed;
static mb_atomic threads_running;
static mb_atomic threads_refused;
static mb_atomic runs_of_qhull;

static bool may_start_thread(void)
{
    const bool is_allowed = mb_atomic_load(&threads_running) < mb_atomic_load(&threads_allowed);
    mb_atomic_add(is_allowed ? &threads_running : &threads_refused, 1);
    return is_allowed;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
#if defined(_WIN32)
mb_thread *__real_mb_thread_start(void (*run)(void *), void *context);
mb_thread *__wrap_mb_thread_start(void (*run)(void *), void *context)
{
    return may_start_thread() ? __real_mb_thread_start(run, context) : NULL;
}
#else
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *context)
{
    return may_start_thread() ? __real_pthread_create(thread, attributes, run, context) : EAGAIN;
}
#endif

void __real_mb_thread_join(mb_thread *thread);
void __wrap_mb_thread_join(mb_thread *thread)
{
    __real_mb_thread_join(thread);
    mb_atomic_add(&threads_running, -1);
}

/* Each run of Qhull ends with this call. */
void __real_qh_memfreeshort(void *qh, int *blocks, int *bytes);
void __wrap_qh_memfreeshort(void *qh, int *blocks, int *bytes)
{
    mb_atomic_add(&runs_of_qhull, 1);
    __real_qh_memfreeshort(qh, blocks, bytes);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void check_with_few_threads(const trial *current)
{
    for (int allowed = 0; allowed <= 1; ++allowed) {
        mb_atomic_store(&threads_allowed, allowed);
        const outcome found = run_trial(current, 4);
        require_expected(current, &found, "cannot start a thread");
        assert_int_equal(mb_atomic_load(&threads_running), 0);
    }
}

static void calls_go_on_with_fewer_threads_and_leave_none(void **state)
{
    (void)state;
    for_each_trial(check_with_few_threads);
    assert_true(mb_atomic_load(&threads_refused) > 0);
}

#if !defined(_WIN32)

static intptr_t runs_without_files;

/* With no descriptor to spare, /dev/null is as good as missing. */
static void check_without_files(const trial *current)
{
    const intptr_t usual_runs = mb_atomic_load(&runs_of_qhull);
    mb_atomic_store(&runs_of_qhull, 0);
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_NOFILE, &usual), 0);
    const struct rlimit none = {0, usual.rlim_max};
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &none), 0);
    const FILE *null_device = fopen("/dev/null", "w");
    const outcome found = run_trial(current, 1);
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &usual), 0);

    assert_null(null_device);
    require_expected(current, &found, "has no /dev/null");
    assert_int_equal(mb_atomic_load(&runs_of_qhull), usual_runs);
    runs_without_files += usual_runs;
    mb_atomic_store(&runs_of_qhull, 0);
}

static void qhull_runs_without_a_null_device(void **state)
{
    (void)state;
    mb_atomic_store(&runs_of_qhull, 0);
    for_each_trial(check_without_files);
    assert_true(runs_without_files > 0);
}

#endif

#else

static void calls_go_on_with_fewer_threads_and_leave_none(void **state)
{
    (void)state;
    skip_because("scarce threads are simulated with a linker's --wrap, in a build with threads");
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calls_go_on_with_fewer_threads_and_leave_none),
#if defined(HAS_WRAP) && !defined(_WIN32)
        cmocka_unit_test(qhull_runs_without_a_null_device),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
