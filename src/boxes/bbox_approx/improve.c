/* Barequet and Har-Peled (2001), section 5: keep one axis of a box, find the best box about it, and
 * repeat. It ends at a box that no such step improves, which need not be the smallest. */
#include "boxes/bbox_approx/bbox_approx.h"

#include "boxes/bbox_approx/steps.h"
#include "convex/calipers2d/calipers2d.h"

/* The paper's runs take at most 27 refits. Far beyond that, each one gains next to nothing. */
static const int most_refits = 300;

static int thinnest_axis(const mb_scored_box *box)
{
    const int axis = box->extents[1] < box->extents[0];
    return box->extents[2] <= box->extents[axis] ? 2 : axis;
}

minbox_status mb_improve_proposal(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    const bool is_upright = mb_has_up(&job->options);
    if (proposal->rank < 2 && !is_upright) {
        return MINBOX_OK;
    }
    const mb_frame frame = proposal->is_measured ? mb_box_frame(&proposal->box) : proposal->frame;
    mb_scored_box best = mb_scan_scored_box(job, points, mb_point(points, 0), &frame);

    /* Flat boxes turn about their normal, and are told apart by their rectangles. */
    const bool is_flat = proposal->rank < 3 && !is_upright;
    const minbox_objective objective = is_flat && job->options.objective != MINBOX_OBJECTIVE_LENGTH
                                           ? MINBOX_OBJECTIVE_AREA
                                           : job->options.objective;
    const bool has_one_axis = is_flat || is_upright;
    int axis = is_flat ? thinnest_axis(&best) : 2;
    int untried = has_one_axis ? 1 : 3;
    for (int refit = 0; untried > 0 && refit < most_refits && job->stopped == MINBOX_OK; ++refit) {
        const mb_vec3 kept = is_upright ? mb_vec3_load(job->options.up) : best.frame.axes[axis];
        mb_scored_box box;
        MB_TRY(mb_best_box_about(job, points, kept, &box));
        --untried;
        axis = (axis + 1) % 3;
        if (mb_is_smaller(objective, &box, &best)) {
            /* The kept axis is now the third, and the other two are untried. */
            best = box;
            proposal->frame = box.frame;
            proposal->is_measured = false;
            untried = has_one_axis ? 0 : 2;
            axis = 0;
        }
        (void)mb_job_spend(job, 1, 1);
    }
    return MINBOX_OK;
}
