/* The moments of the current weights. */
#include "containers/balls/design.h"

#include "base/core/cholesky.h"

void mb_design_activate_all(mb_design *design)
{
    design->active_count = design->count;
    for (size_t i = 0; i < design->count; ++i) {
        design->active[i] = i;
    }
}

/* An error of one rounding in each moment is magnified by the sum of M[k][k] * M^-1[k][k]. */
static double estimate_rounding(const mb_design *design)
{
    const size_t order = design->order;
    double *column = design->scratch;
    double condition = 0;
    for (size_t k = 0; k < order; ++k) {
        const double *row = design->factor + k * order;
        memset(column, 0, order * sizeof *column);
        column[0] = 1;
        mb_solve_lower(row + k, order, column, order - k);
        condition += mb_dot_n(row, row, k + 1) * mb_dot_n(column, column, order - k);
    }
    return 4 * sqrt((double)order) * condition * MB_EPSILON;
}

void mb_design_factor(mb_design *design)
{
    const size_t order = design->order;
    double total = 0;
    for (size_t i = 0; i < design->active_count; ++i) {
        total += design->weights[design->active[i]];
    }
    memset(design->factor, 0, order * order * sizeof *design->factor);
    for (size_t i = 0; i < design->active_count; ++i) {
        const double *point = design->lifted + design->active[i] * order;
        double *weight = design->weights + design->active[i];
        *weight /= total;
        for (size_t k = 0; k<order && * weight> 0; ++k) {
            mb_add_scaled_n(design->factor + k * order, point, *weight * point[k], k + 1);
        }
    }
    mb_cholesky(design->factor, order);
    design->rounding = estimate_rounding(design);
}

double mb_design_whiten(const mb_design *design, size_t point, double *whitened)
{
    const size_t order = design->order;
    memcpy(whitened, design->lifted + point * order, order * sizeof *whitened);
    mb_solve_lower(design->factor, order, whitened, order);
    return mb_dot_n(whitened, whitened, order);
}
