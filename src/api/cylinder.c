/* The least cylinder: measuring its result, its size, and which points it holds. */
#include "containers/cylinder/cylinder.h"
#include "api/call.h"
#include "api/spine.h"
#include "base/search/search.h"

static const double default_tolerance = 1e-6;

static double volume_of(const minbox_cylinder *cylinder)
{
    return MB_PI * cylinder->radius * cylinder->height * cylinder->radius;
}

/* The centre is rounded first, and the pass repeats the arithmetic of the `contains` test. */
static minbox_cylinder measure(const mb_call *call, const mb_local_units *units,
                               const mb_cylinder *found)
{
    const mb_local_units centered = {mb_from_local(units, found->center), units->scale};
    const mb_vec3 axis = mb_has_up(&call->job.options) ? mb_add(found->axis, (mb_vec3){0, 0, 0})
                                                       : mb_canonical_sign(found->axis);
    const mb_segment line = mb_line((mb_vec3){0, 0, 0}, axis);
    const mb_axial_extremes range =
        mb_scan_axial(&call->job, &call->points, &centered, &line, NULL);
    minbox_cylinder cylinder = {
        .radius = mb_unscaled_length(sqrt(range.square), units->scale),
        .height = mb_unscaled_length(2 * mb_max(fabs(range.low), fabs(range.high)), units->scale)};
    mb_vec3_store(centered.origin, cylinder.center);
    mb_vec3_store(axis, cylinder.axis);
    return cylinder;
}

static minbox_status find_cylinder(mb_call *call, void *result)
{
    const minbox_options *options = &call->job.options;
    MB_TRY(mb_call_require(call, 2, 3, MB_SERVES_OBJECTIVE | MB_SERVES_TOLERANCE | MB_SERVES_UP));
    const bool by_radius = options->objective == MINBOX_OBJECTIVE_RADIUS;
    if (options->objective > MINBOX_OBJECTIVE_VOLUME && !by_radius) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    mb_job_set_defaults(&call->job, default_tolerance, MB_SEARCH_WORK_LIMIT);
    mb_span span;
    MB_TRY(mb_scan_span(&call->job, &call->points, &span));
    mb_supports set;
    mb_cylinder found = {0};
    minbox_status status = mb_supports_init(&set, &call->job, &call->points, &span);
    if (status == MINBOX_OK) {
        status = mb_has_up(options) ? mb_cylinder_along(&set, mb_unit(mb_vec3_load(options->up)),
                                                        options->objective, &found)
                                    : mb_least_cylinder(&set, &span, options->objective,
                                                        options->tolerance, &found);
    }
    mb_supports_release(&set);
    MB_TRY(status);
    minbox_cylinder *cylinder = result;
    *cylinder = measure(call, &set.units, &found);
    mb_call_report_bounded(call, by_radius ? cylinder->radius : volume_of(cylinder),
                           mb_unscaled_bound(found.lower_bound, by_radius ? 1 : 3, set.units.scale),
                           span.rank, found.converged);
    return MINBOX_OK;
}

minbox_status minbox_min_cylinder(const minbox_points *points, const minbox_options *options,
                                  minbox_cylinder *cylinder, minbox_report *report)
{
    return cylinder == NULL ? MINBOX_ERROR_ARGUMENT
                            : mb_call_run(points, options, report, find_cylinder, cylinder);
}

double minbox_cylinder_volume(const minbox_cylinder *cylinder)
{
    MB_RETURN_IN_DEFAULT_MODE(double, volume_of(cylinder));
}

static bool cylinder_contains(const minbox_cylinder *cylinder, const double point[3])
{
    const mb_local_units units =
        mb_spine_units(cylinder->center, mb_max(cylinder->radius, cylinder->height));
    const mb_segment line = mb_line((mb_vec3){0, 0, 0}, mb_vec3_load(cylinder->axis));
    const mb_vec3 local = mb_to_local(&units, mb_vec3_load(point));
    const double along = 2 * fabs(mb_dot(local, line.direction));
    return (along <= cylinder->height * units.scale || along * along <= MB_NO_SQUARE) &&
           mb_radius_holds(cylinder->radius, mb_square_from_segment(&line, local), units.scale);
}

bool minbox_cylinder_contains(const minbox_cylinder *cylinder, const double point[3])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, cylinder_contains(cylinder, point));
}
