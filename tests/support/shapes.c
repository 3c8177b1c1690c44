#include "support/shapes.h"

#include <math.h>
#include <stdlib.h>

static const double pi = 3.14159265358979323846;

/* SplitMix64 */
uint64_t rng_next(rng *random)
{
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

size_t rng_below(rng *random, size_t bound)
{
    return (size_t)(rng_next(random) % bound);
}

double rng_uniform(rng *random, double low, double high)
{
    return low + (high - low) * ((double)(rng_next(random) >> 11U) * 0x1p-53);
}

double rng_gaussian(rng *random)
{
    const double radius = sqrt(-2 * log(1 - rng_uniform(random, 0, 1)));
    return radius * cos(rng_uniform(random, 0, 2 * pi));
}

static double dot(const double *a, const double *b, size_t dimension)
{
    double sum = 0;
    for (size_t k = 0; k < dimension; ++k) {
        sum += a[k] * b[k];
    }
    return sum;
}

static void normalise(double *v, size_t dimension)
{
    const double length = sqrt(dot(v, v, dimension));
    for (size_t k = 0; k < dimension; ++k) {
        v[k] /= length;
    }
}

/* Gram-Schmidt, twice over, on Gaussian rows. */
static cloud orthonormal_rows(rng *random, size_t dimension)
{
    cloud rows = cloud_gaussian(random, dimension, dimension);
    for (size_t i = 0; i < dimension; ++i) {
        double *row = rows.data + i * dimension;
        for (size_t j = 0; j < 2 * i; ++j) {
            const double *earlier = rows.data + j % i * dimension;
            const double shared = dot(row, earlier, dimension);
            for (size_t k = 0; k < dimension; ++k) {
                row[k] -= shared * earlier[k];
            }
        }
        normalise(row, dimension);
    }
    return rows;
}

void rng_rotation(rng *random, double rotation[3][3])
{
    cloud rows = orthonormal_rows(random, 3);
    memcpy(rotation, rows.data, 9 * sizeof(double));
    cloud_free(&rows);
    for (int k = 0; k < 3; ++k) {
        rotation[2][k] = rotation[0][(k + 1) % 3] * rotation[1][(k + 2) % 3] -
                         rotation[0][(k + 2) % 3] * rotation[1][(k + 1) % 3];
    }
}

cloud cloud_zeros(size_t count, size_t dimension)
{
    const cloud points = {calloc(count * dimension + 1, sizeof(double)), count, dimension};
    if (points.data == NULL) {
        abort();
    }
    return points;
}

cloud cloud_copy(const double *data, size_t count, size_t dimension)
{
    const cloud points = cloud_zeros(count, dimension);
    memcpy(points.data, data, count * dimension * sizeof(double));
    return points;
}

void cloud_free(cloud *points)
{
    free(points->data);
    points->data = NULL;
}

minbox_points cloud_view(const cloud *points)
{
    minbox_points view = minbox_points_f64(points->data, points->count);
    view.dimension = (uint32_t)points->dimension;
    view.coordinate_stride = sizeof(double);
    view.point_stride = points->dimension * sizeof(double);
    return view;
}

cloud cloud_uniform(rng *random, size_t count, size_t dimension)
{
    const cloud points = cloud_zeros(count, dimension);
    for (size_t i = 0; i < count * dimension; ++i) {
        points.data[i] = rng_uniform(random, -1, 1);
    }
    return points;
}

cloud cloud_gaussian(rng *random, size_t count, size_t dimension)
{
    const cloud points = cloud_zeros(count, dimension);
    for (size_t i = 0; i < count * dimension; ++i) {
        points.data[i] = rng_gaussian(random);
    }
    return points;
}

cloud cloud_sphere(rng *random, size_t count, size_t dimension)
{
    const cloud points = cloud_gaussian(random, count, dimension);
    for (size_t i = 0; i < count; ++i) {
        normalise(points.data + i * dimension, dimension);
    }
    return points;
}

cloud cloud_turned(const double (*profile)[2], size_t length, size_t sides)
{
    cloud points = cloud_zeros(length * sides, 3);
    points.count = 0;
    for (size_t ring = 0; ring < length; ++ring) {
        const double radius = profile[ring][0];
        for (size_t i = 0; i < (radius > 0 ? sides : 1); ++i) {
            const double angle = 2 * pi * (double)i / (double)sides;
            double *point = &points.data[3 * points.count++];
            point[0] = radius * cos(angle);
            point[1] = radius * sin(angle);
            point[2] = profile[ring][1];
        }
    }
    return points;
}

cloud cloud_cylinder(size_t sides)
{
    return cloud_turned((const double[][2]){{1, -1}, {1, 1}}, 2, sides);
}

cloud cloud_globe(size_t rings, size_t segments)
{
    const cloud points = cloud_zeros(rings * segments + 2, 3);
    double *point = points.data;
    for (size_t ring = 1; ring <= rings; ++ring) {
        const double polar = pi * (double)ring / (double)(rings + 1);
        for (size_t segment = 0; segment < segments; ++segment, point += 3) {
            const double azimuth = 2 * pi * (double)segment / (double)segments;
            point[0] = sin(polar) * cos(azimuth);
            point[1] = sin(polar) * sin(azimuth);
            point[2] = cos(polar);
        }
    }
    point[2] = 1;
    point[5] = -1;
    return points;
}

cloud cloud_brick(const double sides[3], size_t per_edge)
{
    const cloud points = cloud_zeros(6 * per_edge * per_edge, 3);
    double *point = points.data;
    for (size_t face = 0; face < 6; ++face) {
        const size_t axis = face / 2;
        for (size_t i = 0; i < per_edge; ++i) {
            for (size_t j = 0; j < per_edge; ++j, point += 3) {
                point[axis] = sides[axis] * (face % 2 == 0 ? -0.5 : 0.5);
                point[(axis + 1) % 3] =
                    sides[(axis + 1) % 3] * ((double)i / (double)(per_edge - 1) - 0.5);
                point[(axis + 2) % 3] =
                    sides[(axis + 2) % 3] * ((double)j / (double)(per_edge - 1) - 0.5);
            }
        }
    }
    return points;
}

void cloud_stretch(cloud *points, const double *factors)
{
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        points->data[i] *= factors[i % points->dimension];
    }
}

void cloud_translate(cloud *points, const double *offset)
{
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        points->data[i] += offset[i % points->dimension];
    }
}

void cloud_scale(cloud *points, double factor)
{
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        points->data[i] *= factor;
    }
}

void cloud_round_to_float(cloud *points)
{
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        points->data[i] = (float)points->data[i];
    }
}

void cloud_shuffle(cloud *points, rng *random)
{
    for (size_t i = points->count; i > 1; --i) {
        double *a = points->data + (i - 1) * points->dimension;
        double *b = points->data + rng_below(random, i) * points->dimension;
        for (size_t k = 0; k < points->dimension; ++k) {
            const double kept = a[k];
            a[k] = b[k];
            b[k] = kept;
        }
    }
}

void cloud_rotate(cloud *points, rng *random)
{
    const size_t dimension = points->dimension;
    cloud rows = orthonormal_rows(random, dimension);
    cloud old = cloud_zeros(1, dimension);
    for (size_t i = 0; i < points->count; ++i) {
        double *point = points->data + i * dimension;
        memcpy(old.data, point, dimension * sizeof(double));
        for (size_t k = 0; k < dimension; ++k) {
            point[k] = dot(rows.data + k * dimension, old.data, dimension);
        }
    }
    cloud_free(&old);
    cloud_free(&rows);
}
