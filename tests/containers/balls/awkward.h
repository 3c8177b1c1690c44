/* Point sets that are hard on round containers, in any dimension, and checks that both share. */
#ifndef TEST_BALLS_AWKWARD_H
#define TEST_BALLS_AWKWARD_H

#include "support/check.h"

/* Each call gives another kind: random, lattice, repeats, cospherical, flat, noisy, thin, far. */
cloud awkward_round_cloud(rng *random, size_t count, size_t dimension);

double largest_coordinate(const cloud *points);

/* Solves matrix[n][n] x = right in place, by elimination. False if it is close to singular. */
bool solve_linear(long double *matrix, long double *right, size_t n);

#endif
