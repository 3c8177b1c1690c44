/* The quadratic program of a step, through its dual: the weights that sum to 1 and have the least
 * g . B g / 2 + weighted depth, where g is the weighted gradient and B the inverse Hessian. The
 * step is then -B g. The active set method starts from the weights of the last step. */
#include "base/core/cholesky.h"
#include "containers/capsule/descent.h"

enum { N = MB_END_COORDINATES, MOST_ACTIVE = N + 2, MOST_PIVOTS = 24, WORK_PER_SOLVE = 8 };

/* As a share of the diagonal. It lets dependent gradients be solved for, and one of them leave. */
static const double ridge = 1e-13;

/* As a share of the radius: a contact that rises above the others by less is no higher. */
static const double tied_rise = 1e-13;

typedef struct active_set {
    mb_capsule_contact *contacts[MOST_ACTIVE];
    double pulls[MOST_ACTIVE][N]; /* B times each gradient */
    size_t count;
} active_set;

static void activate(active_set *active, const mb_descent *descent, mb_capsule_contact *contact)
{
    for (size_t k = 0; k < N; ++k) {
        active->pulls[active->count][k] =
            mb_dot_n(descent->inverse_hessian[k], contact->gradient, N);
    }
    active->contacts[active->count++] = contact;
}

/* The best weights of any sign. Adding a constant to every entry makes the matrix definite, and
 * changes nothing where the weights sum to 1. */
static void solve_active(const active_set *active, double constant, double weights[MOST_ACTIVE])
{
    const size_t n = active->count;
    double matrix[MOST_ACTIVE * MOST_ACTIVE];
    double ones[MOST_ACTIVE];
    for (size_t i = 0; i < n; ++i) {
        for (size_t j = 0; j <= i; ++j) {
            matrix[i * n + j] =
                (constant + mb_dot_n(active->contacts[i]->gradient, active->pulls[j], N)) /
                constant;
        }
        matrix[i * n + i] *= 1 + ridge;
        weights[i] = -active->contacts[i]->depth / constant;
        ones[i] = 1;
    }
    mb_cholesky(matrix, n);
    mb_solve_lower(matrix, n, ones, n);
    mb_solve_lower(matrix, n, weights, n);
    mb_add_scaled_n(weights, ones, (1 - mb_dot_n(ones, weights, n)) / mb_dot_n(ones, ones, n), n);
    mb_solve_transposed(matrix, weights, n);
}

/* Moves towards those weights until one reaches 0, and drops it. Returns whether they were reached.
 */
static bool move_weights(active_set *active, const double wanted[MOST_ACTIVE])
{
    double share = 1;
    size_t leaving = active->count;
    for (size_t i = 0; i < active->count; ++i) {
        const double weight = active->contacts[i]->weight;
        if (wanted[i] < 0 && weight / (weight - wanted[i]) <= share) {
            share = weight / (weight - wanted[i]);
            leaving = i;
        }
    }
    for (size_t i = 0; i < active->count; ++i) {
        double *weight = &active->contacts[i]->weight;
        *weight = i == leaving ? 0 : mb_max(*weight + share * (wanted[i] - *weight), 0);
    }
    if (leaving == active->count || active->count == 1) {
        return true;
    }
    --active->count;
    active->contacts[leaving] = active->contacts[active->count];
    memmove(active->pulls[leaving], active->pulls[active->count], sizeof active->pulls[0]);
    return false;
}

static double rise_of(const mb_capsule_contact *contact, const double step[N])
{
    return mb_dot_n(contact->gradient, step, N) - contact->depth;
}

/* Sets the step, and returns how far the active contacts rise with it. */
static double take_step(const active_set *active, double step[N])
{
    memset(step, 0, N * sizeof *step);
    for (size_t i = 0; i < active->count; ++i) {
        mb_add_scaled_n(step, active->pulls[i], -active->contacts[i]->weight, N);
    }
    double rise = -HUGE_VAL;
    for (size_t i = 0; i < active->count; ++i) {
        rise = mb_max(rise, rise_of(active->contacts[i], step));
    }
    return rise;
}

double mb_plan_step(mb_descent *descent, double step[N], uint64_t *work)
{
    mb_capsule_contact *const end = descent->contacts + descent->contact_count;
    active_set active;
    active.count = 0;
    for (mb_capsule_contact *contact = descent->contacts; contact < end; ++contact) {
        if (contact->weight > 0) {
            activate(&active, descent, contact);
        }
    }
    if (active.count == 0) {
        activate(&active, descent, descent->contacts);
    }
    double rise = 0;
    for (int pivots = 0;; ++pivots) {
        double wanted[MOST_ACTIVE];
        do {
            solve_active(&active, descent->capsule.radius, wanted);
            *work += WORK_PER_SOLVE;
        } while (!move_weights(&active, wanted));
        rise = take_step(&active, step);
        const double level = rise + tied_rise * descent->capsule.radius;
        mb_capsule_contact *highest = NULL;
        for (mb_capsule_contact *contact = descent->contacts; contact < end; ++contact) {
            const double own = rise_of(contact, step);
            highest = own > mb_max(rise, level) ? contact : highest;
            rise = mb_max(own, rise);
        }
        if (highest == NULL || active.count == MOST_ACTIVE || pivots == MOST_PIVOTS) {
            return -rise;
        }
        activate(&active, descent, highest);
    }
}
