/* The searches behind this module's methods. Where `ties` is not NULL, they fill it in too. */
#ifndef MB_CALIPERS3D_SEARCHES_H
#define MB_CALIPERS3D_SEARCHES_H

#include "boxes/calipers3d/ties.h"
#include "convex/hull/hull.h"

/* These take a polytope of rank 3, and fill in the proposal's frame and bound. */
minbox_status mb_search_edge_pairs(mb_job *job, const mb_polytope *polytope, mb_proposal *proposal,
                                   mb_tied_frames *ties);
minbox_status mb_search_faces(mb_job *job, const mb_polytope *polytope, mb_proposal *proposal);

minbox_status mb_search_upright(mb_job *job, const minbox_points *points, mb_proposal *proposal,
                                mb_tied_frames *ties);

/* The ties among the frames that share a best frame's third axis. */
minbox_status mb_find_ties_about(mb_job *job, const minbox_points *points, const mb_span *span,
                                 const mb_frame *best, mb_tied_frames *ties);

/* The outer loop of this module's searches: rounds of tasks that each look for boxes and ties. */

typedef struct mb_round_findings {
    mb_scored_box best;
    double least_seen; /* the least value that the search computed, before measuring */
    mb_ties ties;
    uint64_t work;
    bool is_complete; /* every task ran */
} mb_round_findings;

/* Improves on findings that hold the best of the earlier rounds, and no ties or work. */
typedef minbox_status (*mb_round_task)(const mb_job *job, const void *context, uint64_t index,
                                       mb_round_findings *findings);

/* Runs the task for every index below `count`, or until the job stops. `all` starts with a box.
 * The scoring serves to merge ties, which the caller releases, also after an error. */
minbox_status mb_run_rounds(mb_job *job, const mb_scoring *scoring, uint64_t count,
                            mb_round_task task, const void *context, mb_round_findings *all);

#endif
