/* Collecting frames that come near the best, and reducing them to distinct local minima. */
#ifndef MB_CALIPERS3D_TIES_H
#define MB_CALIPERS3D_TIES_H

#include "base/scan/scan.h"
#include "boxes/calipers3d/calipers3d.h"

/* How frames are scored. The points are about 1 in size and lie around the origin. */
typedef struct mb_scoring {
    minbox_points points;
    minbox_objective objective;
    bool is_upright; /* only turns about the third axis count, and the third extent is `height` */
    double height;
    double noise; /* how far rounding can move an extent */
} mb_scoring;

/* The noise from our arithmetic and the input's coordinates, for points multiplied by `scale`. */
static inline double mb_scoring_noise(const mb_span *span, double scale)
{
    return MB_EPSILON * (16 + 2 * mb_min(span->largest_coordinate * scale, 1 / MB_EPSILON));
}

mb_scored_box mb_score_frame(const mb_job *job, const mb_scoring *scoring, const mb_frame *frame);

/* How far rounding can move this box's value. */
double mb_scoring_slack(const mb_scoring *scoring, const mb_scored_box *box);

/* The greatest value that ties with the best, by the job's tolerance. */
double mb_tie_limit(const mb_job *job, const mb_scoring *scoring, const mb_scored_box *best);

/* One frame, or several that match. */
typedef struct mb_tie {
    mb_frame frame;
    double value;
    double least_sloping; /* the least value of a frame that is no local minimum, or infinity */
    double key;           /* nearly equal for frames that match */
} mb_tie;

typedef struct mb_ties {
    mb_tie *items;
    size_t count, capacity;
} mb_ties;

minbox_status mb_ties_add(const mb_job *job, mb_ties *ties, const mb_scored_box *box,
                          bool is_sloping);
minbox_status mb_ties_append(const mb_job *job, mb_ties *ties, const mb_ties *more);

/* Drops what no longer ties with the best, and merges frames that match. */
void mb_ties_merge(const mb_job *job, const mb_scoring *scoring, const mb_scored_box *best,
                   mb_ties *ties);

/* Keeps the local minima, or those found before the job stops. */
minbox_status mb_ties_finish(mb_job *job, const mb_scoring *scoring, const mb_scored_box *best,
                             mb_ties *ties, mb_tied_frames *minima);

#endif
