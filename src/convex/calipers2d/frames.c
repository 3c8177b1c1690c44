/* Boxes in space that have one axis given, from the shadow of the points along it. */
#include "convex/calipers2d/calipers2d.h"

/* The most that rounding adds to an extent, as a share of the sum of all three: each end is
 * projected and then measured, along axes that are themselves rounded. */
static const double extent_error = 6 * MB_EPSILON;

minbox_status mb_best_fit_about(const mb_job *job, const minbox_points *points, mb_vec3 axis,
                                const double *sides, mb_frame *frame, double extents[3])
{
    const mb_frame start = mb_frame_about(axis);
    const mb_vec3 origin = mb_point(points, 0);
    const mb_extremes range = mb_scan_extremes(job, points, origin, &start);
    const double height = range.high[2] - range.low[2];
    mb_polygon shadow;
    MB_TRY(mb_polygon_build(job, points, origin, &start, &shadow));
    const mb_rectangle base = sides == NULL
                                  ? mb_polygon_rectangle(&shadow, job->options.objective, height)
                                  : mb_polygon_fit(&shadow, sides);
    mb_polygon_release(job, &shadow);

    const mb_vec2 along = base.direction;
    *frame = (mb_frame){{mb_from_frame(&start, (mb_vec3){along.x, along.y, 0}),
                         mb_from_frame(&start, (mb_vec3){-along.y, along.x, 0}), start.axes[2]}};
    extents[0] = base.extents[0];
    extents[1] = base.extents[1];
    extents[2] = height;
    return MINBOX_OK;
}

minbox_status mb_best_box_about(const mb_job *job, const minbox_points *points, mb_vec3 axis,
                                mb_scored_box *box)
{
    MB_TRY(mb_best_fit_about(job, points, axis, NULL, &box->frame, box->extents));
    box->value = mb_box_value(job->options.objective, box->extents);
    return MINBOX_OK;
}

double mb_value_net_of_rounding(minbox_objective objective, const double extents[3],
                                double uncertainty)
{
    /* The error of a subnormal extent is that at DBL_MIN. */
    const double slack =
        uncertainty + extent_error * mb_max(extents[0] + extents[1] + extents[2], DBL_MIN);
    const double error = mb_box_value_slack(objective, extents, slack) + MB_UNDERFLOW_ERROR;
    return mb_max(mb_box_value(objective, extents) - error, 0);
}

minbox_status mb_propose_flat(const mb_job *job, const minbox_points *points, const mb_span *span,
                              mb_proposal *proposal)
{
    double extents[3] = {span->extents[0], span->extents[1], span->extents[2]};
    *proposal = (mb_proposal){.frame = span->rank == 0 ? mb_identity_frame() : span->frame,
                              .converged = true,
                              .rank = span->rank};
    if (span->rank == 2) {
        MB_TRY(
            mb_best_fit_about(job, points, span->frame.axes[2], NULL, &proposal->frame, extents));
    }
    /* Flattening the points moves none by more than their thickness. */
    double thickness = 0;
    for (int i = span->rank; i < 3; ++i) {
        thickness += extents[i];
        extents[i] = 0;
    }
    proposal->lower_bound = mb_value_net_of_rounding(job->options.objective, extents, thickness);
    return MINBOX_OK;
}
