#include "support/boxes.h"

#include "base/core/core.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct box_task {
    const cloud *points;
    minbox_options options;
    double (*volume_of)(const cloud *points);
    bench_box result;
} box_task;

static void run_minbox(void *context)
{
    box_task *task = context;
    const minbox_points view = cloud_view(task->points);
    minbox_box box;
    bench_require(minbox_min_box(&view, &task->options, &box, &task->result.report), "the box");
    task->result.volume = minbox_box_volume(&box);
}

static void run_peer(void *context)
{
    box_task *task = context;
    task->result.volume = task->volume_of(task->points);
}

bench_box bench_minbox(const cloud *points, double tolerance, int threads)
{
    box_task task = {points, minbox_default_options(), NULL, {.report = minbox_empty_report()}};
    task.options.tolerance = tolerance;
    task.options.threads = threads;
    task.result.seconds =
        threads > 1 ? bench_wall_time(run_minbox, &task) : bench_time(run_minbox, &task);
    return task.result;
}

bench_box bench_peer_box(const cloud *points, double (*volume_of)(const cloud *points))
{
    box_task task = {.points = points, .volume_of = volume_of};
    task.result.seconds = bench_time(run_peer, &task);
    return task.result;
}

cloud bench_gaussian(size_t count)
{
    rng random = {1};
    cloud points = cloud_gaussian(&random, count, 3);
    cloud_stretch(&points, (double[]){3, 2, 1});
    cloud_rotate(&points, &random);
    return points;
}

static bool next_triangle(FILE *file, const cloud *vertices, mb_vec3 corners[3])
{
    char line[256];
    while (fgets(line, sizeof line, file) != NULL) {
        char *at = line + 1;
        int found = 0;
        for (; line[0] == 'f' && found < 3; ++found, at += strcspn(at, " ")) {
            const size_t index = strtoul(at, &at, 10) - 1;
            if (index >= vertices->count) {
                break;
            }
            corners[found] = mb_vec3_load(vertices->data + 3 * index);
        }
        if (found == 3) {
            return true;
        }
    }
    return false;
}

static double doubled_area(const mb_vec3 corners[3])
{
    return mb_length(mb_cross(mb_sub(corners[1], corners[0]), mb_sub(corners[2], corners[0])));
}

static mb_vec3 point_near(const mb_vec3 corners[3], double noise, rng *random)
{
    const double out = sqrt(rng_uniform(random, 0, 1));
    const double across = rng_uniform(random, 0, 1);
    mb_vec3 point = mb_add_scaled(corners[0], mb_sub(corners[1], corners[0]), out);
    point = mb_add_scaled(point, mb_sub(corners[2], corners[1]), out * across);
    point.x += noise * rng_gaussian(random);
    point.y += noise * rng_gaussian(random);
    point.z += noise * rng_gaussian(random);
    return point;
}

cloud bench_surface(const char *path, const cloud *vertices, size_t count, double noise)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return cloud_zeros(0, 3);
    }
    mb_vec3 corners[3];
    double total = 0;
    while (next_triangle(file, vertices, corners)) {
        total += doubled_area(corners);
    }
    rewind(file);
    rng random = {2};
    cloud points = cloud_zeros(count, 3);
    double covered = 0;
    for (points.count = 0; next_triangle(file, vertices, corners);) {
        covered += doubled_area(corners);
        for (; points.count < count && (double)points.count < covered / total * (double)count;
             ++points.count) {
            mb_vec3_store(point_near(corners, noise, &random), points.data + 3 * points.count);
        }
    }
    (void)fclose(file);
    return points;
}
