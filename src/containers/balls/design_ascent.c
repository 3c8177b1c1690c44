/* Khachiyan's coordinate ascent with away steps, as in Todd and Yildirim, "On Khachiyan's Algorithm
 * for the Computation of Minimum-Volume Enclosing Ellipsoids", 2007. Points leave the active set by
 * the test of Harman and Pronzato, "Improvements on Removing Nonoptimal Support Points in D-Optimum
 * Design Algorithms", 2007.
 *
 * We add Newton steps, once the ascent has cost about as much as they would. */
#include "base/core/vectors.h"
#include "containers/balls/design.h"

/* Computes the leverages afresh, and returns the greatest. */
static double refresh(mb_design *design)
{
    mb_design_factor(design);
    double greatest = 0;
    for (size_t i = 0; i < design->active_count; ++i) {
        design->leverage[i] =
            mb_design_whiten(design, design->active[i], design->whitened + i * design->order);
        greatest = mb_max(design->leverage[i], greatest);
    }
    return greatest;
}

/* Drops the points below Harman and Pronzato's bound. Returns the size of the support. */
static size_t deactivate_inner_points(mb_design *design, double greatest)
{
    const size_t order = design->order;
    const double excess = greatest - (double)order;
    const double root = sqrt(excess * (4 + excess - 4 / (double)order));
    const double least = greatest / (1 + (excess + root) / 2); /* their bound, in a stable form */
    size_t kept = 0;
    size_t support = 0;
    for (size_t i = 0; i < design->active_count; ++i) {
        const bool has_weight = design->weights[design->active[i]] > 0;
        support += has_weight;
        if (has_weight || design->leverage[i] >= least) {
            design->active[kept] = design->active[i];
            design->leverage[kept] = design->leverage[i];
            memmove(design->whitened + kept * order, design->whitened + i * order,
                    order * sizeof(double));
            ++kept;
        }
    }
    design->active_count = kept;
    return support;
}

/* The active point whose leverage is farthest from the order: above it, or below it and with weight
 * to give. Returns the active count if none is above the limit. */
static size_t choose_point(const mb_design *design, double leverage_limit)
{
    size_t outer = 0;
    size_t inner = 0;
    double greatest = 0;
    double least = HUGE_VAL;
    for (size_t i = 0; i < design->active_count; ++i) {
        const double leverage = design->leverage[i];
        if (leverage > greatest) {
            greatest = leverage;
            outer = i;
        }
        if (leverage < least && design->weights[design->active[i]] > 0) {
            least = leverage;
            inner = i;
        }
    }
    if (greatest <= leverage_limit) {
        return design->active_count;
    }
    return greatest + least >= 2 * (double)design->order ? outer : inner;
}

/* Moves the best share of all weight to or from one point. `inverse` is that of the moments of the
 * whitened points, and follows by the Sherman-Morrison formula, as do the leverages. */
static void shift_weight(mb_design *design, size_t chosen, double *inverse, double *image)
{
    const size_t order = design->order;
    const double leverage = design->leverage[chosen];
    double *weight = design->weights + design->active[chosen];
    const double all_of_it = -*weight / (1 - *weight);
    const double best = (leverage / (double)order - 1) / mb_max(leverage - 1, MB_EPSILON);
    const double share = mb_max(best, all_of_it);
    const double growth = 1 / (1 - share);
    const double factor = share / (1 - share + share * leverage);
    for (size_t k = 0; k < order; ++k) {
        image[k] = mb_dot_n(inverse + k * order, design->whitened + chosen * order, order);
    }
    for (size_t k = 0; k < order; ++k) {
        mb_add_scaled_n(inverse + k * order, image, -factor * image[k], order);
    }
    mb_scale_n(inverse, growth, order * order);
    for (size_t i = 0; i < design->active_count; ++i) {
        const double product = mb_dot_n(design->whitened + i * order, image, order);
        design->leverage[i] = (design->leverage[i] - factor * product * product) * growth;
        design->weights[design->active[i]] *= 1 - share;
    }
    *weight = share == all_of_it ? 0 : mb_max(*weight + share, 0);
}

static void ascend(mb_design *design, size_t steps, double leverage_limit)
{
    const size_t order = design->order;
    double *inverse = memset(design->scratch, 0, order * order * sizeof *inverse);
    for (size_t k = 0; k < order; ++k) {
        inverse[k * order + k] = 1;
    }
    for (size_t step = 0; step < steps; ++step) {
        const size_t chosen = choose_point(design, leverage_limit);
        if (chosen == design->active_count) {
            return;
        }
        shift_weight(design, chosen, inverse, inverse + order * order);
        if (!mb_job_spend(design->job, 1, design->progress)) {
            return;
        }
    }
}

/* What the search has achieved. */
typedef struct record {
    double least_leverage, greatest_log_determinant;
    size_t idle_rounds; /* in which neither improved */
    bool is_using_newton;
} record;

static void note_round(record *r, const mb_design *design, double greatest, size_t support)
{
    const size_t most_idle_rounds_of_ascent = 8;
    const size_t order = design->order;
    double log_determinant = 0;
    for (size_t k = 0; k < order; ++k) {
        log_determinant += log(design->factor[k * order + k]);
    }
    const bool has_gained =
        greatest < r->least_leverage || log_determinant > r->greatest_log_determinant;
    r->idle_rounds = has_gained ? 0 : r->idle_rounds + 1;
    r->least_leverage = mb_min(greatest, r->least_leverage);
    r->greatest_log_determinant = mb_max(log_determinant, r->greatest_log_determinant);

    /* Newton's method costs about one factorisation for every few points of a minimal support. */
    const double size = mb_min((double)support, (double)(order * (order + 1)) / 2);
    const double newton_cost = size * size * size * (size / 6 + (double)order) / 4;
    r->is_using_newton |=
        design->ascent_cost > newton_cost || r->idle_rounds > most_idle_rounds_of_ascent;
}

minbox_status mb_design_solve(mb_design *design, double leverage_limit, bool *converged)
{
    const size_t most_idle_rounds = 64;
    const double order = (double)design->order;
    record r = {.least_leverage = HUGE_VAL, .greatest_log_determinant = -HUGE_VAL};
    for (;;) {
        const double greatest = refresh(design);
        const double limit = mb_max(leverage_limit, order * (1 + design->rounding));
        *converged = greatest <= limit && design->active_count == design->count;
        if (*converged || design->job->stopped != MINBOX_OK || r.idle_rounds > most_idle_rounds) {
            return MINBOX_OK;
        }
        if (greatest <= limit) {
            mb_design_activate_all(design);
            continue;
        }
        design->progress = log(greatest / order - 1) / log(limit / order - 1);
        note_round(&r, design, greatest, deactivate_inner_points(design, greatest));
        /* A refresh costs as much as order / 2 steps. */
        const size_t steps = r.is_using_newton ? design->order : 4 * design->order;
        ascend(design, steps, limit);
        design->ascent_cost += (double)steps * order * ((double)design->active_count + 2 * order);
        if (r.is_using_newton && design->job->stopped == MINBOX_OK) {
            MB_TRY(mb_design_polish(design));
        }
    }
}
