/* The strategies against cylinders (Jylänki, section 5.3). Merging coplanar faces is the hull's own
 * work. The two here replace the polytope with a similar one, whose best frame then serves. */
#ifndef MB_GRAPH_SEARCH_STRATEGIES_H
#define MB_GRAPH_SEARCH_STRATEGIES_H

#include "convex/hull/hull.h"

/* Applies the strategies that the job's flags ask for to the rank-3 polytope of `points`. The
 * result has rank 3 too, with its own centre and scale, and `sources` that mean nothing. */
minbox_status mb_apply_strategies(const mb_job *job, const minbox_points *points,
                                  mb_polytope *polytope);

#endif
