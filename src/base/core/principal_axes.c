/* The eigenvectors of a symmetric matrix, by Jacobi's rotations. */
#include "base/core/vec3.h"
#include "base/core/vectors.h"

double mb_jacobi_tangent(double first, double second, double entry)
{
    const double cotangent = (first - second) / (2 * entry); /* of twice the angle */
    return copysign(1, cotangent) / (fabs(cotangent) + sqrt(1 + cotangent * cotangent));
}

/* Zeroes one entry, unless it is negligible beside its own two diagonal entries. That test keeps
 * the axes of the small eigenvalues accurate too. */
static bool eliminate(size_t dimension, double *matrix, double *axes, size_t p, size_t q)
{
    const double entry = matrix[p * dimension + q];
    const double first = matrix[p * dimension + p];
    const double second = matrix[q * dimension + q];
    if (fabs(entry) <= MB_EPSILON * sqrt(fabs(first)) * sqrt(fabs(second))) {
        return false;
    }
    const double tangent = mb_jacobi_tangent(first, second, entry);
    const double cosine = 1 / sqrt(1 + tangent * tangent);
    const double sine = tangent * cosine;
    mb_rotate_n(matrix + p * dimension, matrix + q * dimension, cosine, sine, dimension);
    for (double *row = matrix; row < matrix + dimension * dimension; row += dimension) {
        mb_rotate_n(row + p, row + q, cosine, sine, 1);
    }
    mb_rotate_n(axes + p * dimension, axes + q * dimension, cosine, sine, dimension);
    matrix[p * dimension + q] = matrix[q * dimension + p] = 0;
    return true;
}

void mb_principal_axes(size_t dimension, double *matrix, double *axes)
{
    mb_identity_axes_n(axes, dimension);
    bool has_turned = true;
    for (int sweep = 0; sweep < MB_MOST_JACOBI_SWEEPS && has_turned; ++sweep) {
        has_turned = false;
        for (size_t p = 0; p < dimension; ++p) {
            for (size_t q = p + 1; q < dimension; ++q) {
                has_turned |= eliminate(dimension, matrix, axes, p, q);
            }
        }
    }
}
