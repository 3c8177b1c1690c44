/* The certified box on the shapes with the most near ties, beside CGAL. Times are first calls. */
#include "support/round_shapes.h"
#include "peers/cgal_box.h"
#include "support/boxes.h"
#include "support/process.h"

#include <stdio.h>

static const char *benchmark;

/* Takes over the points. Returns how many times faster than CGAL we are. */
static double compare(const char *name, size_t size, cloud points)
{
    const bench_box ours = bench_minbox(&points, MINBOX_DEFAULT_TOLERANCE, 1);
    const double seconds = bench_first_call_time(benchmark, &points, MINBOX_DEFAULT_TOLERANCE);
    const bench_box cgal = bench_peer_box(&points, peer_cgal_box_volume);
    bench_row("%s: %zu | %zu | %.3g | %llu | %.1e | %.3g | %.1f", name, size, points.count,
              1e3 * seconds, (unsigned long long)ours.report.work,
              ours.volume / ours.report.lower_bound - 1, 1e3 * cgal.seconds,
              cgal.seconds / seconds);
    cloud_free(&points);
    return cgal.seconds / seconds;
}

static void compare_kind(const char *title, bool balls, size_t extra_sides, double mean,
                         double least)
{
    bench_mean speedups = {0};
    bench_table(title, "Shape | Points | minbox ms | Steps | Gap | CGAL ms | Times CGAL");
    for (size_t k = 0; k < bench_round_shape_count; ++k) {
        const bench_round_shape *shape = &bench_round_shapes[k];
        const size_t size = shape->size + extra_sides;
        if (shape->is_ball == balls) {
            bench_mean_add(&speedups,
                           compare(shape->name, size, bench_make_round_shape(shape, size, k)));
        }
    }
    bench_targets("Targets");
    bench_at_least("Times CGAL, geometric mean", bench_geometric_mean(&speedups), mean);
    bench_at_least("Times CGAL, least", speedups.least, least);
}

static void compare_flat_shapes(void)
{
    const char *const names[] = {"Discus, sides", "Flat cone, sides", "Flat lens, sides"};
    const size_t side_counts[] = {255, 256, 257, 258, 1000, 1001, 1002, 1003};
    rng random = {1};
    bench_mean speedups = {0};
    bench_table("Flat shapes", "Shape | Points | minbox ms | Steps | Gap | CGAL ms | Times CGAL");
    for (size_t k = 0; k < 3 * sizeof side_counts / sizeof *side_counts; ++k) {
        cloud points = bench_flat_shape((bench_flat_kind)(k % 3), side_counts[k / 3]);
        cloud_rotate(&points, &random);
        cloud_round_to_float(&points);
        bench_mean_add(&speedups, compare(names[k % 3], side_counts[k / 3], points));
    }
    bench_targets("Targets");
    bench_at_least("Times CGAL, geometric mean", bench_geometric_mean(&speedups), 1);
    bench_at_least("Times CGAL, least", speedups.least, 1);
}

/* A needle whose far end is a tiny triangle, and whose near end is an even tinier edge. */
static cloud sliver(rng *random)
{
    cloud points = cloud_uniform(random, 5, 3);
    cloud_stretch(&points, (const double[]){1e-5, 1e-5, 1e-7});
    for (size_t k = 0; k < 6; ++k) {
        points.data[k] *= k % 3 == 2 ? 1 : 1e-2;
    }
    points.data[0] += 1;
    points.data[3] += 1;
    cloud_rotate(&points, random);
    return points;
}

static void compare_extremes(void)
{
    rng random = {1};
    bench_mean slivers = {0};
    bench_table("Slivers", "Shape | Points | minbox ms | Steps | Gap | CGAL ms | Times CGAL");
    for (size_t k = 1; k <= 12; ++k) {
        bench_mean_add(&slivers, compare("Sliver", k, sliver(&random)));
    }
    cloud globe = cloud_globe(251, 502);
    const bench_box found = bench_minbox(&globe, MINBOX_DEFAULT_TOLERANCE, 1);
    printf("\nThe globe of %zu vertices takes %.3g s.\n", globe.count, found.seconds);
    cloud_free(&globe);
    bench_targets("Targets");
    bench_at_most("Slivers: CGAL's times, at most", 1 / slivers.least, 5);
    bench_at_most("The globe's gap, in millionths",
                  1e6 * (found.volume / found.report.lower_bound - 1), 50);
}

int main(int argc, char **argv)
{
    (void)argc;
    benchmark = argv[0];
    compare_kind("Turned parts", false, 0, 30, 4);
    compare_kind("Turned parts with odd numbers of sides", false, 1, 30, 4);
    compare_kind("Balls", true, 0, 12, 5);
    compare_flat_shapes();
    compare_extremes();
    return 0;
}
