/* Large input. Points in spatial order are searched in place, with passes that skip most blocks.
 * Otherwise a sample is searched, and one or two passes over the rest correct it. A shape with too
 * many near ties for that is searched whole, less its inner points. */
#include "base/scan/blocks.h"
#include "boxes/rotation_search/problem.h"
#include "boxes/rotation_search/tuning.h"
#include "convex/hull/hull.h"
#include "convex/reduce/reduce.h"

/* As a share of the longest extent: how far points may stick out of a box by rounding alone. */
static const double box_rounding = 2 * MB_EPSILON;

typedef struct task {
    mb_job *job;
    const minbox_points *all;
    mb_solver solver;
    const mb_box_problem *problem;
    mb_shape_hints hints;
} task;

static minbox_status solve(task *state, const minbox_points *points, const mb_box_problem *problem,
                           mb_proposal *proposal)
{
    mb_span span;
    MB_TRY(mb_scan_span(state->job, points, &span));
    *proposal = (mb_proposal){.is_measured = true};
    MB_TRY(state->solver(state->job, points, &span, problem, &state->hints, proposal));
    proposal->frame = mb_box_frame(&proposal->box);
    return MINBOX_OK;
}

/* Is the box, grown to hold every point, still what the search of the subset promised? */
static bool is_settled(const mb_box_problem *problem, const mb_proposal *proposal,
                       const minbox_box *grown)
{
    const minbox_box *box = &proposal->box;
    const double longest = mb_largest_magnitude(mb_vec3_load(box->extents));
    const double flat =
        MB_FLAT_THICKNESS * (mb_largest_magnitude(mb_vec3_load(box->center)) + longest / 4);
    int order[3];
    mb_order_by_width(box->extents, order);
    bool grew = false;
    for (int k = 0; k < 3; ++k) {
        const int i = order[2 - k];
        /* The thickness of a flat set is rounding, unless it alone can set the value. */
        const bool stays_flat =
            k >= proposal->rank && !problem->goals[0].is_maximum && grown->extents[i] <= flat;
        grew =
            grew || (grown->extents[i] > box->extents[i] + box_rounding * longest && !stays_flat);
    }
    return !grew || (proposal->rank == 3 && mb_problem_value(problem, grown->extents) <
                                                proposal->lower_bound * (1 + problem->tolerance));
}

/* Leaves `is_done` false if the shape is too round for a sample, or the job has been stopped. */
static minbox_status solve_samples(task *state, mb_subset *subset, mb_proposal *proposal,
                                   bool *is_done)
{
    const mb_job *job = state->job;
    const uint64_t first_work = job->work;
    MB_TRY(mb_subset_for_box(subset, job, state->all));
    for (int pass = 0; pass < MB_MOST_BOX_PASSES && !*is_done; ++pass) {
        const minbox_points points = mb_subset_points(subset);
        const bool is_loose = pass == 0 && state->hints.last_work != 0;
        mb_box_problem problem = *state->problem;
        problem.tolerance = mb_max(problem.tolerance, is_loose ? MB_FIRST_SAMPLE_TOLERANCE : 0);
        MB_TRY(solve(state, &points, &problem, proposal));
        if (mb_sample_is_abandoned(&state->hints, job)) {
            break;
        }
        minbox_box grown = proposal->box;
        MB_TRY(mb_subset_grow_box(subset, &grown));
        *is_done = !is_loose && is_settled(state->problem, proposal, &grown);
        proposal->box = grown;
        if (job->stopped != MINBOX_OK || job->work - first_work > MB_MOST_SAMPLED_WORK) {
            break;
        }
    }
    return MINBOX_OK;
}

static minbox_status solve_outer_points(task *state, mb_subset *subset, mb_proposal *proposal)
{
    const minbox_points *all = state->all;
    size_t outer_count = 0;
    MB_TRY(mb_subset_of_outer_points(subset, state->job, all, &outer_count));
    if (state->job->stopped == MINBOX_CANCELLED) {
        return solve(state, all, state->problem, proposal);
    }
    state->hints.is_mostly_hull =
        state->hints.is_round && (double)outer_count > MB_MOSTLY_HULL_SHARE * (double)all->count;
    if (subset->count > 0) {
        const minbox_points outer = mb_subset_points(subset);
        return solve(state, &outer, state->problem, proposal);
    }
    mb_proposal fallback = {0};
    if (all->count > MB_MOST_WITHOUT_FALLBACK) {
        const minbox_points few = mb_every_nth_point(all, all->count / MB_FALLBACK_POINTS);
        mb_box_problem loose = *state->problem;
        loose.tolerance = mb_max(loose.tolerance, MB_FALLBACK_TOLERANCE);
        MB_TRY(mb_scan_bounds(state->job, all, NULL, NULL));
        MB_TRY(solve(state, &few, &loose, &fallback));
    }
    MB_TRY(solve(state, all, state->problem, proposal));
    proposal->lower_bound = mb_max(proposal->lower_bound, fallback.lower_bound);
    return MINBOX_OK;
}

/* Passes that skip most blocks are so quick that a sample would save nothing. */
static minbox_status solve_by_blocks(task *state, mb_proposal *proposal)
{
    mb_blocks blocks;
    state->hints.is_sample = false;
    minbox_status status = mb_blocks_init(state->job, state->all, &blocks);
    if (status == MINBOX_OK) {
        status = solve(state, state->all, state->problem, proposal);
    }
    mb_blocks_release(state->job, &blocks);
    return status;
}

minbox_status mb_solve_any_input(mb_job *job, const minbox_points *points, mb_solver solver,
                                 const mb_box_problem *problem, mb_proposal *proposal)
{
    task state = {job, points, solver, problem, {.is_sample = points->count > MB_MOST_UNSAMPLED}};
    if (points->count <= MB_MOST_MID_SIZED && mb_suits_blocks(points, state.hints.is_sample)) {
        return solve_by_blocks(&state, proposal);
    }
    if (!state.hints.is_sample) {
        return solve(&state, points, problem, proposal);
    }
    /* For a mid-sized input, stop sampling once it has cost about as much as a search of all. */
    const bool is_mid_sized = points->count <= MB_MOST_MID_SIZED;
    state.hints.last_work =
        is_mid_sized ? job->work + points->count / MB_POINTS_PER_SAMPLED_WORK : 0;
    bool is_done = false;
    mb_subset subset;
    minbox_status status = solve_samples(&state, &subset, proposal, &is_done);
    mb_subset_release(&subset);
    if (status < 0 || is_done) {
        return status;
    }
    const double sample_bound = proposal->lower_bound;
    state.hints.is_sample = false;
    state.hints.last_work = 0;
    if (is_mid_sized || job->stopped != MINBOX_OK) {
        status = solve(&state, points, problem, proposal);
    } else {
        status = solve_outer_points(&state, &subset, proposal);
        mb_subset_release(&subset);
    }
    proposal->lower_bound = mb_max(proposal->lower_bound, sample_bound);
    return status;
}
