/* The outer loop of this module's searches: rounds of tasks that each look for boxes and ties. */
#ifndef MB_CALIPERS3D_ROUNDS_H
#define MB_CALIPERS3D_ROUNDS_H

#include "boxes/calipers3d/ties.h"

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
