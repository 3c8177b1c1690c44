/* Seeded shapes with a symmetry, some of them spoilt as real files spoil it. */
#ifndef TEST_SYMMETRIC_H
#define TEST_SYMMETRIC_H

#include "support/shapes.h"

/* The grid of `per_edge` points on each face of a cube, moved out to the unit sphere. */
cloud cloud_cube_sphere(size_t per_edge);

/* An icosahedron on the unit sphere, with each face quartered so many times. */
cloud cloud_icosphere(size_t levels);

/* A turned part, gear or ball of up to about `size` sides, in any pose and at any precision. One in
 * four has a point that breaks the symmetry. */
cloud cloud_symmetric(rng *random, size_t size);

#endif
