/* The best box so far: the first guess, and how a rotation gets to replace it. */
#include "base/core/assert.h"
#include "boxes/rotation_search/stages.h"
#include "boxes/rotation_search/tuning.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the diagonal: a frame of doubles cannot hold any width more finely. */
static const double width_resolution = MB_EPSILON;

/* The share of the bound given up for the rounding of the base frame and of the goal's formula. */
static const double bound_rounding = 32 * MB_EPSILON;

/* As a share of the diagonal: the `contains` test rounds, so it can pass a box whose extents are
 * this much too short. The bound gives that up too, so that no method's box is ever below it. */
static const double contains_rounding = 2 * MB_EPSILON;

/* As a share of the diagonal: how far rounding can shorten a measured extent. */
static const double extent_rounding = 16 * MB_EPSILON;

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

double mb_reported_bound(const mb_box_search *state, double bound)
{
    const double net = bound * (1 - bound_rounding) - mb_value_of_slack(state, contains_rounding);
    return mb_unscaled_bound(net, mb_box_degree(state->problem->goals[0].objective),
                             state->set.scale);
}

double mb_final_bound(const mb_box_search *state)
{
    /* Among subnormal coordinates, a pass rounds to whole multiples of the least double. */
    const double underflow =
        MB_UNDERFLOW_ERROR * state->set.scale / mb_length(mb_vec3_load(state->best.extents));
    MB_ASSERT(state->bound * (1 - bound_rounding) <=
              state->best.value + mb_value_of_slack(state, extent_rounding + underflow));
    return mb_reported_bound(state, mb_min(state->bound, state->best.value));
}

void mb_set_cutoff(mb_box_search *state, double tolerance)
{
    state->search.incumbent.tolerance = tolerance;
    mb_incumbent_set(&state->search.incumbent, state->best.value,
                     mb_value_of_slack(state, width_resolution));
    state->worthwhile_value = (state->best.value + state->search.incumbent.cutoff) / 2;
    if (state->domain != NULL) {
        state->search.incumbent.cutoff *= 1 + state->domain->margin;
    }
}

/* The candidate's widths must be those of all the points. */
static void keep_if_better(mb_box_search *state, const mb_candidate *candidate)
{
    const double *widths = candidate->widths;
    const mb_scored_box box = {mb_working_set_frame(&state->set, candidate->rotation, widths),
                               {widths[0], widths[1], widths[2]},
                               mb_problem_value(state->problem, widths)};
    if (mb_keep_better_box(&state->best, &box)) {
        state->unproved = *candidate;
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
        keep_if_better(state, &candidate);
        if (was_beaten || (set->count == known && (round > 0 || set->is_complete))) {
            break;
        }
    }
    return MINBOX_OK;
}

static minbox_status descend_from_base(mb_box_search *state)
{
    const mb_vec3 unturned = {0, 0, 0};
    const mb_candidate start = mb_candidate_at(&state->set.sides, state->problem->goals, unturned);
    return mb_offer_rotation(state, mb_best_goal(state->problem, start.widths), unturned);
}

minbox_status mb_descend_from(mb_box_search *state, mb_frame frame)
{
    mb_working_set_rebase(&state->set, &frame);
    return descend_from_base(state);
}

static double value_of_extents(const mb_box_search *state, mb_vec3 extents)
{
    double widths[3];
    mb_vec3_store(mb_scale(extents, state->set.scale), widths);
    return mb_problem_value(state->problem, widths);
}

/* Parts are often drawn along the axes, and scans stand on the floor. */
static minbox_status guess_frame(const mb_box_search *state, const mb_span *span, mb_frame *frame)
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

minbox_status mb_box_search_init(mb_box_search *state, const minbox_points *points,
                                 const mb_span *span)
{
    mb_job *job = state->job;
    const mb_box_problem *problem = state->problem;
    state->best = mb_no_box();
    state->set.job = job;
    state->search =
        (mb_search){.job = job, .context = state, .incumbent = mb_no_incumbent(problem->tolerance)};
    state->scratch = mb_alloc_zeroed(job, 1, sizeof *state->scratch);
    if (state->scratch == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    MB_TRY(mb_working_set_init(&state->set, job, points, span));
    if (state->domain != NULL) {
        MB_TRY(mb_working_set_take_all(&state->set));
    } else if (state->hints->is_mostly_hull && job->stopped == MINBOX_OK) {
        MB_TRY(mb_working_set_complete(&state->set));
    }
    const int degree = mb_box_degree(problem->goals[0].objective);
    state->set.sides.floor = problem->least_width * state->set.scale;
    state->bound = ldexp(problem->least_value, degree * ilogb(state->set.scale));
    mb_frame guess;
    MB_TRY(guess_frame(state, span, &guess));
    bool is_base = true;
    for (int i = 0; i < 3; ++i) {
        is_base &= mb_largest_magnitude(mb_sub(guess.axes[i], state->set.base.axes[i])) == 0;
    }
    return is_base ? descend_from_base(state) : mb_descend_from(state, guess);
}

void mb_box_search_release(mb_box_search *state)
{
    mb_search_release(&state->search);
    mb_working_set_release(&state->set);
    mb_release(state->job, state->known.table.chords);
    mb_release(state->job, state->scratch);
}
