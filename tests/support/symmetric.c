#include "support/symmetric.h"

#include "base/core/vec3.h"

cloud cloud_cube_sphere(size_t per_edge)
{
    const cloud points = cloud_brick((const double[]){1, 1, 1}, per_edge);
    for (double *point = points.data; point < points.data + 3 * points.count; point += 3) {
        mb_vec3_store(mb_unit(mb_vec3_load(point)), point);
    }
    return points;
}

/* Each edge is met from both sides, and adds its middle from one of them. */
static void subdivide(cloud *points, const mb_vec3 corners[3], size_t levels)
{
    mb_vec3 middles[3];
    for (int i = 0; i < 3 && levels > 0; ++i) {
        const mb_vec3 from = corners[i];
        const mb_vec3 to = corners[(i + 1) % 3];
        middles[i] = mb_unit(mb_add(from, to));
        if (from.x != to.x ? from.x < to.x : from.y != to.y ? from.y < to.y : from.z < to.z) {
            mb_vec3_store(middles[i], points->data + 3 * points->count++);
        }
    }
    for (int i = 0; i < 3 && levels > 0; ++i) {
        subdivide(points, (mb_vec3[]){corners[i], middles[i], middles[(i + 2) % 3]}, levels - 1);
    }
    if (levels > 0) {
        subdivide(points, middles, levels - 1);
    }
}

cloud cloud_icosphere(size_t levels)
{
    enum { CORNERS = 12 };
    cloud points = cloud_zeros((10U << (2 * levels)) + 2, 3);
    mb_vec3 corners[CORNERS];
    for (points.count = 0; points.count < CORNERS; ++points.count) {
        const size_t k = points.count;
        double *point = points.data + 3 * k;
        point[k % 3] = k % 2 == 0 ? 1 : -1;
        point[(k + 1) % 3] = (k < CORNERS / 2 ? 1 : -1) * (1 + sqrt(5)) / 2;
        corners[k] = mb_unit(mb_vec3_load(point));
        mb_vec3_store(corners[k], point);
    }
    /* A face is three neighbours, which are less than a right angle apart, in anticlockwise order.
     */
    for (size_t k = 0; k < (size_t)CORNERS * CORNERS * CORNERS; ++k) {
        const size_t at[3] = {k % CORNERS, k / CORNERS % CORNERS, k / CORNERS / CORNERS};
        const mb_vec3 face[3] = {corners[at[0]], corners[at[1]], corners[at[2]]};
        if (at[0] < at[1] && at[0] < at[2] && at[1] != at[2] && mb_dot(face[0], face[1]) > 0 &&
            mb_dot(face[1], face[2]) > 0 && mb_dot(face[2], face[0]) > 0 &&
            mb_dot(face[0], mb_cross(face[1], face[2])) > 0) {
            subdivide(&points, face, levels);
        }
    }
    return points;
}

/* Each ring starts at an angle of its own, so there is no mirror. Rings of one radius and height
 * make the teeth of a gear. */
static cloud twisted(rng *random, size_t sides)
{
    const size_t rings = 2 + rng_below(random, 4);
    const double height = rng_uniform(random, 0.1, 2);
    const bool is_gear = rng_below(random, 2) == 0;
    const cloud points = cloud_zeros(rings * sides, 3);
    for (size_t ring = 0; ring < rings; ++ring) {
        const double radius = is_gear ? 1 : rng_uniform(random, 0.2, 1);
        const double z = is_gear ? height * (double)(ring % 2) : rng_uniform(random, 0, height);
        const double phase = rng_uniform(random, 0, 1);
        for (size_t k = 0; k < sides; ++k) {
            const double angle = 2 * MB_PI * ((double)k + phase) / (double)sides;
            mb_vec3_store((mb_vec3){radius * cos(angle), radius * sin(angle), z},
                          points.data + 3 * (ring * sides + k));
        }
    }
    return points;
}

static cloud any_shape(rng *random, size_t size)
{
    const size_t sides = size / 2 + rng_below(random, size / 2);
    const double height = rng_uniform(random, 0.2, 4);
    switch (rng_below(random, 8)) {
    case 0:
        return cloud_icosphere(size < 100 ? 2 : 3);
    case 1:
        return cloud_cube_sphere(size < 100 ? 7 : 11);
    case 2:
        return cloud_globe(sides / 6, sides / 3);
    case 3:
        return cloud_turned((const double[][2]){{1, 0}, {0, height}}, 2, sides);
    case 4:
        return cloud_turned((const double[][2]){{1, 0}, {1, height}}, 2, sides);
    case 5:
        return cloud_turned((const double[][2]){{1, 0}, {0.7, height}, {0.2, 0.1}}, 3, sides);
    default:
        return twisted(random, sides);
    }
}

cloud cloud_symmetric(rng *random, size_t size)
{
    cloud points = any_shape(random, size);
    if (rng_below(random, 4) == 0) {
        double *point = points.data + 3 * rng_below(random, points.count);
        const double change = ldexp(rng_uniform(random, -1, 1), -(int)rng_below(random, 24));
        mb_vec3_store(mb_scale(mb_vec3_load(point), 1 + change / 4), point);
    }
    if (rng_below(random, 4) != 0) {
        cloud_rotate(&points, random);
    }
    const double shift = rng_below(random, 3) == 0 ? rng_uniform(random, 0, 30) : 0;
    cloud_translate(&points, (const double[]){shift, -shift / 2, shift / 3});
    if (rng_below(random, 5) != 0) {
        cloud_round_to_float(&points);
    }
    return points;
}
