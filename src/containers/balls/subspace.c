/* Householder reflections, pivoting on both points and coordinates, and then one-sided Jacobi
 * rotations. Neither squares the ratio of a long side to a thin one, so thin sets keep their
 * digits. A coordinate that all the points share is never touched, and gives an exact normal. */
#include "containers/balls/subspace.h"

#include "base/core/vectors.h"

static void swap_coordinates(mb_subspace *subspace, double *points, size_t count, size_t a,
                             size_t b)
{
    const size_t d = subspace->dimension;
    if (a != b) {
        for (size_t i = 0; i < count; ++i) {
            mb_swap_n(points + i * d + a, points + i * d + b, 1);
        }
        mb_swap_n(subspace->axes + a * d, subspace->axes + b * d, d);
        subspace->is_mirrored = !subspace->is_mirrored;
    }
}

/* Reflects the coordinates from `rank` on, so that the corner keeps only the first of them. */
static void reflect_onto_axis(mb_subspace *subspace, double *points, size_t count,
                              const double *corner)
{
    const size_t d = subspace->dimension;
    const size_t first = subspace->rank;
    const size_t length = d - first;
    if (mb_dot_n(corner + first + 1, corner + first + 1, length - 1) == 0) {
        return;
    }
    double *normal = memcpy(subspace->scratch, corner + first, length * sizeof *normal);
    normal[0] += copysign(sqrt(mb_dot_n(normal, normal, length)), normal[0]);
    const double factor = -2 / mb_dot_n(normal, normal, length);
    for (size_t i = 0; i < count; ++i) {
        double *tail = points + i * d + first;
        mb_add_scaled_n(tail, normal, factor * mb_dot_n(tail, normal, length), length);
    }
    double *in_world = memset(subspace->scratch + d, 0, d * sizeof *in_world);
    for (size_t k = 0; k < length; ++k) {
        mb_add_scaled_n(in_world, subspace->axes + (first + k) * d, normal[k], d);
    }
    for (size_t k = 0; k < length; ++k) {
        mb_add_scaled_n(subspace->axes + (first + k) * d, in_world, factor * normal[k], d);
    }
    subspace->is_mirrored = !subspace->is_mirrored;
}

void mb_find_subspace(mb_subspace *subspace, double *points, size_t count, double flat)
{
    const size_t d = subspace->dimension;
    mb_identity_axes_n(subspace->axes, d);
    subspace->is_mirrored = false;
    for (subspace->rank = 0; subspace->rank < d; ++subspace->rank) {
        const size_t first = subspace->rank;
        double greatest = 0;
        for (size_t i = 0; i < count; ++i) {
            const double *tail = points + i * d + first;
            const double square = mb_dot_n(tail, tail, d - first);
            if (square > greatest) {
                greatest = square;
                subspace->corners[first] = i;
            }
        }
        if (sqrt(greatest) <= flat) {
            return;
        }
        const double *corner = points + subspace->corners[first] * d;
        swap_coordinates(subspace, points, count, first,
                         first + mb_leading_index(corner + first, d - first));
        reflect_onto_axis(subspace, points, count, corner);
    }
}

/* Returns false if the two rows were already perpendicular, to the rounding of their product. */
static bool make_perpendicular(mb_subspace *subspace, double *shape, size_t i, size_t j)
{
    const size_t d = subspace->dimension;
    const size_t rank = subspace->rank;
    double *a = shape + i * rank;
    double *b = shape + j * rank;
    const double aa = mb_dot_n(a, a, rank);
    const double bb = mb_dot_n(b, b, rank);
    const double ab = mb_dot_n(a, b, rank);
    if (fabs(ab) <= sqrt((double)rank * aa * bb) * MB_EPSILON) {
        return false;
    }
    const double tangent = mb_jacobi_tangent(aa, bb, ab);
    const double cosine = 1 / sqrt(1 + tangent * tangent);
    mb_rotate_n(a, b, cosine, cosine * tangent, rank);
    mb_rotate_n(subspace->axes + i * d, subspace->axes + j * d, cosine, cosine * tangent, d);
    return true;
}

void mb_turn_to_principal_axes(mb_subspace *subspace, double *shape, double *radii)
{
    const size_t rank = subspace->rank;
    bool has_turned = true;
    for (int sweep = 0; sweep < MB_MOST_JACOBI_SWEEPS && has_turned; ++sweep) {
        has_turned = false;
        for (size_t i = 0; i < rank; ++i) {
            for (size_t j = i + 1; j < rank; ++j) {
                has_turned |= make_perpendicular(subspace, shape, i, j);
            }
        }
    }
    for (size_t i = 0; i < rank; ++i) {
        radii[i] = sqrt(mb_dot_n(shape + i * rank, shape + i * rank, rank));
    }
}
