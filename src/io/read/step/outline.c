/* Tells which parts of a patch lie within its face's outline. */
#include "model.h"

/* A rational quadratic arc does not turn evenly with its parameter. */
static double to_face(const mb_step_range *range, double t)
{
    const double share =
        range->angle == 0 ? t : 0.5 + 2 * atan((2 * t - 1) * tan(range->angle / 4)) / range->angle;
    return range->low + share * (range->high - range->low);
}

mb_side mb_side_of_outline(const mb_body *body, const mb_step_piece *piece, const double low[2],
                           const double high[2])
{
    double center[2];
    double half[2];
    for (int k = 0; k < 2; k++) {
        const double from = to_face(&piece->ranges[k], low[k]);
        const double to = to_face(&piece->ranges[k], high[k]);
        center[k] = (from + to) / 2;
        half[k] = (to - from) / 2 + MB_STEP_OUTLINE_ERROR;
    }
    bool is_inside = false;
    const mb_step_segment *const first = body->segments + piece->first_segment;
    for (const mb_step_segment *segment = first; segment < first + piece->segment_count;
         segment++) {
        const double a[2] = {segment->from[0] - center[0], segment->from[1] - center[1]};
        const double b[2] = {segment->to[0] - center[0], segment->to[1] - center[1]};
        if (mb_min(a[1], b[1]) > half[1] || mb_max(a[1], b[1]) < -half[1]) {
            continue;
        }
        const double cross = a[0] * b[1] - a[1] * b[0];
        if (mb_min(a[0], b[0]) <= half[0] && mb_max(a[0], b[0]) >= -half[0] &&
            fabs(cross) <= half[0] * fabs(b[1] - a[1]) + half[1] * fabs(b[0] - a[0])) {
            return MB_ON_OUTLINE;
        }
        /* Does it cross the ray from the centre along the first parameter? */
        is_inside ^= (a[1] > 0) != (b[1] > 0) && (cross > 0) == (b[1] > 0);
    }
    return is_inside ? MB_INSIDE : MB_OUTSIDE;
}
