/* Vectors in space. Sums run left to right, here and in every kernel, so that all agree in bits. */
#ifndef MB_CORE_VEC3_H
#define MB_CORE_VEC3_H

#include <float.h>
#include <math.h>

#define MB_PI 3.14159265358979323846

/* The spacing of doubles at 1, and the unit of the rounding tolerances. */
#define MB_EPSILON DBL_EPSILON

/* Among subnormal numbers, rounding does not shrink with the value. This covers that of an area or
 * a volume, whose few products each move by half the least double. */
#define MB_UNDERFLOW_ERROR (4 * DBL_TRUE_MIN)

typedef struct mb_vec3 {
    double x, y, z;
} mb_vec3;

/* Unlike fmin and fmax, these compile to one instruction. They return b if either is NaN. */
static inline double mb_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double mb_max(double a, double b)
{
    return a > b ? a : b;
}

static inline mb_vec3 mb_vec3_load(const double v[3])
{
    return (mb_vec3){v[0], v[1], v[2]};
}

static inline void mb_vec3_store(mb_vec3 v, double out[3])
{
    out[0] = v.x;
    out[1] = v.y;
    out[2] = v.z;
}

static inline double mb_component(mb_vec3 v, int k)
{
    return k == 0 ? v.x : k == 1 ? v.y : v.z;
}

static inline mb_vec3 mb_add(mb_vec3 a, mb_vec3 b)
{
    return (mb_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline mb_vec3 mb_sub(mb_vec3 a, mb_vec3 b)
{
    return (mb_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline mb_vec3 mb_scale(mb_vec3 v, double s)
{
    return (mb_vec3){v.x * s, v.y * s, v.z * s};
}

static inline mb_vec3 mb_negate(mb_vec3 v)
{
    return (mb_vec3){-v.x, -v.y, -v.z};
}

/* a + s * b */
static inline mb_vec3 mb_add_scaled(mb_vec3 a, mb_vec3 b, double s)
{
    return mb_add(a, mb_scale(b, s));
}

static inline double mb_dot(mb_vec3 a, mb_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline mb_vec3 mb_cross(mb_vec3 a, mb_vec3 b)
{
    return (mb_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* For vectors of moderate size: the squares must neither overflow nor underflow. */
static inline double mb_length(mb_vec3 v)
{
    return sqrt(mb_dot(v, v));
}

static inline double mb_largest_magnitude(mb_vec3 v)
{
    return mb_max(fabs(v.x), mb_max(fabs(v.y), fabs(v.z)));
}

/* v scaled to unit length, at any magnitude. Zero stays zero. */
mb_vec3 mb_unit(mb_vec3 v);

/* v or -v, whichever has its component of largest magnitude positive (the first of equals). */
mb_vec3 mb_canonical_sign(mb_vec3 v);

/* The power of two that takes `size` into [0.5, 1), or as near as a double allows; 1 for 0.
 * Multiplying by it is exact, and keeps products of lengths clear of overflow and underflow. */
double mb_unit_scale(double size);

#endif
