/* Picking out the points that lie far from a centre, in any dimension. */
#ifndef MB_SCAN_DISTANT_H
#define MB_SCAN_DISTANT_H

#include "base/scan/scan.h"

/* A set of indices takes a bit each: index i is bit i % 64 of word i / 64. */
enum { MB_MARKS_PER_WORD = 64 };

static inline size_t mb_mark_words(size_t count)
{
    return count / MB_MARKS_PER_WORD + 1;
}

/* Distances are the lengths of (point - center) * scale. */
typedef struct mb_scaled_ball {
    const double *center;
    double scale;
    double radius;
} mb_scaled_ball;

/* Marks every point that is beyond the ball's radius or not finite, and clears the other bits of
 * the mb_mark_words() words. Returns the greatest distance, if all points are finite. */
double mb_scan_mark_distant(const mb_job *job, const minbox_points *points,
                            const mb_scaled_ball *ball, uint64_t *marks);

/* Sets bits, perhaps also past the last point in its word. Returns the greatest squared distance.
 */
typedef double mb_distant_kernel(const minbox_points *points, const mb_scaled_ball *ball,
                                 uint64_t *marks);
MB_DECLARE_KERNELS(mb_distant_kernel, mb_mark_distant);

#endif
