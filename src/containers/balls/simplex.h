/* Affinely independent points, with a QR factorisation of their edges from the first of them. */
#ifndef MB_BALLS_SIMPLEX_H
#define MB_BALLS_SIMPLEX_H

#include "base/core/core.h"

typedef struct mb_simplex {
    const double *points; /* [][dimension], of a size near 1 or above; the owner sets this */
    size_t dimension;
    size_t count, capacity;
    size_t *members; /* [count], rows of `points` */
    double *basis;   /* [count - 1][dimension], orthonormal, spanning the edges */
    double *edges;   /* [count - 1][capacity]: edge i has i + 1 coordinates in the basis */
} mb_simplex;

/* With room for `capacity` members, at most dimension + 1. Release it also when this fails. */
minbox_status mb_simplex_init(mb_simplex *simplex, const mb_job *job, size_t dimension,
                              size_t capacity);
void mb_simplex_release(mb_simplex *simplex, const mb_job *job);

static inline const double *mb_simplex_vertex(const mb_simplex *simplex, size_t position)
{
    return simplex->points + simplex->members[position] * simplex->dimension;
}

/* Adds a last member, unless it lies within `least_height` of the others' affine hull. To take it
 * off again, lower `count`. */
bool mb_simplex_push(mb_simplex *simplex, size_t point, double least_height);

/* Takes out the member at this position, of at least two. The others keep their order. */
void mb_simplex_remove(mb_simplex *simplex, size_t position);

/* Writes the vector to `point` from its projection on the affine hull, and that projection's
 * count - 1 coordinates in the basis. */
void mb_simplex_split(const mb_simplex *simplex, const double *point, double *across,
                      double *coordinates);

/* The barycentric coordinates [count] of the projection of `point`. `scratch` is [dimension]. */
void mb_simplex_weights(const mb_simplex *simplex, const double *point, double *weights,
                        double *scratch);

/* The same in a third of the time, with the errors that cancellation leaves. */
void mb_simplex_rough_weights(const mb_simplex *simplex, const double *point, double *weights,
                              double *scratch);

/* The dot products [count] of one barycentric coordinate's gradient with those of all. Its product
 * with itself is 1 / h^2, where h is that member's height above the others. */
void mb_simplex_gradient_products(const mb_simplex *simplex, size_t position, double *products);

#endif
