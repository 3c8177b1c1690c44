/* Calls that assert their status, enclosure and conventions, and the shapes that the tests share.
 */
#ifndef TEST_CONTAINERS_SOLVE_H
#define TEST_CONTAINERS_SOLVE_H

#include "support/awkward.h"
#include "support/check.h"
#include "support/edge_pairs.h"

/* `up` may be NULL. */
minbox_report checked_cylinder(const cloud *points, minbox_objective objective, const double *up,
                               minbox_cylinder *cylinder);
minbox_report checked_capsule(const cloud *points, minbox_capsule *capsule);
minbox_report checked_parallelepiped(const cloud *points, minbox_parallelepiped *shape);

/* From 4 to `most` points in general position, stretched by up to 5 to 1 and turned. */
cloud random_points(rng *random, size_t most);

mb_vec3 random_direction(rng *random);

/* Turns, shuffles, moves and scales the points. Returns the factor on lengths. */
double disguise(cloud *points, rng *random);

#endif
