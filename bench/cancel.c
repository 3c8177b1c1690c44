/* How long a user waits after asking to cancel, for every call that searches, on large awkward
 * input.
 *
 * A request can come at any moment. It is heard at the next progress callback, so the wait is at
 * most the longest silence between callbacks, plus the time from a cancelling one to the return.
 * Each call runs twice: cancelled at its first callback, and at the first after `patience`.
 *
 * A hull that the result needs is never interrupted. The calls that start with one get a fortieth
 * of the points, and its time is taken off their wait.
 *
 * MINBOX_BENCH_POINTS sets the size of the shapes, and MINBOX_BENCH_ONLY keeps the rows whose
 * "shape: call" contains its text. */
#include "support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double patience = 0.3; /* seconds after the first callback */
static const size_t default_point_count = 2000000;
enum { HULL_SHARE = 40 };

typedef minbox_status (*call_function)(const minbox_points *points, const minbox_options *options);

#define FIXED_RESULT(name, function, type)                                                         \
    static minbox_status name(const minbox_points *points, const minbox_options *options)          \
    {                                                                                              \
        type result;                                                                               \
        return function(points, options, &result, NULL);                                           \
    }

#define OWNED_RESULT(name, type, ...)                                                              \
    static minbox_status name(const minbox_points *points, const minbox_options *options)          \
    {                                                                                              \
        type *result = NULL;                                                                       \
        const minbox_status status = __VA_ARGS__;                                                  \
        minbox_free(result);                                                                       \
        return status;                                                                             \
    }

FIXED_RESULT(box, minbox_min_box, minbox_box)
FIXED_RESULT(width, minbox_min_width, minbox_width)
FIXED_RESULT(cylinder, minbox_min_cylinder, minbox_cylinder)
FIXED_RESULT(capsule, minbox_tight_capsule, minbox_capsule)
FIXED_RESULT(parallelepiped, minbox_min_parallelepiped, minbox_parallelepiped)
FIXED_RESULT(diameter, minbox_find_diameter, minbox_diameter)
FIXED_RESULT(measure, minbox_measure, minbox_measures)
OWNED_RESULT(hull, minbox_hull, minbox_convex_hull(points, options, &result, NULL))
OWNED_RESULT(all_boxes, minbox_box_list, minbox_all_min_boxes(points, options, &result, NULL))
OWNED_RESULT(box_nd, minbox_box_nd, minbox_approximate_box_nd(points, options, &result, NULL))
OWNED_RESULT(ball, minbox_ball, minbox_min_ball(points, options, &result, NULL))
OWNED_RESULT(ellipsoid, minbox_ellipsoid, minbox_min_ellipsoid(points, options, &result, NULL))
OWNED_RESULT(clusters, minbox_groups, minbox_find_clusters(points, 0, options, &result, NULL))
OWNED_RESULT(strays, minbox_strays, minbox_find_strays(points, 0, options, &result, NULL))

static minbox_status fit(const minbox_points *points, const minbox_options *options)
{
    minbox_fit result;
    return minbox_fit_carton(points, (double[]){3, 2.5, 2}, options, &result, NULL);
}

static minbox_status upright_box(const minbox_points *points, const minbox_options *options)
{
    minbox_box result;
    return minbox_min_box_along(points, (double[]){0, 0, 1}, options, &result, NULL);
}

static minbox_status rest(const minbox_points *points, const minbox_options *options)
{
    minbox_rest result;
    return minbox_find_rest(points, NULL, 0, options, &result, NULL);
}

typedef struct call {
    const char *name;
    call_function run;
    minbox_method method;
} call;

static const call calls_without_hull[] = {
    {"box", box},
    {"fit", fit},
    {"upright box", upright_box},
    {"diameter", diameter},
    {"diameter by wspd", diameter, MINBOX_METHOD_WSPD},
    {"diameter by chan", diameter, MINBOX_METHOD_CHAN},
    {"width", width},
    {"cylinder", cylinder},
    {"capsule", capsule},
    {"ball", ball},
    {"ellipsoid", ellipsoid},
    {"box in any dimension", box_nd},
    {"coreset", box, MINBOX_METHOD_CORESET},
    {"clusters", clusters},
    {"strays", strays},
    {NULL},
};

