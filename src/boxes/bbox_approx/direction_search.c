/* Barequet and Har-Peled (2001), sections 4 and 5: the best box about each of many directions,
 * which are the points of a grid or the chords of the hull.
 *
 * How we differ. The grid is visited shell by shell, and each line through its origin once, so a
 * search that stops early has finished a coarser grid. On flat input both searches come down to the
 * plane's best rectangle, which lies along a hull edge and about an axis of B*. */
#include "boxes/bbox_approx/steps.h"

#include "base/search/search.h"
#include "convex/calipers2d/calipers2d.h"
#include "convex/hull/hull.h"

/* The paper's recommendation: good boxes, and fast. */
static const size_t default_grid_size = 5;

/* A unit of work is one hull vertex in one direction. Setting up a direction costs a few more. */
static const uint64_t steps_per_setup = 16;
static const uint64_t steps_per_round = 1 << 17;
enum { MOST_DIRECTIONS_PER_ROUND = 128 };

/* Gives the next direction and the share of them that is then done, or returns false. */
typedef bool (*direction_source)(void *state, mb_vec3 *direction, double *fraction_done);

typedef struct direction_round {
    const mb_job *job;
    minbox_points vertices;
    mb_scored_box *best;
    mb_vec3 directions[MOST_DIRECTIONS_PER_ROUND];
    mb_scored_box boxes[MOST_DIRECTIONS_PER_ROUND];
    minbox_status statuses[MOST_DIRECTIONS_PER_ROUND];
} direction_round;

static void fit_direction(void *context, size_t index, int worker)
{
    (void)worker;
    direction_round *state = context;
    state->statuses[index] = mb_best_box_about(state->job, &state->vertices,
                                               state->directions[index], &state->boxes[index]);
}

static minbox_status merge_direction(void *context, size_t index, uint64_t *work)
{
    direction_round *state = context;
    MB_TRY(state->statuses[index]);
    if (mb_is_smaller(state->job->options.objective, &state->boxes[index], state->best)) {
        *state->best = state->boxes[index];
    }
    *work += state->vertices.count + steps_per_setup;
    return MINBOX_OK;
}

/* `best` is in the units of the hull's vertices. */
static minbox_status try_directions(mb_job *job, const mb_polytope *hull, direction_source next,
                                    void *source, mb_scored_box *best)
{
    direction_round state = {
        .job = job, .vertices = mb_vec3_points(hull->vertices, hull->vertex_count), .best = best};
    mb_round round = {.context = &state, .run = fit_direction, .merge = merge_direction};
    const uint64_t steps_each = hull->vertex_count + steps_per_setup;
    for (bool goes_on = mb_job_spend(job, 0, 0); goes_on; goes_on = job->stopped == MINBOX_OK) {
        const uint64_t left = job->options.work_limit - job->work;
        const uint64_t budget = left < steps_per_round ? left : steps_per_round;
        round.count = 0;
        while (round.count < MOST_DIRECTIONS_PER_ROUND && round.count * steps_each < budget &&
               next(source, &state.directions[round.count], &round.fraction_done)) {
            ++round.count;
        }
        if (round.count == 0) {
            break;
        }
        MB_TRY(mb_round_run(job, &round));
    }
    return MINBOX_OK;
}

typedef struct grid_walk {
    mb_scored_box cell;
    uint64_t size;
    uint64_t shell; /* the largest magnitude among a point's three coordinates */
    uint64_t index; /* on the three faces of that shell where a coordinate is +shell */
} grid_walk;

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

/* False if the point's line passes through an earlier face or an inner shell. */
static bool find_grid_point(const grid_walk *walk, int64_t point[3])
{
    const int64_t shell = (int64_t)walk->shell;
    const size_t face = (size_t)(walk->index % 3);
    int64_t rest = (int64_t)(walk->index / 3);
    for (size_t k = 0; k < 3; ++k) {
        point[k] = shell;
        if (k != face) {
            point[k] = rest % (2 * shell + 1) - shell;
            rest /= 2 * shell + 1;
        }
        if (k < face && (point[k] == shell || point[k] == -shell)) {
            return false;
        }
    }
    return common_divisor(common_divisor(point[0], point[1]), point[2]) == 1;
}

static bool next_in_grid(void *state, mb_vec3 *direction, double *fraction_done)
{
    grid_walk *walk = state;
    int64_t point[3];
    for (bool is_new = false; !is_new; ++walk->index) {
        if (walk->index == 3 * (2 * walk->shell + 1) * (2 * walk->shell + 1)) {
            ++walk->shell;
            walk->index = 0;
        }
        if (walk->shell > walk->size) {
            return false;
        }
        is_new = find_grid_point(walk, point);
    }
    const double *sides = walk->cell.extents;
    *direction = mb_from_frame(&walk->cell.frame,
                               (mb_vec3){(double)point[0] * sides[0], (double)point[1] * sides[1],
                                         (double)point[2] * sides[2]});
    const double radius = (double)(walk->shell - 1) / (double)walk->size;
    *fraction_done = radius * radius * radius;
    return true;
}

