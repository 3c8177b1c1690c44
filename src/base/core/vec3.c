#include "base/core/vec3.h"

mb_vec3 mb_unit(mb_vec3 v)
{
    /* Between these, a square is a normal double. */
    const double least_safe = 1e-140;
    const double most_safe = 1e140;
    const double size = mb_largest_magnitude(v);
    if (size == 0) {
        return v;
    }
    if (size < least_safe || size > most_safe) {
        v = mb_scale(v, mb_unit_scale(size));
    }
    const double length = mb_length(v);
    return (mb_vec3){v.x / length, v.y / length, v.z / length};
}

mb_vec3 mb_canonical_sign(mb_vec3 v)
{
    const double size = mb_largest_magnitude(v);
    const double leading = fabs(v.x) == size ? v.x : fabs(v.y) == size ? v.y : v.z;
    /* Adding zero turns -0 into 0. */
    return mb_add(leading < 0 ? mb_negate(v) : v, (mb_vec3){0, 0, 0});
}

double mb_unit_scale(double size)
{
    int exponent = 0;
    (void)frexp(size, &exponent);
    return ldexp(1, exponent < DBL_MIN_EXP ? -DBL_MIN_EXP : -exponent);
}
