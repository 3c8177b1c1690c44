/* The smallest ball of many points: solve a working set, measure all the points from its centre,
 * take in those outside, and repeat. The last pass is the measurement of the result.
 *
 * A block whose points all lay well inside cannot stick out after a small move of the centre, so
 * passes after the first read little of the input. */
#include "base/core/vectors.h"
#include "base/scan/scan.h"
#include "containers/balls/ball_search.h"
#include "containers/balls/balls.h"
#include "convex/reduce/reduce.h"

typedef struct exact_ball {
    mb_subset set;
    mb_ball_search search;
    double scale;  /* from the input's lengths to local ones */
    double *local; /* the working set's local coordinates */
    size_t local_capacity;
    double *block_radii; /* per block: no point of it is farther from the centre, in local units */
    double *numbers;     /* the one allocation behind the fixed arrays */
} exact_ball;

static minbox_status allocate(exact_ball *e, mb_job *job, const minbox_points *points)
{
    const size_t d = points->dimension;
    const size_t capacity = points->count <= d ? points->count : d + 1;
    e->search.job = job;
    MB_TRY(mb_subset_for_ball(&e->set, job, points, d + 1));
    MB_TRY(mb_simplex_init(&e->search.support, job, d, capacity));
    e->numbers = mb_alloc(job, 2 * d + capacity + e->set.block_count, sizeof(double));
    if (e->numbers == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    e->search.center = e->numbers;
    e->search.vector = e->search.center + d;
    e->search.weights = e->search.vector + d;
    e->block_radii = e->search.weights + capacity;
    return MINBOX_OK;
}

/* Checks these points, takes the scale from them, and forgets any solution. `size` is their longest
 * side. */
static minbox_status start_over(exact_ball *e, const minbox_points *points, double *size)
{
    double *low = e->search.center;
    double *high = e->search.vector;
    MB_TRY(mb_scan_bounds(e->search.job, points, low, high));
    *size = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        *size = mb_max(*size, high[k] - low[k]);
    }
    e->scale = mb_squaring_scale(*size);
    for (size_t k = 0; k < points->dimension; ++k) {
        e->search.center[k] = ((low[k] + high[k]) / 2 - e->set.coordinates[k]) * e->scale;
    }
    e->search.support.count = 0;
    for (size_t block = 0; block < e->set.block_count; ++block) {
        e->block_radii[block] = HUGE_VAL;
    }
    return MINBOX_OK;
}

