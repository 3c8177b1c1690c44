/* Local descent: from a rotation to the local minimum near it. */
#ifndef MB_ROTATION_SEARCH_DESCENT_H
#define MB_ROTATION_SEARCH_DESCENT_H

#include "boxes/rotation_search/cells.h"

typedef struct mb_candidate {
    mb_vec3 rotation;
    double widths[3];
    double value;
} mb_candidate;

mb_candidate mb_candidate_at(const mb_sides *sides, const mb_goal *goal, mb_vec3 rotation);

/* Never returns a worse candidate. On many points it ends early if the job stops. */
mb_candidate mb_descend(mb_job *job, const mb_sides *sides, const mb_goal *goal,
                        mb_candidate start);

#endif
