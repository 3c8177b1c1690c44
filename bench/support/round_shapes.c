#include "support/round_shapes.h"

#include "base/core/vec3.h"
#include "support/symmetric.h"

enum { ARC_STEPS = 64 };

static cloud cone(size_t sides)
{
    return cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, sides);
}

static cloud bowl(size_t sides)
{
    return cloud_turned((const double[][2]){{0.6, 0}, {1, 1}}, 2, sides);
}

/* Half an ellipse of radius 1 from its top down, or the first `length` points of it. The lower
 * quarter lies `gap` below the upper. */
static cloud turned_arc(double height, double gap, size_t length, size_t sides)
{
    double profile[ARC_STEPS + 2][2];
    for (size_t k = 0; k < length; ++k) {
        const bool is_lower = gap > 0 && k > ARC_STEPS / 2;
        const size_t step = k - is_lower;
        const double angle = MB_PI * (double)step / ARC_STEPS;
        profile[k][0] = step == ARC_STEPS ? 0 : sin(angle);
        profile[k][1] = height * cos(angle) - (is_lower ? gap : 0);
    }
    return cloud_turned((const double(*)[2])profile, length, sides);
}

static cloud dome(size_t sides)
{
    return turned_arc(1, 0, ARC_STEPS / 2 + 1, sides);
}

static cloud capsule(size_t sides)
{
    return turned_arc(1, 2, ARC_STEPS + 2, sides);
}

static cloud egg(size_t sides)
{
    return turned_arc(1.3, 0, ARC_STEPS + 1, sides);
}

static cloud lens(size_t sides)
{
    return turned_arc(0.5, 0, ARC_STEPS + 1, sides);
}

static cloud torus(size_t sides)
{
    double profile[ARC_STEPS][2];
    for (size_t k = 0; k < ARC_STEPS; ++k) {
        profile[k][0] = 1 + 0.3 * cos(2 * MB_PI * (double)k / ARC_STEPS);
        profile[k][1] = 0.3 * sin(2 * MB_PI * (double)k / ARC_STEPS);
    }
    return cloud_turned((const double(*)[2])profile, ARC_STEPS, sides);
}

static cloud globe(size_t steps)
{
    return cloud_globe(steps - 1, 2 * steps);
}

static cloud spiral(size_t count)
{
    const cloud points = cloud_zeros(count, 3);
    for (size_t i = 0; i < count; ++i) {
        const double z = 1 - (2 * (double)i + 1) / (double)count;
        const double angle = MB_PI * (3 - sqrt(5)) * (double)i;
        const double radius = sqrt(1 - z * z);
        mb_vec3_store((mb_vec3){radius * cos(angle), radius * sin(angle), z}, points.data + 3 * i);
    }
    return points;
}

const bench_round_shape bench_round_shapes[] = {
    {"Cylinder, sides", cloud_cylinder, 64, false},
    {"Cylinder, sides", cloud_cylinder, 512, false},
    {"Cone, sides", cone, 256, false},
    {"Bowl, sides", bowl, 360, false},
    {"Dome, sides", dome, 128, false},
    {"Capsule, sides", capsule, 128, false},
    {"Torus, sides", torus, 256, false},
    {"Egg, sides", egg, 128, false},
    {"Lens, sides", lens, 128, false},
    {"Globe, steps", globe, 16, true},
    {"Globe, steps", globe, 64, true},
    {"Icosphere, subdivisions", cloud_icosphere, 3, true},
    {"Icosphere, subdivisions", cloud_icosphere, 5, true},
    {"Fibonacci spiral, points", spiral, 2000, true},
};

const size_t bench_round_shape_count = sizeof bench_round_shapes / sizeof bench_round_shapes[0];

cloud bench_make_round_shape(const bench_round_shape *shape, size_t size, uint64_t seed)
{
    rng random = {seed};
    cloud points = shape->make(size);
    cloud_rotate(&points, &random);
    cloud_round_to_float(&points);
    return points;
}

cloud bench_flat_shape(bench_flat_kind kind, size_t sides)
{
    const double profiles[3][5][2] = {{{0, -0.1}, {1, 0}, {0, 0.1}},
                                      {{1, 0}, {0, 0.1}},
                                      {{0, -0.1}, {0.6, -0.08}, {1, 0}, {0.6, 0.08}, {0, 0.1}}};
    const size_t lengths[3] = {3, 2, 5};
    return cloud_turned(profiles[kind], lengths[kind], sides);
}
