/* The loop that closes the gap between the container of the points and that of the shape. */
#include "shapes/shapes.h"

#include "base/search/search.h"

/* The shares of the tolerance that each source of error may take. With that of ties.c, and with six
 * sides that each have a slack, they add up to less than 1. */
static const double search_share = 0.25;
static const double slack_share = 0.01;
static const double preference_share = 0.1; /* by which a pose must beat an earlier one */

/* While the gap is wide, the search on the points needs only to be this much tighter than it. */
static const double search_lead = 30;
static const double loosest_search = 1e-3;

mb_loop mb_new_loop(mb_probe *probe, const mb_container *container)
{
    return (mb_loop){.probe = probe,
                     .container = container,
                     .options = probe->job->options,
                     .good_enough = -1,
                     .hopeless = HUGE_VAL,
                     .value = HUGE_VAL};
}

double mb_loop_value(const mb_loop *loop, const double extents[3])
{
    const double least = loop->probe->least_extent;
    const double raised[3] = {mb_max(extents[0], least), mb_max(extents[1], least),
                              mb_max(extents[2], least)};
    return loop->container->value(loop, raised);
}

/* Is the value 0 but for a thickness that counts as none? */
static bool is_degenerate(const mb_loop *loop, const double extents[3])
{
    double flattened[3];
    for (int k = 0; k < 3; ++k) {
        flattened[k] = extents[k] > loop->probe->least_extent ? extents[k] : 0;
    }
    return loop->container->value(loop, flattened) == 0;
}

minbox_status mb_loop_try(mb_loop *loop, const minbox_box *pose, mb_enclosure *enclosure)
{
    const double tolerance = loop->options.tolerance;
    MB_TRY(mb_probe_enclose(loop->probe, loop->container->sides, pose, slack_share * tolerance,
                            enclosure));
    const double value = mb_loop_value(loop, enclosure->box.extents);
    if (value * (1 + preference_share * mb_min(tolerance, 1)) < loop->value ||
        (value <= loop->good_enough && value < loop->value)) {
        loop->best = *enclosure;
        loop->value = value;
    }
    return MINBOX_OK;
}

/* The shape's own axes go first, so that they win a tie. They also centre a sphere at once. */
static minbox_status try_own_axes(mb_loop *loop)
{
    const mb_sides sides = loop->container->sides;
    const bool is_upright = mb_has_up(&loop->options);
    mb_frame frame =
        is_upright ? mb_frame_about(mb_vec3_load(loop->options.up)) : mb_identity_frame();
    mb_enclosure around = {.box = mb_pose_of(&frame, (mb_vec3){0, 0, 0})};
    if (sides.is_round) {
        const minbox_box own = around.box;
        MB_TRY(mb_probe_enclose(loop->probe, (mb_sides){3, false}, &own,
                                slack_share * loop->options.tolerance, &around));
    }
    const int poses = sides.slab_count == 1 && !is_upright ? 3 : 1;
    for (int k = 0; k < poses; ++k) {
        minbox_box pose = mb_pose_of(&frame, mb_vec3_load(around.box.center));
        pose.extents[0] = mb_max(around.reached[k], around.reached[(k + 1) % 3]);
        mb_enclosure enclosure;
        MB_TRY(mb_loop_try(loop, &pose, &enclosure));
        frame = (mb_frame){{frame.axes[1], frame.axes[2], frame.axes[0]}};
    }
    return MINBOX_OK;
}

/* Makes the searches look like one job to the caller's progress callback. */
static bool relay_progress(void *context, uint64_t work, double fraction)
{
    (void)fraction;
    mb_job whole = *(const mb_job *)context;
    whole.work += work;
    return whole.options.progress(whole.options.progress_context, whole.work,
                                  mb_share_of_work_limit(&whole));
}

