/* What this module's methods share, and the methods themselves. */
#ifndef MB_BBOX_APPROX_STEPS_H
#define MB_BBOX_APPROX_STEPS_H

#include "base/scan/scan.h"

/* Is `a` smaller than `b` by more than rounding, at any magnitude? It goes by the extents,
 * since the values of a tiny set underflow. */
bool mb_is_smaller(minbox_objective objective, const mb_scored_box *a, const mb_scored_box *b);

/* For a span of rank 0 to 2: a frame in its subspace, with an axis as near `along` as it allows. */
mb_frame mb_flat_frame(const mb_span *span, mb_vec3 along);

/* Lemma 3.4's box and Table 1's, for points of rank 3. Each gives a lower bound on the volume. */
mb_scored_box mb_constant_box(const mb_job *job, const minbox_points *points, const mb_span *span,
                              double *lower_bound);
minbox_status mb_diameter_box(mb_job *job, const minbox_points *points, mb_scored_box *box,
                              double *lower_bound);

typedef minbox_status mb_proposer(mb_job *job, const minbox_points *points, mb_proposal *proposal);
mb_proposer mb_propose_constant, mb_propose_along_diameter, mb_propose_by_coreset,
    mb_propose_by_grid, mb_propose_by_all_pairs, mb_propose_by_pca;

#endif
