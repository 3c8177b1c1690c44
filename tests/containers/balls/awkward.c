#include "containers/balls/awkward.h"

static cloud lattice(rng *random, size_t count, size_t dimension)
{
    cloud points = cloud_zeros(count, dimension);
    const size_t levels = 2 + rng_below(random, 3);
    for (size_t i = 0; i < count * dimension; ++i) {
        points.data[i] = (double)rng_below(random, levels);
    }
    return points;
}

/* Spheres in a subspace, or regular polygons: many points tie, and they are affinely dependent. */
static cloud flat_sphere(rng *random, size_t count, size_t dimension)
{
    const size_t rank = 1 + rng_below(random, dimension);
    const size_t sides = 3 + rng_below(random, 30);
    const bool is_prism = dimension >= 3 && rng_below(random, 3) == 0;
    cloud sphere = cloud_sphere(random, count, rank);
    cloud points = cloud_zeros(count, dimension);
    for (size_t i = 0; i < count; ++i) {
        double *point = points.data + i * dimension;
        if (is_prism) {
            const double angle = 2 * acos(-1) * (double)rng_below(random, sides) / (double)sides;
            point[0] = cos(angle);
            point[1] = sin(angle);
            point[2] = (double)rng_below(random, 2);
        } else {
            memcpy(point, sphere.data + i * rank, rank * sizeof *point);
        }
    }
    cloud_free(&sphere);
    return points;
}

static cloud base_cloud(rng *random, size_t count, size_t dimension)
{
    switch (rng_below(random, 6)) {
    case 0:
        return cloud_gaussian(random, count, dimension);
    case 1:
        return cloud_uniform(random, count, dimension);
    case 2:
        return lattice(random, count, dimension);
    case 3:
        return cloud_sphere(random, count, dimension);
    default:
        return flat_sphere(random, count, dimension);
    }
}

static void disturb(cloud *points, rng *random)
{
    const size_t d = points->dimension;
    if (rng_below(random, 4) == 0) {
        const size_t distinct = 1 + rng_below(random, points->count);
        for (size_t i = distinct; i < points->count; ++i) {
            memcpy(points->data + i * d, points->data + rng_below(random, distinct) * d,
                   d * sizeof(double));
        }
    }
    if (rng_below(random, 6) == 0) {
        const double thickness = pow(10, rng_uniform(random, -14, -1));
        for (size_t i = 0; i < points->count; ++i) {
            points->data[i * d] *= thickness;
        }
    }
    if (rng_below(random, 3) == 0) {
        const double noise = pow(10, rng_uniform(random, -16, -4));
        for (size_t i = 0; i < points->count * d; ++i) {
            points->data[i] += noise * rng_gaussian(random);
        }
    }
}

cloud awkward_round_cloud(rng *random, size_t count, size_t dimension)
{
    cloud points = base_cloud(random, count, dimension);
    disturb(&points, random);
    if (rng_below(random, 2) == 0) {
        cloud_rotate(&points, random);
    }
    if (rng_below(random, 8) == 0) {
        cloud_round_to_float(&points);
    }
    if (rng_below(random, 4) == 0) {
        cloud offset = cloud_uniform(random, 1, dimension);
        cloud_scale(&offset, pow(10, rng_uniform(random, 0, 9)));
        cloud_translate(&points, offset.data);
        cloud_free(&offset);
    }
    if (rng_below(random, 4) == 0) {
        cloud_scale(&points, pow(10, rng_uniform(random, -300, 89)));
    }
    return points;
}

double largest_coordinate(const cloud *points)
{
    double largest = 0;
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        largest = fmax(largest, fabs(points->data[i]));
    }
    return largest;
}

bool solve_linear(long double *matrix, long double *right, size_t n)
{
    for (size_t i = 0; i < n; ++i) {
        /* The matrices here are positive semidefinite, so they need no pivoting. */
        if (!(matrix[i * n + i] > 1e-13L)) {
            return false;
        }
        for (size_t row = 0; row < n; ++row) {
            const long double factor = row == i ? 0 : matrix[row * n + i] / matrix[i * n + i];
            for (size_t k = 0; k < n; ++k) {
                matrix[row * n + k] -= factor * matrix[i * n + k];
            }
            right[row] -= factor * right[i];
        }
    }
    for (size_t i = 0; i < n; ++i) {
        right[i] /= matrix[i * n + i];
    }
    return true;
}
