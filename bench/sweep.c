/* Looks for slow shapes: every default call on families of shapes, at several sizes, poses and
 * precisions. It lists the worst by time per point and by growth.
 *
 *   MINBOX_SWEEP_ONLY    runs only the call or the family of this name, and lists all its times
 *   MINBOX_SWEEP_POINTS  the largest size (default 10000); the others are a tenth and a hundredth
 */
#include "support/bench.h"
#include "support/families.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE_COUNT = 3, POSE_COUNT = 3, LISTED = 25 };

/* A call is cancelled after so many seconds, and the larger sizes are then left out. */
static const double longest_call = 3;

/* Seconds. Growth from a shorter time says more about caches than about the algorithm. */
static const double shortest_for_growth = 1e-3;

static const char *const pose_names[POSE_COUNT] = {"as made", "turned", "turned, floats"};

typedef minbox_status (*call_function)(const minbox_points *points, const minbox_options *options,
                                       minbox_report *report);

#define CALL_WITH_STRUCT(name, function, type)                                                     \
    static minbox_status name(const minbox_points *points, const minbox_options *options,          \
                              minbox_report *report)                                               \
    {                                                                                              \
        type result;                                                                               \
        return function(points, options, &result, report);                                         \
    }

#define CALL_WITH_BLOCK(name, function, type)                                                      \
    static minbox_status name(const minbox_points *points, const minbox_options *options,          \
                              minbox_report *report)                                               \
    {                                                                                              \
        type *result = NULL; /* NOLINT(bugprone-macro-parentheses): it is a type */                \
        const minbox_status status = function(points, options, &result, report);                   \
        minbox_free(result);                                                                       \
        return status;                                                                             \
    }

CALL_WITH_STRUCT(box, minbox_min_box, minbox_box)
CALL_WITH_STRUCT(width, minbox_min_width, minbox_width)
CALL_WITH_STRUCT(diameter, minbox_find_diameter, minbox_diameter)
CALL_WITH_STRUCT(cylinder, minbox_min_cylinder, minbox_cylinder)
CALL_WITH_STRUCT(capsule, minbox_tight_capsule, minbox_capsule)
CALL_WITH_STRUCT(parallelepiped, minbox_min_parallelepiped, minbox_parallelepiped)
CALL_WITH_BLOCK(hull, minbox_convex_hull, minbox_hull)
CALL_WITH_BLOCK(ball, minbox_min_ball, minbox_ball)
CALL_WITH_BLOCK(ellipsoid, minbox_min_ellipsoid, minbox_ellipsoid)

static minbox_status kdop(const minbox_points *points, const minbox_options *options,
                          minbox_report *report)
{
    minbox_kdop *result = NULL;
    const minbox_status status = minbox_min_kdop(points, 26, options, &result, report);
    minbox_free(result);
    return status;
}

static minbox_status fit(const minbox_points *points, const minbox_options *options,
                         minbox_report *report)
{
    minbox_fit result;
    return minbox_fit_carton(points, (const double[]){4, 3, 2.5}, options, &result, report);
}

/* The shadow on the plane of x and y. */
static minbox_status rect(const minbox_points *points, const minbox_options *options,
                          minbox_report *report)
{
    minbox_points shadow = *points;
    shadow.dimension = 2;
    minbox_rect result;
    return minbox_min_rect(&shadow, options, &result, report);
}

typedef struct call {
    const char *name;
    call_function run;
    minbox_objective objective;
    bool is_upright;
} call;

static const call calls[] = {
    {.name = "box", .run = box},
    {.name = "box-area", .run = box, .objective = MINBOX_OBJECTIVE_AREA},
    {.name = "box-length", .run = box, .objective = MINBOX_OBJECTIVE_LENGTH},
    {.name = "box-up", .run = box, .is_upright = true},
    {.name = "fit", .run = fit},
    {.name = "rect", .run = rect},
    {.name = "hull", .run = hull},
    {.name = "width", .run = width},
    {.name = "diameter", .run = diameter},
    {.name = "ball", .run = ball},
    {.name = "ellipsoid", .run = ellipsoid},
    {.name = "kdop", .run = kdop},
    {.name = "cylinder", .run = cylinder},
    {.name = "cylinder-radius", .run = cylinder, .objective = MINBOX_OBJECTIVE_RADIUS},
    {.name = "capsule", .run = capsule},
    {.name = "parallelepiped", .run = parallelepiped},
};

enum { CALL_COUNT = sizeof calls / sizeof calls[0] };

typedef struct result {
    const char *call, *family, *pose;
    size_t count;
    double seconds;
    double growth; /* of the time, for ten times the points; 0 if unknown */
    bool converged;
} result;

typedef struct results {
    result *items;
    size_t count;
} results;

static bool is_in_time(void *deadline, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    return bench_now() < *(const double *)deadline;
}

