#include "base/scan/shadow.h"

void mb_scan_shadow(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                    const mb_inner_area *area, mb_shadow_block *outside)
{
    MB_KERNELS(mb_cast_shadow)(points, origin, frame, area, outside);
}

mb_planar_ranges mb_scan_planar_ranges(const minbox_points *points, mb_vec3 origin,
                                       const mb_vec3 axes[2])
{
    return MB_KERNELS(mb_find_planar_ranges)(points, origin, axes);
}
