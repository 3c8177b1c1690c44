/* The least cylinder, its size and pose, and which points it holds. */
#include "containers/cylinder/cylinder.h"
#include "api/call.h"
#include "base/search/search.h"
#include "containers/cylinder/spine.h"

static const double default_tolerance = 1e-6;

static double volume_of(const minbox_cylinder *cylinder)
{
    return MB_PI * cylinder->radius * cylinder->height * cylinder->radius;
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
    const mb_cylinder_problem problem = {options->objective, options->tolerance,
                                         .axis = mb_vec3_load(options->up)};
    mb_solved_cylinder solved;
    MB_TRY(mb_solve_cylinder(&call->job, &call->points, &span, &problem, &solved));
    *(minbox_cylinder *)result = solved.cylinder;
    mb_call_report_bounded(call, by_radius ? solved.cylinder.radius : volume_of(&solved.cylinder),
                           solved.lower_bound, span.rank, solved.converged);
    return MINBOX_OK;
}

minbox_status minbox_min_cylinder(const minbox_points *points, const minbox_options *options,
                                  minbox_cylinder *cylinder, minbox_report *report)
{
    return mb_call_run(points, options, report, find_cylinder, cylinder);
}

double minbox_cylinder_volume(const minbox_cylinder *cylinder)
{
    MB_RETURN_IN_DEFAULT_MODE(double, volume_of(cylinder));
}

minbox_box minbox_cylinder_box(const minbox_cylinder *cylinder)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_box, mb_box_of_cylinder(cylinder));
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