static result measure(const call *which, const cloud *points)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_options options = minbox_default_options();
    options.objective = which->objective;
    options.up[2] = which->is_upright;
    const double start = bench_now();
    double deadline = start + longest_call;
    options.progress = is_in_time;
    options.progress_context = &deadline;
    const minbox_status status = which->run(&view, &options, &report);
    bench_require(status, which->name);
    return (result){.call = which->name,
                    .count = points->count,
                    .seconds = bench_now() - start,
                    .converged = status == MINBOX_OK};
}

static cloud make_shape(const bench_family *family, size_t count, size_t pose)
{
    rng random = {count + pose};
    cloud points = family->make(count);
    if (pose > 0) {
        cloud_rotate(&points, &random);
    }
    if (pose > 1) {
        cloud_round_to_float(&points);
    }
    return points;
}

static void sweep_sizes(const call *which, const bench_family *family, size_t pose, size_t largest,
                        results *all)
{
    result last = {0};
    for (size_t count = largest / 100; count <= largest && last.seconds < longest_call;
         count *= 10) {
        cloud points = make_shape(family, count, pose);
        result next = measure(which, &points);
        next.family = family->name;
        next.pose = pose_names[pose];
        if (last.count > 0 && next.seconds > 10 * shortest_for_growth) {
            next.growth = pow(next.seconds / fmax(last.seconds, shortest_for_growth),
                              1 / log10((double)next.count / (double)last.count));
        }
        all->items[all->count++] = last = next;
        cloud_free(&points);
    }
}

static double time_per_point(const result *row)
{
    return row->seconds / (double)row->count;
}

static int by_time_per_point(const void *left, const void *right)
{
    const double a = time_per_point(left);
    const double b = time_per_point(right);
    return (a < b) - (a > b);
}

static int by_growth(const void *left, const void *right)
{
    const double a = ((const result *)left)->growth;
    const double b = ((const result *)right)->growth;
    return (a < b) - (a > b);
}

static void list(const char *title, const results *all, size_t most)
{
    bench_table(title, "Call | Family | Pose | Points | ms | us per point | Growth | Converged");
    for (const result *row = all->items; row < all->items + all->count && most > 0; ++row, --most) {
        bench_row("%s | %s | %s | %zu | %.2f | %.2f | %.1f | %s", row->call, row->family, row->pose,
                  row->count, 1e3 * row->seconds, 1e6 * time_per_point(row), row->growth,
                  row->converged ? "yes" : "no");
    }
}

static void summarise_calls(const results *all)
{
    bench_table("Each call, over all shapes",
                "Call | Mean us per point | Worst | Worst growth | Runs above 15 | Not converged");
    for (const call *which = calls; which < calls + CALL_COUNT; ++which) {
        bench_mean times = {0};
        double growth = 0;
        size_t steep = 0;
        size_t stopped = 0;
        for (const result *row = all->items; row < all->items + all->count; ++row) {
            if (row->call == which->name) {
                bench_mean_add(&times, 1e6 * time_per_point(row));
                growth = fmax(growth, row->growth);
                steep += row->growth > 15;
                stopped += !row->converged;
            }
        }
        if (times.count > 0) {
            bench_row("%s | %.2f | %.1f | %.1f | %zu of %zu | %zu", which->name,
                      bench_geometric_mean(&times), times.greatest, growth, steep, times.count,
                      stopped);
        }
    }
}

int main(void)
{
    const char *only = getenv("MINBOX_SWEEP_ONLY");
    const char *size = getenv("MINBOX_SWEEP_POINTS");
    const size_t largest = size != NULL ? strtoul(size, NULL, 10) : 10000;
    results all = {
        calloc(bench_family_count * CALL_COUNT * POSE_COUNT * SIZE_COUNT, sizeof(result)), 0};
    if (all.items == NULL) {
        return EXIT_FAILURE;
    }
    bench_require(largest < 10000 ? MINBOX_ERROR_ARGUMENT : MINBOX_OK, "fewer than 10000 points");
    for (size_t i = 0; i < bench_family_count * CALL_COUNT * POSE_COUNT; ++i) {
        const call *which = &calls[i / POSE_COUNT % CALL_COUNT];
        const bench_family *family = &bench_families[i / POSE_COUNT / CALL_COUNT];
        if (only == NULL || strcmp(only, which->name) == 0 || strcmp(only, family->name) == 0) {
            sweep_sizes(which, family, i % POSE_COUNT, largest, &all);
        }
    }
    if (only != NULL) {
        list("First calls, on one thread", &all, all.count);
    }
    summarise_calls(&all);
    qsort(all.items, all.count, sizeof *all.items, by_time_per_point);
    list("The worst by time per point", &all, LISTED);
    qsort(all.items, all.count, sizeof *all.items, by_growth);
    list("The worst by growth, for ten times the points", &all, LISTED);
    bench_targets("Growth");
    bench_at_most("Time for ten times the points", all.items[0].growth, 15);
    free(all.items);
    return 0;
}
