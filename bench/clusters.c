/* Finding the strays of a million points, against SciPy's query for 8 neighbours in a k-d tree that
 * is already built. MINBOX_BENCH_PYTHON names a Python that has SciPy (default /usr/bin/python3).
 */
#define _DEFAULT_SOURCE
#include "support/bench.h"
#include "support/budget.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { POINTS = 1000000, SIDE = 1000 };

typedef struct trial {
    cloud points;
    double gap;
    minbox_options options;
    size_t strays;
} trial;

static void find_strays(void *context)
{
    trial *own = context;
    const minbox_points view = cloud_view(&own->points);
    minbox_strays *strays = NULL;
    bench_require(minbox_find_strays(&view, own->gap, &own->options, &strays, NULL), "strays");
    own->strays = strays->count;
    minbox_free(strays);
}

/* In seconds of processor time, or NaN without SciPy. */
static double scipy_time(const cloud *points)
{
    static const char script[] = "import sys, time, numpy, scipy.spatial as s;"
                                 "p = numpy.fromfile(sys.argv[1]).reshape(-1, 3);"
                                 "tree = s.cKDTree(p); start = time.process_time();"
                                 "tree.query(p, k=8); print(time.process_time() - start)";
    FILE *file = tmpfile();
    if (file == NULL) {
        return NAN;
    }
    char text[512];
    (void)snprintf(text, sizeof text, "${MINBOX_BENCH_PYTHON:-/usr/bin/python3} -c '%s' /dev/fd/%d",
                   script, fileno(file));
    const bool is_written = fwrite(points->data, 3 * sizeof(double), POINTS, file) == POINTS &&
                            fseek(file, 0, SEEK_SET) == 0;
    FILE *output = is_written ? popen(text, "r") : NULL;
    const bool has_time = output != NULL && fgets(text, sizeof text, output) != NULL;
    if (output != NULL) {
        (void)pclose(output);
    }
    (void)fclose(file);
    return has_time ? strtod(text, NULL) : NAN;
}

/* A depth image of a wavy surface about a unit wide, row by row. One pixel in 200 flies off. */
static cloud depth_image(rng *random)
{
    const cloud points = cloud_zeros(POINTS, 3);
    for (size_t i = 0; i < POINTS; ++i) {
        const size_t row = i / SIDE;
        const double u = (double)(i % SIDE) / SIDE - 0.5;
        const double v = (double)row / SIDE - 0.5;
        const double depth = rng_below(random, 200) == 0
                                 ? rng_uniform(random, 0.3, 3)
                                 : 1 + 0.1 * sin(9 * u) * cos(7 * v) + 5e-4 * rng_gaussian(random);
        memcpy(points.data + 3 * i, (double[]){u * depth, v * depth, depth}, 3 * sizeof(double));
    }
    return points;
}

static cloud shuffled_image(rng *random)
{
    cloud points = depth_image(random);
    cloud_shuffle(&points, random);
    return points;
}

/* A room from a scanner near one corner, so that the density falls with range. */
static cloud room(rng *random)
{
    const cloud points = cloud_sphere(random, POINTS, 3);
    const double low[3] = {-1, -2, -1};
    const double high[3] = {20, 9, 2};
    for (double *p = points.data; p < points.data + 3 * POINTS; p += 3) {
        double range = HUGE_VAL;
        for (int k = 0; k < 3; ++k) {
            range = fmin(range, (p[k] < 0 ? low[k] : high[k]) / p[k]);
        }
        range += 0.002 * rng_gaussian(random);
        memcpy(p, (double[]){p[0] * range, p[1] * range, p[2] * range}, 3 * sizeof(double));
    }
    return points;
}

static cloud solid(rng *random)
{
    return cloud_gaussian(random, POINTS, 3);
}

static cloud half_at_origin(rng *random)
{
    const cloud points = shuffled_image(random);
    for (size_t i = 0; i < POINTS; i += 2) {
        memset(points.data + 3 * i, 0, 3 * sizeof(double));
    }
    return points;
}

static cloud repeated(rng *random)
{
    cloud points = depth_image(random);
    for (size_t i = 3 * POINTS / 20; i < 3 * POINTS; ++i) {
        points.data[i] = points.data[i - 3 * POINTS / 20];
    }
    cloud_shuffle(&points, random);
    return points;
}

static cloud far_outliers(rng *random)
{
    const cloud points = shuffled_image(random);
    for (size_t i = 0; i < 3 * POINTS / 100; ++i) {
        points.data[i] = rng_uniform(random, -1, 1) * pow(10, rng_uniform(random, 0, 99));
    }
    return points;
}

/* Two tilted, finely sampled sheets, 0.1 apart. */
static cloud sheets(rng *random)
{
    cloud points = cloud_uniform(random, POINTS, 3);
    for (size_t i = 0; i < POINTS; ++i) {
        points.data[3 * i + 2] = i % 2 == 0 ? 0 : 0.1;
    }
    cloud_rotate(&points, random);
    return points;
}

static const struct input {
    const char *name;
    cloud (*make)(rng *random);
    double gap;
    bool is_scan; /* and so timed with SciPy too */
} inputs[] = {{"depth image, shuffled", shuffled_image, 0, true},
              {"depth image, in order", depth_image, 0, true},
              {"room from one station", room, 0, true},
              {"solid Gaussian cloud", solid, 0, false},
              {"half of the points at the origin", half_at_origin, 0, false},
              {"each point 20 times", repeated, 0, false},
              {"1% of outliers, up to 1e99 away", far_outliers, 0, false},
              {"gap of 1e-9", shuffled_image, 1e-9, false},
              {"gap of one pixel", shuffled_image, 1e-3, false},
              {"gap of 50 pixels", shuffled_image, 0.05, false},
              {"gap of 1e9", shuffled_image, 1e9, false},
              {"two sheets, 1.01 gaps apart", sheets, 0.099, false}};

int main(void)
{
    bench_mean shares = {0};
    bench_mean times = {0};
    bench_table("Strays of a million points, on one thread",
                "Input | Strays | Bytes a point | ms | SciPy ms | Share");
    for (size_t k = 0; k < sizeof inputs / sizeof *inputs; ++k) {
        rng random = {1};
        budget memory = {0};
        trial own = {inputs[k].make(&random), inputs[k].gap, budget_options(&memory), 0};
        const double seconds = bench_time(find_strays, &own);
        const double peer = inputs[k].is_scan ? scipy_time(&own.points) : NAN;
        char comparison[64] = "- | -";
        if (!isnan(peer)) {
            (void)snprintf(comparison, sizeof comparison, "%.0f | %.2f", 1e3 * peer,
                           seconds / peer);
            bench_mean_add(&shares, seconds / peer);
        }
        bench_mean_add(&times, seconds);
        bench_row("%s | %zu | %.0f | %.0f | %s", inputs[k].name, own.strays,
                  (double)memory.peak_bytes / POINTS, 1e3 * seconds, comparison);
        cloud_free(&own.points);
    }
    bench_targets("Targets");
    bench_at_most("A scan's share of SciPy's time, at most",
                  shares.count > 0 ? shares.greatest : NAN, 1.0 / 3);
    bench_at_most("The slowest input over the mean", times.greatest / bench_geometric_mean(&times),
                  4);
    return 0;
}
