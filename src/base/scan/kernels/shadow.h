#ifndef MB_SCAN_KERNELS_SHADOW_H
#define MB_SCAN_KERNELS_SHADOW_H

#include "base/scan/shadow.h"

typedef void mb_shadow_kernel(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                              const mb_inner_area *area, mb_shadow_block *outside);
MB_DECLARE_KERNELS(mb_shadow_kernel, mb_cast_shadow);

typedef mb_planar_ranges mb_planar_ranges_kernel(const minbox_points *points, mb_vec3 origin,
                                                 const mb_vec3 axes[2]);
MB_DECLARE_KERNELS(mb_planar_ranges_kernel, mb_find_planar_ranges);

#endif
