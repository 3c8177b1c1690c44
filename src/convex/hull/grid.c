/* Integer arithmetic modulo 2^128. A difference of grid points is exact in a double, a cross
 * product of two has 108 bits, and a triple product is only asked for when it is known to be small.
 */
#include "convex/hull/grid.h"

/* Two's complement. */
typedef struct wide {
    uint64_t low, high;
} wide;

static wide widen(double whole)
{
    return (wide){(uint64_t)(int64_t)whole, whole < 0 ? UINT64_MAX : 0};
}

static wide add(wide a, wide b)
{
    const uint64_t low = a.low + b.low;
    return (wide){low, a.high + b.high + (low < a.low)};
}

static wide negate(wide a)
{
    return add((wide){~a.low, ~a.high}, (wide){1, 0});
}

static inline wide multiply(wide a, wide b)
{
    const uint64_t a0 = a.low & UINT32_MAX;
    const uint64_t b0 = b.low & UINT32_MAX;
    const uint64_t a1 = a.low >> 32;
    const uint64_t b1 = b.low >> 32;
    const uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    const uint64_t carry = (middle >> 32) + ((a0 * b1 + (middle & UINT32_MAX)) >> 32);
    return (wide){a.low * b.low, a1 * b1 + carry + a.low * b.high + a.high * b.low};
}

static double narrow(wide a)
{
    const bool is_negative = a.high > INT64_MAX;
    const wide size = is_negative ? negate(a) : a;
    const double magnitude = (double)size.high * 0x1p64 + (double)size.low;
    return is_negative ? -magnitude : magnitude;
}

static inline wide determinant(double a, double b, double c, double d)
{
    return add(multiply(widen(a), widen(d)), multiply(widen(-b), widen(c)));
}

static void cross(mb_vec3 u, mb_vec3 v, wide product[3])
{
    product[0] = determinant(u.y, u.z, v.y, v.z);
    product[1] = determinant(u.z, u.x, v.z, v.x);
    product[2] = determinant(u.x, u.y, v.x, v.y);
}

mb_vec3 mb_grid_normal(mb_vec3 a, mb_vec3 b, mb_vec3 c)
{
    wide normal[3];
    cross(mb_sub(b, a), mb_sub(c, a), normal);
    return (mb_vec3){narrow(normal[0]), narrow(normal[1]), narrow(normal[2])};
}

double mb_grid_small_height(mb_vec3 a, mb_vec3 b, mb_vec3 c, mb_vec3 point)
{
    wide normal[3];
    cross(mb_sub(b, a), mb_sub(c, a), normal);
    const mb_vec3 offset = mb_sub(point, a);
    wide sum = {0, 0};
    for (int k = 0; k < 3; ++k) {
        sum = add(sum, multiply(normal[k], widen(mb_component(offset, k))));
    }
    return narrow(sum);
}
