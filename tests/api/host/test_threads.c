/* The team of threads: its loops, its size, and how it gets on with signals and fork(). */
#define _GNU_SOURCE /* for sched_setaffinity() */
#include "support/check.h"
#include "trials.h"

#include "base/core/host.h"
#include "base/core/system.h"

#if !defined(_WIN32)
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

enum { THREADS = 5, MOST_TASKS = 40, LOOPS = 2000 };

static minbox_status run_on_threads(mb_job_body body, void *context)
{
    minbox_options options = minbox_default_options();
    options.threads = THREADS;
    return mb_job_run(&options, body, context);
}

typedef struct tally {
    mb_job job;
    int runs[MOST_TASKS]; /* not atomic, so that ThreadSanitizer checks the handover */
    mb_atomic is_busy[THREADS];
    mb_atomic faults;
} tally;

static void count_inner_task(void *runs, size_t index, int worker)
{
    (void)index;
    *(int *)runs += worker == 0;
}

static void count_task(void *context, size_t index, int worker)
{
    tally *seen = context;
    if (worker >= seen->job.options.threads || mb_atomic_add(&seen->is_busy[worker], 1) != 0) {
        mb_atomic_add(&seen->faults, 1);
        return;
    }
    mb_parallel_for(&seen->job, 2, count_inner_task, &seen->runs[index]);
    mb_atomic_add(&seen->is_busy[worker], -1);
}

static minbox_status run_many_loops(mb_job *job, void *context)
{
    (void)context;
    rng random = {1};
    for (int loop = 0; loop < LOOPS; ++loop) {
        tally seen = {.job = *job};
        seen.job.options.threads = 1 + (int)rng_below(&random, (size_t)job->options.threads);
        const size_t count = 2 + rng_below(&random, MOST_TASKS - 1);
        mb_parallel_for(&seen.job, count, count_task, &seen);
        for (size_t index = 0; index < MOST_TASKS; ++index) {
            if (seen.runs[index] != (index < count ? 2 : 0) || mb_atomic_load(&seen.faults) != 0) {
                return MINBOX_ERROR_ARGUMENT;
            }
        }
    }
    return MINBOX_OK;
}

static void each_task_runs_once_on_a_worker_of_its_own(void **state)
{
    (void)state;
    assert_int_equal(run_on_threads(run_many_loops, NULL), MINBOX_OK);
}

#if defined(MB_HAS_THREADS)

typedef struct meeting {
    mb_event *event;
    mb_atomic arrivals;
    mb_atomic helpers_taking_signals;
} meeting;

/* Returns only once every worker holds a task. */
static void meet(void *context, size_t index, int worker)
{
    (void)index;
    meeting *all = context;
    intptr_t arrivals = mb_atomic_add(&all->arrivals, 1) + 1;
    mb_event_wake_all(all->event);
    for (; arrivals < THREADS; arrivals = mb_atomic_load(&all->arrivals)) {
        mb_event_sleep_while(all->event, &all->arrivals, arrivals);
    }
#if !defined(_WIN32)
    sigset_t blocked;
    (void)pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    mb_atomic_add(&all->helpers_taking_signals, worker > 0 && !sigismember(&blocked, SIGINT));
#endif
}

static minbox_status hold_meeting(mb_job *job, void *all)
{
    mb_parallel_for(job, THREADS, meet, all);
    return MINBOX_OK;
}

static void all_workers_run_at_once_and_leave_signals_to_the_host(void **state)
{
    (void)state;
    meeting all = {.event = mb_event_create()};
    assert_int_equal(run_on_threads(hold_meeting, &all), MINBOX_OK);
    assert_int_equal(mb_atomic_load(&all.arrivals), THREADS);
    assert_int_equal(mb_atomic_load(&all.helpers_taking_signals), 0);
    mb_event_destroy(all.event);
}

static void set_variable(const char *name, const char *value)
{
#if defined(_WIN32)
    assert_int_equal(_putenv_s(name, value), 0);
#else
    assert_int_equal(setenv(name, value, 1), 0);
#endif
}

static void the_environment_sets_the_number_of_threads(void **state)
{
    (void)state;
    const int processors = mb_processor_count() < 64 ? mb_processor_count() : 64;
    const struct {
        const char *value;
        int threads;
    } cases[] = {{"1", 1},          {"7", 7},           {" 3,2", 3},        {"99999999999", 64},
                 {"0", processors}, {"5x", processors}, {"-4", processors}, {"", processors}};
    for (size_t k = 0; k < COUNT_OF(cases); ++k) {
        set_variable("OMP_NUM_THREADS", cases[k].value);
        assert_int_equal(mb_usable_threads(MINBOX_ALL_THREADS), cases[k].threads);
        assert_int_equal(mb_usable_threads(6), 6);
    }
    set_variable("OMP_THREAD_LIMIT", "2");
    assert_int_equal(mb_usable_threads(6), 2);
    set_variable("OMP_THREAD_LIMIT", "");

#if defined(__linux__)
    cpu_set_t usual;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_getaffinity(0, sizeof usual, &usual), 0);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(mb_usable_threads(MINBOX_ALL_THREADS), 1);
    assert_int_equal(sched_setaffinity(0, sizeof usual, &usual), 0);
#endif
}

#endif

#if !defined(_WIN32)

static void check_in_a_child(const trial *current)
{
    /* A set in each dimension is enough, as forking is slow under the sanitizers. */
    if (current->kind != SOLID && current->kind != PLANAR) {
        return;
    }
    const outcome in_parent = run_trial(current, 3);
    require_expected(current, &in_parent, "uses threads");
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        alarm(120); /* turns a hang into a failure */
        const outcome in_child = run_trial(current, 3);
        _exit(is_expected(current, &in_child) ? 0 : 1);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void a_child_can_use_threads_after_its_parent(void **state)
{
    (void)state;
    for_each_trial(check_in_a_child);
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_task_runs_once_on_a_worker_of_its_own),
#if defined(MB_HAS_THREADS)
        cmocka_unit_test(all_workers_run_at_once_and_leave_signals_to_the_host),
        cmocka_unit_test(the_environment_sets_the_number_of_threads),
#endif
#if !defined(_WIN32)
        cmocka_unit_test(a_child_can_use_threads_after_its_parent),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
