/* From a frame to a box that surely encloses. */
#include "base/scan/scan.h"

/* How far two measurements of one extent can differ by rounding, as a share of the longest extent.
 */
static const double tie_slack = 2 * MB_EPSILON;

static bool is_axis_aligned(const mb_frame *frame)
{
    int zeros = 0;
    for (int i = 0; i < 3; ++i) {
        zeros += (frame->axes[i].x == 0) + (frame->axes[i].y == 0) + (frame->axes[i].z == 0);
    }
    return zeros == 6;
}

mb_scored_box mb_scan_scored_box(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                                 const mb_frame *frame)
{
    const mb_extremes range = mb_scan_extremes(job, points, origin, frame);
    mb_scored_box box = {.frame = *frame};
    mb_vec3_store(mb_sub(mb_vec3_load(range.high), mb_vec3_load(range.low)), box.extents);
    box.value = mb_box_value(job->options.objective, box.extents);
    return box;
}

static mb_vec3 find_middle(const mb_job *job, const minbox_points *points, const mb_frame *frame)
{
    /* Measuring from one of the points keeps an offset out of the sums. Along the coordinate axes
     * there are no sums, and the world's origin gives the exact bounds. */
    const mb_vec3 origin = is_axis_aligned(frame) ? (mb_vec3){0, 0, 0} : mb_point(points, 0);
    const mb_extremes rough = mb_scan_extremes(job, points, origin, frame);
    const mb_vec3 middle = mb_scale(mb_add(mb_vec3_load(rough.low), mb_vec3_load(rough.high)), 0.5);
    return mb_add(origin, mb_from_frame(frame, middle));
}

void mb_measure_proposal(const mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    const mb_frame *frame = &proposal->frame;
    const mb_vec3 center = proposal->has_center && !is_axis_aligned(frame)
                               ? mb_vec3_load(proposal->box.center)
                               : find_middle(job, points, frame);
    proposal->has_center = false;

    /* The centre is now rounded, and this pass repeats the arithmetic of the `contains` test. */
    const mb_extremes exact = mb_scan_extremes(job, points, center, frame);
    minbox_box *box = &proposal->box;
    mb_vec3_store(center, box->center);
    for (int i = 0; i < 3; ++i) {
        mb_vec3_store(frame->axes[i], box->axes[i]);
        box->extents[i] = 2 * mb_max(fabs(exact.low[i]), fabs(exact.high[i]));
        proposal->contacts[i][0] = mb_point(points, exact.lowest[i]);
        proposal->contacts[i][1] = mb_point(points, exact.highest[i]);
    }
    proposal->is_measured = true;
}

minbox_box mb_scan_box(const mb_job *job, const minbox_points *points, const mb_frame *frame)
{
    mb_proposal proposal = {.frame = *frame};
    mb_measure_proposal(job, points, &proposal);
    return proposal.box;
}

/* Flat boxes are told apart by their rectangles, and lines by nothing but their thickness. */
static bool is_no_worse(minbox_objective objective, int rank, double tolerance,
                        const minbox_box *aligned, const minbox_box *turned)
{
    minbox_box a = *aligned;
    minbox_box b = *turned;
    mb_make_canonical(&a, false);
    mb_make_canonical(&b, false);
    const double scale = mb_unit_scale(b.extents[0]);
    for (int i = 0; i < 3; ++i) {
        a.extents[i] *= scale;
        b.extents[i] *= scale;
        if (i >= rank && a.extents[i] > b.extents[i] + tie_slack) {
            return false;
        }
    }
    if (rank < 3 && objective != MINBOX_OBJECTIVE_LENGTH) {
        objective = MINBOX_OBJECTIVE_AREA;
    }
    return rank == 0 || mb_box_value(objective, a.extents) <=
                            mb_box_value(objective, b.extents) * (1 + tolerance) +
                                mb_box_value_slack(objective, b.extents, tie_slack);
}

void mb_prefer_own_axes(const mb_job *job, const minbox_points *points, int rank, double tolerance,
                        mb_proposal *proposal)
{
    const minbox_options *options = &job->options;
    if (is_axis_aligned(&proposal->frame)) {
        return;
    }
    mb_proposal own = *proposal;
    own.frame =
        mb_has_up(options) ? mb_frame_about(mb_vec3_load(options->up)) : mb_identity_frame();
    mb_measure_proposal(job, points, &own);
    /* A flat box has a volume of 0 in many frames, but its rectangle is exact and is the bound. */
    const bool is_near_bound = rank == 3 && mb_box_value(options->objective, own.box.extents) <
                                                proposal->lower_bound * (1 + tolerance);
    if (is_near_bound ||
        is_no_worse(options->objective, rank, rank < 3 ? tolerance : 0, &own.box, &proposal->box)) {
        *proposal = own;
    }
}
