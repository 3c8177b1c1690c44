#include "support/awkward.h"

static cloud lattice(rng *random, size_t count, size_t per_edge)
{
    cloud points = cloud_zeros(count, 3);
    for (size_t i = 0; i < 3 * count; ++i) {
        points.data[i] = (double)rng_below(random, per_edge) / (double)per_edge;
    }
    return points;
}

static cloud cone(size_t sides)
{
    cloud points = cloud_cylinder(sides);
    for (double *point = points.data; point < points.data + 3 * points.count; point += 3) {
        if (point[2] > 0) {
            point[0] = point[1] = 0;
        }
    }
    return points;
}

static cloud base_shape(rng *random, size_t detail)
{
    const size_t n = 2 + rng_below(random, detail);
    switch (rng_below(random, 7)) {
    case 0:
        return cloud_brick((const double[]){4, 2, 1}, n);
    case 1:
        return lattice(random, 4 * n * n, 2 + rng_below(random, 6));
    case 2:
        return cloud_cylinder(n * n);
    case 3:
        return cone(n * n);
    case 4:
        return cloud_globe(n, 2 * n);
    case 5:
        return cloud_sphere(random, n * n, 3);
    default:
        return cloud_gaussian(random, 4 * n * n, 3);
    }
}

static bool one_in(rng *random, size_t n)
{
    return rng_below(random, n) == 0;
}

static double power_of_ten(rng *random, double low, double high)
{
    return pow(10, rng_uniform(random, low, high));
}

cloud awkward_cloud(rng *random, size_t detail)
{
    cloud points = base_shape(random, detail);
    if (one_in(random, 3)) {
        const double thin = one_in(random, 8) ? 0 : power_of_ten(random, -16, -1);
        cloud_stretch(&points, (const double[]){1, one_in(random, 2) ? 1 : 2 * thin, thin});
    }
    if (!one_in(random, 4)) {
        cloud_rotate(&points, random);
    }
    if (one_in(random, 2)) {
        const double noise = power_of_ten(random, -16, one_in(random, 2) ? -13 : -8);
        for (size_t i = 0; i < 3 * points.count; ++i) {
            points.data[i] += rng_uniform(random, -noise, noise);
        }
    }
    if (one_in(random, 3)) {
        const double far = power_of_ten(random, 0, 9);
        cloud_translate(&points, (const double[]){far, -far / 3, far / 7});
    }
    if (one_in(random, 8)) {
        cloud_round_to_float(&points);
    }
    if (one_in(random, 4)) {
        cloud_scale(&points, power_of_ten(random, -300, 90));
    }
    if (one_in(random, 2)) {
        cloud_shuffle(&points, random);
    }
    return points;
}

/* Some points come again, a few roundings away. */
static void add_near_repeats(cloud *points, rng *random)
{
    const double distance = pow(10, rng_uniform(random, -16, -10));
    for (size_t k = 0; k < points->count / 3; ++k) {
        const double *from = points->data + 3 * rng_below(random, points->count);
        double *to = points->data + 3 * rng_below(random, points->count);
        for (int i = 0; i < 3; ++i) {
            to[i] = from[i] * (1 + rng_uniform(random, -distance, distance));
        }
    }
}

cloud torture_cloud(uint64_t seed)
{
    rng random = {seed};
    cloud points = awkward_cloud(&random, seed % 100 == 1 ? 24 : seed % SLOW_SHARE == 0 ? 4 : 6);
    if (rng_below(&random, 5) == 0) {
        add_near_repeats(&points, &random);
    }
    return points;
}
