/* A proof of a box's lower bound that integer arithmetic can check. docs/internals/certificate.md
 * gives its format. It is found by a search of its own, which takes nothing from the search for the
 * box but the box and the bound. */
#ifndef MB_CERTIFICATE_H
#define MB_CERTIFICATE_H

#include "base/core/core.h"

/* No box around the points has a value below `bound`, by the job's objective. */
typedef struct mb_claim {
    const minbox_points *points; /* all finite */
    double bound;
    minbox_box box;       /* the best one known */
    double quaternion[4]; /* of that box: x, y, z, w */

    /* The index that the certificate writes for a point. */
    uint64_t (*name_point)(const void *context, size_t index);
    const void *context;
} mb_claim;

/* Fails with MINBOX_ERROR_UNPROVEN if the bound is false, is within rounding of being false, or
 * needs too many cells. The job's work limit does not apply. If the job is cancelled, the claim's
 * bound becomes 0, which needs no search. */
minbox_status mb_certify(mb_job *job, mb_claim *claim, minbox_certificate **certificate);

#endif
