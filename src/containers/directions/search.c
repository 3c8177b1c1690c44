/* A step samples a cell where its bound is lowest, which lands exactly on a minimum at a kink. Then
 * it quarters the cell, and samples the centre of each quarter that is still open. */
#include "base/core/assert.h"
#include "containers/directions/cell.h"

enum { GUESS_COUNT = 6, WORK_PER_QUICK_BOUND = 2 };

/* The directions of a smaller cell are all the same, to rounding. */
static const double least_half = MB_EPSILON / 16;

/* In multiples of the rounding allowance. Every bound is lowered by one allowance, so the cutoff
 * must lie further below the best value, or no bound could reach it. */
static const double resolution_allowances = 1.5;

typedef struct direction_search {
    mb_search search;
    mb_supports *set;
    mb_direction_request request;
    double allowance; /* on each factor */
    mb_best_direction *best;
} direction_search;

/* The best of a step's samples, which saw only the working set. */
typedef struct finding {
    mb_direction_sample sample;
    double value;
} finding;

static double value_of(const direction_search *state, const mb_direction_sample *sample,
                       double allowances)
{
    const int count = state->request.goal->factor_count;
    return mb_direction_value(count, mb_dot(sample->chords[0], sample->line.direction),
                              mb_dot(sample->chords[count - 1], sample->line.direction),
                              allowances * state->allowance);
}

/* The sample is to bound the directions within an angle whose tangent is `spread`. */
static finding sample_around(const direction_search *state, mb_vec3 direction, double spread,
                             const mb_contacts *near, uint64_t *work)
{
    finding found = {.sample = {.line = mb_line((mb_vec3){0, 0, 0}, direction), .contacts = *near}};
    const double enough = state->search.incumbent.cutoff + resolution_allowances * state->allowance;
    const mb_direction_query query = {state->set, state->request.context, enough,
                                      enough * (1 + spread * spread / 2)};
    state->request.goal->sample(&query, &found.sample, work);
    found.value = value_of(state, &found.sample, 0);
    return found;
}

static finding take_sample(const direction_search *state, mb_vec3 direction,
                           const mb_contacts *near, uint64_t *work)
{
    return sample_around(state, direction, 0, near, work);
}

static void keep(direction_search *state, const finding *found)
{
    mb_incumbent *incumbent = &state->search.incumbent;
    const double cutoff = incumbent->cutoff;
    const double within_rounding = value_of(state, &found->sample, resolution_allowances);
    if (found->value < state->best->value) {
        state->best->value = found->value;
        state->best->sample = found->sample;
    }
    mb_incumbent_set(incumbent, state->best->value, 0);
    incumbent->cutoff = incumbent->tolerance > 0 ? mb_min(incumbent->cutoff, cutoff) : cutoff;
    incumbent->cutoff = mb_min(incumbent->cutoff, within_rounding);
}

/* Would a cell around this sample stay open, however small? */
static bool is_promising(const direction_search *state, const finding *found)
{
    const double noise_allowances = (1 + resolution_allowances) / 2;
    return value_of(state, &found->sample, noise_allowances) < state->search.incumbent.cutoff;
}

/* Grows the working set until the sample holds for all the points, or is no longer promising. It is
 * first taken again, since the set may have grown in the meantime. */
static minbox_status confirm(direction_search *state, finding *found)
{
    bool has_grown = true;
    while (is_promising(state, found)) {
        if (!has_grown) {
            keep(state, found);
            break;
        }
        *found = take_sample(state, found->sample.line.direction, &found->sample.contacts,
                             &state->set->job->work);
        if (is_promising(state, found)) {
            MB_TRY(mb_supports_confirm(state->set, &found->sample.line,
                                       state->request.goal->queries, &has_grown));
        }
    }
    return MINBOX_OK;
}

static double bound_quarter(const direction_search *state, mb_direction_cell *cell, mb_step *step)
{
    const int count = state->request.goal->factor_count;
    step->work += (uint64_t)(WORK_PER_QUICK_BOUND * count);
    const double inherited = mb_cell_bound_quickly(cell, count, state->allowance);
    if (inherited >= step->cutoff) {
        return inherited;
    }
    const mb_vec3 center = mb_cell_point(cell, 0, 0);
    /* The corners lie half a diagonal from the centre, and no nearer to the origin than this. */
    const double distance = mb_length(center);
    const double diagonal = sqrt(2) * cell->half;
    const finding found =
        sample_around(state, mb_scale(center, 1 / distance),
                      diagonal / mb_max(distance - diagonal, 1), &cell->contacts, &step->work);
    finding *best = step->finding;
    if (found.value < best->value) {
        *best = found;
    }
    cell->contacts = found.sample.contacts;
    mb_cell_add_chords(cell, count, &found.sample);
    step->work += (uint64_t)(WORK_PER_QUICK_BOUND * count);
    const double quick = mb_cell_bound_quickly(cell, count, state->allowance);
    return quick >= step->cutoff ? quick
                                 : mb_cell_bound(cell, count, state->allowance, &step->work);
}

static void split(const void *context, mb_step *step)
{
    const direction_search *state = context;
    mb_direction_cell cell = *(const mb_direction_cell *)step->node;
    finding *best = step->finding;
    *best = take_sample(state, cell.lowest, &cell.contacts, &step->work);
    mb_cell_add_chords(&cell, state->request.goal->factor_count, &best->sample);
    if (cell.half < least_half) {
        step->pruned_bound = mb_max(step->bound, value_of(state, &best->sample, 1));
        return;
    }
    for (unsigned k = 0; k < 4; ++k) {
        mb_direction_cell *quarter = step->children[step->child_count];
        *quarter = cell;
        quarter->half /= 2;
        quarter->x += (k & 1U) != 0 ? quarter->half : -quarter->half;
        quarter->y += (k & 2U) != 0 ? quarter->half : -quarter->half;
        if (mb_cell_is_outside(quarter, state->request.normals, state->request.normal_count)) {
            continue;
        }
        const double bound = mb_max(bound_quarter(state, quarter, step), step->bound);
        if (bound < step->cutoff) {
            step->child_bounds[step->child_count++] = bound;
        } else {
            step->pruned_bound = mb_min(step->pruned_bound, bound);
        }
    }
}

