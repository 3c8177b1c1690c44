#include "solve.h"

solution solve_with(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    solution found = {.report = minbox_empty_report()};
    assert_int_equal(minbox_min_box(&view, options, &found.box, &found.report), MINBOX_OK);
    assert_true(found.report.converged);
    assert_valid_box(&found.box, points, false);
    assert_at_most(found.report.lower_bound, found.report.value);
    return found;
}

solution solve(const cloud *points, minbox_objective objective)
{
    minbox_options options = minbox_default_options();
    options.objective = objective;
    return solve_with(points, &options);
}

typedef struct pose {
    double axes[3][3];
    double value;
} pose;

static void evaluate(const cloud *points, extents_value value, const void *context, pose *at)
{
    double extents[3];
    for (int i = 0; i < 3; ++i) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (const double *p = points->data; p < points->data + 3 * points->count; p += 3) {
            const double along =
                p[0] * at->axes[i][0] + p[1] * at->axes[i][1] + p[2] * at->axes[i][2];
            low = along < low ? along : low;
            high = along > high ? along : high;
        }
        extents[i] = high - low;
    }
    at->value = value(extents, context);
}

static pose turned(pose from, double size, rng *random)
{
    for (int i = 0; i < 3; ++i) {
        const double t = rng_uniform(random, -size, size);
        const double cosine = (1 - t * t) / (1 + t * t);
        const double sine = 2 * t / (1 + t * t);
        for (int k = 0; k < 3; ++k) {
            const double a = from.axes[i][k];
            const double b = from.axes[(i + 1) % 3][k];
            from.axes[i][k] = cosine * a + sine * b;
            from.axes[(i + 1) % 3][k] = cosine * b - sine * a;
        }
    }
    return from;
}

double brute_force(const cloud *points, extents_value value, const void *context, rng *random)
{
    double least = HUGE_VAL;
    for (int start = 0; start < 8; ++start) {
        pose best;
        rng_rotation(random, best.axes);
        evaluate(points, value, context, &best);
        double size = 0.5;
        for (int step = 0; step < 2000 && size > 1e-9; ++step) {
            pose next = turned(best, size, random);
            evaluate(points, value, context, &next);
            size *= next.value < best.value ? 1.3 : 0.96;
            best = next.value < best.value ? next : best;
        }
        least = fmin(least, best.value);
    }
    return least;
}
