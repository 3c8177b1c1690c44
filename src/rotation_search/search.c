/* The plan of a search: find a good first box, centre the tree on it, and grow the tree until it
 * closes. The tree is planted anew while that is cheap and promises a much smaller one. */
#include "rotation_search/search.h"

#include "calipers2d/calipers2d.h"
#include "rotation_search/descent.h"
#include "rotation_search/tree.h"

/* A working set of this many points, and of this share of the pool, belongs to a round shape.
 * Taking the whole hull is then cheaper than a pass for every six more. */
static const size_t round_set = 400;
static const size_t large_round_set = 8192;
static const size_t pool_per_round_set = 16;

/* Valleys and faces lie along the cells' sides only if the tree is centred on the best box. After
 * this much work, and again as it multiplies, it is recentred if that box has improved. */
static const uint64_t first_recentring = 4096;
static const uint64_t recentring_growth = 8;
static const uint64_t last_recentring = 65536;

/* The share of the bound given up for the rounding of the base frame and of the goal's formula. */
static const double bound_rounding = 32 * MB_EPSILON;

/* As a share of the diagonal: the `contains` test rounds, so it can pass a box whose extents are
 * this much too short. The bound gives that up too, so that no method's box is ever below it. */
static const double contains_rounding = 2 * MB_EPSILON;

/* A set this much thinner than it is long has a thickness that rounding blurs, and the search then
 * cannot tell its rectangles apart. */
static const double blurred_aspect = 1e-9;

/* What is known of every box before a search for a carton, in the input's units. */
typedef struct known_limits {
    double width; /* no width is less */
    double ratio; /* the largest ratio is no less */
} known_limits;

typedef struct search {
    mb_job *job;
    const mb_request *request;
    mb_search_set set;
    mb_box_incumbent best;
    mb_tree tree;
    double bound;          /* the best that any pass has proved */
    double centered_value; /* of the box on which the tree is centred */
    mb_experience *experience;
} search;

static double value_of_extents(const search *state, mb_vec3 extents)
{
    double widths[3];
    mb_vec3_store(mb_scale(extents, state->set.scale), widths);
    return mb_goal_best_value(&state->request->goal, widths);
}

/* Parts are often drawn along the axes, and scans stand on the floor. */
static minbox_status guess_frame(const search *state, const mb_span *span, mb_frame *frame)
{
    if (span->extents[2] < blurred_aspect * span->extents[0]) {
        double extents[3];
        return mb_best_frame_about(state->job, state->set.pool, span->frame.axes[2], frame,
                                   extents);
    }
    if (state->experience->has_frame) {
        *frame = state->experience->frame;
    } else if (value_of_extents(state, mb_sub(span->high, span->low)) <=
               value_of_extents(state, mb_vec3_load(span->extents))) {
        *frame = mb_identity_frame();
    } else {
        *frame = span->frame;
    }
    return MINBOX_OK;
}

static minbox_status descend_from(search *state, mb_frame frame)
{
    const mb_vec3 unturned = {0, 0, 0};
    double widths[3];
    mb_search_set_rebase(&state->set, &frame);
    mb_measure_sides(&state->set.sides, unturned, widths);
    const mb_goal goal = mb_goal_for_widths(&state->request->goal, widths);
    return mb_incumbent_offer(&state->best, &state->set, &goal, unturned);
}

static minbox_status plant(search *state)
{
    mb_search_set_rebase(&state->set, &state->best.frame);
    state->centered_value = state->best.value;
    return mb_tree_plant(&state->tree);
}

static void fell(search *state)
{
    state->bound = mb_max(state->bound, mb_tree_fell(&state->tree));
}

static bool is_growing(const search *state)
{
    return state->tree.queue.count > 0 && state->job->stopped == MINBOX_OK &&
           state->bound < state->best.cutoff;
}

/* A search that went depth first and is then stopped has left coarse cells open, whose bounds say
 * little. So the last part of the budget goes to passes at loose tolerances that can finish. */
static minbox_status salvage_bound(search *state)
{
    const double loosest = 1.0 / 16;
    for (int pass = 0; state->job->stopped == MINBOX_OK; ++pass) {
        const double tolerance = mb_max(ldexp(loosest, -2 * pass), state->request->tolerance);
        mb_incumbent_set_tolerance(&state->best, &state->request->goal, tolerance);
        MB_TRY(plant(state));
        while (is_growing(state)) {
            MB_TRY(mb_tree_grow(&state->tree));
        }
        const bool is_final =
            state->tree.queue.count == 0 && tolerance == state->request->tolerance;
        fell(state);
        if (is_final) {
            break;
        }
    }
    return MINBOX_OK;
}

static bool should_salvage(const search *state)
{
    const uint64_t limit = state->job->options.work_limit;
    return state->tree.queue.went_deep && limit != 0 && state->job->work > limit - limit / 4;
}

static bool has_outgrown(const search *state)
{
    const size_t count = state->set.count;
    const bool is_large_share =
        count >= large_round_set || count * pool_per_round_set >= state->set.pool->count;
    return !state->set.is_complete && count >= round_set &&
           (is_large_share || state->experience->is_sample);
}

/* Grows the tree until it closes, or until it should be planted anew. */
static minbox_status grow(search *state, uint64_t *recentring)
{
    while (is_growing(state) && !should_salvage(state) && !has_outgrown(state)) {
        MB_TRY(mb_tree_grow(&state->tree));
        if (*recentring <= last_recentring &&
            state->job->work - state->tree.first_work >= *recentring) {
            *recentring *= recentring_growth;
            if (state->best.value < state->centered_value) {
                break;
            }
        }
    }
    return MINBOX_OK;
}

