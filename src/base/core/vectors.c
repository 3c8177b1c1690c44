#include "base/core/vectors.h"

void mb_make_canonical_n(double *axes, double *lengths, size_t n, bool is_mirrored)
{
    for (size_t i = 0; i < n; ++i) {
        double *axis = axes + i * n;
        const size_t longest = i + mb_leading_index(lengths + i, n - i);
        if (longest != i) {
            mb_swap_n(lengths + i, lengths + longest, 1);
            mb_swap_n(axis, axes + longest * n, n);
            is_mirrored = !is_mirrored;
        }
        const bool flips = i + 1 < n ? axis[mb_leading_index(axis, n)] < 0 : is_mirrored;
        is_mirrored = is_mirrored != flips;
        for (size_t k = 0; k < n; ++k) {
            /* Adding zero turns -0 into 0. */
            axis[k] = (flips ? -axis[k] : axis[k]) + 0.0;
        }
    }
}
