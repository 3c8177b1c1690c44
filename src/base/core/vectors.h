/* Vectors of any length, and frames whose rows they are. */
#ifndef MB_CORE_VECTORS_H
#define MB_CORE_VECTORS_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* Four running sums, in a fixed order, keep a long product from waiting on one adder. */
static inline double mb_dot_n(const double *a, const double *b, size_t n)
{
    double sums[4] = {0, 0, 0, 0};
    size_t k = 0;
    for (; k + 4 <= n; k += 4) {
        for (size_t lane = 0; lane < 4; ++lane) {
            sums[lane] += a[k + lane] * b[k + lane];
        }
    }
    double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; k < n; ++k) {
        sum += a[k] * b[k];
    }
    return sum;
}

/* Sums left to right, as the passes over points do. */
static inline double mb_dot_in_order_n(const double *a, const double *b, size_t n)
{
    double sum = 0;
    for (size_t k = 0; k < n; ++k) {
        sum += a[k] * b[k];
    }
    return sum;
}

static inline double mb_distance_squared_n(const double *a, const double *b, size_t n)
{
    double sum = 0;
    for (size_t k = 0; k < n; ++k) {
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
}

/* a += s * b */
static inline void mb_add_scaled_n(double *a, const double *b, double s, size_t n)
{
    for (size_t k = 0; k < n; ++k) {
        a[k] += s * b[k];
    }
}

static inline void mb_scale_n(double *a, double s, size_t n)
{
    for (size_t k = 0; k < n; ++k) {
        a[k] *= s;
    }
}

/* Turns the pair (a, b) into (c a + s b, c b - s a). */
static inline void mb_rotate_n(double *a, double *b, double c, double s, size_t n)
{
    for (size_t k = 0; k < n; ++k) {
        const double first = a[k];
        a[k] = c * first + s * b[k];
        b[k] = c * b[k] - s * first;
    }
}

static inline void mb_swap_n(double *a, double *b, size_t n)
{
    for (size_t k = 0; k < n; ++k) {
        const double first = a[k];
        a[k] = b[k];
        b[k] = first;
    }
}

/* The first of the components of largest magnitude. */
static inline size_t mb_leading_index(const double *a, size_t n)
{
    size_t leading = 0;
    for (size_t k = 1; k < n; ++k) {
        leading = fabs(a[k]) > fabs(a[leading]) ? k : leading;
    }
    return leading;
}

/* For qsort(), ascending. */
static inline int mb_compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline void mb_identity_axes_n(double *axes, size_t n)
{
    for (size_t at = 0; at < n * n; ++at) {
        axes[at] = at % (n + 1) == 0;
    }
}

/* Sorts orthonormal axes[n][n] by their lengths, longest first. Each gets its component of largest
 * magnitude positive, except that the last completes a rotation. `is_mirrored` says that their
 * determinant is -1 to begin with. */
void mb_make_canonical_n(double *axes, double *lengths, size_t n, bool is_mirrored);

/* Jacobi's method converges quadratically, in about ten sweeps. */
enum { MB_MOST_JACOBI_SWEEPS = 40 };

/* The tangent of the lesser angle by which mb_rotate_n() diagonalises a symmetric 2 by 2 matrix,
 * from its two diagonal entries and the other, which is not 0. */
double mb_jacobi_tangent(double first, double second, double entry);

/* Diagonalises a symmetric matrix in place. The rows of `axes` receive its eigenvectors. */
void mb_principal_axes(size_t dimension, double *matrix, double *axes);

#endif
