/* How the time of minbox_find_bodies() grows with the number of shells, on meshes whose shells'
 * axis-aligned bounds all overlap. */
#include "support/bench.h"
#include "support/bricks.h"

#include <math.h>

static void find_bodies(void *context)
{
    const minbox_points view = cloud_view(context);
    minbox_groups *groups = NULL;
    bench_require(minbox_find_bodies(&view, NULL, view.count / 3, NULL, &groups, NULL), "bodies");
    minbox_free(groups);
}

static brick rod(size_t index, size_t count)
{
    const size_t side = (size_t)ceil(sqrt((double)count));
    const size_t row = index / side;
    const double x = 2.0 * (double)(index % side);
    const double y = 2.0 * (double)row;
    const double half = 500 + (double)(index * 7919 % 500);
    return (brick){{x, y, -half}, {x + 1, y + 1, half}, false};
}

static brick nested_cube(size_t index, size_t count)
{
    const double half = (double)(count - index);
    return (brick){{-half, -half, -half}, {half, half, half}, index % 2 == 1};
}

static double time_of(brick (*make)(size_t index, size_t count), size_t count)
{
    static brick bricks[10000];
    for (size_t i = 0; i < count; ++i) {
        bricks[i] = make(i, count);
    }
    rng random = {1};
    cloud mesh = bricks_mesh(bricks, count);
    cloud_rotate(&mesh, &random);
    const double seconds = bench_time(find_bodies, &mesh);
    cloud_free(&mesh);
    return seconds;
}

int main(void)
{
    bench_mean ratios = {0};
    bench_table("Bodies of a mesh", "Input | 1,000 shells, ms | 10,000 shells, ms | Ratio");
    for (int k = 0; k < 2; ++k) {
        const double few = time_of(k == 0 ? rod : nested_cube, 1000);
        const double many = time_of(k == 0 ? rod : nested_cube, 10000);
        bench_mean_add(&ratios, many / few);
        bench_row("%s | %.1f | %.1f | %.1f", k == 0 ? "tilted rods" : "nested cubes", 1e3 * few,
                  1e3 * many, many / few);
    }
    bench_targets("Targets");
    bench_at_most("Ten times the shells take so many times as long", ratios.greatest, 15);
    return 0;
}
