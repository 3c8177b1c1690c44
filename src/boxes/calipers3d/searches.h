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

#endif
