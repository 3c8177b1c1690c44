/* What the benchmarks share: timing, yardsticks, tables and models.
 *
 * The environment adjusts every benchmark:
 *   MINBOX_BENCH_BUDGET  seconds to spend on repeats of each measurement (default 0.2)
 *   MINBOX_BENCH_CLOCK   "cpu" counts the calling thread's time only, for a loaded machine
 *   MINBOX_BENCH_PATH    "scalar", "avx2", "avx512" or "neon" in place of the widest at hand
 */
#ifndef BENCH_H
#define BENCH_H

#include "support/shapes.h"

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define BENCH_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define BENCH_PRINTF(format_index)
#endif

/* ---- Timing, in seconds ---------------------------------------------------------------------- */

typedef void (*bench_task)(void *context);

/* The chosen clock, from an arbitrary start. */
double bench_now(void);

/* The best time of one call, over as many repeats as fit the budget, and at least one. */
double bench_time(bench_task task, void *context);

/* The same by the wall clock, whatever was chosen: for tasks with threads, processes or files. */
double bench_wall_time(bench_task task, void *context);

/* Ends the program with a message if the status is an error. */
void bench_require(minbox_status status, const char *what);

/* ---- Yardsticks: each returns the best time -------------------------------------------------- */

/* One pass: a vectorised min/max over the packed doubles, built for this very processor. */
double bench_pass_time(const cloud *points);

/* The textbook bounding-box loop, a coordinate at a time, built without vectorisation. */
double bench_plain_loop_time(const cloud *points);

/* Qhull alone, with options such as "", "Qt" or "QJ". NaN if it fails. `vertex_count` may be
 * NULL. */
double bench_qhull_time(const cloud *points, const char *options, size_t *vertex_count);

/* ---- Means and Markdown tables --------------------------------------------------------------- */

/* Start from {0}. */
typedef struct bench_mean {
    size_t count;
    double log_sum;
    double least;
    double greatest;
} bench_mean;

void bench_mean_add(bench_mean *mean, double value);

/* NaN if nothing was added. */
double bench_geometric_mean(const bench_mean *mean);

/* Starts a table. Columns and cells are separated by bars: "Model | ms | Ratio". */
void bench_table(const char *title, const char *columns);
void bench_row(const char *format, ...) BENCH_PRINTF(1);

/* A table of targets, and its rows: the figure, the target, and "met" or "missed". */
void bench_targets(const char *title);
void bench_at_least(const char *what, double figure, double target);
void bench_at_most(const char *what, double figure, double target);

/* ---- Models ---------------------------------------------------------------------------------- */

typedef struct bench_model {
    char name[256]; /* the file's, without its folder */
    cloud points;
} bench_model;

typedef struct bench_models {
    bench_model *items;
    size_t count;
} bench_models;

/* Every three-dimensional model in the folder that the first argument names, sorted by name, as
 * packed finite doubles. Without that argument there are none. Other files are passed over with a
 * notice, and a folder that cannot be opened ends the program. */
bench_models bench_load_models(int argc, char **argv);
void bench_free_models(bench_models *models);

#ifdef __cplusplus
}
#endif

#endif
