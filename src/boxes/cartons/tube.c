/* Round stock. A tube counts as a carton of diameter x diameter x length, and a pose in it as the
 * box around a cylinder, so that verdicts and rounding work as for cartons. */
#include "boxes/cartons/fitter.h"

#include "base/core/rounding.h"
#include "boxes/bbox_approx/bbox_approx.h"
#include "containers/cylinder/cylinder.h"
#include "convex/calipers2d/calipers.h"

/* The share of its circle that a turned part's shadow fills. The first admits hexagonal heads,
 * gears and flats. The second is for a principal axis, which is arbitrary on a shape like a cube.
 */
static const double least_roundness = 0.8;
static const double least_roundness_of_principal_axis = 0.95;

/* Shadows whose roundness differs by less than this are alike, but for the rounding of floats. */
static const double roundness_noise = 1e-5;

/* The box also holds the points by its own `contains` test, which rounds differently. */
static minbox_status find_pose(const mb_fitter *fitter, const mb_cylinder_problem *problem,
                               mb_proposal *proposal)
{
    mb_solved_cylinder solved;
    MB_TRY(mb_solve_cylinder(fitter->job, fitter->points, &fitter->span, problem, &solved));
    minbox_box box = mb_box_of_cylinder(&solved.cylinder);
    const mb_frame frame = mb_box_frame(&box);
    const mb_extremes range =
        mb_scan_extremes(fitter->job, fitter->points, mb_vec3_load(box.center), &frame);
    for (int i = 0; i < 3; ++i) {
        box.extents[i] = mb_max(box.extents[i], 2 * mb_max(-range.low[i], range.high[i]));
    }
    box.extents[0] = box.extents[1] = mb_max(box.extents[0], box.extents[1]);
    *proposal = (mb_proposal){.box = box,
                              .lower_bound = solved.lower_bound,
                              .converged = solved.converged,
                              .rank = fitter->span.rank};
    return MINBOX_OK;
}

static minbox_status find_pose_along(const mb_fitter *fitter, mb_vec3 axis, minbox_box *box)
{
    const mb_cylinder_problem along = {MINBOX_OBJECTIVE_RADIUS, .axis = axis};
    mb_proposal proposal;
    MB_TRY(find_pose(fitter, &along, &proposal));
    *box = proposal.box;
    return MINBOX_OK;
}

static minbox_status measure_roundness(const mb_fitter *fitter, const minbox_box *pose,
                                       double *roundness)
{
    const mb_frame frame = mb_box_frame(pose);
    mb_polygon shadow;
    MB_TRY(
        mb_polygon_build(fitter->job, fitter->points, mb_vec3_load(pose->center), &frame, &shadow));
    double double_area = 0;
    for (size_t i = 2; i < shadow.count; ++i) {
        double_area +=
            mb_vec2_cross(mb_polygon_chord(&shadow, 0, i - 1), mb_polygon_chord(&shadow, 0, i));
    }
    const double radius = pose->extents[0] / 2 * shadow.scale;
    *roundness = double_area > 0 ? double_area / (2 * MB_PI * radius * radius) : 0;
    mb_polygon_release(fitter->job, &shadow);
    return MINBOX_OK;
}

/* A part counts as turned if its shadow along some axis is round, and that axis then becomes `up`.
 * It is usually that of the least cylinder. A spindle's least cylinder leans, as that shortens it
 * at no cost in diameter, so the principal axes are tried too. */
static minbox_status find_turning_axis(mb_fitter *fitter)
{
    const minbox_options principal = {.method = MINBOX_METHOD_PCA};
    mb_proposal pca = {0};
    MB_TRY(mb_bbox_approx_method(&principal)->propose(fitter->job, fitter->points, &pca));
    double to_beat = least_roundness;
    for (int k = -1; k < 3; ++k) {
        minbox_box pose = fitter->least_box;
        double roundness = 0;
        if (k >= 0) {
            MB_TRY(find_pose_along(fitter, mb_canonical_sign(pca.frame.axes[k]), &pose));
            to_beat = mb_max(to_beat, least_roundness_of_principal_axis);
        }
        MB_TRY(measure_roundness(fitter, &pose, &roundness));
        if (roundness > to_beat) {
            to_beat = roundness + roundness_noise;
            fitter->up = mb_vec3_load(pose.axes[2]);
        }
    }
    /* Rounding also tilts an axis that is found from the points, which adds as much again. */
    const mb_vec3 up = fitter->up;
    if ((up.x != 0) + (up.y != 0) + (up.z != 0) > 1) {
        fitter->rounding = mb_scale(mb_allowed_rounding(fitter->job, fitter->points), 2);
        fitter->has_rounding = true;
    }
    return MINBOX_OK;
}

minbox_status mb_start_tube_fitter(mb_fitter *fitter)
{
    fitter->is_tube = fitter->has_own_box = fitter->has_least_box = true;
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &fitter->span));
    if (!mb_is_upright(fitter)) {
        /* The length may take all of the gap in volume, so that must be well below the tolerance.
         */
        const mb_cylinder_problem least = {MINBOX_OBJECTIVE_VOLUME,
                                           .tolerance = fitter->tolerance / 4};
        mb_proposal proposal;
        MB_TRY(find_pose(fitter, &least, &proposal));
        fitter->least_box = proposal.box;
        /* An axis from an unfinished search could rule out a tube that fits. */
        MB_TRY(fitter->job->stopped == MINBOX_OK ? find_turning_axis(fitter) : MINBOX_OK);
    }
    const mb_vec3 axis = mb_is_upright(fitter) ? fitter->up : (mb_vec3){0, 0, 1};
    MB_TRY(find_pose_along(fitter, axis, &fitter->own_box));
    fitter->least_box = mb_is_upright(fitter) ? fitter->own_box : fitter->least_box;
    return MINBOX_OK;
}

minbox_status mb_find_turning_axis(mb_job *job, const minbox_points *points, mb_vec3 *axis)
{
    mb_fitter fitter = mb_make_fitter(job, points);
    MB_TRY(mb_start_tube_fitter(&fitter));
    *axis = fitter.up;
    return MINBOX_OK;
}

minbox_status mb_propose_in_tube(const mb_fitter *fitter, const double sides[3], double tolerance,
                                 mb_proposal *proposal)
{
    if (mb_is_upright(fitter) || fitter->span.extents[0] == 0) {
        /* Rounding the centre, and our arithmetic, add at most this to a diameter or a length. */
        const double error =
            4 * MB_FLAT_THICKNESS * mb_max(fitter->span.largest_coordinate, DBL_MIN);
        *proposal =
            (mb_proposal){.box = fitter->own_box, .converged = true, .rank = fitter->span.rank};
        for (int i = 0; i < 3; ++i) {
            proposal->lower_bound =
                mb_max(proposal->lower_bound, (proposal->box.extents[i] - error) / sides[i]);
        }
        return MINBOX_OK;
    }
    const double shorter = mb_min(sides[0], sides[2]);
    const double weights[2] = {shorter / sides[0], shorter / sides[2]};
    const mb_cylinder_problem problem = {.tolerance = tolerance, .weights = weights};
    MB_TRY(find_pose(fitter, &problem, proposal));
    proposal->lower_bound = 2 * proposal->lower_bound / shorter;
    return MINBOX_OK;
}
