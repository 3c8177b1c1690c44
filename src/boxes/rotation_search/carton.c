/* Fitting a carton: the goal is the largest of the three ratios of width to side. */
#include "boxes/rotation_search/rotation_search.h"

#include "boxes/rotation_search/problem.h"
#include "containers/directions/width.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of a carton's longest side: rounding moves the ratio to a side this short by 1e-7. */
static const double least_sharp_side = 0x1p-28;

/* As a share of the longest extent: how far rounding can have lengthened it. */
static const double length_rounding = 32 * MB_EPSILON;

/* The least width is found to this share of the tolerance, which leaves the rest to the fit. */
static const double width_tolerance_share = 0.25;

mb_goal mb_carton_goal(const double weights[3])
{
    return (mb_goal){.objective = MINBOX_OBJECTIVE_LENGTH,
                     .weights = {weights[0], weights[1], weights[2]},
                     .is_maximum = true,
                     .bound_cells = MB_KERNELS(mb_bound_carton_cells)};
}

/* A goal for every distinct way to assign the weights to the axes. */
static mb_box_problem carton_problem(const double weights[3], double tolerance)
{
    mb_box_problem problem = {.tolerance = tolerance};
    for (int way = 0; way < MB_MOST_GOALS; ++way) {
        double assigned[3];
        for (int i = 0; i < 3; ++i) {
            assigned[i] = weights[(way + (way < 3 ? i : 2 * i)) % 3];
        }
        bool is_new = true;
        for (const mb_goal *old = problem.goals; old < problem.goals + problem.goal_count; ++old) {
            is_new = is_new && !mb_has_weights(old, assigned);
        }
        if (is_new) {
            problem.goals[problem.goal_count++] = mb_carton_goal(assigned);
        }
    }
    return problem;
}

/* Often only the carton's shortest side binds, and every turn about that axis ties. The least width
 * is then the bound, and finding it is a search in two dimensions instead of three. */
static minbox_status search_width_first(mb_job *job, const minbox_points *points,
                                        const mb_span *span, const mb_box_problem *problem,
                                        mb_shape_hints *hints, mb_proposal *proposal)
{
    const double *weights = problem->goals[0].weights;
    const double diagonal = mb_length((mb_vec3){1 / weights[0], 1 / weights[1], 1 / weights[2]});
    const bool may_bind = span->extents[2] * mb_largest_magnitude(mb_vec3_load(weights)) >=
                          span->extents[0] / diagonal;
    mb_box_problem informed = *problem;
    if (span->rank == 3 && may_bind) {
        mb_narrowest narrowest;
        mb_scored_box flat;
        MB_TRY(mb_least_width(job, points, span, width_tolerance_share * problem->tolerance,
                              &narrowest));
        MB_TRY(mb_best_box_about(job, points, narrowest.direction, &flat));
        hints->frame = flat.frame;
        hints->has_frame = true;
        informed.least_width = narrowest.lower_bound;
    }
    /* No chord is longer than the carton's diagonal, which settles a rod at once. */
    const double length = span->extents[0] - length_rounding * mb_max(span->extents[0], DBL_MIN);
    informed.least_value = mb_max(length, 0) / diagonal;
    return mb_search_rotations(job, points, span, &informed, hints, proposal);
}

/* A flat set can lie diagonally in a carton, so only a single point spares the search. */
static minbox_status solve_fit(mb_job *job, const minbox_points *points, const mb_span *span,
                               const mb_box_problem *problem, mb_shape_hints *hints,
                               mb_proposal *proposal)
{
    MB_TRY(span->extents[0] == 0 ? mb_propose_flat(job, points, span, proposal)
                                 : search_width_first(job, points, span, problem, hints, proposal));
    proposal->box = mb_scan_box(job, points, &proposal->frame);
    return MINBOX_OK;
}

static double longest_finite_side(const double carton[3])
{
    double longest = 0;
    for (int i = 0; i < 3; ++i) {
        longest = isfinite(carton[i]) ? mb_max(longest, carton[i]) : longest;
    }
    return longest;
}

/* Searches with every side raised to at least `least_side`. */
static minbox_status search_carton(mb_job *job, const minbox_points *points, const double carton[3],
                                   double least_side, double tolerance, mb_proposal *proposal)
{
    /* The weights are kept near 1, whatever the carton's units. */
    const double scale = mb_unit_scale(longest_finite_side(carton));
    double weights[3];
    for (int i = 0; i < 3; ++i) {
        weights[i] = 1 / (mb_max(carton[i], least_side) * scale);
    }
    const mb_box_problem problem = carton_problem(weights, tolerance);
    MB_TRY(mb_solve_any_input(job, points, solve_fit, &problem, proposal));
    proposal->lower_bound = mb_unscaled_bound(proposal->lower_bound, 1, 1 / scale);
    return MINBOX_OK;
}

static bool has_verdict(const mb_proposal *proposal, const double carton[3], double tolerance)
{
    const mb_box_problem ratios =
        carton_problem((double[]){1 / carton[0], 1 / carton[1], 1 / carton[2]}, tolerance);
    return proposal->lower_bound > 1 ||
           mb_problem_value(&ratios, proposal->box.extents) <= 1 + tolerance;
}

minbox_status mb_certified_fit(mb_job *job, const minbox_points *points, const double carton[3],
                               double tolerance, mb_proposal *proposal)
{
    MB_TRY(search_carton(job, points, carton, 0, tolerance, proposal));
    const double sharp_side = least_sharp_side * longest_finite_side(carton);
    if (mb_min(carton[0], mb_min(carton[1], carton[2])) >= sharp_side ||
        has_verdict(proposal, carton, tolerance)) {
        return MINBOX_OK;
    }
    /* The rounding of a very short side's ratio can hide the other two. A larger carton has no such
     * side, and a part that does not fit into it does not fit into this one. */
    mb_proposal roomier;
    MB_TRY(search_carton(job, points, carton, sharp_side, tolerance, &roomier));
    proposal->lower_bound = mb_max(proposal->lower_bound, roomier.lower_bound);
    proposal->converged = proposal->converged && roomier.converged;
    return MINBOX_OK;
}
