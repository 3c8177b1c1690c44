/* Seeded shapes and calls that the tests of the graph searches share. */
#ifndef TEST_GRAPH_SEARCH_SOLIDS_H
#define TEST_GRAPH_SEARCH_SOLIDS_H

#include "boxes/graph_search/graph_search.h"
#include "support/awkward.h"

/* From 4 to `most` points in general position, stretched by up to 30 to 1. */
cloud random_solid(rng *random, size_t most);

/* A small lattice set, a set with mirror or central symmetry, a prism or a globe. Half are turned.
 * It may be flat. */
cloud tied_solid(rng *random);

mb_job default_job(void);
mb_polytope polytope_of(const cloud *points);
void free_polytope(mb_polytope *polytope);

minbox_options jylanki_options(void);

/* Runs minbox_min_box(), and asserts its status and that the box is valid. */
minbox_report checked_box(const cloud *points, const minbox_options *options, minbox_status status);

/* How much 48 roundings of the largest coordinate on each extent can change the best box's value.
 */
double rounding_allowance(const cloud *points, minbox_objective objective);

#endif
