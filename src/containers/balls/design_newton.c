/* Newton's method on the support, for the sets on which away steps crawl: those with many points
 * close to the optimal surface.
 *
 * It maximises log det M - order * (sum of the weights), which has the same optimum and needs no
 * constraint on the sum. The gradient is leverage - order, and the Hessian is minus the squared
 * products of the whitened points. That matrix is singular when the support has points to spare. A
 * small ridge then sends the step along the null space until a weight reaches zero. */
#include "base/core/cholesky.h"
#include "containers/balls/design.h"

typedef struct newton {
    mb_design *design;
    size_t count;
    size_t *support;
    double *hessian; /* [count][count] */
    double *step;    /* [count] */
} newton;

static size_t list_support(const mb_design *design, size_t *support)
{
    size_t count = 0;
    for (size_t i = 0; i < design->active_count; ++i) {
        if (design->weights[design->active[i]] > 0) {
            if (support != NULL) {
                support[count] = design->active[i];
            }
            ++count;
        }
    }
    return count;
}

/* Returns the Newton decrement: the step's length in the Hessian's norm. */
static double find_step(const newton *n)
{
    const mb_design *design = n->design;
    const size_t order = design->order;
    /* Above what rounding can take from a pivot, when the entries are near order^2. */
    const double ridge = 4 * (double)(n->count * order * order) * MB_EPSILON;
    for (size_t i = 0; i < n->count; ++i) {
        double *point = design->whitened + i * order;
        n->step[i] = mb_design_whiten(design, n->support[i], point) - (double)order;
        for (size_t j = 0; j <= i; ++j) {
            const double product = mb_dot_n(point, design->whitened + j * order, order);
            n->hessian[i * n->count + j] = product * product + (i == j ? ridge : 0);
        }
    }
    mb_cholesky(n->hessian, n->count);
    mb_solve_lower(n->hessian, n->count, n->step, n->count);
    const double decrement = sqrt(mb_dot_n(n->step, n->step, n->count));
    mb_solve_transposed(n->hessian, n->step, n->count);
    return decrement;
}

/* Returns true if the whole step was taken. */
static bool take_step(const newton *n, double decrement)
{
    /* log det is self-concordant: a full step is safe below this, and the damped one above. */
    const double safe_decrement = 0.25;
    double *weights = n->design->weights;
    double share = decrement < safe_decrement ? 1 : 1 / (1 + decrement);
    size_t dropped = n->count;
    for (size_t i = 0; i < n->count; ++i) {
        if (weights[n->support[i]] + share * n->step[i] < 0) {
            share = weights[n->support[i]] / -n->step[i];
            dropped = i;
        }
    }
    for (size_t i = 0; i < n->count; ++i) {
        double *weight = weights + n->support[i];
        *weight = i == dropped ? 0 : mb_max(*weight + share * n->step[i], 0);
    }
    return share == 1;
}

minbox_status mb_design_polish(mb_design *design)
{
    /* A larger Hessian would take over 32 MB, and a second to factor. */
    const size_t largest_support = 2048;
    const size_t most_damped_steps = 16;
    const size_t count = list_support(design, NULL);
    if (count > largest_support) {
        return MINBOX_OK;
    }
    newton n = {.design = design};
    n.support = mb_alloc(design->job, count, sizeof *n.support);
    n.step = mb_alloc(design->job, count * (count + 1), sizeof *n.step);
    const bool has_memory = n.support != NULL && n.step != NULL;
    for (size_t steps = 0; has_memory && steps < count + most_damped_steps; ++steps) {
        n.hessian = n.step + count;
        n.count = list_support(design, n.support);
        mb_design_factor(design);
        const bool is_whole = take_step(&n, find_step(&n));
        if (!mb_job_spend(design->job, 1, design->progress) || is_whole) {
            break;
        }
    }
    mb_release(design->job, n.step);
    mb_release(design->job, n.support);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
