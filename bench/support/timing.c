#define _POSIX_C_SOURCE 200809L
#include "base/scan/path.h"
#include "support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double default_budget = 0.2; /* seconds */

/* Seconds. Shorter calls are timed in groups, since reading the CPU clock takes a system call. */
static const double shortest_interval = 1e-4;

/* Runs before main(), so that every benchmark obeys. */
__attribute__((constructor)) static void choose_path(void)
{
    static const char *const names[MB_PATH_COUNT] = {"scalar", "neon", "avx2", "avx512"};
    const char *name = getenv("MINBOX_BENCH_PATH");
    for (int path = 0; name != NULL && path < MB_PATH_COUNT; ++path) {
        if (strcmp(name, names[path]) == 0 && mb_scan_force_path((mb_path)path)) {
            return;
        }
    }
    bench_require(name == NULL ? MINBOX_OK : MINBOX_ERROR_UNSUPPORTED, "MINBOX_BENCH_PATH");
}

static double read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static clockid_t chosen_clock(void)
{
    const char *name = getenv("MINBOX_BENCH_CLOCK");
    return name && strcmp(name, "cpu") == 0 ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC;
}

static double best_time(clockid_t clock, bench_task task, void *context)
{
    const char *budget = getenv("MINBOX_BENCH_BUDGET");
    const double deadline = read_clock(clock) + (budget ? strtod(budget, NULL) : default_budget);
    double best = INFINITY;
    double end = 0;
    size_t calls = 1;
    do {
        const double start = read_clock(clock);
        for (size_t call = 0; call < calls; ++call) {
            task(context);
        }
        end = read_clock(clock);
        best = fmin(best, (end - start) / (double)calls);
        if (end - start < shortest_interval) {
            calls *= 2;
        }
    } while (end < deadline);
    return best;
}

double bench_now(void)
{
    return read_clock(chosen_clock());
}

double bench_time(bench_task task, void *context)
{
    return best_time(chosen_clock(), task, context);
}

double bench_wall_time(bench_task task, void *context)
{
    return best_time(CLOCK_MONOTONIC, task, context);
}

void bench_require(minbox_status status, const char *what)
{
    if (status < 0) {
        fprintf(stderr, "%s: %s\n", what, minbox_status_text(status));
        exit(EXIT_FAILURE);
    }
}
