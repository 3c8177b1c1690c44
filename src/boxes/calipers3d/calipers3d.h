/* Boxes from calipers in space: O'Rourke's search, the face-flush heuristic and the upright box. */
#ifndef MB_CALIPERS3D_H
#define MB_CALIPERS3D_H

#include "base/core/core.h"

/* This module's box method for these options, or NULL if it has none. */
const mb_box_method *mb_calipers3d_method(const minbox_options *options);

/* The frames of the locally smallest boxes that tie with the best, in no particular order. */
typedef struct mb_tied_frames {
    size_t count;
    mb_frame *frames;  /* from the job's allocator */
    double resolution; /* the angle within which two frames count as one */
} mb_tied_frames;

/* O'Rourke's method, or the upright one if the job has an up direction, with the ties within the
 * job's tolerance. Where a single box stands for all, there may be none. */
minbox_status mb_propose_with_ties(mb_job *job, const minbox_points *points, mb_proposal *proposal,
                                   mb_tied_frames *ties);

/* Adds the work of measuring one tie on these points. Returns false once the job must stop. */
static inline bool mb_spend_on_tie(mb_job *job, const minbox_points *points)
{
    const size_t points_per_step = 16;
    return mb_job_spend(job, 1 + points->count / points_per_step, 1);
}

/* Does a symmetry of a box take one frame to within about this small angle of the other? */
bool mb_frames_match(const mb_frame *a, const mb_frame *b, double angle);

#endif
