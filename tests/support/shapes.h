/* Seeded random numbers and generated point sets, for tests and benchmarks. Nothing here needs
 * cmocka. */
#ifndef TEST_SHAPES_H
#define TEST_SHAPES_H

#include <minbox.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rng {
    uint64_t state; /* any seed */
} rng;

uint64_t rng_next(rng *random);
size_t rng_below(rng *random, size_t bound);
double rng_uniform(rng *random, double low, double high);
double rng_gaussian(rng *random);
void rng_rotation(rng *random, double rotation[3][3]);

/* Packed doubles. Functions that make one abort when memory runs out. */
typedef struct cloud {
    double *data;
    size_t count;
    size_t dimension;
} cloud;

cloud cloud_zeros(size_t count, size_t dimension);
cloud cloud_copy(const double *data, size_t count, size_t dimension);
void cloud_free(cloud *points);

/* With its strides filled in, so that internal functions take it too. */
minbox_points cloud_view(const cloud *points);

/* Uniform in [-1, 1] on each axis. */
cloud cloud_uniform(rng *random, size_t count, size_t dimension);
cloud cloud_gaussian(rng *random, size_t count, size_t dimension);

/* Random points on the unit sphere. */
cloud cloud_sphere(rng *random, size_t count, size_t dimension);

/* Pairs of a radius and a height, revolved about z. A radius of 0 gives one point. */
cloud cloud_turned(const double (*profile)[2], size_t length, size_t sides);

/* A prism of height 2 along z, on a regular polygon of radius 1. */
cloud cloud_cylinder(size_t sides);

/* The unit sphere's poles and `rings` circles of latitude with `segments` vertices each. */
cloud cloud_globe(size_t rings, size_t segments);

/* A brick about the origin, with a grid of per_edge by per_edge points on each face. */
cloud cloud_brick(const double sides[3], size_t per_edge);

/* Each takes a value per dimension. */
void cloud_stretch(cloud *points, const double *factors);
void cloud_translate(cloud *points, const double *offset);

void cloud_scale(cloud *points, double factor);
void cloud_round_to_float(cloud *points);
void cloud_shuffle(cloud *points, rng *random);

/* A random rotation about the origin, perhaps with a mirroring, in any dimension. */
void cloud_rotate(cloud *points, rng *random);

#ifdef __cplusplus
}
#endif

#endif