static minbox_status solve_working_set(exact_ball *e, minbox_method method)
{
    const size_t d = e->set.all->dimension;
    double *local =
        mb_grow(e->search.job, e->local, &e->local_capacity, e->set.count, d * sizeof *local);
    if (local == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    e->local = local;
    mb_subset_localise(&e->set, e->scale, local);
    e->search.points = mb_packed_points(local, e->set.count, d);
    e->search.support.points = local;
    return method == MINBOX_METHOD_WELZL ? mb_solve_welzl(&e->search)
                                         : mb_solve_fischer(&e->search);
}

/* Rounds the solution's centre into the input's coordinates. Returns how far it moved, locally. */
static double move_center(const exact_ball *e, double *center)
{
    double square = 0;
    for (size_t k = 0; k < e->set.all->dimension; ++k) {
        /* Adding zero turns -0 into 0. */
        const double moved = e->set.coordinates[k] + e->search.center[k] / e->scale + 0.0;
        square += ((moved - center[k]) * e->scale) * ((moved - center[k]) * e->scale);
        center[k] = moved;
    }
    return sqrt(square);
}

/* Reads the blocks that may reach as far as `radius`. The others get a value of 0. */
static void scan_doubtful_blocks(exact_ball *e, const mb_metric *metric, double shift,
                                 double radius)
{
    /* Far more than the rounding of a distance in any dimension, and too little to cost a read. */
    const double margin = 1 + 1e-9;
    mb_subset *set = &e->set;
    size_t first = 0;
    for (size_t end = 0; end <= set->block_count; ++end) {
        if (end < set->block_count) {
            e->block_radii[end] = (e->block_radii[end] + shift) * margin;
            set->farthest[end].value = 0;
            if (e->block_radii[end] >= radius) {
                continue;
            }
        }
        if (first < end) {
            mb_subset_scan(set, metric, first, end);
        }
        for (; first < end; ++first) {
            e->block_radii[first] = sqrt(set->farthest[first].value);
        }
        first = end + 1;
    }
}

/* For any weights that are not negative and sum to 1, the squared radius is at least the weighted
 * variance of the points. With the centre's own weights that is the optimum. */
static void certify(const exact_ball *e, mb_ball *ball)
{
    const mb_ball_search *search = &e->search;
    const mb_simplex *support = &search->support;
    const size_t d = support->dimension;
    const double *weights = search->weights;
    double *mean = search->vector;
    memset(mean, 0, d * sizeof *mean);
    double total = 0;
    ball->support_count = 0;
    for (size_t i = 0; i < support->count; ++i) {
        if (weights[i] > 0) {
            total += weights[i];
            mb_add_scaled_n(mean, mb_simplex_vertex(support, i), weights[i], d);
            ball->support[ball->support_count++] = e->set.indices[support->members[i]];
        }
    }
    mb_scale_n(mean, 1 / total, d);
    double variance = 0;
    for (size_t i = 0; i < support->count; ++i) {
        variance += mb_max(weights[i], 0) / total *
                    mb_distance_squared_n(mb_simplex_vertex(support, i), mean, d);
    }
    const double bound = sqrt(variance) * (1 - mb_ball_slack(d));
    ball->lower_bound = bound / e->scale;
    if (ball->lower_bound * e->scale > bound) {
        ball->lower_bound = nextafter(ball->lower_bound, 0);
    }
    /* The slacks of the method, the last pass and the bound, and the rounding of the centre. */
    const double spacing = MB_EPSILON * fabs(ball->center[mb_leading_index(ball->center, d)]);
    const double allowance =
        8 * mb_ball_slack(d) * ball->radius + (2 + sqrt((double)d)) * (spacing + DBL_TRUE_MIN);
    ball->converged =
        ball->radius <= ball->lower_bound * (1 + search->job->options.tolerance) + allowance;
}

/* Is every point surely finite and within the limit, and is the scale fit for them? */
static bool is_within_range(const exact_ball *e, const double *center, double greatest)
{
    const double largest = fabs(center[mb_leading_index(center, e->set.all->dimension)]);
    const double radius = sqrt(greatest);
    return largest + radius / e->scale < MINBOX_MAX_COORDINATE / 2 &&
           radius < MINBOX_MAX_COORDINATE;
}

static minbox_status search_in_rounds(exact_ball *e, minbox_method method, mb_ball *ball)
{
    const mb_job *job = e->search.job;
    const size_t d = e->set.all->dimension;
    minbox_points working = mb_subset_points(&e->set);
    double size = 0;
    /* Whatever is wrong with the sample, the whole input decides which error it is. */
    bool is_checked = start_over(e, &working, &size) < 0 || size == 0;
    if (is_checked) {
        MB_TRY(start_over(e, e->set.all, &size));
    }
    memcpy(ball->center, e->set.coordinates, d * sizeof *ball->center);
    for (;;) {
        MB_TRY(solve_working_set(e, method));
        const double shift = move_center(e, ball->center);
        const mb_metric metric = {.center = ball->center, .scale = e->scale};
        working = mb_subset_points(&e->set);
        const double held = mb_scan_farthest(job, &working, &metric).value;
        scan_doubtful_blocks(e, &metric, shift, sqrt(held));
        const double greatest = mb_subset_greatest_value(&e->set);
        const double limit = held * (1 + mb_ball_slack(d) + job->options.tolerance / 2);
        if (!is_checked && !is_within_range(e, ball->center, greatest)) {
            is_checked = true;
            MB_TRY(start_over(e, e->set.all, &size));
        } else if (greatest > limit && job->stopped == MINBOX_OK) {
            MB_TRY(mb_subset_grow(&e->set, limit));
        } else {
            ball->radius = mb_radius_for(greatest, e->scale);
            certify(e, ball);
            return MINBOX_OK;
        }
    }
}

minbox_status mb_exact_ball(mb_job *job, const minbox_points *points, minbox_method method,
                            mb_ball *ball)
{
    exact_ball e = {0};
    minbox_status status = allocate(&e, job, points);
    if (status == MINBOX_OK) {
        status = search_in_rounds(&e, method, ball);
    }
    mb_release(job, e.local);
    mb_release(job, e.numbers);
    mb_simplex_release(&e.search.support, job);
    mb_subset_release(&e.set);
    return status;
}
