/* The stages that run a branch and bound: they split cells of rotations until all are closed. */
#include "base/core/assert.h"
#include "boxes/rotation_search/stages.h"
#include "boxes/rotation_search/tuning.h"

/* Screening computes in floats, which a carton with a very short side would overflow. */
static const double most_screened_value = 1e30;

static void split(const void *context, mb_step *step)
{
    const mb_box_search *state = context;
    mb_split_group(&state->set, &state->known, step, state->scratch);
}

static void retain_shortlist(mb_box_search *state, mb_shortlist *shortlist)
{
    if (shortlist != NULL && shortlist->users++ == 0) {
        state->search.bytes += shortlist->bytes;
    }
}

static void release_shortlist(mb_box_search *state, mb_shortlist *shortlist)
{
    MB_ASSERT(shortlist == NULL || shortlist->users > 0);
    if (shortlist != NULL && --shortlist->users == 0) {
        state->search.bytes -= shortlist->bytes;
        mb_release(state->job, shortlist);
    }
}

static minbox_status merge(void *context, mb_step *step)
{
    mb_box_search *state = context;
    const mb_split_finding *finding = step->finding;
    retain_shortlist(state, finding->drawn);
    for (size_t k = 0; k < step->child_count; ++k) {
        MB_ASSERT(step->child_bounds[k] >= step->bound);
        retain_shortlist(state, ((mb_group *)step->children[k])->state.shortlist);
    }
    release_shortlist(state, finding->drawn);
    if (state->domain != NULL) {
        mb_domain_confine(state->domain, step, &state->outside_bound);
    }
    state->missed_work += finding->wants_finer_table ? step->work : 0;
    const mb_goal *goal = ((const mb_group *)step->node)->state.goal;
    return finding->cells.best_value < state->worthwhile_value
               ? mb_offer_rotation(state, goal, finding->cells.best_rotation)
               : MINBOX_OK;
}

static void release(void *context, void *node)
{
    release_shortlist(context, ((mb_group *)node)->state.shortlist);
}

static const mb_search_client client = {sizeof(mb_group), sizeof(mb_split_finding), 2, split, merge,
                                        release};

static minbox_status build_table(mb_box_search *state, size_t size)
{
    const uint64_t first_work = state->job->work;
    MB_TRY(mb_chord_table_build(state->job, &state->set.sides, size, &state->known.table));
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
        state->set.count / (state->domain != NULL ? MB_POINTS_PER_DOMAIN_ENTRY : 1);
    size_t size = MB_TABLE_TILE;
    while (3 * size * size < entries && size < MB_LARGEST_TABLE) {
        size *= 2;
    }
    state->known.table.size = 0;
    const bool is_fat =
        thinnest * MB_MOST_SCREENED_ASPECT >= mb_largest_magnitude(mb_vec3_load(extents));
    const bool is_screened = state->hints->is_round && state->set.is_complete && is_fat &&
                             state->best.value < most_screened_value;
    return is_screened ? build_table(state, size) : MINBOX_OK;
}

/* Must the cells be left open, so that a later stage or the caller can do better? */
static bool should_yield(const mb_box_search *state)
{
    return mb_working_set_is_too_large(&state->set, state->hints->is_sample) ||
           mb_sample_is_abandoned(state->hints, state->job) ||
           (state->domain != NULL && state->domain->has_too_many_ties);
}

static bool has_gap(const mb_box_search *state)
{
    return mb_search_is_running(&state->search) && state->bound < state->search.incumbent.cutoff;
}

/* Closes the cells around a new best box at once. On a round shape, gains are too many for that. */
static void prove_best_box(mb_box_search *state)
{
    const mb_goal *goal = state->problem->goals;
    if (state->unproved.value > 0 && !state->hints->is_round) {
        const double bound = mb_prove_minimum(&state->set.sides, goal, &state->unproved,
                                              state->search.incumbent.cutoff, &state->known.proved);
        state->outside_bound =
            bound > 0 ? mb_min(state->outside_bound, bound) : state->outside_bound;
    }
    state->unproved.value = 0;
}

/* Splits cells until none is open, or the job's work passes `last_work`. The table of chords is
 * refined once that would have paid for itself. */
static minbox_status split_until(mb_box_search *state, uint64_t last_work)
{
    while (has_gap(state) && state->job->work <= last_work && !should_yield(state)) {
        if (state->missed_work > state->table_work && state->known.table.size > 0 &&
            state->known.table.size < MB_LARGEST_TABLE) {
            MB_TRY(build_table(state, 2 * state->known.table.size));
        }
        prove_best_box(state);
        MB_TRY(mb_search_advance(&state->search));
    }
    return MINBOX_OK;
}

/* A search that goes depth first and is then stopped leaves large cells open, whose bounds say
 * little. So it leaves the last part of the work limit to mb_search_loosely(). */
