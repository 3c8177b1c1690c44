/* The outer loop over a polytope's edges: threads, the work limit and the best frame so far.
 *
 * The edges are split into ranges, whose number does not depend on the threads. In each round every
 * range gets a turn of a fixed amount of work, and the results are merged in the order of the
 * ranges. So the result is the same on any number of threads, also when the search stops early. */
#ifndef MB_GRAPH_SEARCH_SWEEP_H
#define MB_GRAPH_SEARCH_SWEEP_H

#include "boxes/graph_search/graph_search.h"
#include "boxes/graph_search/sets.h"

typedef struct mb_sweep {
    mb_job *job;
    mb_edge_graph graph;
    struct mb_worker *workers;
    mb_scored_box best;

    /* The caller sets these after mb_sweep_init(). */
    unsigned categories;
    double good_enough; /* a value at which to stop */
    double least_width; /* in any direction */
} mb_sweep;

typedef struct mb_turn {
    const mb_sweep *sweep;
    mb_flood *flood; /* its `work` starts at 0, and counts all of the turn's */
    uint64_t budget;
    size_t step; /* how far the search of the present edge has come */
    mb_scored_box best;
} mb_turn;

/* Goes on with the search of an edge from turn->step. Returns true if it came to the end. */
typedef bool (*mb_edge_search)(mb_turn *turn, uint32_t edge);

/* For a polytope of rank 3. Release the sweep also if this fails. */
minbox_status mb_sweep_init(mb_job *job, const mb_polytope *polytope, mb_sweep *sweep);
void mb_sweep_release(mb_sweep *sweep);

/* Searches every edge, unless the job stops. Progress runs from `from` to `to`. */
void mb_sweep_run(mb_sweep *sweep, mb_edge_search search, double from, double to);

/* Ends a step, of `count` for this edge. Returns whether the turn goes on with another. */
static inline bool mb_turn_next(mb_turn *turn, size_t count)
{
    return ++turn->step < count && turn->flood->work < turn->budget;
}

/* Measures a frame against every vertex, and keeps it if it is the best. A climb can stop short by
 * rounding, so climbs may only rule a frame out. */
void mb_turn_confirm(mb_turn *turn, const mb_frame *frame);

#endif
