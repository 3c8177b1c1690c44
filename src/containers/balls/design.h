/* The dual of the least ellipsoid, known in statistics as D-optimal design.
 *
 * Lift each point y of rank r to q = (1, y), of order r + 1. Weights u >= 0 that sum to 1 give the
 * moments M = sum of u q q^T, and each point the leverage q^T M^-1 q. The points of leverage at
 * most r + 1 form an ellipsoid, and no enclosing ellipsoid is smaller. The weights that maximise
 * det M leave no point outside it. */
#ifndef MB_BALLS_DESIGN_H
#define MB_BALLS_DESIGN_H

#include "base/core/core.h"

/* The caller provides the arrays, and fills `lifted` and `weights`. */
typedef struct mb_design {
    mb_job *job;
    size_t order, count;
    double *lifted;     /* [count][order], no larger than 1 */
    double *weights;    /* [count]; those above zero are the support */
    double *factor;     /* [order][order]: L, where M = L L^T */
    double rounding;    /* the relative error that det L and the leverages may have */
    double progress;    /* the share of the digits asked for that the weights have, from 0 to 1 */
    double ascent_cost; /* multiplications spent on steps, in this solve and earlier ones */

    size_t active_count;
    size_t *active;   /* [count]: the points that may be in the final support */
    double *whitened; /* [count][order]: L^-1 q of the active points, in their order */
    double *leverage; /* [count], likewise */
    double *scratch;  /* [order + 1][order] */
} mb_design;

/* Call this before any function below. */
void mb_design_activate_all(mb_design *design);

/* Normalises the weights, and brings `factor` and `rounding` up to date with them. */
void mb_design_factor(mb_design *design);

/* Writes L^-1 q of a point, and returns its leverage. */
double mb_design_whiten(const mb_design *design, size_t point, double *whitened);

/* Improves the weights of the support by Newton's method, and drops the points that reach zero. */
minbox_status mb_design_polish(mb_design *design);

/* Improves the weights until no leverage is above the limit by more than rounding, which sets
 * `converged`, or until the job stops. `factor` is then up to date. */
minbox_status mb_design_solve(mb_design *design, double leverage_limit, bool *converged);

#endif
