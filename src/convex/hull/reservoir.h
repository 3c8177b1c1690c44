/* The hull vertices of a stream of points, with a bounded number of others that await a thinning.
 */
#ifndef MB_HULL_RESERVOIR_H
#define MB_HULL_RESERVOIR_H

#include "convex/hull/hull.h"

/* Starts zeroed but for the dimension. */
typedef struct mb_reservoir {
    size_t dimension;
    double *coordinates; /* packed */
    uint64_t *labels;
    size_t count, capacity;

    /* As of the last thinning. */
    size_t settled_count;
    mb_sieve *sieve;
    uint64_t seen_since;
    unsigned wait_doublings; /* how many times the least wait is doubled */
} mb_reservoir;

/* Point i is labelled labels[i], or first_label + i if `labels` is NULL. The points may be the
 * reservoir's own. On failure the reservoir stands for the same points as before. */
minbox_status mb_reservoir_add(const mb_job *job, mb_reservoir *reservoir,
                               const minbox_points *points, const uint64_t *labels,
                               uint64_t first_label);

/* Drops all that can be dropped. */
minbox_status mb_reservoir_settle(const mb_job *job, mb_reservoir *reservoir);

void mb_reservoir_release(const mb_job *job, mb_reservoir *reservoir);

static inline minbox_points mb_reservoir_points(const mb_reservoir *reservoir)
{
    return mb_packed_points(reservoir->coordinates, reservoir->count, reservoir->dimension);
}

#endif
