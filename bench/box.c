/* The certified box beside CGAL, OpenCASCADE, Qhull alone and one pass, on one thread. */
#include "peers/cgal_box.h"
#include "peers/occt_box.h"
#include "support/boxes.h"
#include "support/process.h"

#include <math.h>
#include <stdio.h>

static const char *const columns =
    "Input | Points | minbox ms | First call ms | Volume | Gap | CGAL ms | Excess | OCCT optimal "
    "ms | Excess | OCCT fast ms | Excess | Qhull ms | Pass ms";

/* Each target is judged twice: on a repeated call, and on what `minbox box --time` reports. */
enum { REPEATED, FIRST_CALL, WAYS };
static const char *const target_titles[WAYS] = {"Targets, on a repeated call",
                                                "Targets, as --time reports a first call"};

static const char *benchmark;

typedef struct comparison {
    double ours[WAYS];
    double cgal, qhull, pass;
} comparison;

enum { ALONE = 0, WITH_PASS = 1, WITH_PEERS = 2, WITH_QHULL = 4, WITH_JOGGLED_QHULL = 8 };

static comparison compare(const char *name, const cloud *points, double tolerance, unsigned with)
{
    double (*const peers[3])(const cloud *) = {peer_cgal_box_volume, peer_occt_optimal_box_volume,
                                               peer_occt_fast_box_volume};
    const bench_box ours = bench_minbox(points, tolerance, 1);
    const double first_call =
        with == ALONE ? NAN : bench_first_call_time(benchmark, points, tolerance);
    comparison found = {{ours.seconds, first_call}, NAN, NAN, bench_pass_time(points)};
    char cells[3][64] = {" | ", " | ", " | "};
    for (size_t k = 0; k < 3 && (with & WITH_PEERS) != 0; ++k) {
        const bench_box peer = bench_peer_box(points, peers[k]);
        (void)snprintf(cells[k], sizeof cells[k], "%.3g | %.2g", 1e3 * peer.seconds,
                       fmax(peer.volume / ours.volume - 1, 0));
        found.cgal = k == 0 ? peer.seconds : found.cgal;
    }
    char qhull[32] = "";
    if ((with & (WITH_QHULL | WITH_JOGGLED_QHULL)) != 0) {
        found.qhull = bench_qhull_time(points, (with & WITH_QHULL) != 0 ? "" : "QJ", NULL);
        (void)snprintf(qhull, sizeof qhull, "%.3g", 1e3 * found.qhull);
    }
    bench_row("%s | %zu | %.3g | %.3g | %.10g | %.1e | %s | %s | %s | %s | %.3g", name,
              points->count, 1e3 * ours.seconds, 1e3 * first_call, ours.volume,
              ours.volume / ours.report.lower_bound - 1, cells[0], cells[1], cells[2], qhull,
              1e3 * found.pass);
    return found;
}

static comparison compare_and_free(const char *name, cloud points, double tolerance, unsigned with)
{
    const comparison found = compare(name, &points, tolerance, with);
    cloud_free(&points);
    return found;
}

static void compare_models(const bench_models *models)
{
    bench_mean speedups[WAYS] = {{0}};
    bench_mean times = {0};
    bench_table("Models", columns);
    for (size_t k = 0; k < models->count; ++k) {
        const comparison found = compare(models->items[k].name, &models->items[k].points,
                                         MINBOX_DEFAULT_TOLERANCE, WITH_PEERS | WITH_QHULL);
        for (int way = 0; way < WAYS; ++way) {
            bench_mean_add(&speedups[way], found.cgal / found.ours[way]);
        }
        bench_mean_add(&times, found.ours[REPEATED]);
    }
    printf("\nminbox takes %.3g ms in the geometric mean.\n", 1e3 * bench_geometric_mean(&times));
    for (int way = 0; way < WAYS; ++way) {
        bench_targets(target_titles[way]);
        bench_at_least("Times CGAL, geometric mean", bench_geometric_mean(&speedups[way]), 100);
        bench_at_least("Times CGAL, least", speedups[way].least, 15);
    }
}

