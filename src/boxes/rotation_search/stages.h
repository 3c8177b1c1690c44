/* The state of one search over rotations, and the stages that work on it. solve.c has the plan. */
#ifndef MB_ROTATION_SEARCH_STAGES_H
#define MB_ROTATION_SEARCH_STAGES_H

#include "base/core/scored_box.h"
#include "boxes/rotation_search/descent.h"
#include "boxes/rotation_search/domain.h"
#include "boxes/rotation_search/split.h"

/* Values and extents are in the working set's units. */
typedef struct mb_box_search {
    mb_job *job;
    const mb_box_problem *problem;
    mb_shape_hints *hints;
    mb_domain *domain; /* NULL, or the only rotations to search */
    mb_working_set set;

    mb_scored_box best; /* its frame is in the input's coordinates */
    mb_candidate
        unproved; /* the best box, until a proof around it was tried; then its value is 0 */
    double worthwhile_value; /* a gain of less than half the allowed gap is not worth a pass */
    double bound;            /* on all boxes: the greatest that any stage has proved */
    bool converged;          /* a stage has closed every cell */

    /* The branch and bound that the current stage runs. */
    mb_search search;
    mb_cell_batch *scratch;
    double cell_bound;    /* on its cells, once it has finished */
    double outside_bound; /* on the rotations that it leaves out */
    mb_shortcuts known;
    uint64_t table_work;  /* what the table took to build */
    uint64_t missed_work; /* spent since on cells that a finer table would have screened */
} mb_box_search;

/* ---- best_box.c: the state, and its best box ------------------------------------------------- */

/* Takes a state with only `job`, `problem`, `hints` and `domain` filled in, and descends to a first
 * box. Release it also if this fails. */
minbox_status mb_box_search_init(mb_box_search *state, const minbox_points *points,
                                 const mb_span *span);
void mb_box_search_release(mb_box_search *state);

/* A bound that was proved on the working set, less the final rounding and in the input's units. */
double mb_reported_bound(const mb_box_search *state, double bound);

/* The same for the bound on all boxes, which is first checked against the best value. */
double mb_final_bound(const mb_box_search *state);

/* How much the best value grows if each extent grows by this share of the diagonal. */
double mb_value_of_slack(const mb_box_search *state, double share);

/* Puts the cutoff this far below the best value, and then raises it by a domain's margin. */
void mb_set_cutoff(mb_box_search *state, double tolerance);

/* Descends from a rotation and measures the result against all points, which may add to the working
 * set. Keeps the box if it is then better than the best. */
minbox_status mb_offer_rotation(mb_box_search *state, const mb_goal *goal, mb_vec3 rotation);

/* Makes the frame the base, and offers it. */
minbox_status mb_descend_from(mb_box_search *state, mb_frame frame);

/* ---- The stages. Each may improve the best box and raise the bound. -------------------------- */

/* branch.c: all rotations, for a little work, with the best box at a corner of the cells. */
minbox_status mb_search_briefly(mb_box_search *state);

/* branch.c: all rotations, until the gap closes or an incomplete working set grows too large. */
minbox_status mb_search_at_length(mb_box_search *state);

/* branch.c: all rotations, at ever tighter tolerances, with what is left of the work limit. */
minbox_status mb_search_loosely(mb_box_search *state);

/* outline.c: the few rotations that the outline of a flat shape does not rule out. */
minbox_status mb_search_by_outline(mb_box_search *state);

/* symmetric.c: one domain of the shape's symmetry, if it has one, and the images of its ties. */
minbox_status mb_search_by_symmetry(mb_box_search *state);

/* branch.c: a list of cells for each goal. `outside_bound` holds on all other rotations. */
minbox_status mb_search_cells(mb_box_search *state, const mb_cell_list *lists,
                              double outside_bound);

#endif
