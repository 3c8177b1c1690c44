/* Turned parts and balls, the shapes with the most near ties. Each is randomly rotated and then
 * rounded to floats, as a mesh file holds it. */
#ifndef BENCH_ROUND_SHAPES_H
#define BENCH_ROUND_SHAPES_H

#include "support/shapes.h"

typedef struct bench_round_shape {
    const char *name;
    cloud (*make)(size_t size);
    size_t size; /* sides, steps, subdivisions or points, as the name says */
    bool is_ball;
} bench_round_shape;

extern const bench_round_shape bench_round_shapes[];
extern const size_t bench_round_shape_count;

/* At any size, and in the pose that the seed gives. */
cloud bench_make_round_shape(const bench_round_shape *shape, size_t size, uint64_t seed);

typedef enum bench_flat_kind { BENCH_DISCUS, BENCH_FLAT_CONE, BENCH_FLAT_LENS } bench_flat_kind;

/* A double cone, a cone or a lens of three rings, with radius 1 and tips 0.1 from its rim's plane.
 * It is neither turned nor rounded. */
cloud bench_flat_shape(bench_flat_kind kind, size_t sides);

#endif
