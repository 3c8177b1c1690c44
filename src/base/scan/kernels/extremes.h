#ifndef MB_SCAN_KERNELS_EXTREMES_H
#define MB_SCAN_KERNELS_EXTREMES_H

#include "base/scan/scan.h"

typedef mb_extremes mb_extremes_kernel(const minbox_points *points, mb_vec3 origin,
                                       const mb_frame *frame);
MB_DECLARE_KERNELS(mb_extremes_kernel, mb_find_extremes);

typedef mb_envelope mb_envelope_kernel(const minbox_points *points, mb_vec3 origin,
                                       const mb_frame *frame, const mb_ellipsoid3 *ellipsoid);
MB_DECLARE_KERNELS(mb_envelope_kernel, mb_find_envelope);

#endif
