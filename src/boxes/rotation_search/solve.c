/* The plan of a search: find a good first box, centre the cells on it, and split them until all are
 * closed. The search restarts while that is cheap and promises far fewer cells. */
#include "boxes/rotation_search/best_box.h"
#include "boxes/rotation_search/tuning.h"

/* The share of the bound given up for the rounding of the base frame and of the goal's formula. */
static const double bound_rounding = 32 * MB_EPSILON;

/* As a share of the diagonal: the `contains` test rounds, so it can pass a box whose extents are
 * this much too short. The bound gives that up too, so that no method's box is ever below it. */
static const double contains_rounding = 2 * MB_EPSILON;

/* Screening computes in floats, which a carton with a very short side would overflow. */
static const double most_screened_value = 1e30;

/* ---- The client of the branch and bound ------------------------------------------------------ */

static void split(const void *context, mb_step *step, int worker)
{
    const mb_box_search *state = context;
    mb_split_group(&state->set, &state->table, step, &state->scratch[worker]);
}

static void hold(mb_box_search *state, mb_shortlist *shortlist)
{
    if (shortlist != NULL && shortlist->users++ == 0) {
        state->search.bytes += shortlist->bytes;
    }
}

static void let_go(mb_box_search *state, mb_shortlist *shortlist)
{
    if (shortlist != NULL && --shortlist->users == 0) {
        state->search.bytes -= shortlist->bytes;
        mb_release(state->job, shortlist);
    }
}

static minbox_status merge(void *context, mb_step *step)
{
    mb_box_search *state = context;
    const mb_split_finding *finding = step->finding;
    hold(state, finding->drawn);
    for (size_t k = 0; k < step->child_count; ++k) {
        hold(state, ((mb_group *)step->children[k])->state.shortlist);
    }
    let_go(state, finding->drawn);
    if (state->problem->domain != NULL) {
        mb_domain_confine(state->problem->domain, step, &state->unsearched_bound);
    }
    state->missed_work += finding->wants_finer_table ? step->work : 0;
    if (!(finding->cells.best_value < state->worthwhile_value)) {
        return MINBOX_OK;
    }
    const mb_goal *goal = ((const mb_group *)step->node)->state.goal;
    if (!state->hints->is_round || !state->set.is_complete ||
        ++state->undescended_gains > MB_MOST_UNDESCENDED_GAINS) {
        state->undescended_gains = 0;
        return mb_offer_rotation(state, goal, finding->cells.best_rotation);
    }
    /* On a round shape, gains are many and small, and each descent reads every point many times. */
    const mb_candidate candidate =
        mb_candidate_at(&state->set.sides, goal, finding->cells.best_rotation);
    step->work += mb_sides_total(&state->set.sides) / MB_POINTS_PER_WORK;
    mb_keep_if_better(state, &candidate);
    state->needs_descent = true;
    return MINBOX_OK;
}

static void release(void *context, void *node)
{
    let_go(context, ((mb_group *)node)->state.shortlist);
}

static const mb_search_client client = {sizeof(mb_group), sizeof(mb_split_finding), 2, split, merge,
                                        release};

/* ---- The plan -------------------------------------------------------------------------------- */

static minbox_status build_table(mb_box_search *state, size_t size)
{
    const uint64_t first_work = state->job->work;
    MB_TRY(mb_chord_table_build(state->job, &state->set.sides, size, &state->table));
    state->table_work = state->job->work - first_work;
    state->missed_work = 0;
    return MINBOX_OK;
}

/* The first table has about an entry for each point. Thin shapes get none, as their cells must be
 * far from cubes. */
static minbox_status start_table(mb_box_search *state)
{
    const double *extents = state->best.extents;
    const double thinnest = mb_min(extents[0], mb_min(extents[1], extents[2]));
    const size_t entries =
        state->set.count / (state->problem->domain != NULL ? MB_POINTS_PER_DOMAIN_ENTRY : 1);
    size_t size = MB_LEAST_TABLE;
    while (3 * size * size < entries && size < MB_LARGEST_TABLE) {
        size *= 2;
    }
    state->table.size = 0;
    const bool is_fat =
        thinnest * MB_MOST_SCREENED_ASPECT >= mb_largest_magnitude(mb_vec3_load(extents));
    const bool is_screened = state->hints->is_round && state->set.is_complete && is_fat &&
                             state->best.value < most_screened_value;
    return is_screened ? build_table(state, size) : MINBOX_OK;
}

