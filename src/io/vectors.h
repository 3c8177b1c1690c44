/* What the file library needs of vectors, beyond core's. */
#ifndef MB_IO_VECTORS_H
#define MB_IO_VECTORS_H

#include <minbox.h>

#include "core/vec3.h"

/* Coordinates that are lacking are 0. */
static inline mb_vec3 mb_vec3_from(const double *coordinates, size_t dimension)
{
    return (mb_vec3){coordinates[0], dimension > 1 ? coordinates[1] : 0,
                     dimension > 2 ? coordinates[2] : 0};
}

/* The first three coordinates of a point, in any layout. */
static inline mb_vec3 mb_vec3_at(const minbox_points *points, size_t index)
{
    const size_t scalar = points->scalar == MINBOX_F64 ? sizeof(double) : sizeof(float);
    const size_t step = points->coordinate_stride ? points->coordinate_stride : scalar;
    const size_t stride = points->point_stride ? points->point_stride : points->dimension * scalar;
    const char *const at = (const char *)points->data + index * stride;
    double xyz[3] = {0, 0, 0};
    for (size_t k = 0; k < points->dimension && k < 3; ++k) {
        if (points->scalar == MINBOX_F64) {
            memcpy(&xyz[k], at + k * step, sizeof *xyz);
        } else {
            float single;
            memcpy(&single, at + k * step, sizeof single);
            xyz[k] = single;
        }
    }
    return mb_vec3_load(xyz);
}

#endif
