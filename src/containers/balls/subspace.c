/* Householder reflections, pivoting on both points and coordinates, and then one-sided Jacobi
 * rotations. Neither squares the ratio of a long side to a thin one, so thin sets keep their
 * digits. A coordinate that all the points share is never touched, and gives an exact normal. */
#include "containers/balls/subspace.h"

#include "base/core/vectors.h"

typedef struct reduction {
    mb_subspace *subspace;
    double *points;
    size_t count;
} reduction;

/* The coordinates from `first` up to `end`. Their axes are zero outside the world's coordinates
 * from `low` up to `high`. */
typedef struct window {
    size_t first, end;
    size_t low, high;
} window;

static void swap_coordinates(const reduction *state, const window *part, size_t a, size_t b)
{
    mb_subspace *subspace = state->subspace;
    const size_t d = subspace->dimension;
    if (a != b) {
        for (size_t i = 0; i < state->count; ++i) {
            mb_swap_n(state->points + i * d + a, state->points + i * d + b, 1);
        }
        double *axes = subspace->axes + part->low;
        mb_swap_n(axes + a * d, axes + b * d, part->high - part->low);
        subspace->is_mirrored = !subspace->is_mirrored;
    }
}

/* Reflects the window's coordinates, so that the corner keeps only the first of them. */
static void reflect_onto_axis(const reduction *state, const window *part, double *corner)
{
    mb_subspace *subspace = state->subspace;
    const size_t d = subspace->dimension;
    const size_t first = part->first;
    const size_t length = part->end - first;
    if (mb_dot_n(corner + first + 1, corner + first + 1, length - 1) == 0) {
        return;
    }
    double *normal = memcpy(subspace->scratch, corner + first, length * sizeof *normal);
    normal[0] += copysign(sqrt(mb_dot_n(normal, normal, length)), normal[0]);
    const double factor = -2 / mb_dot_n(normal, normal, length);
    for (size_t i = 0; i < state->count; ++i) {
        double *tail = state->points + i * d + first;
        mb_add_scaled_n(tail, normal, factor * mb_dot_n(tail, normal, length), length);
    }
    memset(corner + first + 1, 0, (length - 1) * sizeof *corner);
    const size_t width = part->high - part->low;
    double *axes = subspace->axes + first * d + part->low;
    double *in_world = memset(subspace->scratch + d, 0, width * sizeof *in_world);
    for (size_t k = 0; k < length; ++k) {
        mb_add_scaled_n(in_world, axes + k * d, normal[k], width);
    }
    for (size_t k = 0; k < length; ++k) {
        mb_add_scaled_n(axes + k * d, in_world, factor * normal[k], width);
    }
    subspace->is_mirrored = !subspace->is_mirrored;
}

/* Turns the window until the points lie within `flat` of its first few axes. Returns their number.
 */
static size_t triangulate(const reduction *state, window part, double flat)
{
    const size_t d = state->subspace->dimension;
    size_t *corners = state->subspace->corners;
    size_t rank = 0;
    for (; part.first < part.end; ++part.first, ++rank) {
        const size_t length = part.end - part.first;
        double greatest = 0;
        for (size_t i = 0; i < state->count; ++i) {
            const double *tail = state->points + i * d + part.first;
            const double square = mb_dot_n(tail, tail, length);
            if (square > greatest) {
                greatest = square;
                corners[rank] = i;
            }
        }
        if (sqrt(greatest) <= flat) {
            break;
        }
        double *corner = state->points + corners[rank] * d;
        swap_coordinates(state, &part, part.first,
                         part.first + mb_leading_index(corner + part.first, length));
        reflect_onto_axis(state, &part, corner);
    }
    return rank;
}

/* A few points in many dimensions are reduced by halves, as in the tall-skinny QR factorisation of
 * Demmel, Grigori, Hoemmen and Langou (2012). Most normals then come from a short run of
 * coordinates and are zero elsewhere, which makes them cheap to find and to measure along. */
static size_t reduce(const reduction *state, size_t low, size_t high, double flat)
{
    /* In the points' units: far below any flat thickness, and with a square that is still normal.
     */
    const double negligible = 1e-100;
    window part = {low, high, low, high};
    if (high - low > 2 * state->count) {
        const size_t middle = low + (high - low) / 2;
        part.end = low + reduce(state, low, middle, negligible);
        const size_t second_rank = reduce(state, middle, high, negligible);
        for (size_t k = 0; k < second_rank; ++k) {
            swap_coordinates(state, &part, part.end++, middle + k);
        }
    }
    return triangulate(state, part, flat);
}

void mb_find_subspace(mb_subspace *subspace, double *points, size_t count, double flat)
{
    const size_t d = subspace->dimension;
    mb_identity_axes_n(subspace->axes, d);
    subspace->is_mirrored = false;
    subspace->rank = reduce(&(reduction){subspace, points, count}, 0, d, flat);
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