typedef struct pair_walk {
    const mb_polytope *hull;
    uint32_t first, second; /* of the next pair; second < first */
} pair_walk;

static bool next_pair(void *state, mb_vec3 *direction, double *fraction_done)
{
    pair_walk *walk = state;
    if (walk->first >= walk->hull->vertex_count) {
        return false;
    }
    *direction = mb_sub(walk->hull->vertices[walk->first], walk->hull->vertices[walk->second]);
    if (++walk->second == walk->first) {
        ++walk->first;
        walk->second = 0;
    }
    const double share = (double)(walk->first - 1) / walk->hull->vertex_count;
    *fraction_done = share * share;
    return true;
}

/* The box that a search starts from: B*, or the axis-aligned one for the xyz grid. */
static minbox_status first_box(mb_job *job, const minbox_points *points, const mb_polytope *hull,
                               mb_scored_box *box, double *lower_bound)
{
    if ((job->options.flags & MINBOX_XYZ_GRID) != 0) {
        const mb_frame identity = mb_identity_frame();
        *box = mb_scan_scored_box(job, points, mb_point(points, 0), &identity);
    } else {
        MB_TRY(mb_diameter_box(job, points, box, lower_bound));
    }
    mb_vec3_store(mb_scale(mb_vec3_load(box->extents), hull->scale), box->extents);
    box->value = mb_box_value(job->options.objective, box->extents);
    return MINBOX_OK;
}

/* Several rectangles can tie as the base of B*, and around an acute triangle three always do.
 * Rounding would choose among them, and the grid would change as the input is turned. The narrowest
 * lies along the shadow's longest side, as in Lemma 3.4, and gives Table 1's figures. */
static minbox_status prefer_narrowest_base(const mb_job *job, const mb_polytope *hull,
                                           mb_scored_box *box)
{
    const minbox_points vertices = mb_vec3_points(hull->vertices, hull->vertex_count);
    mb_job by_width = *job;
    by_width.options.objective = MINBOX_OBJECTIVE_WIDTH;
    mb_scored_box narrowest;
    MB_TRY(mb_best_box_about(&by_width, &vertices, box->frame.axes[2], &narrowest));
    narrowest.value = mb_box_value(job->options.objective, narrowest.extents);
    const double slack = mb_box_value_slack(job->options.objective, box->extents, hull->tolerance);
    if (narrowest.value <= box->value + slack) {
        *box = narrowest;
    }
    return MINBOX_OK;
}

static minbox_status search_hull(mb_job *job, const minbox_points *points, const mb_polytope *hull,
                                 bool tries_all_pairs, mb_proposal *proposal)
{
    if (hull->span.rank < 3) {
        return mb_propose_flat(job, points, &hull->span, proposal);
    }
    mb_scored_box best;
    double lower_bound = 0;
    MB_TRY(first_box(job, points, hull, &best, &lower_bound));
    if (tries_all_pairs) {
        pair_walk walk = {.hull = hull, .first = 1};
        MB_TRY(try_directions(job, hull, next_pair, &walk, &best));
        proposal->lower_bound = lower_bound;
    } else {
        const size_t size = job->options.grid_size;
        grid_walk walk = {.cell = best, .size = size == 0 ? default_grid_size : size, .shell = 1};
        if ((job->options.flags & MINBOX_XYZ_GRID) != 0) {
            mb_vec3_store((mb_vec3){1, 1, 1}, walk.cell.extents);
        } else {
            MB_TRY(prefer_narrowest_base(job, hull, &walk.cell));
        }
        MB_TRY(try_directions(job, hull, next_in_grid, &walk, &best));
    }
    proposal->frame = best.frame;
    proposal->rank = 3;
    return MINBOX_OK;
}

static minbox_status propose(mb_job *job, const minbox_points *points, bool tries_all_pairs,
                             mb_proposal *proposal)
{
    mb_polytope hull;
    MB_TRY(mb_polytope_build(job, points, &hull));
    const minbox_status status = search_hull(job, points, &hull, tries_all_pairs, proposal);
    mb_polytope_release(job, &hull);
    return status;
}

minbox_status mb_propose_by_grid(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    return propose(job, points, false, proposal);
}

minbox_status mb_propose_by_all_pairs(mb_job *job, const minbox_points *points,
                                      mb_proposal *proposal)
{
    return propose(job, points, true, proposal);
}
