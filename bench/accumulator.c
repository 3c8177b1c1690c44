/* The accumulator's time and memory by kind of input, and the hull beside Qhull alone. */
#include "support/bench.h"
#include "support/boxes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { STREAM_POINTS = 5000000, CHUNK_POINTS = 1 << 20 };

typedef struct stream {
    const cloud *points;
    size_t kept, bytes, peak_bytes;
} stream;

typedef union header {
    size_t bytes;
    max_align_t alignment;
} header;

static void *allocate(void *context, size_t bytes)
{
    stream *run = context;
    header *block = malloc(sizeof *block + bytes);
    if (block == NULL) {
        return NULL;
    }
    block->bytes = bytes;
    run->bytes += bytes;
    run->peak_bytes = run->bytes > run->peak_bytes ? run->bytes : run->peak_bytes;
    return block + 1;
}

static void release(void *context, void *memory)
{
    header *block = (header *)memory - 1;
    ((stream *)context)->bytes -= block->bytes;
    free(block);
}

static void accumulate(void *context)
{
    stream *run = context;
    const cloud *points = run->points;
    minbox_options options = minbox_default_options();
    options.allocator = (minbox_allocator){allocate, release, run};
    minbox_accumulator *accumulator = NULL;
    bench_require(minbox_accumulator_create(points->dimension, &options, &accumulator), "create");
    minbox_points view = cloud_view(points);
    for (size_t first = 0; first < points->count; first += CHUNK_POINTS) {
        view.data = &points->data[first * points->dimension];
        view.count = points->count - first < CHUNK_POINTS ? points->count - first : CHUNK_POINTS;
        bench_require(minbox_accumulator_add(accumulator, &view, first), "add");
    }
    bench_require(minbox_accumulator_points(accumulator, &view, NULL), "points");
    run->kept = view.count;
    minbox_accumulator_destroy(accumulator);
}

/* Frees the points, and returns the time in passes. */
static double report_stream(const char *name, cloud points)
{
    stream run = {.points = &points};
    const double time = bench_time(accumulate, &run);
    const double passes = time / bench_pass_time(&points);
    bench_row("%s | %zu | %zu | %.1f | %.1f | %.1f", name, points.count, run.kept,
              (double)points.count / time / 1e6, passes, (double)run.peak_bytes / 1e6);
    cloud_free(&points);
    return passes;
}

static cloud turned(cloud points, rng *random)
{
    cloud_rotate(&points, random);
    return points;
}

static cloud shuffled(cloud points, rng *random)
{
    cloud_shuffle(&points, random);
    return points;
}

/* Rough hills in the order of a flight line, so that every chunk lies outside the earlier ones. */
static cloud terrain(rng *random)
{
    cloud points = cloud_uniform(random, STREAM_POINTS, 3);
    for (size_t i = 0; i < points.count; ++i) {
        double *point = &points.data[3 * i];
        point[0] = 8 * (double)i / STREAM_POINTS;
        point[2] = 0.1 * sin(3 * point[0]) * cos(2 * point[1]) + 0.01 * point[2];
    }
    return turned(points, random);
}

static cloud noisy_sphere(rng *random)
{
    cloud points = cloud_sphere(random, STREAM_POINTS, 3);
    for (size_t i = 0; i < 3 * points.count; ++i) {
        points.data[i] += 1e-3 * rng_gaussian(random);
    }
    return points;
}

static cloud plane(rng *random)
{
    cloud points = cloud_uniform(random, STREAM_POINTS, 3);
    cloud_stretch(&points, (const double[]){2, 1, 0});
    return turned(points, random);
}

static void find_hull(void *points)
{
    const minbox_points view = cloud_view(points);
    minbox_hull *hull = NULL;
    bench_require(minbox_convex_hull(&view, NULL, &hull, NULL), "hull");
    minbox_free(hull);
}