static minbox_status close_gap(search *state, bool *converged)
{
    uint64_t recentring = first_recentring;
    MB_TRY(plant(state));
    MB_TRY(grow(state, &recentring));
    while (is_growing(state) && !should_salvage(state)) {
        fell(state);
        if (has_outgrown(state)) {
            state->experience->is_round = true;
            if (state->experience->is_sample) {
                return MINBOX_OK;
            }
            MB_TRY(mb_search_set_complete(&state->set));
            /* On a few of the points, the descent may have ended short of the bottom. */
            MB_TRY(descend_from(state, state->best.frame));
        }
        MB_TRY(plant(state));
        MB_TRY(grow(state, &recentring));
    }
    *converged = state->tree.queue.count == 0;
    fell(state);
    if (!*converged && state->bound < state->best.cutoff) {
        MB_TRY(salvage_bound(state));
        mb_incumbent_set_tolerance(&state->best, &state->request->goal, state->request->tolerance);
    }
    *converged = *converged || state->bound >= state->best.cutoff;
    return MINBOX_OK;
}

static minbox_status run(search *state, const minbox_points *pool, const mb_span *span,
                         known_limits known, mb_proposal *proposal)
{
    MB_TRY(mb_search_set_init(&state->set, state->job, pool, span));
    MB_TRY(
        mb_tree_init(&state->tree, state->job, &state->set, &state->best, &state->request->goal));
    if (state->experience->is_hollow) {
        MB_TRY(mb_search_set_complete(&state->set));
    }
    state->set.sides.floor = known.width * state->set.scale;
    state->bound = known.ratio * state->set.scale;
    mb_frame guess;
    MB_TRY(guess_frame(state, span, &guess));
    MB_TRY(descend_from(state, guess));
    MB_TRY(close_gap(state, &proposal->converged));
    const double bound = mb_min(state->bound, state->best.value) * (1 - bound_rounding) -
                         mb_incumbent_blur(&state->best, &state->request->goal, contains_rounding);
    proposal->frame = state->best.frame;
    proposal->lower_bound = mb_goal_unscaled(&state->request->goal, bound, state->set.scale);
    proposal->rank = span->rank;
    state->experience->frame = proposal->frame;
    state->experience->has_frame = true;
    return MINBOX_OK;
}

static minbox_status search_rotations(mb_job *job, const minbox_points *pool, const mb_span *span,
                                      const mb_request *request, mb_experience *experience,
                                      known_limits known, mb_proposal *proposal)
{
    search state = {.job = job,
                    .request = request,
                    .best = mb_no_box_incumbent(request->tolerance),
                    .tree = {.job = job, .queue.job = job},
                    .experience = experience};
    const minbox_status status = run(&state, pool, span, known, proposal);
    mb_tree_release(&state.tree);
    mb_search_set_release(&state.set);
    return status;
}

/* Often only the carton's shortest side binds, and every turn about that axis ties. The least width
 * is then the bound, and finding it is a search in two dimensions instead of three. */
static minbox_status search_fit(mb_job *job, const minbox_points *pool, const mb_span *span,
                                const mb_request *request, mb_experience *experience,
                                mb_proposal *proposal)
{
    mb_proposal narrowest = {0};
    const double *weights = request->goal.weights;
    const double diagonal = mb_length((mb_vec3){1 / weights[0], 1 / weights[1], 1 / weights[2]});
    const bool may_bind = span->extents[2] * mb_largest_magnitude(mb_vec3_load(weights)) >=
                          span->extents[0] / diagonal;
    if (span->rank == 3 && may_bind) {
        const mb_request width = {{MB_GOAL_LARGEST, {1, 0, 0}}, request->tolerance / 4};
        MB_TRY(
            search_rotations(job, pool, span, &width, experience, (known_limits){0}, &narrowest));
        if (experience->is_sample && experience->is_round) {
            proposal->frame = narrowest.frame;
            return MINBOX_OK;
        }
    }
    /* No chord is longer than the carton's diagonal, which settles a rod at once. */
    const double length = span->extents[0] - bound_rounding * mb_max(span->extents[0], DBL_MIN);
    const known_limits known = {narrowest.lower_bound, mb_max(length, 0) / diagonal};
    return search_rotations(job, pool, span, request, experience, known, proposal);
}

minbox_status mb_search_pool(mb_job *job, const minbox_points *pool, const mb_request *request,
                             mb_experience *experience, mb_proposal *proposal)
{
    mb_span span;
    MB_TRY(mb_scan_span(job, pool, &span));
    *proposal = (mb_proposal){0};
    /* A flat set can lie diagonally in a carton, so only a point spares that search. */
    const bool is_fit = request->goal.kind == MB_GOAL_LARGEST;
    if (is_fit ? span.extents[0] == 0 : span.rank < 3) {
        MB_TRY(mb_propose_flat(job, pool, &span, proposal));
    } else if (is_fit) {
        MB_TRY(search_fit(job, pool, &span, request, experience, proposal));
    } else {
        MB_TRY(
            search_rotations(job, pool, &span, request, experience, (known_limits){0}, proposal));
    }
    proposal->box = is_fit ? mb_scan_box(job, pool, &proposal->frame)
                           : mb_scan_box_or_aligned(job, pool, &proposal->frame, span.rank);
    proposal->frame = mb_box_frame(&proposal->box);
    proposal->is_measured = true;
    return MINBOX_OK;
}
