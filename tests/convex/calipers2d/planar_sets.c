#include "planar_sets.h"

enum { UNIFORM, CIRCLE, LATTICE, TURNED_LATTICE, NOISY_LINE, NEEDLE, REGULAR, KINDS };

cloud planar_set(rng *random, size_t kind, size_t count)
{
    kind %= KINDS;
    cloud points =
        kind == CIRCLE ? cloud_sphere(random, count, 2) : cloud_uniform(random, count, 2);
    for (size_t i = 0; i < count; ++i) {
        double *point = &points.data[2 * i];
        if (kind == LATTICE || kind == TURNED_LATTICE) {
            point[0] = round(3 * point[0]) / 4;
            point[1] = round(3 * point[1]) / 4;
        } else if (kind == NOISY_LINE || kind == NEEDLE) {
            point[1] *= kind == NEEDLE ? 1e-7 : 2e-16;
        } else if (kind == REGULAR) {
            point[0] = cos(2 * acos(-1) * (double)i / (double)count);
            point[1] = sin(2 * acos(-1) * (double)i / (double)count);
        }
    }
    if (kind != LATTICE) {
        cloud_rotate(&points, random);
    }
    return points;
}

void planar_extents(const cloud *points, double x, double y, double extents[2])
{
    const double length = hypot(x, y);
    const double axes[2][2] = {{x / length, y / length}, {-y / length, x / length}};
    for (int k = 0; k < 2; ++k) {
        double low = 0;
        double high = 0;
        for (size_t i = 0; i < points->count; ++i) {
            const double along = (points->data[2 * i] - points->data[0]) * axes[k][0] +
                                 (points->data[2 * i + 1] - points->data[1]) * axes[k][1];
            low = along < low ? along : low;
            high = along > high ? along : high;
        }
        extents[k] = high - low;
    }
}

double least_over_pairs(const cloud *points, minbox_objective objective)
{
    double least = HUGE_VAL;
    for (size_t i = 0; i < points->count; ++i) {
        for (size_t j = 0; j <= i; ++j) {
            const double x = points->data[2 * i] - points->data[2 * j];
            const double y = points->data[2 * i + 1] - points->data[2 * j + 1];
            double e[2];
            planar_extents(points, x == 0 && y == 0 ? 1 : x, y, e);
            least = fmin(least, objective == MINBOX_OBJECTIVE_WIDTH    ? fmin(e[0], e[1])
                                : objective == MINBOX_OBJECTIVE_LENGTH ? e[0] + e[1]
                                                                       : e[0] * e[1]);
        }
    }
    return least;
}
