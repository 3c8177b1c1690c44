/* Welzl, "Smallest Enclosing Disks (Balls and Ellipsoids)", 1991, in its move-to-front form, with
 * the pivoting of Gaertner, "Fast and Robust Smallest Enclosing Balls", 1999. The recursion runs on
 * the last support and one pivot, and is at most d + 1 deep.
 *
 * We keep the boundary points in a QR factorisation. We also do not stop when the radius ceases to
 * grow: it grows by the square of a pivot's excess, so that test would lose half the digits. */
#include "base/core/vectors.h"
#include "base/scan/farthest.h"
#include "containers/balls/ball_search.h"

typedef struct welzl {
    mb_ball_search *search;
    mb_simplex *boundary; /* the points that the recursion holds on the sphere */
    double *spheres;      /* [level][dimension + 1]: the centre and squared radius after a push */
    const double *sphere; /* the current ball, one of those */
    size_t *list;         /* the candidates, front first */
    size_t list_count;
    size_t *support; /* the boundary points of the current ball */
    size_t support_count;
    size_t *proof; /* the support of the largest ball so far with no negative weight */
    size_t proof_count;
} welzl;

static size_t copy_indices(size_t *to, const size_t *from, size_t count)
{
    memcpy(to, from, count * sizeof *to);
    return count;
}

static const double *point_at(const welzl *w, size_t index)
{
    return w->boundary->points + index * w->boundary->dimension;
}

/* The squared distance from the centre, less the squared radius. */
static double excess_of(const double *point, const double *sphere, size_t dimension)
{
    return mb_distance_squared_n(point, sphere, dimension) - sphere[dimension];
}

/* Makes the current ball the smallest with the boundary and this point on its sphere. */
static bool push(welzl *w, size_t index)
{
    mb_simplex *boundary = w->boundary;
    const size_t d = boundary->dimension;
    const size_t level = boundary->count;
    double *sphere = w->spheres + level * (d + 1);
    const double *before = level > 0 ? sphere - (d + 1) : NULL;
    if (!mb_simplex_push(boundary, index, level > 0 ? MB_LEAST_HEIGHT * sqrt(before[d]) : 0)) {
        return false;
    }
    memcpy(sphere, level > 0 ? before : point_at(w, index), d * sizeof *sphere);
    sphere[d] = 0;
    if (level > 0) {
        const double height = boundary->edges[(level - 1) * (boundary->capacity + 1)];
        const double shift = excess_of(point_at(w, index), before, d) / (2 * height);
        mb_add_scaled_n(sphere, boundary->basis + (level - 1) * d, shift, d);
        sphere[d] = before[d] + shift * shift;
    }
    w->sphere = sphere;
    w->support_count = copy_indices(w->support, boundary->members, boundary->count);
    return true;
}

/* The smallest ball that holds the list's first `end` points and has the boundary on its sphere. */
static void enclose_front(welzl *w, size_t end)
{
    const size_t d = w->boundary->dimension;
    for (size_t i = 0; i < end && w->boundary->count <= d; ++i) {
        const size_t index = w->list[i];
        /* Allow only half the slack, so that a point accepted here does not return as a pivot. */
        if (excess_of(point_at(w, index), w->sphere, d) > mb_ball_slack(d) / 2 * w->sphere[d] &&
            push(w, index)) {
            enclose_front(w, i);
            --w->boundary->count;
            memmove(w->list + 1, w->list, i * sizeof *w->list);
            w->list[0] = index;
        }
    }
}

/* Makes the list the boundary, and the current ball theirs. Returns the position of the point of
 * least weight, with all the weights in the search's array. */
static size_t circumscribe_list(welzl *w)
{
    mb_ball_search *search = w->search;
    w->boundary->count = 0;
    for (size_t i = 0; i < w->list_count; ++i) {
        push(w, w->list[i]);
    }
    w->list_count = copy_indices(w->list, w->support, w->support_count);
    mb_simplex_weights(w->boundary, w->sphere, search->weights, search->vector);
    return mb_least_weight(search->weights, w->list_count);
}

static void pivot_on(welzl *w, size_t index)
{
    w->boundary->count = 0;
    push(w, index);
    enclose_front(w, w->list_count);
    w->list_count = copy_indices(w->list, w->support, w->support_count);
}

/* Among points that tie to rounding, the recursion can find the right centre with a support that
 * does not prove it, or the reverse. So the best of each is kept, until the two agree. */
static void pivot_until_proved(welzl *w)
{
    mb_ball_search *search = w->search;
    const size_t d = search->points.dimension;
    const size_t most_idle_pivots = 16 * (d + 1);
    double enough = HUGE_VAL; /* bounds on the squared radius */
    double needed = -1;
    for (size_t idle = 0; idle < most_idle_pivots; ++idle) {
        const size_t lightest = circumscribe_list(w);
        const bool is_proof = search->weights[lightest] >= -mb_ball_slack(d);
        if (is_proof && w->sphere[d] > needed) {
            needed = w->sphere[d];
            w->proof_count = copy_indices(w->proof, w->list, w->list_count);
            idle = 0;
        }
        const mb_metric metric = {.center = w->sphere, .scale = 1};
        const mb_farthest pivot = mb_scan_farthest(search->job, &search->points, &metric);
        if (pivot.value < enough) {
            enough = pivot.value;
            memcpy(search->center, w->sphere, d * sizeof *search->center);
            idle = 0;
        }
        if (enough <= needed * (1 + mb_ball_slack(d))) {
            return;
        }
        if (!is_proof) {
            w->list[lightest] = w->list[--w->list_count];
        } else if (mb_job_spend(search->job, 1, needed / enough)) {
            pivot_on(w, pivot.index);
        } else {
            return;
        }
    }
}

minbox_status mb_solve_welzl(mb_ball_search *search)
{
    mb_simplex *support = &search->support;
    welzl w = {.search = search, .boundary = support};
    w.spheres =
        mb_alloc(search->job, support->capacity + 1, (support->dimension + 1) * sizeof *w.spheres);
    w.list = mb_alloc_zeroed(search->job, 3 * support->capacity, sizeof *w.list);
    const bool has_memory = w.spheres != NULL && w.list != NULL;
    if (has_memory) {
        w.sphere = w.spheres;
        w.support = w.list + support->capacity;
        w.proof = w.support + support->capacity;
        w.list_count =
            support->count > 0 ? copy_indices(w.list, support->members, support->count) : 1;
        pivot_until_proved(&w);
        w.list_count = copy_indices(w.list, w.proof, w.proof_count);
        circumscribe_list(&w);
    }
    mb_release(search->job, w.list);
    mb_release(search->job, w.spheres);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