static minbox_status merge(void *context, mb_step *step)
{
    direction_search *state = context;
    /* Once stopped, the rest of a round is not worth passes over the points. */
    return state->set->job->stopped == MINBOX_OK ? confirm(state, step->finding) : MINBOX_OK;
}

/* Confirms the guesses from the best on, and gives their chords to the three faces. */
static minbox_status try_guesses(direction_search *state, const mb_frame *guesses,
                                 mb_direction_cell roots[3])
{
    const int count = state->request.goal->factor_count;
    const mb_frame axes = mb_identity_frame();
    const mb_contacts none = {.count = 0};
    finding found[GUESS_COUNT];
    for (int k = 0; k < GUESS_COUNT; ++k) {
        const mb_vec3 direction = k < 3 ? axes.axes[2 - k] : guesses->axes[k - 3];
        found[k] = take_sample(state, direction, &none, &state->set->job->work);
    }
    for (int round = 0; round < GUESS_COUNT; ++round) {
        finding *next = found;
        for (finding *other = found; other < found + GUESS_COUNT; ++other) {
            const bool is_clearly_lower =
                other->value < HUGE_VAL && value_of(state, &other->sample, -1) < next->value;
            next = is_clearly_lower ? other : next;
        }
        MB_TRY(confirm(state, next));
        next->value = HUGE_VAL;
    }
    for (int face = 0; face < 3; ++face) {
        roots[face] = (mb_direction_cell){face, .half = 1, .lowest = axes.axes[face]};
        for (int k = 3; k < GUESS_COUNT; ++k) {
            mb_cell_add_chords(&roots[face], count, &found[k].sample);
        }
    }
    return MINBOX_OK;
}

static direction_search start(mb_supports *set, const mb_direction_request *request,
                              mb_best_direction *best)
{
    static const mb_search_client client = {sizeof(mb_direction_cell), sizeof(finding), 4, split,
                                            .merge = merge};
    *best = (mb_best_direction){.value = HUGE_VAL};
    return (direction_search){
        .search = {set->job, &client, .incumbent = mb_no_incumbent(request->tolerance)},
        .set = set,
        .request = *request,
        .allowance = request->goal->rounding * set->diagonal + request->error,
        .best = best};
}

static bool has_gap(const direction_search *state)
{
    return mb_search_is_running(&state->search) &&
           state->request.floor < state->search.incumbent.cutoff;
}

/* A new guess replaces the best sample for any gain, even one within the tolerance, since only then
 * may the new floor close the gap. */
static minbox_status take_help(direction_search *state)
{
    const mb_contacts none = {.count = 0};
    mb_incumbent *incumbent = &state->search.incumbent;
    MB_TRY(state->request.help(state->set, state->best, &state->request));
    for (int k = 0; k < 3; ++k) {
        finding found =
            take_sample(state, state->request.guesses.axes[k], &none, &state->set->job->work);
        const double cutoff = incumbent->cutoff;
        incumbent->cutoff = incumbent->value;
        MB_TRY(confirm(state, &found));
        incumbent->cutoff = mb_min(incumbent->cutoff, cutoff);
    }
    return MINBOX_OK;
}

static minbox_status close_gap(direction_search *state)
{
    mb_search *search = &state->search;
    for (uint64_t patience = 0; patience < state->request.patience;) {
        patience = state->request.patience;
        while (has_gap(state) && search->job->work - search->first_work < patience) {
            MB_TRY(mb_search_advance(search));
        }
        if (!has_gap(state) || state->request.help == NULL) {
            return MINBOX_OK;
        }
        MB_TRY(take_help(state));
    }
    while (has_gap(state)) {
        MB_TRY(mb_search_advance(search));
    }
    return MINBOX_OK;
}

minbox_status mb_find_best_direction(mb_supports *set, const mb_direction_request *request,
                                     mb_best_direction *best)
{
    direction_search state = start(set, request, best);
    mb_search *search = &state.search;
    search->context = &state;
    mb_direction_cell roots[3];
    MB_TRY(try_guesses(&state, &request->guesses, roots));
    minbox_status status = mb_search_start(search, roots, 3);
    if (status == MINBOX_OK) {
        status = close_gap(&state);
    }
    const double bound = mb_max(mb_search_finish(search), state.request.floor);
    MB_ASSERT(status < 0 || bound <= value_of(&state, &best->sample, -resolution_allowances));
    best->lower_bound = mb_min(bound, value_of(&state, &best->sample, 1));
    best->converged = best->lower_bound >= search->incumbent.cutoff;
    mb_search_release(search);
    return status;
}

minbox_status mb_sample_direction(mb_supports *set, const mb_direction_goal *goal,
                                  mb_vec3 direction, mb_best_direction *best)
{
    direction_search state = start(set, &(mb_direction_request){.goal = goal}, best);
    const mb_contacts none = {.count = 0};
    finding found = take_sample(&state, direction, &none, &set->job->work);
    MB_TRY(confirm(&state, &found));
    best->lower_bound = value_of(&state, &best->sample, 1);
    best->converged = true;
    return MINBOX_OK;
}
