#ifndef MB_SCAN_KERNELS_DISTANT_H
#define MB_SCAN_KERNELS_DISTANT_H

#include "base/scan/distant.h"

/* Sets bits, perhaps also past the last point in its word. Returns the greatest squared distance.
 */
typedef double mb_distant_kernel(const minbox_points *points, const mb_scaled_ball *ball,
                                 uint64_t *marks);
MB_DECLARE_KERNELS(mb_distant_kernel, mb_mark_distant);

#endif
