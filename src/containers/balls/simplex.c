/* Gram-Schmidt adds a member and Givens rotations remove one, each in O(count * dimension). */
#include "containers/balls/simplex.h"

#include "base/core/vectors.h"

minbox_status mb_simplex_init(mb_simplex *simplex, const mb_job *job, size_t dimension,
                              size_t capacity)
{
    *simplex = (mb_simplex){.dimension = dimension, .capacity = capacity};
    simplex->members = mb_alloc(job, capacity, sizeof *simplex->members);
    simplex->basis = mb_alloc(job, capacity * (dimension + capacity), sizeof(double));
    if (simplex->members == NULL || simplex->basis == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    simplex->edges = simplex->basis + capacity * dimension;
    return MINBOX_OK;
}

void mb_simplex_release(mb_simplex *simplex, const mb_job *job)
{
    mb_release(job, simplex->basis);
    mb_release(job, simplex->members);
}

void mb_simplex_split(const mb_simplex *simplex, const double *point, double *across,
                      double *coordinates)
{
    const size_t dimension = simplex->dimension;
    const double *origin = mb_simplex_vertex(simplex, 0);
    for (size_t k = 0; k < dimension; ++k) {
        across[k] = point[k] - origin[k];
    }
    /* The second sweep removes what cancellation left of the parts along the basis. */
    for (int sweep = 0; sweep < 2; ++sweep) {
        for (size_t i = 0; i + 1 < simplex->count; ++i) {
            const double *axis = simplex->basis + i * dimension;
            const double along = mb_dot_n(across, axis, dimension);
            mb_add_scaled_n(across, axis, -along, dimension);
            coordinates[i] = sweep == 0 ? along : coordinates[i] + along;
        }
    }
}

bool mb_simplex_push(mb_simplex *simplex, size_t point, double least_height)
{
    if (simplex->count == simplex->capacity) {
        return false;
    }
    if (simplex->count > 0) {
        const size_t dimension = simplex->dimension;
        const size_t last = simplex->count - 1;
        double *axis = simplex->basis + last * dimension;
        double *edge = simplex->edges + last * simplex->capacity;
        mb_simplex_split(simplex, simplex->points + point * dimension, axis, edge);
        edge[last] = sqrt(mb_dot_n(axis, axis, dimension));
        if (!(edge[last] > least_height)) {
            return false;
        }
        mb_scale_n(axis, 1 / edge[last], dimension);
    }
    simplex->members[simplex->count++] = point;
    return true;
}

/* Edge `first` has one coordinate too many. Turning two basis vectors takes it to zero. */
static void clear_extra_coordinate(mb_simplex *simplex, size_t first)
{
    const size_t stride = simplex->capacity;
    const double *pair = simplex->edges + first * stride + first;
    const double length = sqrt(pair[0] * pair[0] + pair[1] * pair[1]);
    const double c = pair[0] / length;
    const double s = pair[1] / length;
    for (size_t i = first; i + 1 < simplex->count; ++i) {
        double *coordinates = simplex->edges + i * stride + first;
        mb_rotate_n(coordinates, coordinates + 1, c, s, 1);
    }
    double *axis = simplex->basis + first * simplex->dimension;
    mb_rotate_n(axis, axis + simplex->dimension, c, s, simplex->dimension);
}

void mb_simplex_remove(mb_simplex *simplex, size_t position)
{
    const size_t stride = simplex->capacity;
    if (position == 0) {
        /* The second member becomes the origin. Its edge has one coordinate. */
        for (size_t i = 1; i + 1 < simplex->count; ++i) {
            simplex->edges[i * stride] -= simplex->edges[0];
        }
    }
    --simplex->count;
    memmove(simplex->members + position, simplex->members + position + 1,
            (simplex->count - position) * sizeof *simplex->members);
    const size_t gone = position == 0 ? 0 : position - 1;
    for (size_t i = gone; i + 1 < simplex->count; ++i) {
        memcpy(simplex->edges + i * stride, simplex->edges + (i + 1) * stride,
               (i + 2) * sizeof(double));
    }
    for (size_t i = gone; i + 1 < simplex->count; ++i) {
        clear_extra_coordinate(simplex, i);
    }
}

/* Turns a vector's coordinates in the basis, from weights[1] on, into the changes of the
 * barycentric coordinates along it, and adds `first` to that of the first member. */
static void solve_for_weights(const mb_simplex *simplex, double first, double *weights)
{
    double *of_edges = weights + 1;
    weights[0] = first;
    for (size_t i = simplex->count - 1; i-- > 0;) {
        const double *edge = simplex->edges + i * simplex->capacity;
        of_edges[i] /= edge[i];
        mb_add_scaled_n(of_edges, edge, -of_edges[i], i);
        weights[0] -= of_edges[i];
    }
}

void mb_simplex_weights(const mb_simplex *simplex, const double *point, double *weights,
                        double *scratch)
{
    mb_simplex_split(simplex, point, scratch, weights + 1);
    solve_for_weights(simplex, 1, weights);
}

void mb_simplex_rough_weights(const mb_simplex *simplex, const double *point, double *weights,
                              double *scratch)
{
    const size_t dimension = simplex->dimension;
    memcpy(scratch, point, dimension * sizeof *scratch);
    mb_add_scaled_n(scratch, mb_simplex_vertex(simplex, 0), -1, dimension);
    for (size_t i = 0; i + 1 < simplex->count; ++i) {
        weights[i + 1] = mb_dot_n(scratch, simplex->basis + i * dimension, dimension);
    }
    solve_for_weights(simplex, 1, weights);
}

void mb_simplex_gradient_products(const mb_simplex *simplex, size_t position, double *products)
{
    double *gradient = products + 1;
    for (size_t i = 0; i + 1 < simplex->count; ++i) {
        const double *edge = simplex->edges + i * simplex->capacity;
        const double change = position == 0 ? -1 : position == i + 1;
        gradient[i] = (change - mb_dot_n(edge, gradient, i)) / edge[i];
    }
    solve_for_weights(simplex, 0, products);
}
