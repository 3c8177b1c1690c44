/* Threads on Linux, macOS and other POSIX systems. */
#define _GNU_SOURCE /* for sched_getaffinity() */
#include "base/core/system.h"

#if defined(MB_HAS_THREADS) && !defined(_WIN32)

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

int mb_processor_count(void)
{
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int64_t mb_nanoseconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

struct mb_thread {
    pthread_t handle;
    void (*run)(void *context);
    void *context;
};

static void *run_thread(void *context)
{
    const mb_thread *thread = context;
    thread->run(thread->context);
    return NULL;
}

/* The program's signal handlers expect its own threads, so ours start with signals blocked. Those
 * of a fault stay open, as only the thread at fault can take them. */
static bool create_without_signals(mb_thread *thread, const pthread_attr_t *attributes)
{
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    sigset_t before;
    (void)sigfillset(&blocked);
    for (size_t k = 0; k < sizeof faults / sizeof *faults; ++k) {
        (void)sigdelset(&blocked, faults[k]);
    }
    (void)pthread_sigmask(SIG_BLOCK, &blocked, &before);
    const int error = pthread_create(&thread->handle, attributes, run_thread, thread);
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error == 0;
}

mb_thread *mb_thread_start(void (*run)(void *context), void *context)
{
    mb_thread *thread = malloc(sizeof *thread);
    pthread_attr_t attributes;
    bool has_started = false;
    if (thread != NULL && pthread_attr_init(&attributes) == 0) {
        thread->run = run;
        thread->context = context;
        has_started = pthread_attr_setstacksize(&attributes, MB_THREAD_STACK_BYTES) == 0 &&
                      create_without_signals(thread, &attributes);
        (void)pthread_attr_destroy(&attributes);
    }
    if (!has_started) {
        free(thread);
        return NULL;
    }
    return thread;
}

void mb_thread_join(mb_thread *thread)
{
    (void)pthread_join(thread->handle, NULL);
    free(thread);
}

struct mb_event {
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

mb_event *mb_event_create(void)
{
    mb_event *event = malloc(sizeof *event);
    if (event != NULL && pthread_mutex_init(&event->lock, NULL) == 0) {
        if (pthread_cond_init(&event->changed, NULL) == 0) {
            return event;
        }
        (void)pthread_mutex_destroy(&event->lock);
    }
    free(event);
    return NULL;
}

void mb_event_destroy(mb_event *event)
{
    if (event != NULL) {
        (void)pthread_cond_destroy(&event->changed);
        (void)pthread_mutex_destroy(&event->lock);
        free(event);
    }
}

void mb_event_sleep_while(mb_event *event, const mb_atomic *counter, intptr_t value)
{
    (void)pthread_mutex_lock(&event->lock);
    while (mb_atomic_load(counter) == value) {
        (void)pthread_cond_wait(&event->changed, &event->lock);
    }
    (void)pthread_mutex_unlock(&event->lock);
}

void mb_event_wake_all(mb_event *event)
{
    /* Taking the lock waits out a thread that has seen the old value and is not yet asleep. */
    (void)pthread_mutex_lock(&event->lock);
    (void)pthread_mutex_unlock(&event->lock);
    (void)pthread_cond_broadcast(&event->changed);
}

#endif
