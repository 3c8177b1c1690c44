/* Calls of the certified search that check its promises, and an independent search to compare. */
#ifndef TEST_ROTATION_SEARCH_SOLVE_H
#define TEST_ROTATION_SEARCH_SOLVE_H

#include "support/check.h"

typedef struct solution {
    minbox_box box;
    minbox_report report;
} solution;

/* Asserts success, convergence, enclosure and the frame convention. */
solution solve_with(const cloud *points, const minbox_options *options);
solution solve(const cloud *points, minbox_objective objective);

/* The least of value(extents, context) that random starts and shrinking turns can find. It shares
 * no code with the library. */
typedef double (*extents_value)(const double extents[3], const void *context);
double brute_force(const cloud *points, extents_value value, const void *context, rng *random);

#endif