/* Takes a round of steps. The table is refined once that would have paid for itself. */
static minbox_status advance(mb_box_search *state)
{
    if ((double)state->missed_work > MB_MISSED_PER_TABLE_WORK * (double)state->table_work &&
        state->table.size > 0 && state->table.size < MB_LARGEST_TABLE) {
        MB_TRY(build_table(state, 2 * state->table.size));
    }
    return mb_search_advance(&state->search);
}

/* Covers all rotations anew, with the best box at the origin. */
static minbox_status start(mb_box_search *state)
{
    mb_domain *domain = state->problem->domain;
    if (domain != NULL) {
        mb_domain_center(domain, &state->best.frame);
    }
    mb_working_set_rebase(&state->set, domain != NULL ? &domain->base : &state->best.frame);
    state->unsearched_bound = HUGE_VAL;
    state->centered_value = state->best.value;
    MB_TRY(start_table(state));
    state->is_shifted =
        state->hints->is_round || state->job->work - state->first_work >= MB_SHIFTED_AFTER;
    mb_group roots[MB_MOST_GOALS];
    for (size_t k = 0; k < state->problem->goal_count; ++k) {
        roots[k].state =
            (mb_group_state){.goal = &state->problem->goals[k], .drawn_size = HUGE_VAL};
        roots[k].kind = state->is_shifted ? MB_ALL_ROTATIONS_SHIFTED : MB_ALL_ROTATIONS;
    }
    return mb_search_start(&state->search, roots, state->problem->goal_count);
}

/* Returns whether every cell was closed. */
static bool finish(mb_box_search *state)
{
    const bool is_complete = state->search.open_count == 0;
    const double bound = mb_search_finish(&state->search);
    state->bound = mb_max(state->bound, mb_min(bound, state->unsearched_bound));
    if (state->problem->domain != NULL) {
        state->problem->domain->bound = bound * (1 - bound_rounding);
    }
    return is_complete;
}

static bool has_gap(const mb_box_search *state)
{
    return mb_search_is_running(&state->search) && state->bound < state->search.incumbent.cutoff;
}

static bool should_salvage(const mb_box_search *state)
{
    const double limit = (double)state->job->options.work_limit;
    return state->search.went_deep && limit != 0 &&
           (double)state->job->work > limit * (1 - MB_SALVAGE_SHARE);
}

/* A search that went depth first and is then stopped has left coarse cells open, whose bounds say
 * little. So the last part of the budget goes to searches at loose tolerances that can finish. */
static minbox_status salvage_bound(mb_box_search *state)
{
    const double wanted = state->problem->tolerance;
    bool is_final = false;
    for (int pass = 0; state->job->stopped == MINBOX_OK && !is_final; ++pass) {
        const double tolerance = mb_max(ldexp(MB_LOOSEST_SALVAGE, -2 * pass), wanted);
        mb_set_cutoff(state, tolerance);
        MB_TRY(start(state));
        while (has_gap(state)) {
            MB_TRY(advance(state));
        }
        is_final = finish(state) && tolerance == wanted;
    }
    mb_set_cutoff(state, wanted);
    return MINBOX_OK;
}

/* Has the working set grown so large that the shape must be round? */
static bool is_round(const mb_box_search *state)
{
    const size_t count = state->set.count;
    const bool is_large_share =
        count >= MB_LARGE_ROUND_SET || count * MB_POINTS_PER_ROUND_SET >= state->set.distinct_count;
    return !state->set.is_complete &&
           count >=
               (state->set.distinct_count <= MB_SMALL_INPUT ? MB_SMALL_ROUND_SET : MB_ROUND_SET) &&
           (is_large_share || state->hints->is_sample);
}

/* The search of a sample or of a domain has a caller with another way to go on. */
static bool should_give_up(const mb_box_search *state)
{
    const mb_domain *domain = state->problem->domain;
    return (state->hints->last_work != 0 && state->job->work > state->hints->last_work) ||
           (domain != NULL && domain->has_too_many_ties);
}

/* Searches until the gap closes, or until the search should restart. */
static minbox_status search_about_best(mb_box_search *state, uint64_t *recentring)
{
    MB_TRY(start(state));
    while (has_gap(state) && !should_salvage(state) && !is_round(state) && !should_give_up(state)) {
        MB_TRY(advance(state));
        if (!state->is_shifted &&
            state->job->work - state->first_work >= 2 * (uint64_t)MB_SHIFTED_AFTER) {
            break;
        }
        if (*recentring <= MB_LAST_RECENTRING &&
            state->job->work - state->search.first_work >= *recentring) {
            *recentring *= MB_RECENTRING_GROWTH;
            if (state->best.value <
                state->centered_value * (state->table.size > 0 ? 1 - MB_GAIN_WORTH_A_TABLE : 1)) {
                break;
            }
        }
    }
    return MINBOX_OK;
}

