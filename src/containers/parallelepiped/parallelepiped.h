/* The parallelepiped of least volume. docs/internals/containers.md gives the method. */
#ifndef MB_PARALLELEPIPED_H
#define MB_PARALLELEPIPED_H

#include "base/scan/scan.h"

typedef struct mb_three_slabs {
    mb_frame normals;   /* unit, but not perpendicular */
    double lower_bound; /* on the volume, in the input's units */
    bool converged;
} mb_three_slabs;

/* For finite points and their span. A flat set gets its least parallelogram. */
minbox_status mb_least_parallelepiped(mb_job *job, const minbox_points *points, const mb_span *span,
                                      mb_three_slabs *slabs);

#endif
