/* The little geometry that the writers need. The library's own vectors are not public. */
#ifndef MB_IO_VECTOR_H
#define MB_IO_VECTOR_H

#include <math.h>
#include <minbox.h>

#define MB_HALF_TURN 3.14159265358979323846

typedef struct mb_vector {
    double at[3];
} mb_vector;

/* Coordinates that are lacking are 0. */
static inline mb_vector mb_vector_from(const double *coordinates, size_t dimension)
{
    mb_vector vector = {{0}};
    memcpy(vector.at, coordinates, dimension * sizeof *coordinates);
    return vector;
}

static inline mb_vector mb_vector_of(const double xyz[3])
{
    return mb_vector_from(xyz, 3);
}

/* For points of 2 or 3 dimensions, in any layout. */
static inline mb_vector mb_vector_at(const minbox_points *points, size_t index)
{
    const size_t scalar = points->scalar == MINBOX_F64 ? sizeof(double) : sizeof(float);
    const size_t step = points->coordinate_stride ? points->coordinate_stride : scalar;
    const char *at =
        (const char *)points->data +
        index * (points->point_stride ? points->point_stride : points->dimension * scalar);
    mb_vector vector = {{0}};
    for (size_t k = 0; k < points->dimension && k < 3; ++k, at += step) {
        float single;
        memcpy(points->scalar == MINBOX_F64 ? (void *)&vector.at[k] : &single, at, scalar);
        vector.at[k] = points->scalar == MINBOX_F64 ? vector.at[k] : single;
    }
    return vector;
}

/* a + factor * b */
static inline mb_vector mb_step(mb_vector a, double factor, mb_vector b)
{
    for (int k = 0; k < 3; ++k) {
        a.at[k] += factor * b.at[k];
    }
    return a;
}

static inline mb_vector mb_times(double factor, mb_vector v)
{
    return mb_step((mb_vector){{0}}, factor, v);
}

static inline mb_vector mb_between(mb_vector from, mb_vector to)
{
    return mb_step(to, -1, from);
}

static inline double mb_inner(mb_vector a, mb_vector b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline mb_vector mb_normal_to(mb_vector a, mb_vector b)
{
    mb_vector normal;
    for (int k = 0; k < 3; ++k) {
        normal.at[k] =
            a.at[(k + 1) % 3] * b.at[(k + 2) % 3] - a.at[(k + 2) % 3] * b.at[(k + 1) % 3];
    }
    return normal;
}

static inline double mb_norm(mb_vector v)
{
    return hypot(hypot(v.at[0], v.at[1]), v.at[2]);
}

/* Zero stays zero. */
static inline mb_vector mb_direction_of(mb_vector v)
{
    const double norm = mb_norm(v);
    for (int k = 0; k < 3 && norm > 0; ++k) {
        v.at[k] /= norm;
    }
    return v;
}

/* A unit vector at right angles to a unit vector, as near x as it can be, or else near y. */
static inline mb_vector mb_across(mb_vector unit)
{
    const mb_vector lean = fabs(unit.at[0]) < 0.9 ? (mb_vector){{1, 0, 0}} : (mb_vector){{0, 1, 0}};
    return mb_direction_of(mb_step(lean, -mb_inner(lean, unit), unit));
}

/* The unit normal of a triangle that is anticlockwise from there, or zero. */
static inline mb_vector mb_triangle_normal(mb_vector a, mb_vector b, mb_vector c)
{
    return mb_direction_of(
        mb_normal_to(mb_direction_of(mb_between(a, b)), mb_direction_of(mb_between(a, c))));
}

typedef struct mb_range {
    mb_vector low, high;
} mb_range;

static inline mb_range mb_empty_range(void)
{
    return (mb_range){{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
}

static inline void mb_widen(mb_range *range, mb_vector v)
{
    for (int k = 0; k < 3; ++k) {
        range->low.at[k] = v.at[k] < range->low.at[k] ? v.at[k] : range->low.at[k];
        range->high.at[k] = v.at[k] > range->high.at[k] ? v.at[k] : range->high.at[k];
    }
}

static inline mb_vector mb_middle(mb_vector a, mb_vector b)
{
    return mb_step(a, 0.5, mb_between(a, b));
}

#endif
