/* All threads against one, on idle processors and beside a spinning thread for each processor.
 * Times are means by the wall clock, because the best of many repeats would hide the stalls. */
#define _POSIX_C_SOURCE 200809L
#include "support/bench.h"

#include "base/core/atomic.h"
#include "base/core/job.h"

#include <pthread.h>
#include <time.h>

static const double seconds_per_row = 1;

/* Many time slices. After one call, the scheduler would repay its waits to the next. */
static const double seconds_per_turn = 0.05;

typedef struct workload {
    const char *name;
    cloud points;
    minbox_method method;
    size_t sets; /* for a batch, which takes the points in equal parts */
} workload;

enum { MOST_SETS = 1000 };

static double wall_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The mean time of a call. */
static double time_turn(const workload *work, int threads)
{
    static minbox_points sets[MOST_SETS];
    static minbox_box boxes[MOST_SETS];
    minbox_options options = minbox_default_options();
    options.threads = threads;
    options.method = work->method;
    const size_t each = work->points.count / work->sets;
    for (size_t k = 0; k < work->sets; ++k) {
        sets[k] = minbox_points_f64(work->points.data + 3 * each * k, each);
    }
    const double start = wall_clock();
    int calls = 0;
    for (; wall_clock() < start + seconds_per_turn || calls == 0; ++calls) {
        bench_require(minbox_min_box_batch(sets, work->sets, &options, boxes, NULL, NULL),
                      work->name);
    }
    return (wall_clock() - start) / calls;
}

/* The two take turns, so that both meet the same load. */
static bench_mean compare(const char *title, const workload *works, size_t count)
{
    bench_mean ratios = {0};
    bench_table(title, "Work | One thread ms | All threads ms | Ratio");
    for (const workload *work = works; work < works + count; ++work) {
        double one = 0;
        double all = 0;
        int turns = 0;
        for (const double end = wall_clock() + seconds_per_row; wall_clock() < end; ++turns) {
            one += time_turn(work, 1);
            all += time_turn(work, MINBOX_ALL_THREADS);
        }
        bench_row("%s | %.3g | %.3g | %.2f", work->name, 1e3 * one / turns, 1e3 * all / turns,
                  all / one);
        bench_mean_add(&ratios, all / one);
    }
    return ratios;
}

static void *spin(void *must_stop)
{
    while (mb_atomic_load(must_stop) == 0) {
    }
    return NULL;
}

int main(void)
{
    rng random = {1};
    workload works[] = {
        {"Gaussian(1000)", cloud_gaussian(&random, 1000, 3), MINBOX_METHOD_DEFAULT, 1},
        {"Gaussian(1000000)", cloud_gaussian(&random, 1000000, 3), MINBOX_METHOD_DEFAULT, 1},
        {"Sphere(500)", cloud_sphere(&random, 500, 3), MINBOX_METHOD_DEFAULT, 1},
        {"Sphere(20000)", cloud_sphere(&random, 20000, 3), MINBOX_METHOD_DEFAULT, 1},
        {"Cylinder(4096)", cloud_cylinder(4096), MINBOX_METHOD_DEFAULT, 1},
        {"Sphere(40), jylanki", cloud_sphere(&random, 40, 3), MINBOX_METHOD_JYLANKI, 1},
        {"Sphere(1000), jylanki", cloud_sphere(&random, 1000, 3), MINBOX_METHOD_JYLANKI, 1},
        {"1000 sets of 50", cloud_gaussian(&random, 50000, 3), MINBOX_METHOD_DEFAULT, MOST_SETS},
    };
    const size_t count = sizeof works / sizeof *works;
    const bench_mean idle = compare("Idle processors", works, count);

    pthread_t spinners[MB_MAX_THREADS];
    mb_atomic must_stop = {0};
    int started = 0;
    while (started < mb_usable_threads(MINBOX_ALL_THREADS) &&
           pthread_create(&spinners[started], NULL, spin, &must_stop) == 0) {
        ++started;
    }
    const bench_mean busy = compare("Busy processors", works, count);
    mb_atomic_store(&must_stop, 1);
    while (started > 0) {
        pthread_join(spinners[--started], NULL);
    }

    bench_targets("Targets");
    bench_at_most("All threads over one when idle, greatest", idle.greatest, 1.1);
    bench_at_most("All threads over one when busy, greatest", busy.greatest, 1.5);
    for (size_t k = 0; k < count; ++k) {
        cloud_free(&works[k].points);
    }
    return 0;
}
