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

/* Is it a local minimum at which exactly nine points touch? All sides must be one list. */
bool mb_is_sharp_minimum(const mb_sides *sides, const mb_goal *goal, const mb_candidate *candidate);

/* Tries to show that every rotation in a cell around such a minimum reaches the cutoff. Returns the
 * bound on that cell, or 0 and leaves `proved` as it was.
 */
double mb_prove_minimum(const mb_sides *sides, const mb_goal *goal, const mb_candidate *minimum,
                        double cutoff, mb_cell *proved);

#endif