/* The images of a symmetric shape's ties have nothing to gain from a restart. */
static minbox_status search_anew(mb_box_search *state, uint64_t *recentring)
{
    bool has_images = false;
    MB_TRY(mb_search_by_symmetry(state, &has_images));
    if (!has_images) {
        return search_about_best(state, recentring);
    }
    MB_TRY(mb_start_on_images(state));
    while (has_gap(state) && !should_salvage(state)) {
        MB_TRY(advance(state));
    }
    return MINBOX_OK;
}

static minbox_status close_gap(mb_box_search *state, bool *converged)
{
    uint64_t recentring = MB_FIRST_RECENTRING;
    MB_TRY(search_anew(state, &recentring));
    while (has_gap(state) && !should_salvage(state)) {
        finish(state);
        if (should_give_up(state)) {
            return MINBOX_OK;
        }
        if (is_round(state)) {
            state->hints->is_round = true;
            if (state->hints->is_sample) {
                return MINBOX_OK;
            }
            MB_TRY(mb_working_set_complete(&state->set));
            /* On a few of the points, the descent may have ended short of the bottom. */
            MB_TRY(mb_descend_from(state, state->best.frame));
            if (state->job->stopped != MINBOX_OK) {
                return MINBOX_OK;
            }
        }
        MB_TRY(search_anew(state, &recentring));
    }
    *converged = finish(state);
    if (!*converged && state->bound < state->search.incumbent.cutoff) {
        MB_TRY(salvage_bound(state));
    }
    if (state->needs_descent) {
        MB_TRY(mb_descend_from(state, state->best.frame));
    }
    *converged = *converged || state->bound >= state->search.incumbent.cutoff;
    return MINBOX_OK;
}

static minbox_status run(mb_box_search *state, const minbox_points *points, const mb_span *span,
                         mb_proposal *proposal)
{
    const mb_box_problem *problem = state->problem;
    MB_TRY(mb_working_set_init(&state->set, state->job, points, span));
    if (problem->domain != NULL) {
        MB_TRY(mb_working_set_take_all(&state->set));
    } else if (state->hints->is_hollow && state->job->stopped == MINBOX_OK) {
        MB_TRY(mb_working_set_complete(&state->set));
    }
    const int degree = mb_box_degree(problem->goals[0].objective);
    state->set.sides.floor = problem->least_width * state->set.scale;
    state->bound = ldexp(problem->least_value, degree * ilogb(state->set.scale));
    mb_frame guess;
    MB_TRY(mb_guess_frame(state, span, &guess));
    MB_TRY(mb_descend_from(state, guess));
    MB_TRY(close_gap(state, &proposal->converged));
    const double bound = mb_min(state->bound, state->best.value) * (1 - bound_rounding) -
                         mb_value_of_slack(state, contains_rounding);
    proposal->frame = state->best.frame;
    proposal->lower_bound = mb_unscaled_bound(bound, degree, state->set.scale);
    proposal->rank = span->rank;
    state->hints->frame = proposal->frame;
    state->hints->has_frame = true;
    return MINBOX_OK;
}

minbox_status mb_search_rotations(mb_job *job, const minbox_points *points, const mb_span *span,
                                  const mb_box_problem *problem, mb_shape_hints *hints,
                                  mb_proposal *proposal)
{
    mb_box_search state = {.job = job,
                           .problem = problem,
                           .hints = hints,
                           .best = mb_no_box(),
                           .worthwhile_value = HUGE_VAL,
                           .first_work = job->work};
    state.search = (mb_search){.job = job,
                               .client = &client,
                               .context = &state,
                               .incumbent = mb_no_incumbent(problem->tolerance)};
    state.scratch = mb_alloc_zeroed(job, (size_t)job->options.threads, sizeof *state.scratch);
    if (state.scratch == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const minbox_status status = run(&state, points, span, proposal);
    mb_search_release(&state.search);
    mb_working_set_release(&state.set);
    mb_images_release(job, &state.images);
    mb_release(job, state.table.chords);
    mb_release(job, state.scratch);
    return status;
}