static const call calls_on_hull[] = {
    {"parallelepiped", parallelepiped},
    {"measure", measure},
    {"rest", rest},
    {"all boxes", all_boxes},
    {"jylanki", box, MINBOX_METHOD_JYLANKI},
    {"orourke", box, MINBOX_METHOD_OROURKE},
    {"face-flush", box, MINBOX_METHOD_FACE_FLUSH},
    {"grid", box, MINBOX_METHOD_GRID},
    {"all-pairs", box, MINBOX_METHOD_ALL_PAIRS},
    {NULL},
};

typedef struct watch {
    double patience;
    double first_heard; /* 0 until then */
    double last_heard;
    double longest_silence;
    bool has_cancelled;
} watch;

static bool listen(void *context, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    watch *user = context;
    if (!user->has_cancelled) {
        const double now = bench_now();
        user->first_heard = user->first_heard == 0 ? now : user->first_heard;
        user->longest_silence = fmax(user->longest_silence, now - user->last_heard);
        user->last_heard = now;
        user->has_cancelled = now - user->first_heard >= user->patience;
    }
    return !user->has_cancelled;
}

/* Raises the two times to those of one run. */
static void cancel_after(double seconds, const call *which, const cloud *points, double *silence,
                         double *stopping)
{
    watch user = {.patience = seconds, .last_heard = bench_now()};
    minbox_options options = minbox_default_options();
    options.method = which->method;
    options.progress = listen;
    options.progress_context = &user;
    const minbox_points view = cloud_view(points);
    bench_require(which->run(&view, &options), which->name);
    const double rest_of_call = bench_now() - user.last_heard;
    *silence = fmax(*silence, fmax(user.longest_silence, user.has_cancelled ? 0 : rest_of_call));
    *stopping = fmax(*stopping, user.has_cancelled ? rest_of_call : 0);
}

static double hull_time(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    const double start = bench_now();
    bench_require(hull(&view, NULL), "the hull");
    return bench_now() - start;
}

static void measure_calls(const call *calls, const char *shape, cloud points, bench_mean *waits)
{
    const char *only = getenv("MINBOX_BENCH_ONLY");
    rng random = {1};
    cloud_rotate(&points, &random);
    const bool needs_hull = calls == calls_on_hull;
    double excused = 0;
    for (; calls->name != NULL; ++calls) {
        char row[80];
        (void)snprintf(row, sizeof row, "%s: %s", shape, calls->name);
        if (only == NULL || strstr(row, only) != NULL) {
            excused = needs_hull && excused == 0 ? hull_time(&points) : excused;
            double silence = 0;
            double stopping = 0;
            cancel_after(0, calls, &points, &silence, &stopping);
            cancel_after(patience, calls, &points, &silence, &stopping);
            const double wait = fmax(silence + stopping - excused, 0);
            bench_row("%s | %zu | %.3f | %.3f | %.3f | %.3f", row, points.count, silence, stopping,
                      excused, wait);
            bench_mean_add(waits, wait);
        }
    }
    cloud_free(&points);
}

/* Every point is a vertex of the hull. */
static cloud helix(size_t count)
{
    const double turns = 10;
    cloud points = cloud_zeros(count, 3);
    for (size_t i = 0; i < count; ++i) {
        const double share = (double)i / (double)count;
        points.data[3 * i] = cos(2 * acos(-1) * turns * share);
        points.data[3 * i + 1] = sin(2 * acos(-1) * turns * share);
        points.data[3 * i + 2] = 3 * share;
    }
    return points;
}

int main(void)
{
    const char *asked = getenv("MINBOX_BENCH_POINTS");
    const size_t count = asked != NULL ? strtoul(asked, NULL, 10) : default_point_count;
    rng random = {1};
    bench_mean waits = {0};
    bench_table("The wait after a cancellation",
                "Shape: call | Points | Longest silence s | Stopping s | Hull s | Wait s");
    measure_calls(calls_without_hull, "helix", helix(count), &waits);
    measure_calls(calls_without_hull, "sphere", cloud_sphere(&random, count, 3), &waits);
    measure_calls(calls_on_hull, "helix", helix(count / HULL_SHARE), &waits);
    measure_calls(calls_on_hull, "sphere", cloud_sphere(&random, count / HULL_SHARE, 3), &waits);

    bench_targets("Targets");
    bench_at_most("Seconds from a request to the return, greatest", waits.greatest, 0.15);
    return 0;
}
