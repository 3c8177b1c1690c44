/* The ball and the ellipsoid beside CGAL's, and the ball of a large cloud beside a plain pass. */
#define _XOPEN_SOURCE 700

#include "peers/cgal_balls.h"
#include "support/bench.h"
#include "support/budget.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* CGAL's ellipsoid can take hours, so it is stopped at this multiple of our time. */
static const double ellipsoid_cap = 200;

typedef struct trial {
    const cloud *points;
    minbox_options options;
    int variant;
    double radius;
} trial;

static void our_ball(void *context)
{
    trial *t = context;
    const minbox_points view = cloud_view(t->points);
    minbox_ball *ball = NULL;
    bench_require(minbox_min_ball(&view, &t->options, &ball, NULL), "ball");
    t->radius = ball->radius;
    minbox_free(ball);
}

static void their_ball(void *context)
{
    trial *t = context;
    t->radius = peer_cgal_ball_radius(t->points, t->variant);
}

static void our_ellipsoid(void *context)
{
    const trial *t = context;
    const minbox_points view = cloud_view(t->points);
    minbox_ellipsoid *ellipsoid = NULL;
    bench_require(minbox_min_ellipsoid(&view, &t->options, &ellipsoid, NULL), "ellipsoid");
    minbox_free(ellipsoid);
}

