/* Fitting round parts into a carton, beside CGAL's box, and choosing among twenty cartons. */
#include "peers/cgal_box.h"
#include "support/bench.h"

enum { CARTON_COUNT = 20 };

static const double carton[3] = {4, 3, 2.5};

typedef struct trial {
    cloud points;
    double cartons[CARTON_COUNT][3];
} trial;

static void fit_one(const cloud *points, const double sides[3])
{
    const minbox_points view = cloud_view(points);
    minbox_fit fit;
    bench_require(minbox_fit_carton(&view, sides, NULL, &fit, NULL), "fit");
}

static void our_fit(void *context)
{
    fit_one(&((const trial *)context)->points, carton);
}

static void fit_each(void *context)
{
    const trial *run = context;
    for (size_t k = 0; k < CARTON_COUNT; ++k) {
        fit_one(&run->points, run->cartons[k]);
    }
}

static void choose(void *context)
{
    const trial *run = context;
    const minbox_points view = cloud_view(&run->points);
    size_t chosen = 0;
    minbox_fit fit;
    bench_require(
        minbox_choose_carton(&view, run->cartons[0], CARTON_COUNT, 0, NULL, &chosen, &fit, NULL),
        "choose");
}

static void their_box(void *context)
{
    (void)peer_cgal_box_volume(&((const trial *)context)->points);
}

/* Returns our time over CGAL's. */
static double compare(const char *name, const double (*profile)[2], size_t sides)
{
    rng random = {sides};
    trial run = {.points = cloud_turned(profile, 2, sides)};
    cloud_rotate(&run.points, &random);
    cloud_round_to_float(&run.points);
    const double ours = bench_time(our_fit, &run);
    const double theirs = bench_time(their_box, &run);
    bench_row("%s | %zu | %.1f | %.1f | %.2f", name, sides, 1e3 * ours, 1e3 * theirs,
              ours / theirs);
    cloud_free(&run.points);
    return ours / theirs;
}

static void compare_choice(void)
{
    rng random = {1};
    trial run = {.points = cloud_gaussian(&random, 10000, 3)};
    cloud_stretch(&run.points, (const double[]){0.4, 0.25, 0.15});
    for (size_t k = 0; k < CARTON_COUNT; ++k) {
        for (int i = 0; i < 3; ++i) {
            run.cartons[k][i] = rng_uniform(&random, 1, 4);
        }
    }
    bench_table("Twenty cartons, for 10,000 Gaussian points", "Way | ms");
    bench_row("a fit for each | %.2f", 1e3 * bench_time(fit_each, &run));
    bench_row("one choice | %.2f", 1e3 * bench_time(choose, &run));
    cloud_free(&run.points);
}

int main(void)
{
    const double bowl[2][2] = {{0.6, 0}, {1, 1}};
    const double cone[2][2] = {{1, 0}, {0, 3}};
    const double can[2][2] = {{1, -1}, {1, 1}};
    bench_table("Turned parts in a carton of 4 x 3 x 2.5",
                "Part | Sides | minbox ms | CGAL's box, ms | Ratio");
    const double bowl_ratio = compare("bowl", bowl, 1024);
    compare("bowl", bowl, 361);
    compare("cone", cone, 1024);
    compare("cylinder", can, 511);
    compare_choice();
    bench_targets("Fitting, on one thread");
    bench_at_most("Bowl of 1,024 sides, in CGAL's boxes", bowl_ratio, 1);
    return 0;
}