static void compare_small_and_round_shapes(void)
{
    const unsigned all = WITH_PEERS | WITH_QHULL;
    const double standard = MINBOX_DEFAULT_TOLERANCE;
    rng random = {1};
    bench_mean small[WAYS] = {{0}};
    bench_table("Small and round shapes", columns);
    for (int set = 0; set < 8; ++set) {
        const comparison found =
            compare_and_free("32 random points", cloud_uniform(&random, 32, 3), standard, all);
        for (int way = 0; way < WAYS; ++way) {
            bench_mean_add(&small[way], found.cgal / found.ours[way]);
        }
    }
    cloud turned = cloud_cylinder(512);
    cloud_rotate(&turned, &random);
    const comparison cylinder = compare_and_free("Cylinder(512)", turned, standard, all);
    const comparison sphere =
        compare_and_free("Sphere(10000)", cloud_sphere(&random, 10000, 3), standard, all);
    const comparison globe =
        compare_and_free("Globe, tolerance 1e-3", cloud_globe(251, 502), 1e-3, WITH_QHULL);
    compare_and_free("Globe", cloud_globe(251, 502), standard, ALONE);
    const comparison drum = compare_and_free("Cylinder(16384), aligned, tolerance 1e-6",
                                             cloud_cylinder(16384), 1e-6, WITH_JOGGLED_QHULL);
    for (int way = 0; way < WAYS; ++way) {
        bench_targets(target_titles[way]);
        bench_at_least("32 random points: times CGAL, geometric mean",
                       bench_geometric_mean(&small[way]), way == REPEATED ? 30 : 20);
        bench_at_least("Cylinder(512): times CGAL", cylinder.cgal / cylinder.ours[way], 3);
        bench_at_most("Sphere(10000): Qhulls", sphere.ours[way] / sphere.qhull, 4);
        bench_at_most("Globe at 1e-3: Qhulls", globe.ours[way] / globe.qhull, 4);
        bench_at_most("Cylinder(16384) at 1e-6: joggled Qhulls", drum.ours[way] / drum.qhull, 20);
    }
}

static void compare_large_clouds(const bench_models *models, const char *folder)
{
    const double standard = MINBOX_DEFAULT_TOLERANCE;
    comparison ordered = {0};
    comparison shuffled = {0};
    bench_table("Large clouds", columns);
    compare_and_free("Gaussian", bench_gaussian(1000000), standard, WITH_PEERS | WITH_QHULL);
    const comparison gaussian =
        compare_and_free("Gaussian", bench_gaussian(10000000), standard, WITH_PASS);
    for (size_t k = 0; k < models->count; ++k) {
        char path[4096];
        (void)snprintf(path, sizeof path, "%s/%s", folder, models->items[k].name);
        if (strcmp(models->items[k].name, "stanford-bunny.obj") == 0) {
            rng random = {3};
            cloud scan = bench_surface(path, &models->items[k].points, 5000000, 1e-4);
            ordered = compare("Bunny scan, in face order", &scan, standard, WITH_PASS);
            cloud_shuffle(&scan, &random);
            shuffled = compare_and_free("Bunny scan, shuffled", scan, standard, WITH_PASS);
        }
    }
    for (int way = 0; way < WAYS; ++way) {
        bench_targets(target_titles[way]);
        bench_at_most("10 million Gaussian points: passes", gaussian.ours[way] / gaussian.pass, 3);
        if (ordered.pass > 0) {
            bench_at_most("Bunny scan in face order: passes", ordered.ours[way] / ordered.pass, 4);
            bench_at_most("Bunny scan shuffled: passes", shuffled.ours[way] / shuffled.pass, 4);
        }
    }
}

int main(int argc, char **argv)
{
    bench_models models = bench_load_models(argc, argv);
    benchmark = argv[0];
    if (models.count > 0) {
        compare_models(&models);
    }
    compare_small_and_round_shapes();
    compare_large_clouds(&models, argv[argc - 1]);
    bench_free_models(&models);
    return 0;
}
