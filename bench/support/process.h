/* Running `minbox box` as a user does. The command must lie in ../bin from the benchmark. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include "support/bench.h"

#include <stdio.h>

typedef struct bench_process {
    const char *benchmark; /* argv[0] */
    FILE *file;
    const char *format;     /* NULL for packed doubles, which go to bench_first_call instead */
    const char *tolerance;  /* NULL for the default */
    double solving_seconds; /* the least that --time has given; start it at infinity */
    double peak_megabytes;
} bench_process;

/* A bench_task on a bench_process: one run on one thread. */
void bench_run_process(void *context);

/* What --time reports for these points: a first call, in a new process, on memory that is new too.
 * The best of at least three runs. */
double bench_first_call_time(const char *benchmark, const cloud *points, double tolerance);

#endif
