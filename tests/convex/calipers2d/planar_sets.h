/* Planar sets of awkward kinds, and measurements of them that share no code with the library. */
#ifndef TEST_PLANAR_SETS_H
#define TEST_PLANAR_SETS_H

#include "support/check.h"

/* By `kind`, in turn: uniform, a circle, a lattice, a turned lattice, a noisy line, a needle and a
 * regular polygon. All are of size about 1. */
cloud planar_set(rng *random, size_t kind, size_t count);

/* The extents along (x, y), which need not have unit length, and across it. */
void planar_extents(const cloud *points, double x, double y, double extents[2]);

/* The least area, length or width over the directions of all pairs of points. */
double least_over_pairs(const cloud *points, minbox_objective objective);

#endif
