/* Jylänki's box, by a search over a polytope's antipodal and sidepodal edges. */
#ifndef MB_GRAPH_SEARCH_H
#define MB_GRAPH_SEARCH_H

#include "base/core/core.h"
#include "convex/hull/hull.h"

/* This module's box method for these options, or NULL if it has none. */
const mb_box_method *mb_graph_search_method(const minbox_options *options);

/* The ways in which three contacts with edges fix a box (the paper's section 5). */
enum {
    MB_THREE_ADJACENT = 1 << 0, /* A: three edges on mutually adjacent faces */
    MB_OPPOSITE_PAIR = 1 << 1,  /* B: two edges on opposite faces, and a third beside them */
    MB_FACE_FLUSH = 1 << 2,     /* C: a face, and an edge beside it */
    MB_SHARED_EDGE = 1 << 3, /* D: as B, but the third is one of the two, on an edge of the box */
    MB_ALL_CATEGORIES = (1 << 4) - 1
};

/* The best box of these categories by the job's objective, for a polytope of rank 3. The search
 * may end at a box whose value, in the polytope's units, is at most `good_enough`. The value is
 * infinite if the search stopped before it found any. */
minbox_status mb_search_contacts(mb_job *job, const mb_polytope *polytope, unsigned categories,
                                 double good_enough, mb_scored_box *best);

/* The strategies against cylinders (Jylänki, section 5.3). Merging coplanar faces is the hull's own
 * work. The two here replace the polytope with a similar one, whose best frame then serves. */

/* Applies the strategies that the job's flags ask for to the rank-3 polytope of `points`. The
 * result has rank 3 too, with its own centre and scale, and `sources` that mean nothing. */
minbox_status mb_apply_strategies(const mb_job *job, const minbox_points *points,
                                  mb_polytope *polytope);

#endif
