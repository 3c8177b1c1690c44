/* The best box with one given axis: planar calipers on the shadow along it. */
#include "boxes/calipers3d/searches.h"

#include "convex/calipers2d/calipers2d.h"

/* The height to measure with, in the polygon's units. A flat set is judged by its rectangle. */
static double scored_height(const mb_job *job, const minbox_points *points, const mb_frame *frame,
                            double scale)
{
    const minbox_objective objective = job->options.objective;
    if (objective != MINBOX_OBJECTIVE_AREA && objective != MINBOX_OBJECTIVE_LENGTH) {
        return 1;
    }
    const mb_extremes range = mb_scan_extremes(job, points, mb_point(points, 0), frame);
    /* Past this, a base is lost in the rounding of the height. */
    return mb_min((range.high[2] - range.low[2]) * scale, 1 / MB_EPSILON);
}

typedef struct collector {
    const mb_job *job;
    const mb_scoring *scoring;
    double limit;
    mb_ties ties;
} collector;

static minbox_status collect_tie(void *context, mb_rectangle base)
{
    collector *found = context;
    const mb_vec2 along = base.direction;
    mb_scored_box box = {.frame = {{{along.x, along.y, 0}, {-along.y, along.x, 0}, {0, 0, 1}}},
                         .extents = {base.extents[0], base.extents[1], found->scoring->height}};
    box.value = mb_box_value(found->scoring->objective, box.extents);
    return box.value <= found->limit ? mb_ties_add(found->job, &found->ties, &box, false)
                                     : MINBOX_OK;
}

minbox_status mb_find_ties_about(mb_job *job, const minbox_points *points, const mb_span *span,
                                 const mb_frame *best, mb_tied_frames *ties)
{
    mb_polygon shadow;
    MB_TRY(mb_polygon_build(job, points, mb_point(points, 0), best, &shadow));
    const mb_scoring scoring = {.points = mb_packed_points(&shadow.vertices->x, shadow.count, 2),
                                .objective = job->options.objective,
                                .is_upright = true,
                                .height = scored_height(job, points, best, shadow.scale),
                                .noise = mb_scoring_noise(span, shadow.scale)};
    for (size_t i = 0; i < shadow.count; ++i) {
        shadow.vertices[i] = mb_vec2_scale(shadow.vertices[i], shadow.scale);
    }
    shadow.scale = 1;

    const mb_frame unturned = mb_identity_frame();
    const mb_scored_box least = mb_score_frame(job, &scoring, &unturned);
    collector found = {job, &scoring, mb_tie_limit(job, &scoring, &least), {0}};
    minbox_status status = mb_polygon_each_rectangle(&shadow, collect_tie, &found);
    if (status == MINBOX_OK) {
        status = mb_ties_finish(job, &scoring, &least, &found.ties, ties);
    }
    for (size_t i = 0; i < ties->count; ++i) {
        const mb_frame local = ties->frames[i];
        ties->frames[i] = (mb_frame){{mb_from_frame(best, local.axes[0]),
                                      mb_from_frame(best, local.axes[1]), best->axes[2]}};
    }
    mb_release(job, found.ties.items);
    mb_polygon_release(job, &shadow);
    return status;
}

minbox_status mb_search_upright(mb_job *job, const minbox_points *points, mb_proposal *proposal,
                                mb_tied_frames *ties)
{
    mb_span span;
    mb_scored_box best;
    MB_TRY(mb_scan_span(job, points, &span));
    MB_TRY(mb_best_box_about(job, points, mb_vec3_load(job->options.up), &best));
    const double *extents = best.extents;
    proposal->frame = best.frame;
    proposal->lower_bound = mb_value_net_of_rounding(job->options.objective, extents, 0);
    proposal->converged = true;
    proposal->rank = span.rank;
    /* A tilted plane has a solid upright box. So it is the rank of the box, and not of the points,
     * that says how to compare it with the unturned one. */
    const double flat = MB_FLAT_THICKNESS * span.largest_coordinate;
    const int box_rank = (extents[0] > flat) + (extents[1] > flat) + (extents[2] > flat);
    const mb_frame least = proposal->frame;
    mb_measure_proposal(job, points, proposal);
    /* A list of ties starts with the least box, whatever the tolerance. */
    mb_prefer_own_axes(job, points, box_rank, ties == NULL ? job->options.tolerance : 0, proposal);
    return ties == NULL ? MINBOX_OK : mb_find_ties_about(job, points, &span, &least, ties);
}
