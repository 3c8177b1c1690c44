/* Exact sums of products, kept as expansions: doubles whose digits do not overlap, smallest first.
 * After Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric
 * Predicates" (1997), without his intermediate stages: parts that are zero are skipped instead. */
#include "convex/calipers2d/orientation.h"

/* A result and the error of its rounding. */
typedef struct exact {
    double parts[2];
} exact;

typedef struct expansion {
    int count;
    double parts[16];
} expansion;

static exact exact_sum(double a, double b)
{
    const double sum = a + b;
    const double b_taken = sum - a;
    return (exact){{sum, (a - (sum - b_taken)) + (b - b_taken)}};
}

/* The upper 26 bits, so that products of halves are exact. */
static double upper_half(double a)
{
    const double spread = a * (0x1p27 + 1);
    return spread - (spread - a);
}

static exact exact_product(double a, double b)
{
    const double product = a * b;
    const double a_high = upper_half(a);
    const double b_high = upper_half(b);
    const double a_low = a - a_high;
    const double b_low = b - b_high;
    return (exact){
        {product, a_low * b_low - (product - a_high * b_high - a_low * b_high - a_high * b_low)}};
}

static void add_term(expansion *total, double term)
{
    int kept = 0;
    for (int i = 0; i < total->count; ++i) {
        const exact sum = exact_sum(term, total->parts[i]);
        term = sum.parts[0];
        if (sum.parts[1] != 0) {
            total->parts[kept++] = sum.parts[1];
        }
    }
    if (term != 0) {
        total->parts[kept++] = term;
    }
    total->count = kept;
}

static void add_product(expansion *total, exact a, exact b)
{
    for (int i = 0; i < 2 && a.parts[i] != 0; ++i) {
        for (int j = 0; j < 2 && b.parts[j] != 0; ++j) {
            const exact product = exact_product(a.parts[i], b.parts[j]);
            add_term(total, product.parts[1]);
            add_term(total, product.parts[0]);
        }
    }
}

double mb_exact_orientation(mb_vec2 a, mb_vec2 b, mb_vec2 c)
{
    expansion total;
    total.count = 0;
    add_product(&total, exact_sum(b.x, -a.x), exact_sum(c.y, -a.y));
    add_product(&total, exact_sum(a.y, -b.y), exact_sum(c.x, -a.x));
    return total.count == 0 ? 0 : total.parts[total.count - 1];
}
