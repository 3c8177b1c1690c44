#include "support/families.h"
#include "support/round_shapes.h"

#include <math.h>

static const double pi = 3.14159265358979323846;

static void put_polar(const cloud *points, size_t index, double radius, double angle, double z)
{
    double *point = &points->data[3 * index];
    point[0] = radius * cos(angle);
    point[1] = radius * sin(angle);
    point[2] = z;
}

static cloud cone(size_t count)
{
    return cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, count);
}

static cloud bowl(size_t count)
{
    return cloud_turned((const double[][2]){{0.6, 0}, {1, 1}}, 2, count / 2 | 1U);
}

static cloud pencil(size_t count)
{
    return cloud_turned((const double[][2]){{1, -4}, {1, 0}, {0, 3}}, 3, count / 2);
}

static cloud disc(size_t count)
{
    return cloud_turned((const double[][2]){{1, 0}, {1, 0.01}}, 2, count / 2);
}

static cloud prism(size_t count)
{
    return cloud_cylinder(count / 2 | 1U);
}

static cloud globe(size_t count)
{
    const size_t rings = (size_t)sqrt((double)count / 2);
    return cloud_globe(rings, 2 * rings);
}

static cloud lens(size_t count)
{
    cloud points = globe(count);
    cloud_stretch(&points, (const double[]){1, 1, 0.5});
    return points;
}

/* Flat shapes are hardest when their sides are no multiple of 4, so each comes in all remainders.
 */
#define FLAT_FAMILIES(remainder)                                                                   \
    static cloud discus_##remainder(size_t count)                                                  \
    {                                                                                              \
        return bench_flat_shape(BENCH_DISCUS, count / 4 * 4 + (remainder));                        \
    }                                                                                              \
    static cloud flat_cone_##remainder(size_t count)                                               \
    {                                                                                              \
        return bench_flat_shape(BENCH_FLAT_CONE, count / 4 * 4 + (remainder));                     \
    }                                                                                              \
    static cloud flat_lens_##remainder(size_t count)                                               \
    {                                                                                              \
        return bench_flat_shape(BENCH_FLAT_LENS, count / 12 * 4 + (remainder));                    \
    }

FLAT_FAMILIES(0)
FLAT_FAMILIES(1)
FLAT_FAMILIES(2)
FLAT_FAMILIES(3)

static cloud torus(size_t count)
{
    const size_t steps = (size_t)sqrt((double)count / 4);
    const size_t sides = 4 * steps;
    const cloud points = cloud_zeros(steps * sides, 3);
    for (size_t i = 0; i < points.count; ++i) {
        const size_t step = i / sides;
        const double minor = 2 * pi * (double)step / (double)steps;
        put_polar(&points, i, 1 + 0.3 * cos(minor), 2 * pi * (double)i / (double)sides,
                  0.3 * sin(minor));
    }
    return points;
}

/* Each tooth has two points at its root and two at its tip, on both faces. */
static cloud gear(size_t count)
{
    const size_t outline = count / 8 * 4;
    const cloud points = cloud_zeros(2 * outline, 3);
    for (size_t i = 0; i < points.count; ++i) {
        put_polar(&points, i, i % 4 < 2 ? 0.9 : 1, 2 * pi * (double)i / (double)outline,
                  i < outline ? 0 : 0.4);
    }
    return points;
}

static cloud helix(size_t count)
{
    const cloud points = cloud_zeros(count, 3);
    for (size_t i = 0; i < count; ++i) {
        const double share = (double)i / (double)count;
        put_polar(&points, i, 1, 20 * pi * share, 3 * share);
    }
    return points;
}

/* A bolt's crest and root, with 36 points to a turn and more turns as it grows. */
static cloud thread(size_t count)
{
    const cloud points = cloud_zeros(count, 3);
    for (size_t i = 0; i < count; ++i) {
        const size_t step = i / 2;
        put_polar(&points, i, i % 2 == 0 ? 1 : 0.85, 2 * pi * (double)step / 36,
                  8 * (double)i / (double)count);
    }
    return points;
}

static cloud random_set(size_t count, const double sides[3])
{
    rng random = {count};
    cloud points = cloud_sphere(&random, count, 3);
    cloud_stretch(&points, sides);
    return points;
}

static cloud needle(size_t count)
{
    return random_set(count, (const double[]){1, 1e-5, 1e-7});
}

static cloud flake(size_t count)
{
    return random_set(count, (const double[]){1, 0.7, 1e-7});
}

static cloud lattice(size_t count)
{
    const size_t side = (size_t)round(cbrt((double)count));
    const cloud points = cloud_zeros(side * side * side, 3);
    for (size_t i = 0; i < points.count; ++i) {
        for (size_t k = 0, rest = i; k < 3; ++k, rest /= side) {
            points.data[3 * i + k] = (double)(rest % side);
        }
    }
    return points;
}

static cloud brick(size_t count)
{
    return cloud_brick((const double[]){4, 2, 1}, (size_t)sqrt((double)count / 6));
}

const bench_family bench_families[] = {
    {"cone", cone},
    {"bowl", bowl},
    {"pencil", pencil},
    {"disc", disc},
    {"prism", prism},
    {"globe", globe},
    {"lens", lens},
    {"torus", torus},
    {"gear", gear},
    {"helix", helix},
    {"thread", thread},
    {"needle", needle},
    {"flake", flake},
    {"brick", brick},
    {"lattice", lattice},
    {"discus-0", discus_0},
    {"discus-1", discus_1},
    {"discus-2", discus_2},
    {"discus-3", discus_3},
    {"flat-cone-0", flat_cone_0},
    {"flat-cone-1", flat_cone_1},
    {"flat-cone-2", flat_cone_2},
    {"flat-cone-3", flat_cone_3},
    {"flat-lens-0", flat_lens_0},
    {"flat-lens-1", flat_lens_1},
    {"flat-lens-2", flat_lens_2},
    {"flat-lens-3", flat_lens_3},
};

const size_t bench_family_count = sizeof bench_families / sizeof bench_families[0];
