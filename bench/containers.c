/* The cylinder, the capsule, the parallelepiped and the width beside the box, and the width of a
 * cone beside CGAL's box. Set MINBOX_BENCH_PATH=avx2 for the path that most machines have. */
#include "peers/cgal_box.h"
#include "support/boxes.h"

enum { BOX, BY_VOLUME, BY_RADIUS, CAPSULE, PARALLELEPIPED, WIDTH, CALL_COUNT };

typedef struct timed_call {
    int which;
    minbox_points points;
    minbox_report report;
} timed_call;

static minbox_status make_call(timed_call *call)
{
    union {
        minbox_box box;
        minbox_cylinder cylinder;
        minbox_capsule capsule;
        minbox_parallelepiped parallelepiped;
        minbox_width width;
    } result;
    minbox_options options = minbox_default_options();
    switch (call->which) {
    case BOX:
        return minbox_min_box(&call->points, NULL, &result.box, &call->report);
    case CAPSULE:
        return minbox_tight_capsule(&call->points, NULL, &result.capsule, &call->report);
    case PARALLELEPIPED:
        return minbox_min_parallelepiped(&call->points, NULL, &result.parallelepiped,
                                         &call->report);
    case WIDTH:
        return minbox_min_width(&call->points, NULL, &result.width, &call->report);
    default:
        options.objective =
            call->which == BY_RADIUS ? MINBOX_OBJECTIVE_RADIUS : MINBOX_OBJECTIVE_VOLUME;
        return minbox_min_cylinder(&call->points, &options, &result.cylinder, &call->report);
    }
}

static void run(void *call)
{
    bench_require(make_call(call), "a container");
}

static double time_of(int which, const cloud *points)
{
    timed_call call = {which, cloud_view(points), minbox_empty_report()};
    return bench_time(run, &call);
}

static void compare_models(const bench_models *models)
{
    static const char *const names[CALL_COUNT] = {
        "Box", "Cylinder by volume", "Cylinder by radius", "Capsule", "Parallelepiped", "Width"};
    bench_mean times[CALL_COUNT] = {{0}};
    bench_mean ratios[CALL_COUNT] = {{0}};
    bench_table("Models, in ms",
                "Model | Points | Box | Cylinder by volume | By radius | Capsule | "
                "Parallelepiped | Width");
    for (const bench_model *model = models->items; model < models->items + models->count; ++model) {
        double ms[CALL_COUNT];
        for (int which = 0; which < CALL_COUNT; ++which) {
            ms[which] = 1e3 * time_of(which, &model->points);
            bench_mean_add(&times[which], ms[which]);
            bench_mean_add(&ratios[which], ms[which] / ms[BOX]);
        }
        bench_row("%s | %zu | %.3g | %.3g | %.3g | %.3g | %.3g | %.3g", model->name,
                  model->points.count, ms[BOX], ms[BY_VOLUME], ms[BY_RADIUS], ms[CAPSULE],
                  ms[PARALLELEPIPED], ms[WIDTH]);
    }
    bench_table("Over the models", "Call | ms, geometric mean | Most | Times the box | Most");
    for (int which = 0; which < CALL_COUNT; ++which) {
        bench_row("%s | %.3g | %.3g | %.3g | %.3g", names[which],
                  bench_geometric_mean(&times[which]), times[which].greatest,
                  bench_geometric_mean(&ratios[which]), ratios[which].greatest);
    }
    bench_targets("Times the box, in the geometric mean");
    bench_at_most(names[BY_VOLUME], bench_geometric_mean(&ratios[BY_VOLUME]), 3);
    bench_at_most(names[CAPSULE], bench_geometric_mean(&ratios[CAPSULE]), 10);
}

/* Turned and rounded to floats, as a mesh file holds it. */
static void compare_cone(void)
{
    rng random = {1};
    cloud cone = cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 10000);
    cloud_rotate(&cone, &random);
    cloud_round_to_float(&cone);
    const double ours = time_of(WIDTH, &cone);
    const double cgal = bench_peer_box(&cone, peer_cgal_box_volume).seconds;
    bench_table("A cone of 10,000 sides", "Width ms | CGAL's box ms");
    bench_row("%.3g | %.3g", 1e3 * ours, 1e3 * cgal);
    bench_targets("The cone");
    bench_at_most("Width, as a share of CGAL's box", ours / cgal, 0.2);
    cloud_free(&cone);
}

int main(int argc, char **argv)
{
    bench_models models = bench_load_models(argc, argv);
    if (models.count > 0) {
        compare_models(&models);
    }
    compare_cone();
    bench_free_models(&models);
    return 0;
}
