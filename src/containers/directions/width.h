/* The least width of points in space, by a search over directions. */
#ifndef MB_WIDTH_H
#define MB_WIDTH_H

#include "base/scan/scan.h"

typedef struct mb_narrowest {
    mb_vec3 direction;  /* unit */
    double lower_bound; /* on the width in every direction, in the input's units */
    bool converged;
} mb_narrowest;

/* For finite points and their span. A tolerance of 0 is as tight as rounding allows. The bound also
 * holds if the job stops. */
minbox_status mb_least_width(mb_job *job, const minbox_points *points, const mb_span *span,
                             double tolerance, mb_narrowest *narrowest);

#endif
