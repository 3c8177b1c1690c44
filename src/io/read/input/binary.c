#include "binary.h"

#include <math.h>

double mb_half_value(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 0x1F);
    const double fraction = (double)(bits & 0x3FF);
    double magnitude = exponent == 0 ? ldexp(fraction, -24) : ldexp(fraction + 1024, exponent - 25);
    if (exponent == 0x1F) {
        magnitude = fraction == 0 ? INFINITY : NAN;
    }
    return bits & 0x8000 ? -magnitude : magnitude;
}

mb_binary_type mb_make_type(char kind, uint64_t size, bool big_endian)
{
    const bool is_integer = kind == 'i' || kind == 'u';
    const bool is_wide = size == 2 || size == 4 || size == 8;
    if ((is_wide && (is_integer || kind == 'f')) || (size == 1 && is_integer)) {
        return (mb_binary_type){kind, (uint8_t)size, big_endian};
    }
    return (mb_binary_type){0, 0, false};
}
