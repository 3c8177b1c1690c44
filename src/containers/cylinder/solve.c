/* From points to a cylinder that surely holds them. */
#include "containers/cylinder/cylinder.h"
#include "containers/cylinder/spine.h"

/* The centre is rounded first, and the pass repeats the arithmetic of the `contains` test. */
static minbox_cylinder measure(const mb_job *job, const minbox_points *points,
                               const mb_local_units *units, mb_vec3 center, mb_vec3 axis)
{
    const mb_local_units centered = {mb_from_local(units, center), units->scale};
    const mb_segment line = mb_line((mb_vec3){0, 0, 0}, axis);
    const mb_axial_extremes range = mb_scan_axial(job, points, &centered, &line, NULL);
    minbox_cylinder cylinder = {
        .radius = mb_unscaled_length(sqrt(range.square), units->scale),
        .height = mb_unscaled_length(2 * mb_max(fabs(range.low), fabs(range.high)), units->scale)};
    mb_vec3_store(centered.origin, cylinder.center);
    mb_vec3_store(axis, cylinder.axis);
    return cylinder;
}

minbox_status mb_solve_cylinder(mb_job *job, const minbox_points *points, const mb_span *span,
                                const mb_cylinder_problem *problem, mb_solved_cylinder *solved)
{
    const bool has_axis = mb_largest_magnitude(problem->axis) > 0;
    mb_supports set;
    mb_cylinder found = {0};
    minbox_status status = mb_supports_init(&set, job, points, span);
    if (status == MINBOX_OK) {
        status =
            has_axis ? mb_cylinder_along(&set, mb_unit(problem->axis), problem->objective, &found)
            : problem->weights != NULL
                ? mb_least_tube(&set, span, problem->weights, problem->tolerance, &found)
                : mb_least_cylinder(&set, span, problem->objective, problem->tolerance, &found);
    }
    mb_supports_release(&set);
    MB_TRY(status);
    /* Adding zero turns -0 into 0. */
    const mb_vec3 axis =
        has_axis ? mb_add(found.axis, (mb_vec3){0, 0, 0}) : mb_canonical_sign(found.axis);
    const bool is_length =
        problem->objective == MINBOX_OBJECTIVE_RADIUS || problem->weights != NULL;
    *solved = (mb_solved_cylinder){
        measure(job, points, &set.units, found.center, axis),
        mb_unscaled_bound(found.lower_bound, is_length ? 1 : 3, set.units.scale), found.converged};
    return MINBOX_OK;
}

minbox_box mb_box_of_cylinder(const minbox_cylinder *cylinder)
{
    const mb_frame frame = mb_frame_about(mb_vec3_load(cylinder->axis));
    minbox_box box = {.extents = {2 * cylinder->radius, 2 * cylinder->radius, cylinder->height}};
    memcpy(box.center, cylinder->center, sizeof box.center);
    memcpy(box.axes[2], cylinder->axis, sizeof box.axes[2]);
    for (int i = 0; i < 2; ++i) {
        mb_vec3_store(mb_add(frame.axes[i], (mb_vec3){0, 0, 0}), box.axes[i]);
    }
    return box;
}
