/* Symmetric positive definite matrices [n][n], of which only the lower triangle is used. */
#ifndef MB_CORE_CHOLESKY_H
#define MB_CORE_CHOLESKY_H

#include "base/core/core.h"
#include "base/core/vectors.h"

/* Overwrites the start of x with the solution of L y = x. Rows of L are `stride` apart. */
static inline void mb_solve_lower(const double *lower, size_t stride, double *x, size_t n)
{
    for (size_t i = 0; i < n; ++i) {
        x[i] = (x[i] - mb_dot_n(lower + i * stride, x, i)) / lower[i * stride + i];
    }
}

/* Overwrites x with the solution of L^T y = x. */
static inline void mb_solve_transposed(const double *lower, double *x, size_t n)
{
    for (size_t i = n; i-- > 0;) {
        x[i] /= lower[i * n + i];
        mb_add_scaled_n(x, lower + i * n, -x[i], i);
    }
}

/* Overwrites A with L, where A = L L^T. A pivot that rounding has wiped out is given the size of
 * that rounding, so that the result is finite. */
static inline void mb_cholesky(double *matrix, size_t n)
{
    for (size_t i = 0; i < n; ++i) {
        double *row = matrix + i * n;
        mb_solve_lower(matrix, n, row, i);
        row[i] = sqrt(mb_max(row[i] - mb_dot_n(row, row, i), MB_EPSILON * (row[i] + MB_EPSILON)));
    }
}

#endif
