/* How the certified box scales: with the number of points, in time and in memory. */
#include "support/boxes.h"
#include "support/budget.h"

static cloud brick_faces(size_t count)
{
    rng random = {1};
    cloud points = cloud_uniform(&random, count, 3);
    for (size_t i = 0; i < count; ++i) {
        points.data[3 * i + i % 3] = i % 2 == 0 ? -1 : 1;
    }
    cloud_stretch(&points, (double[]){4, 2, 1});
    cloud_rotate(&points, &random);
    cloud_round_to_float(&points);
    return points;
}

/* A can as a scanner sees it: its wall, with noise. */
static cloud noisy_can(size_t count)
{
    rng random = {2};
    cloud points = cloud_gaussian(&random, count, 3);
    cloud rim = cloud_sphere(&random, count, 2);
    cloud_scale(&points, 1e-3);
    for (size_t i = 0; i < count; ++i) {
        points.data[3 * i] += rim.data[2 * i];
        points.data[3 * i + 1] += rim.data[2 * i + 1];
        points.data[3 * i + 2] += rng_uniform(&random, -1.5, 1.5);
    }
    cloud_free(&rim);
    cloud_rotate(&points, &random);
    return points;
}

static double memory_share(const cloud *points)
{
    budget use = {0};
    const minbox_options options = budget_options(&use);
    const minbox_points view = cloud_view(points);
    minbox_box box;
    bench_require(minbox_min_box(&view, &options, &box, NULL), "the box");
    return (double)use.peak_bytes / (double)(points->count * 3 * sizeof(double));
}

static void grow(const char *name, cloud (*make)(size_t count), bench_mean *growths,
                 bench_mean *shares)
{
    double before = 0;
    for (size_t count = 100000; count <= 10000000; count *= 10) {
        cloud points = make(count);
        const double seconds = bench_minbox(&points, MINBOX_DEFAULT_TOLERANCE, 1).seconds;
        const double share = memory_share(&points);
        bench_row("%s | %zu | %.3g | %.1f | %.3f", name, count, 1e3 * seconds,
                  before > 0 ? seconds / before : 1, share);
        if (before > 0) {
            bench_mean_add(growths, seconds / before);
        }
        bench_mean_add(shares, share);
        before = seconds;
        cloud_free(&points);
    }
}

int main(void)
{
    bench_mean growths = {0};
    bench_mean shares = {0};
    bench_table("More points", "Shape | Points | ms | Growth | Peak memory over the input's");
    grow("Gaussian", bench_gaussian, &growths, &shares);
    grow("A brick's faces, in floats", brick_faces, &growths, &shares);
    grow("A noisy can", noisy_can, &growths, &shares);

    bench_targets("Targets");
    bench_at_most("Time for ten times the points, greatest", growths.greatest, 12);
    bench_at_most("Peak memory over the input's, greatest", shares.greatest, 1);
    return 0;
}
