/* The floor of a scan, and the points that stand on it. */
#ifndef MB_FLOOR_H
#define MB_FLOOR_H

#include "base/core/core.h"

typedef struct mb_floor {
    mb_vec3 normal; /* unit, and up */
    double offset;  /* normal . p on the floor */
    double noise;
} mb_floor;

/* For points in space, which it checks as mb_scan_bounds() does. `stands` gets an entry for each.
 * Fails with MINBOX_ERROR_NO_FLOOR if there is no plane on which something stands. */
minbox_status mb_find_floor(const mb_job *job, const minbox_points *points, mb_floor *found,
                            bool *stands);

#endif