static void report_hull(const char *name, cloud points, const char *qhull_options)
{
    const double time = bench_time(find_hull, &points);
    const double peer = bench_qhull_time(&points, qhull_options, NULL);
    bench_row("%s | %.3f | %.3f | %.2f", name, 1e3 * time, 1e3 * peer, time / peer);
    cloud_free(&points);
}

/* Returns the greater number of passes, or 0 if the model is not in the folder. */
static double report_scans(int argc, char **argv, rng *random)
{
    bench_models models = bench_load_models(argc, argv);
    double passes = 0;
    for (const bench_model *model = models.items; model < models.items + models.count; ++model) {
        if (strcmp(model->name, "stanford-bunny.obj") == 0) {
            char path[1024];
            (void)snprintf(path, sizeof path, "%s/%s", argv[1], model->name);
            const cloud scan = bench_surface(path, &model->points, STREAM_POINTS, 1e-4);
            passes =
                report_stream("Bunny scan, in face order", cloud_copy(scan.data, scan.count, 3));
            passes = fmax(passes, report_stream("Bunny scan, shuffled", shuffled(scan, random)));
        }
    }
    bench_free_models(&models);
    return passes;
}

/* Returns the time over that of Qhull on as many points of a sphere. */
static double report_cone(rng *random)
{
    cloud cone = turned(cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 100000), random);
    cloud sphere = cloud_sphere(random, cone.count, 3);
    const double time = bench_time(find_hull, &cone);
    const double peer = bench_qhull_time(&sphere, "", NULL);
    bench_row("Cone of 100,000 sides, Qhull on a sphere | %.3f | %.3f | %.2f", 1e3 * time,
              1e3 * peer, time / peer);
    cloud_free(&sphere);
    cloud_free(&cone);
    return time / peer;
}

int main(int argc, char **argv)
{
    rng random = {1};
    const double sides[3] = {4, 2, 1};
    bench_table("The accumulator, on chunks of 2^20 doubles",
                "Input | Points | Kept | Million points/s | Passes | Peak MB, without Qhull's");
    report_stream("Gaussian", cloud_gaussian(&random, STREAM_POINTS, 3));
    report_stream("Solid cube", cloud_uniform(&random, STREAM_POINTS, 3));
    report_stream("Terrain in scan order", terrain(&random));
    report_stream("Sphere with noise of 1e-3", noisy_sphere(&random));
    report_stream("Gridded faces", cloud_brick(sides, 900));
    report_stream("Gridded faces, turned and shuffled",
                  shuffled(turned(cloud_brick(sides, 900), &random), &random));
    report_stream("Tilted plane", plane(&random));
    report_stream("Two dimensions", cloud_uniform(&random, STREAM_POINTS, 2));
    report_stream("Sphere(200000)", cloud_sphere(&random, 200000, 3));
    const double scan_passes = report_scans(argc, argv, &random);

    bench_table("The hull in one call", "Input | minbox, ms | Qhull alone, ms | Ratio");
    report_hull("32 Gaussian points", cloud_gaussian(&random, 32, 3), "");
    report_hull("1 million Gaussian points", cloud_gaussian(&random, 1000000, 3), "");
    report_hull("Sphere(10000)", cloud_sphere(&random, 10000, 3), "");
    report_hull("Globe of 126,000 vertices", cloud_globe(252, 500), "");
    report_hull("Gridded faces, 60,000 points", turned(cloud_brick(sides, 100), &random), "");
    report_hull("Cylinder(512)", turned(cloud_cylinder(512), &random), "");
    report_hull("Cylinder(16384), Qhull joggled", cloud_cylinder(16384), "QJ");
    report_hull("Cylinder(16384), turned, Qhull joggled", turned(cloud_cylinder(16384), &random),
                "QJ");
    const double cone_ratio = report_cone(&random);

    bench_targets("The accumulator and the hull");
    if (scan_passes > 0) {
        bench_at_most("Bunny scan: passes", scan_passes, 8);
    }
    bench_at_most("Hull of the cone, in Qhulls of a sphere", cone_ratio, 3);
    return 0;
}