static minbox_status split_within_limit(mb_box_search *state)
{
    const uint64_t limit = state->job->options.work_limit;
    MB_TRY(split_until(state, limit == 0 ? UINT64_MAX : limit - limit / MB_LOOSE_SEARCH_PART));
    return state->search.went_deep ? MINBOX_OK : split_until(state, UINT64_MAX);
}

static minbox_status start(mb_box_search *state, const mb_group *roots, size_t count)
{
    state->search.client = &client;
    return mb_search_start(&state->search, roots, count);
}

/* Covers all rotations with new cells, whose origin is the best box. */
static minbox_status start_at_best(mb_box_search *state, mb_group_kind kind)
{
    const mb_frame base = state->domain != NULL
                              ? mb_domain_center(state->domain, &state->best.frame)
                              : state->best.frame;
    mb_working_set_rebase(&state->set, &base);
    MB_TRY(start_table(state));
    state->unproved = mb_candidate_at(&state->set.sides, state->problem->goals, (mb_vec3){0, 0, 0});
    state->outside_bound = HUGE_VAL;
    state->known.proved.half = (mb_vec3){0, 0, 0};
    prove_best_box(state);
    /* Floats can never close a cell that touches the best box, but an exact bound often does. */
    const bool is_divided = kind == MB_ALL_ROTATIONS && !state->problem->goals[0].is_maximum &&
                            mb_largest_magnitude(state->known.proved.half) < MB_LEAST_PROVED;
    mb_group roots[MB_MOST_GOALS];
    const size_t count = is_divided ? 2 : state->problem->goal_count;
    for (size_t k = 0; k < count; ++k) {
        roots[k].state = mb_first_group_state(&state->problem->goals[is_divided ? 0 : k]);
        roots[k].kind = !is_divided ? kind : k == 0 ? MB_INNER_ROTATIONS : MB_OUTER_ROTATIONS;
    }
    return start(state, roots, count);
}

/* Drops the open cells, and keeps the bound that they and the closed ones prove. */
static void finish(mb_box_search *state)
{
    const bool is_complete = state->search.open_count == 0;
    state->cell_bound = mb_search_finish(&state->search);
    state->bound = mb_max(state->bound, mb_min(state->cell_bound, state->outside_bound));
    state->converged = is_complete || state->bound >= state->search.incumbent.cutoff;
}

minbox_status mb_search_briefly(mb_box_search *state)
{
    if (state->hints->is_round && state->job->stopped == MINBOX_OK) {
        return MINBOX_OK;
    }
    MB_TRY(start_at_best(state, MB_ALL_ROTATIONS));
    MB_TRY(split_until(state, state->job->work + MB_BRIEF_WORK));
    finish(state);
    return MINBOX_OK;
}

/* Valleys and flat faces lie along the cells' sides only if the origin is the best box. So if the
 * first steps find a better one, the search starts again, unless it has built a table. */
minbox_status mb_search_at_length(mb_box_search *state)
{
    if (should_yield(state)) {
        return MINBOX_OK;
    }
    const double first_value = state->best.value;
    MB_TRY(start_at_best(state, MB_ALL_ROTATIONS_SHIFTED));
    MB_TRY(split_until(state, state->job->work + MB_RESTART_WORK));
    if (has_gap(state) && !should_yield(state) && state->best.value < first_value &&
        state->known.table.size == 0) {
        finish(state);
        MB_TRY(start_at_best(state, MB_ALL_ROTATIONS_SHIFTED));
    }
    MB_TRY(split_within_limit(state));
    finish(state);
    return MINBOX_OK;
}

minbox_status mb_search_loosely(mb_box_search *state)
{
    const double wanted = state->problem->tolerance;
    double tolerance = MB_FIRST_LOOSE_TOLERANCE;
    while (state->job->stopped == MINBOX_OK && !state->converged && !should_yield(state)) {
        mb_set_cutoff(state, mb_max(tolerance, wanted));
        MB_TRY(start_at_best(state, MB_ALL_ROTATIONS_SHIFTED));
        MB_TRY(split_until(state, UINT64_MAX));
        finish(state);
        state->converged = state->converged && tolerance <= mb_max(wanted, MB_EPSILON);
        tolerance /= 4;
    }
    mb_set_cutoff(state, wanted);
    return MINBOX_OK;
}

minbox_status mb_search_cells(mb_box_search *state, const mb_cell_list *lists, double outside_bound)
{
    mb_group roots[MB_MOST_GOALS];
    size_t count = 0;
    for (size_t k = 0; k < state->problem->goal_count; ++k) {
        if (lists[k].count > 0) {
            mb_make_listed_group(lists[k], mb_first_group_state(&state->problem->goals[k]),
                                 &roots[count++]);
        }
    }
    state->outside_bound = outside_bound;
    state->known.proved.half = (mb_vec3){0, 0, 0};
    MB_TRY(start(state, roots, count));
    MB_TRY(split_within_limit(state));
    finish(state);
    return MINBOX_OK;
}