/* Finds the least container of the points so far, and raises the lower bound to theirs. */
static minbox_status search_points(mb_loop *loop, double tolerance, minbox_box *box)
{
    const mb_probe *probe = loop->probe;
    mb_job *job = probe->job;
    minbox_options options = loop->options;
    options.tolerance = tolerance;
    options.rounding = mb_max(probe->rounding, DBL_MIN); /* so that none is guessed from digits */
    options.work_limit = job->options.work_limit - job->work;
    options.progress = options.progress != NULL ? relay_progress : NULL;
    options.progress_context = job;
    const minbox_points points = mb_vec3_points(probe->points, probe->count);
    minbox_report report = minbox_empty_report();
    const minbox_status status = loop->container->solve(loop, &points, &options, box, &report);
    MB_TRY(status);
    job->stopped = status;
    mb_search_spend(job, report.work + probe->count);
    const double bound = is_degenerate(loop, box->extents) && report.converged
                             ? mb_loop_value(loop, box->extents)
                             : report.lower_bound;
    loop->lower_bound = mb_max(loop->lower_bound, bound);
    return MINBOX_OK;
}

/* The gap that counts as closed: the tolerance, and what rounding can add to the value. */
static double allowed_gap(const mb_loop *loop)
{
    double rounded[3];
    for (int k = 0; k < 3; ++k) {
        rounded[k] = loop->best.box.extents[k] + 8 * loop->probe->rounding;
    }
    const double rounding = is_degenerate(loop, loop->best.box.extents)
                                ? 0
                                : mb_loop_value(loop, rounded) - loop->value;
    return loop->options.tolerance * mb_min(loop->lower_bound, loop->value) + rounding;
}

static bool is_finished(mb_loop *loop)
{
    loop->converged = loop->value - loop->lower_bound <= allowed_gap(loop);
    return loop->converged || loop->value <= loop->good_enough ||
           loop->lower_bound > loop->hopeless || loop->probe->job->stopped != MINBOX_OK;
}

/* `is_stuck` tells that more points cannot help, as when the callback's slack is too large. */
static minbox_status take_round(mb_loop *loop, bool *is_stuck)
{
    const double tightest = search_share * loop->options.tolerance;
    const double gap = 1 - loop->lower_bound / loop->value;
    const double tolerance = mb_max(mb_min(gap / search_lead, loosest_search), tightest);
    minbox_box inner;
    MB_TRY(search_points(loop, tolerance, &inner));
    mb_enclosure outer;
    MB_TRY(mb_loop_try(loop, &inner, &outer));
    const double excess =
        mb_loop_value(loop, outer.reached) / mb_loop_value(loop, inner.extents) - 1;
    memmove(loop->recent + 1, loop->recent, sizeof loop->recent - sizeof *loop->recent);
    loop->recent[0] = (mb_round_trace){mb_box_frame(&inner),
                                       outer.contacts[outer.contact_count - 1].point, excess};
    const bool is_tighter = 1 - loop->lower_bound / loop->value < gap / 2;
    *is_stuck = excess <= preference_share * loop->options.tolerance && !is_tighter;
    return ++loop->rounds >= MB_RECENT_ROUNDS && !is_finished(loop) ? mb_follow_ties(loop, &outer)
                                                                    : MINBOX_OK;
}

minbox_status mb_loop_run(mb_loop *loop)
{
    if (loop->value == HUGE_VAL) {
        const double diameter = 2 * loop->probe->shape.inner_radius;
        loop->lower_bound = loop->container->value(loop, (double[]){diameter, diameter, diameter});
        MB_TRY(try_own_axes(loop));
    }
    for (bool is_stuck = false; !is_finished(loop) && !is_stuck;) {
        MB_TRY(take_round(loop, &is_stuck));
    }
    /* Points of the shape then lie outside a container that the callback said holds all of it. */
    const bool is_contradicted = loop->lower_bound - loop->value > allowed_gap(loop);
    return is_contradicted ? MINBOX_ERROR_ARGUMENT : MINBOX_OK;
}

minbox_report mb_loop_report(const mb_loop *loop)
{
    const double *extents = loop->best.box.extents;
    minbox_report report = minbox_empty_report();
    report.value = loop->container->value(loop, extents);
    report.upper_bound = report.value;
    report.lower_bound = is_degenerate(loop, extents) ? 0 : mb_min(loop->lower_bound, report.value);
    report.rank = loop->probe->rank;
    report.converged = loop->converged;
    return report;
}
