#include "boxes/rotation_search/best_box.h"

#include "boxes/rotation_search/tuning.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the diagonal: a frame of doubles cannot hold any width more finely. */
static const double width_resolution = MB_EPSILON;

/* In a set this much thinner than it is long, the rounding of the thickness hides the differences
 * between its rectangles. */
static const double least_resolved_aspect = 1e-9;

/* Of goals that tie, this prefers the one that gives the thinnest width the greatest weight. */
const mb_goal *mb_best_goal(const mb_box_problem *problem, const double widths[3])
{
    const mb_goal *best = problem->goals;
    for (const mb_goal *goal = best + 1; goal < problem->goals + problem->goal_count; ++goal) {
        const double gain = mb_goal_value(best, widths) - mb_goal_value(goal, widths);
        const mb_vec3 change = mb_sub(mb_vec3_load(goal->weights), mb_vec3_load(best->weights));
        best = gain > 0 || (gain == 0 && mb_dot(change, mb_vec3_load(widths)) < 0) ? goal : best;
    }
    return best;
}

double mb_problem_value(const mb_box_problem *problem, const double widths[3])
{
    return mb_goal_value(mb_best_goal(problem, widths), widths);
}

double mb_value_of_slack(const mb_box_search *state, double share)
{
    const double *extents = state->best.extents;
    const double slack = share * mb_length(mb_vec3_load(extents));
    const double widened[3] = {extents[0] + slack, extents[1] + slack, extents[2] + slack};
    return mb_problem_value(state->problem, widened) - state->best.value;
}

void mb_set_cutoff(mb_box_search *state, double tolerance)
{
    state->search.incumbent.tolerance = tolerance;
    mb_incumbent_set(&state->search.incumbent, state->best.value,
                     mb_value_of_slack(state, width_resolution));
    state->worthwhile_value = (state->best.value + state->search.incumbent.cutoff) / 2;
    if (state->problem->domain != NULL) {
        state->search.incumbent.cutoff *= 1 + state->problem->domain->margin;
    }
}

void mb_keep_if_better(mb_box_search *state, const mb_candidate *candidate)
{
    const double *widths = candidate->widths;
    const mb_scored_box box = {mb_working_set_frame(&state->set, candidate->rotation, widths),
                               {widths[0], widths[1], widths[2]},
                               mb_problem_value(state->problem, widths)};
    if (mb_keep_better_box(&state->best, &box)) {
        mb_set_cutoff(state, state->search.incumbent.tolerance);
    }
}

minbox_status mb_offer_rotation(mb_box_search *state, const mb_goal *goal, mb_vec3 rotation)
{
    mb_working_set *set = &state->set;
    mb_candidate candidate = mb_candidate_at(&set->sides, goal, rotation);
    for (int round = 0; round < MB_MOST_CONFIRMATIONS; ++round) {
        if (round > 0 || set->is_complete) {
            candidate = mb_descend(state->job, &set->sides, goal, candidate);
        }
        if (!(candidate.value < state->best.value)) {
            break;
        }
        const size_t known = set->count;
        MB_TRY(mb_working_set_confirm(set, candidate.rotation));
        if (set->count > known) {
            candidate = mb_candidate_at(&set->sides, goal, candidate.rotation);
        }
        const bool was_beaten = round == 0 && !(candidate.value < state->best.value);
        mb_keep_if_better(state, &candidate);
        if (was_beaten || (set->count == known && (round > 0 || set->is_complete))) {
            break;
        }
    }
    return MINBOX_OK;
}

minbox_status mb_descend_from(mb_box_search *state, mb_frame frame)
{
    const mb_vec3 unturned = {0, 0, 0};
    mb_working_set_rebase(&state->set, &frame);
    const mb_candidate start = mb_candidate_at(&state->set.sides, state->problem->goals, unturned);
    return mb_offer_rotation(state, mb_best_goal(state->problem, start.widths), unturned);
}

static double value_of_extents(const mb_box_search *state, mb_vec3 extents)
{
    double widths[3];
    mb_vec3_store(mb_scale(extents, state->set.scale), widths);
    return mb_problem_value(state->problem, widths);
}

minbox_status mb_guess_frame(const mb_box_search *state, const mb_span *span, mb_frame *frame)
{
    if (span->extents[2] < least_resolved_aspect * span->extents[0]) {
        mb_scored_box box;
        MB_TRY(mb_best_box_about(state->job, state->set.all, span->frame.axes[2], &box));
        *frame = box.frame;
        return MINBOX_OK;
    }
    if (state->hints->has_frame) {
        *frame = state->hints->frame;
    } else if (value_of_extents(state, mb_sub(span->high, span->low)) <=
               value_of_extents(state, mb_vec3_load(span->extents))) {
        *frame = mb_identity_frame();
    } else {
        *frame = span->frame;
    }
    return MINBOX_OK;
}
