/* Fischer, Gaertner and Kutz, "Fast Smallest-Enclosing-Ball Computation in High Dimensions", 2003.
 * The ball always encloses, with the support on its sphere. Its centre walks towards the support's
 * affine hull until another point stops it. Once there, it drops a point of negative weight.
 *
 * Where many points lie on the sphere, the paper's remedy for cycling is Bland's rule, which is
 * slow and needs exact ties. We take the steepest of the points that tie to rounding, as Harris's
 * ratio test does, and vary the dropped point while the ball does not shrink.
 *
 * The paper drops any point of negative weight. We drop the one whose opposite facet is farthest
 * from the centre, which is the steepest-edge rule of linear programming (Goldfarb and Reid, 1977).
 * It matters where the points are nearly cospherical, as unit vectors stored in floats are. */
#include "base/core/vectors.h"
#include "base/scan/farthest.h"
#include "containers/balls/ball_search.h"

/* A weight this far below zero is negative however it is rounded. */
static const double clearly_negative = 1e-6;

typedef struct fischer {
    mb_ball_search *search;
    double square;    /* of the radius */
    double leeway;    /* by which the tolerance lets a squared distance pass `square` */
    double *room;     /* per point: `square` less its squared distance from the centre */
    double *closing;  /* per point: the room that it would lose over the whole of this walk */
    double *slopes;   /* per member: the squared length of its weight's gradient */
    double *products; /* per member, scratch */
    size_t idle;      /* steps since the ball last shrank */
    uint64_t shuffle; /* the state of the sequence that varies the dropped point */
} fischer;

static void start_from_center(fischer *f)
{
    mb_ball_search *search = f->search;
    const mb_metric metric = {.center = search->center, .scale = 1};
    const mb_farthest farthest = mb_scan_farthest(search->job, &search->points, &metric);
    f->square = farthest.value;
    for (size_t i = 0; i < search->points.count; ++i) {
        f->room[i] = f->square - mb_metric_value(&metric, &search->points, i);
    }
    /* Half of any chord is a lower bound on the radius. The walk takes half of the tolerance, and
     * leaves the rest to the last pass. */
    const mb_metric from_first = {.center = search->points.data, .scale = 1};
    const double tolerance = search->job->options.tolerance;
    if (tolerance > 0) {
        f->leeway =
            tolerance / 8 * mb_scan_farthest(search->job, &search->points, &from_first).value;
    }
    search->support.count = 0;
    mb_simplex_push(&search->support, farthest.index, 0);
    f->slopes[0] = 0;
}

/* A member's gradient gains a part along the new dimension when another comes (sign 1), and loses
 * it when that one goes (sign -1). The slopes only choose among valid steps, so drift is harmless.
 */
static void update_slopes(fischer *f, size_t position, double sign)
{
    const mb_simplex *support = &f->search->support;
    mb_simplex_gradient_products(support, position, f->products);
    const double own = f->products[position];
    for (size_t i = 0; i < support->count; ++i) {
        const double change = sign * f->products[i] * (f->products[i] / own);
        f->slopes[i] =
            i == position ? own : mb_max(f->slopes[i] + change, MB_EPSILON * f->slopes[i]);
    }
}

static bool add_member(fischer *f, size_t point)
{
    mb_simplex *support = &f->search->support;
    if (!mb_simplex_push(support, point, 0)) {
        return false;
    }
    f->slopes[support->count - 1] = 0;
    update_slopes(f, support->count - 1, 1);
    return true;
}

static void remove_member(fischer *f, size_t position)
{
    mb_simplex *support = &f->search->support;
    update_slopes(f, position, -1);
    mb_simplex_remove(support, position);
    memmove(f->slopes + position, f->slopes + position + 1,
            (support->count - position) * sizeof *f->slopes);
}

