/* A box that a method has tried. Every method keeps its best box so far as one of these. */
#ifndef MB_CORE_SCORED_BOX_H
#define MB_CORE_SCORED_BOX_H

#include "base/core/frame.h"

typedef struct mb_scored_box {
    mb_frame frame;
    double extents[3]; /* of the points along the frame, to rounding */
    double value;      /* of whatever the method minimises */
} mb_scored_box;

/* Any box is better than this one. */
static inline mb_scored_box mb_no_box(void)
{
    return (mb_scored_box){mb_identity_frame(), {0, 0, 0}, HUGE_VAL};
}

/* Of equals the earlier one stays, so that merging in a fixed order gives a fixed result. */
static inline bool mb_keep_better_box(mb_scored_box *best, const mb_scored_box *candidate)
{
    const bool is_better = candidate->value < best->value;
    if (is_better) {
        *best = *candidate;
    }
    return is_better;
}

#endif
