/* Products of thousands of lengths, whose partial products may leave the range of a double. */
#ifndef MB_CORE_PRODUCT_H
#define MB_CORE_PRODUCT_H

#include "base/core/vec3.h"

typedef struct mb_product {
    double fraction; /* start with 1 */
    int exponent;
} mb_product;

static inline void mb_product_include(mb_product *product, double factor)
{
    int of_factor = 0;
    int of_fraction = 0;
    product->fraction = frexp(product->fraction * frexp(factor, &of_factor), &of_fraction);
    product->exponent += of_factor + of_fraction;
}

/* Infinity or 0 if the whole product is out of range. */
static inline double mb_product_value(mb_product product)
{
    return ldexp(product.fraction, product.exponent);
}

/* The same as a lower bound: finite, and never rounded up. */
static inline double mb_product_bound(mb_product product)
{
    return mb_min(mb_max(mb_product_value(product) - DBL_TRUE_MIN, 0), DBL_MAX);
}

#endif