/* Runs in a child process, which a timer on its processor time ends. Returns the cap if it did. */
static double their_ellipsoid_time(const cloud *points, double tolerance, double cap)
{
    int ends[2];
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        perror("bench_balls");
        exit(EXIT_FAILURE);
    }
    double seconds = NAN;
    if (child == 0) {
        const long microseconds = 1 + (long)(1e6 * cap);
        const struct itimerval timer = {{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
        setitimer(ITIMER_PROF, &timer, NULL);
        const double start = bench_now();
        seconds = peer_cgal_ellipsoid(points, tolerance) ? fmin(bench_now() - start, cap) : NAN;
        _exit(write(ends[1], &seconds, sizeof seconds) < 0);
    }
    close(ends[1]);
    int status = 0;
    waitpid(child, &status, 0);
    if (read(ends[0], &seconds, sizeof seconds) <= 0) {
        seconds = WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF ? cap : NAN;
    }
    close(ends[0]);
    return seconds;
}

static double compare_balls(const bench_model *model)
{
    trial ours = {.points = &model->points, .options = minbox_default_options()};
    trial theirs = ours;
    const double our_time = bench_time(our_ball, &ours);
    double their_time = HUGE_VAL;
    for (theirs.variant = 0; theirs.variant < PEER_CGAL_BALL_VARIANTS; ++theirs.variant) {
        their_time = fmin(their_time, bench_time(their_ball, &theirs));
    }
    bench_row("%s | %zu | %.4f | %.4f | %.1f | %.0e", model->name, model->points.count,
              1e3 * our_time, 1e3 * their_time, their_time / our_time,
              theirs.radius / ours.radius - 1);
    return their_time / our_time;
}

static double compare_ellipsoids(const bench_model *model)
{
    trial ours = {.points = &model->points, .options = minbox_default_options()};
    ours.options.tolerance = 1e-6;
    const double our_time = bench_time(our_ellipsoid, &ours);
    const double cap = ellipsoid_cap * our_time;
    const double their_time = their_ellipsoid_time(&model->points, ours.options.tolerance, cap);
    bench_row("%s | %zu | %.4f | %.2f | %.1f | %s", model->name, model->points.count,
              1e3 * our_time, 1e3 * their_time, their_time / our_time,
              isnan(their_time)   ? "flat or failed: left out"
              : their_time == cap ? "stopped"
                                  : "finished");
    return their_time / our_time;
}

static bench_mean compare_all(const bench_models *models, double (*compare)(const bench_model *))
{
    bench_mean ratios = {0};
    for (size_t i = 0; i < models->count; ++i) {
        const double ratio = compare(&models->items[i]);
        if (!isnan(ratio)) {
            bench_mean_add(&ratios, ratio);
        }
    }
    return ratios;
}

static cloud stretched_gaussian(rng *random, size_t count)
{
    cloud points = cloud_gaussian(random, count, 3);
    cloud_stretch(&points, (const double[]){3, 2, 1});
    cloud_rotate(&points, random);
    return points;
}

/* Returns the ball's time in passes, and sets its peak memory as a share of the input's size. */
static double measure_large_cloud(rng *random, double *memory_share)
{
    cloud points = stretched_gaussian(random, 10000000);
    trial ours = {.points = &points, .options = minbox_default_options()};
    const double pass = bench_pass_time(&points);
    const double ball = bench_time(our_ball, &ours);
    const double ellipsoid = bench_time(our_ellipsoid, &ours);
    budget use = {0};
    trial counted = {.points = &points, .options = budget_options(&use)};
    our_ball(&counted);
    *memory_share = (double)use.peak_bytes / (double)(3 * points.count * sizeof(double));
    ours.options.method = MINBOX_METHOD_RITTER;
    const double ritter = bench_time(our_ball, &ours);
    bench_table("10 million Gaussian points, with axes 3:2:1", "Call | ms | Passes");
    bench_row("one pass | %.1f | 1", 1e3 * pass);
    bench_row("smallest ball | %.1f | %.2f", 1e3 * ball, ball / pass);
    bench_row("Ritter's ball | %.1f | %.2f", 1e3 * ritter, ritter / pass);
    bench_row("ellipsoid | %.1f | %.2f", 1e3 * ellipsoid, ellipsoid / pass);
    cloud_free(&points);
    return ball / pass;
}

/* Exact unit vectors all tie. Rounded to floats they do not, and the smallest ball is then the
 * answer to a dense linear program. Returns how many times longer that takes. */
static double measure_unit_vectors(rng *random)
{
    cloud points = cloud_sphere(random, 3000, 384);
    trial ours = {.points = &points, .options = minbox_default_options()};
    const double exact = bench_time(our_ball, &ours);
    cloud_round_to_float(&points);
    const double rounded = bench_time(our_ball, &ours);
    ours.options.tolerance = 1e-6;
    const double loose = bench_time(our_ball, &ours);
    bench_table("The ball of 3,000 unit vectors in 384 dimensions", "Precision | ms");
    bench_row("doubles | %.0f", 1e3 * exact);
    bench_row("floats | %.0f", 1e3 * rounded);
    bench_row("floats, at a tolerance of 1e-6 | %.0f", 1e3 * loose);
    cloud_free(&points);
    return rounded / exact;
}

int main(int argc, char **argv)
{
    const size_t million = 1000000;
    rng random = {1};
    bench_models corpus = bench_load_models(argc, argv);
    bench_model shapes[] = {{"Gaussian", stretched_gaussian(&random, million)},
                            {"in a cube", cloud_uniform(&random, million, 3)},
                            {"on a sphere", cloud_sphere(&random, million, 3)}};
    const bench_models large = {shapes, sizeof shapes / sizeof shapes[0]};

    bench_table("The smallest ball, beside the fastest setting of CGAL's Min_sphere_of_spheres_d",
                "Input | Points | minbox ms | CGAL ms | Ratio | CGAL's excess radius");
    const bench_mean corpus_balls = compare_all(&corpus, compare_balls);
    const bench_mean large_balls = compare_all(&large, compare_balls);
    bench_table("The ellipsoid at 1e-6, beside CGAL's Approximate_min_ellipsoid_d",
                "Input | Points | minbox ms | CGAL ms | Ratio | CGAL");
    const bench_mean corpus_ellipsoids = compare_all(&corpus, compare_ellipsoids);
    const bench_mean large_ellipsoids = compare_all(&large, compare_ellipsoids);
    printf("\nCGAL is stopped at %.0f times our time. Its true ratio is then higher.\n",
           ellipsoid_cap);
    double memory_share = 0;
    const double passes = measure_large_cloud(&random, &memory_share);
    const double float_cost = measure_unit_vectors(&random);

    bench_targets("Balls and ellipsoids, on one thread");
    if (corpus.count > 0) {
        bench_at_least("Ball, times CGAL, mean of the models", bench_geometric_mean(&corpus_balls),
                       3);
        bench_at_least("Ellipsoid, times CGAL, mean of the models",
                       bench_geometric_mean(&corpus_ellipsoids), 10);
    }
    bench_at_least("Ball, times CGAL, worst million points", large_balls.least, 3);
    bench_at_least("Ellipsoid, times CGAL, worst million points", large_ellipsoids.least, 10);
    bench_at_most("Ball of 10 million points, in passes", passes, 3);
    bench_at_most("Its allocations in all, as a share of the input", memory_share, 1);
    bench_at_most("Ball of unit vectors, floats over doubles", float_cost, 1);
    for (size_t i = 0; i < large.count; ++i) {
        cloud_free(&shapes[i].points);
    }
    bench_free_models(&corpus);
    return 0;
}
