/* The state of one search over rotations, and how a rotation gets to replace its best box. */
#ifndef MB_ROTATION_SEARCH_BEST_BOX_H
#define MB_ROTATION_SEARCH_BEST_BOX_H

#include "base/core/scored_box.h"
#include "boxes/rotation_search/descent.h"
#include "boxes/rotation_search/domain.h"
#include "boxes/rotation_search/split.h"

/* Values and extents are in the working set's units. */
typedef struct mb_box_search {
    mb_job *job;
    const mb_box_problem *problem;
    mb_shape_hints *hints;
    mb_working_set set;
    mb_scored_box best;      /* its frame is in the input's coordinates */
    double worthwhile_value; /* a gain of less than half the allowed gap is not worth a pass */
    bool needs_descent;      /* the best box may not be at the bottom of its dip */
    int undescended_gains;

    mb_search search;
    mb_cell_batch *scratch;  /* one per thread */
    uint64_t first_work;     /* the job's count when this search began */
    double bound;            /* the best that any start of the search has proved */
    double unsearched_bound; /* on what this start leaves out: a domain's ties, or all but images */
    bool is_shifted;         /* the base frame lies inside a cell, and not at a corner */
    double centered_value;   /* of the box on which the cells are centred */

    mb_chord_table table;
    uint64_t table_work;  /* what the table took to build */
    uint64_t missed_work; /* spent since on cells that a finer table would have screened */

    bool has_tried_symmetry;
    mb_images images;
} mb_box_search;

/* What adding this share of the diagonal to each extent adds to the best value. */
double mb_value_of_slack(const mb_box_search *state, double share);

/* Puts the cutoff this far below the best value, and then raises it by a domain's margin. */
void mb_set_cutoff(mb_box_search *state, double tolerance);

/* Descends from a rotation and measures it against all points, which may add to the working set.
 * Keeps it if it is then better. */
minbox_status mb_offer_rotation(mb_box_search *state, const mb_goal *goal, mb_vec3 rotation);

/* Makes the frame the base, and offers it. */
minbox_status mb_descend_from(mb_box_search *state, mb_frame frame);

/* A frame to start from. Parts are often drawn along the axes, and scans stand on the floor. */
minbox_status mb_guess_frame(const mb_box_search *state, const mb_span *span, mb_frame *frame);

/* For a candidate whose widths are those of all the points. */
void mb_keep_if_better(mb_box_search *state, const mb_candidate *candidate);

/* Looks for a symmetry once the shape is known to be round, and searches one domain of it. If that
 * settles all but the ties, it lists their images. */
minbox_status mb_search_by_symmetry(mb_box_search *state, bool *is_settled);

minbox_status mb_start_on_images(mb_box_search *state);

#endif
