/* The narrowest slab and the sides of the least parallelepiped each rest on two edges of the hull.
 * Trying all pairs checks them by a way that shares nothing with their searches. */
#ifndef TEST_EDGE_PAIRS_H
#define TEST_EDGE_PAIRS_H

#include "base/core/core.h"
#include "support/shapes.h"

/* A unit normal of each pair of hull edges, for points in space. Release them with free(). A line
 * has none, and neither has a hull of more than `most_edges`. */
mb_vec3 *edge_pair_normals(const cloud *points, size_t most_edges, size_t *count);

/* It may return early, with any width from `enough` on. */
double width_along(const cloud *points, mb_vec3 direction, double enough);

/* Infinity if there are no such normals. */
double width_by_edge_pairs(const cloud *points, size_t most_edges);

/* The largest magnitude of a coordinate, and at least DBL_MIN. Rounding is a share of it. */
double largest_coordinate(const cloud *points);

#endif