/* The point that stops a walk along -across, or the count of points if none does. */
static size_t find_stopper(fischer *f, const double *across, double length)
{
    const mb_simplex *support = &f->search->support;
    const size_t d = support->dimension;
    const size_t count = f->search->points.count;
    const double slack = mb_ball_slack(d) / 2 * f->square + f->leeway;
    /* A point that closes in more slowly lies in the support's affine hull, to rounding. */
    const double least_closing = mb_ball_slack(d) * sqrt(f->square) * length;
    const double level = mb_dot_n(across, mb_simplex_vertex(support, 0), d);
    double longest = 1;
    for (size_t i = 0; i < count; ++i) {
        f->closing[i] = 2 * (mb_dot_n(across, support->points + i * d, d) - level);
        const double allowed = mb_max(f->room[i] + slack, 0);
        if (f->closing[i] > least_closing && allowed < longest * f->closing[i]) {
            longest = allowed / f->closing[i];
        }
    }
    size_t stopper = count;
    double steepest = least_closing;
    for (size_t i = 0; i < count && longest < 1; ++i) {
        if (f->closing[i] > steepest && f->room[i] <= longest * f->closing[i]) {
            steepest = f->closing[i];
            stopper = i;
        }
    }
    return stopper;
}

/* Returns true if the centre is now in the support's affine hull. */
static bool walk(fischer *f)
{
    mb_ball_search *search = f->search;
    mb_simplex *support = &search->support;
    const size_t d = support->dimension;
    if (support->count > d) {
        return true;
    }
    double *across = search->vector;
    mb_simplex_split(support, search->center, across, search->weights);
    const double length = sqrt(mb_dot_n(across, across, d));
    if (length <= MB_LEAST_HEIGHT * sqrt(f->square)) {
        return true;
    }
    const size_t count = search->points.count;
    const size_t stopper = find_stopper(f, across, length);
    const double share = stopper < count ? mb_max(f->room[stopper], 0) / f->closing[stopper] : 1;
    mb_add_scaled_n(search->center, across, -share, d);
    mb_add_scaled_n(f->room, f->closing, -share, count);
    const double gain = share * (2 - share) * length * length;
    f->idle = gain > MB_EPSILON * f->square ? 0 : f->idle;
    f->square = mb_distance_squared_n(search->center, mb_simplex_vertex(support, 0), d);
    return stopper == count || !add_member(f, stopper);
}

/* Returns false if no weight is negative, which shows that the ball is the smallest. */
static bool drop(fischer *f)
{
    mb_ball_search *search = f->search;
    mb_simplex *support = &search->support;
    double *weights = search->weights;
    mb_simplex_rough_weights(support, search->center, weights, search->vector);
    if (weights[mb_least_weight(weights, support->count)] >= -clearly_negative) {
        mb_simplex_weights(support, search->center, weights, search->vector);
    }
    /* Setting a weight this small to zero costs the lower bound no more than rounding does. */
    const double least_weight = -mb_ball_slack(support->dimension);
    if (weights[mb_least_weight(weights, support->count)] >= least_weight) {
        return false;
    }
    const bool may_be_cycling = f->idle > 8 * support->capacity;
    for (size_t i = 0; i < support->count; ++i) {
        f->shuffle = f->shuffle * 6364136223846793005U +
                     1442695040888963407U; /* Knuth's linear congruential generator */
        const double merit =
            may_be_cycling ? (double)(f->shuffle >> 32) : weights[i] * weights[i] / f->slopes[i];
        weights[i] = weights[i] < least_weight ? -mb_max(merit, DBL_MIN) : 0;
    }
    remove_member(f, mb_least_weight(weights, support->count));
    return true;
}

minbox_status mb_solve_fischer(mb_ball_search *search)
{
    fischer f = {.search = search};
    f.room =
        mb_alloc(search->job, search->points.count + search->support.capacity, 2 * sizeof *f.room);
    if (f.room == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    f.closing = f.room + search->points.count;
    f.slopes = f.closing + search->points.count;
    f.products = f.slopes + search->support.capacity;
    start_from_center(&f);
    const size_t most_idle_steps = 256 * search->support.capacity;
    while (++f.idle < most_idle_steps && (!walk(&f) || drop(&f))) {
        const double filled = (double)search->support.count / (double)search->support.capacity;
        if (!mb_job_spend(search->job, 1, filled)) {
            break;
        }
    }
    mb_simplex_weights(&search->support, search->center, search->weights, search->vector);
    mb_release(search->job, f.room);
    return MINBOX_OK;
}
