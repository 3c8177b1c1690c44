/* A symmetric shape has every dip many times over. So one domain is searched on points that have
 * the symmetry exactly. That closes all but the ties in every other domain too, and only the ties'
 * images are left to be searched on the real points.
 *
 * The domain gets a search of its own: a second call of mb_search_rotations(), from within the
 * first, whose problem has a `domain`. */
#include "boxes/rotation_search/best_box.h"
#include "boxes/rotation_search/tuning.h"

/* By what share the value of a box can differ between the real and the symmetric points. */
static double asymmetry_of(const mb_box_search *state, const mb_symmetry *symmetry)
{
    const int degree = mb_box_degree(state->problem->goals[0].objective);
    return degree * 2 * symmetry->error / state->set.sides.floor;
}

/* The domain's bound loses the asymmetry, and must then still reach the real best value. That is
 * seldom higher than the domain's by more than one error on each extent. */
static double margin_for(const mb_box_search *state, const mb_symmetry *symmetry, double asymmetry)
{
    const double diagonal = mb_length(mb_vec3_load(state->best.extents));
    return asymmetry / (1 - asymmetry) +
           mb_value_of_slack(state, symmetry->error / diagonal) / state->best.value;
}

/* The symmetric points may lack some that matter. Their box is then too small at once. */
static bool has_same_box(const mb_box_search *state, const minbox_points *points, double asymmetry)
{
    const mb_scored_box box =
        mb_scan_scored_box(state->job, points, (mb_vec3){0, 0, 0}, &state->best.frame);
    const double thinnest = mb_min(box.extents[0], mb_min(box.extents[1], box.extents[2]));
    const double share = 1 - 2 * asymmetry;
    return mb_problem_value(state->problem, box.extents) >= state->best.value * share &&
           thinnest >= state->set.sides.floor * share;
}

static minbox_status search_domain(const mb_box_search *state, const minbox_points *points,
                                   const mb_box_problem *problem, mb_proposal *found,
                                   double *untied_bound)
{
    mb_span span;
    MB_TRY(mb_scan_span(state->job, points, &span));
    mb_shape_hints hints = {.is_round = true, .has_frame = true, .frame = state->best.frame};
    MB_TRY(mb_search_rotations(state->job, points, &span, problem, &hints, found));
    const int degree = mb_box_degree(problem->goals[0].objective);
    *untied_bound = mb_unscaled_bound(problem->domain->bound, degree, mb_span_scale(&span));
    return MINBOX_OK;
}

static minbox_status use_domain(mb_box_search *state, mb_domain *domain,
                                const minbox_points *points, double asymmetry, bool *is_settled)
{
    mb_box_problem problem = *state->problem;
    problem.least_width = problem.least_value = 0;
    problem.domain = domain;
    mb_proposal found = {0};
    double untied_bound = 0;
    MB_TRY(search_domain(state, points, &problem, &found, &untied_bound));
    state->bound = mb_max(state->bound, found.lower_bound * (1 - asymmetry));
    MB_TRY(mb_descend_from(state, found.frame));
    state->unsearched_bound = untied_bound * (1 - asymmetry);
    *is_settled = found.converged && !domain->has_too_many_ties &&
                  domain->tie_count * domain->symmetry->order <= MB_MOST_IMAGES &&
                  state->unsearched_bound >= state->search.incumbent.cutoff;
    if (!*is_settled) {
        return MINBOX_OK;
    }
    mb_working_set_rebase(&state->set, &domain->base);
    return mb_find_images(state->job, state->problem, domain, &state->images);
}

static minbox_status use_symmetry(mb_box_search *state, const mb_symmetry *symmetry,
                                  bool *is_settled)
{
    const double asymmetry = asymmetry_of(state, symmetry);
    const minbox_points points = mb_vec3_points(symmetry->points, symmetry->count);
    const double side_angle = MB_PI / (double)symmetry->order;
    const double most = mb_min(MB_MOST_ASYMMETRY, MB_ASYMMETRY_PER_DIP * side_angle * side_angle);
    if (!(asymmetry < most) || !has_same_box(state, &points, asymmetry)) {
        return MINBOX_OK;
    }
    mb_domain *domain = mb_alloc_zeroed(state->job, 1, sizeof *domain);
    if (domain == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    domain->symmetry = symmetry;
    domain->margin = margin_for(state, symmetry, asymmetry);
    const minbox_status status = use_domain(state, domain, &points, asymmetry, is_settled);
    mb_release(state->job, domain);
    return status;
}

minbox_status mb_search_by_symmetry(mb_box_search *state, bool *is_settled)
{
    const mb_working_set *set = &state->set;
    if (!state->hints->is_round || !set->is_complete || state->problem->domain != NULL ||
        state->has_tried_symmetry) {
        return MINBOX_OK;
    }
    state->has_tried_symmetry = true;
    const mb_local_units units = {set->origin, set->scale};
    mb_symmetry symmetry;
    minbox_status status =
        mb_find_symmetry(state->job, set->all, set->sources, set->count, &units, &symmetry);
    if (status == MINBOX_OK && symmetry.count > 0) {
        status = use_symmetry(state, &symmetry, is_settled);
    }
    mb_symmetry_release(state->job, &symmetry);
    return status;
}

minbox_status mb_start_on_images(mb_box_search *state)
{
    mb_group roots[MB_MOST_GOALS];
    size_t count = 0;
    for (size_t k = 0; k < state->problem->goal_count; ++k) {
        const mb_group_state start = {.goal = &state->problem->goals[k], .drawn_size = HUGE_VAL};
        if (state->images.of[k].count > 0) {
            mb_make_listed_group(state->images.of[k], start, &roots[count++]);
        }
    }
    return mb_search_start(&state->search, roots, count);
}
