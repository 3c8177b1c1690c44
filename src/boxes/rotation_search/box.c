/* The box of least volume, area or sum of extents. */
#include "boxes/rotation_search/rotation_search.h"

#include "boxes/rotation_search/problem.h"
#include "convex/calipers2d/calipers2d.h"

/* A converged gap can exceed the tolerance by a few times the rounding of the extents. */
static const double aligned_roundings = 64;

mb_goal mb_box_goal(minbox_objective objective)
{
    return (mb_goal){.objective = objective,
                     .weights = {1, 1, 1},
                     .bound_cells = MB_KERNELS(mb_bound_box_cells),
                     .bound_mixes = MB_KERNELS(mb_bound_box_mixes)};
}

/* Measuring the axis-aligned box takes two passes, which a converged search can often spare. */
static bool may_tie_with_aligned(const mb_span *span, const mb_box_problem *problem,
                                 const mb_proposal *proposal)
{
    double extents[3];
    mb_vec3_store(mb_sub(span->high, span->low), extents);
    /* Rounding the centre can widen the turned box by this much. */
    const double slack = MB_FLAT_THICKNESS * mb_max(span->largest_coordinate, DBL_MIN);
    const minbox_objective objective = problem->goals[0].objective;
    const double aligned = mb_box_value(objective, extents);
    const double rounding = aligned_roundings * mb_box_value_slack(objective, extents, slack);
    return span->rank < 3 || !proposal->converged || proposal->lower_bound < DBL_MIN ||
           !(aligned - rounding > proposal->lower_bound * (1 + problem->tolerance));
}

static minbox_status solve_box(mb_job *job, const minbox_points *points, const mb_span *span,
                               const mb_box_problem *problem, mb_shape_hints *hints,
                               mb_proposal *proposal)
{
    MB_TRY(span->rank < 3 ? mb_propose_flat(job, points, span, proposal)
                          : mb_search_rotations(job, points, span, problem, hints, proposal));
    mb_measure_proposal(job, points, proposal);
    if (may_tie_with_aligned(span, problem, proposal)) {
        const double tolerance = mb_min(problem->tolerance, job->options.tolerance);
        mb_prefer_own_axes(job, points, span->rank, tolerance, proposal);
    }
    return MINBOX_OK;
}

minbox_status mb_certified_search(mb_job *job, const minbox_points *points, double tolerance,
                                  mb_proposal *proposal)
{
    const mb_box_problem problem = {
        .goals = {mb_box_goal(job->options.objective)}, .goal_count = 1, .tolerance = tolerance};
    return mb_solve_any_input(job, points, solve_box, &problem, proposal);
}

static minbox_status propose(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    return mb_certified_search(job, points, job->options.tolerance, proposal);
}

const mb_box_method *mb_rotation_search_method(const minbox_options *options)
{
    static const mb_box_method certified = {.id = MINBOX_METHOD_CERTIFIED,
                                            .serves = MB_SERVES_OBJECTIVE | MB_SERVES_TOLERANCE,
                                            .default_tolerance = 1e-10,
                                            .default_work_limit = MB_SEARCH_WORK_LIMIT,
                                            .is_exact = true,
                                            .propose = propose};
    return options->method == MINBOX_METHOD_DEFAULT || options->method == certified.id ? &certified
                                                                                       : NULL;
}
