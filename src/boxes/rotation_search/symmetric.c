/* A symmetric shape has each local minimum many times over. So one fundamental domain is searched,
 * on points that have the symmetry exactly. That closes all but the ties in every other domain too,
 * and only the images of the ties are left to be searched on the real points. */
#include "boxes/rotation_search/stages.h"
#include "boxes/rotation_search/tuning.h"

/* By what share the value of a box can differ between the real and the symmetric points. */
static double asymmetry_of(const mb_box_search *state, const mb_symmetry *symmetry)
{
    const int degree = mb_box_degree(state->problem->goals[0].objective);
    return degree * 2 * symmetry->error / state->set.sides.floor;
}

/* The share by which the domain's cutoff is raised. Its bound is later reduced by the asymmetry,
 * and must still reach the real best value, which seldom exceeds the domain's by more than one
 * error on each extent. */
static double margin_for(const mb_box_search *state, const mb_symmetry *symmetry, double asymmetry)
{
    const double diagonal = mb_length(mb_vec3_load(state->best.extents));
    return asymmetry / (1 - asymmetry) +
           mb_value_of_slack(state, symmetry->error / diagonal) / state->best.value;
}

/* If the symmetric points lack some that touch the best box, their own box is visibly smaller. */
static bool has_same_box(const mb_box_search *state, const minbox_points *points, double asymmetry)
{
    const mb_scored_box box =
        mb_scan_scored_box(state->job, points, (mb_vec3){0, 0, 0}, &state->best.frame);
    const double thinnest = mb_min(box.extents[0], mb_min(box.extents[1], box.extents[2]));
    const double share = 1 - 2 * asymmetry;
    return mb_problem_value(state->problem, box.extents) >= state->best.value * share &&
           thinnest >= state->set.sides.floor * share;
}

static minbox_status search_images(mb_box_search *state, const mb_domain *domain,
                                   double outside_bound)
{
    mb_images images = {0};
    mb_working_set_rebase(&state->set, &domain->base);
    minbox_status status = mb_find_images(state->job, state->problem, domain, &images);
    if (status == MINBOX_OK) {
        status = mb_search_cells(state, images.of, outside_bound);
    }
    mb_images_release(state->job, &images);
    return status;
}

/* The symmetric points get a search of their own. They are given in the working set's units. */
static minbox_status search_domain(mb_box_search *state, mb_domain *domain,
                                   const minbox_points *points, double asymmetry)
{
    mb_span span;
    MB_TRY(mb_scan_span(state->job, points, &span));
    mb_box_problem problem = *state->problem;
    problem.least_width = problem.least_value = 0;
    mb_shape_hints hints = {.is_round = true, .has_frame = true, .frame = state->best.frame};
    mb_box_search inner = {
        .job = state->job, .problem = &problem, .hints = &hints, .domain = domain};
    minbox_status status = mb_box_search_init(&inner, points, &span);
    if (status == MINBOX_OK) {
        status = mb_search_at_length(&inner);
    }
    if (status == MINBOX_OK) {
        status = mb_search_loosely(&inner);
    }
    mb_box_search_release(&inner);
    MB_TRY(status);
    state->bound = mb_max(state->bound, mb_final_bound(&inner) * (1 - asymmetry));
    MB_TRY(mb_descend_from(state, inner.best.frame));
    const double untied_bound = mb_reported_bound(&inner, inner.cell_bound) * (1 - asymmetry);
    const bool leaves_only_ties = inner.converged && !domain->has_too_many_ties &&
                                  domain->tie_count * domain->symmetry->order <= MB_MOST_IMAGES &&
                                  untied_bound >= state->search.incumbent.cutoff;
    return leaves_only_ties ? search_images(state, domain, untied_bound) : MINBOX_OK;
}

static minbox_status use_symmetry(mb_box_search *state, const mb_symmetry *symmetry)
{
    const double asymmetry = asymmetry_of(state, symmetry);
    const minbox_points points = mb_vec3_points(symmetry->points, symmetry->count);
    const double side_angle = MB_PI / (double)symmetry->order;
    const double most =
        mb_min(MB_MOST_ASYMMETRY, MB_ASYMMETRY_PER_RIPPLE * side_angle * side_angle);
    if (!(asymmetry < most) || !has_same_box(state, &points, asymmetry)) {
        return MINBOX_OK;
    }
    mb_domain *domain = mb_alloc_zeroed(state->job, 1, sizeof *domain);
    if (domain == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    domain->symmetry = symmetry;
    domain->margin = margin_for(state, symmetry, asymmetry);
    const minbox_status status = search_domain(state, domain, &points, asymmetry);
    mb_release(state->job, domain);
    return status;
}

minbox_status mb_search_by_symmetry(mb_box_search *state)
{
    const mb_working_set *set = &state->set;
    if (!state->hints->is_round || !set->is_complete) {
        return MINBOX_OK;
    }
    const mb_local_units units = {set->origin, set->scale};
    mb_symmetry symmetry;
    minbox_status status =
        mb_find_symmetry(state->job, set->all, set->sources, set->count, &units, &symmetry);
    if (status == MINBOX_OK && symmetry.count > 0) {
        status = use_symmetry(state, &symmetry);
    }
    mb_symmetry_release(state->job, &symmetry);
    return status;
}
