/* The measures of a particle, from one public call each. */
#include "api/call.h"

enum { STAGES = 5 };

/* Makes the stages look like one job to the caller's progress callback. */
typedef struct stages {
    mb_call *call;
    minbox_options options; /* for the next stage */
    minbox_report report;   /* of the last one */
    int done;
} stages;

static bool relay_progress(void *context, uint64_t work, double fraction)
{
    const stages *all = context;
    const mb_job *job = &all->call->job;
    return job->options.progress(job->options.progress_context, job->work + work,
                                 (all->done + fraction) / STAGES);
}

static minbox_status finish_stage(stages *all, minbox_status status)
{
    MB_TRY(status);
    mb_job *job = &all->call->job;
    job->work += all->report.work;
    job->stopped = status > job->stopped ? status : job->stopped;
    ++all->done;
    return MINBOX_OK;
}

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : 0;
}

static minbox_status measure_hull(stages *all, minbox_measures *measures)
{
    minbox_hull *hull = NULL;
    MB_TRY(finish_stage(
        all, minbox_convex_hull(&all->call->points, &all->options, &hull, &all->report)));
    const double radius = cbrt(hull->volume * 3 / (4 * MB_PI));
    measures->hull_volume = hull->volume;
    measures->hull_area = hull->area;
    measures->sphericity = ratio(4 * MB_PI * radius * radius, hull->area);
    mb_release_result(&all->call->job, hull);
    return MINBOX_OK;
}

static minbox_status measure_diameter(stages *all, minbox_measures *measures)
{
    minbox_diameter diameter;
    MB_TRY(finish_stage(
        all, minbox_find_diameter(&all->call->points, &all->options, &diameter, &all->report)));
    measures->diameter = diameter.length;
    return MINBOX_OK;
}

static minbox_status measure_width(stages *all, minbox_measures *measures)
{
    minbox_width width;
    MB_TRY(finish_stage(all,
                        minbox_min_width(&all->call->points, &all->options, &width, &all->report)));
    measures->width = width.width;
    return MINBOX_OK;
}

static minbox_status measure_ball(stages *all, minbox_measures *measures)
{
    minbox_ball *ball = NULL;
    MB_TRY(
        finish_stage(all, minbox_min_ball(&all->call->points, &all->options, &ball, &all->report)));
    measures->ball_radius = ball->radius;
    mb_release_result(&all->call->job, ball);
    return MINBOX_OK;
}

static minbox_status measure(mb_call *call, void *result)
{
    MB_TRY(mb_call_require(call, 2, 3, MB_SERVES_TOLERANCE));
    stages all = {call, call->job.options, minbox_empty_report(), 0};
    all.options.flags = 0; /* the points are filtered once, for all stages */
    all.options.progress = all.options.progress != NULL ? relay_progress : NULL;
    all.options.progress_context = &all;

    minbox_measures measures = {0};
    MB_TRY(finish_stage(&all,
                        minbox_min_box(&call->points, &all.options, &measures.box, &all.report)));
    all.report.skipped = call->report.skipped;
    call->report = all.report;
    measures.elongation = ratio(measures.box.extents[1], measures.box.extents[0]);
    measures.flatness = ratio(measures.box.extents[2], measures.box.extents[1]);

    all.options.tolerance = MINBOX_DEFAULT_TOLERANCE;
    minbox_status (*const later[STAGES - 1])(stages *, minbox_measures *) = {
        measure_diameter, measure_ball, measure_hull, measure_width};
    for (int k = 0; k < STAGES - 1 && call->job.stopped != MINBOX_CANCELLED; ++k) {
        MB_TRY(later[k](&all, &measures));
    }
    call->report.converged = call->report.converged && call->job.stopped == MINBOX_OK;
    *(minbox_measures *)result = measures;
    return MINBOX_OK;
}

minbox_status minbox_measure(const minbox_points *points, const minbox_options *options,
                             minbox_measures *measures, minbox_report *report)
{
    return mb_call_run(points, options, report, measure, measures);
}
