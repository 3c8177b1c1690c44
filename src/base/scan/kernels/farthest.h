#ifndef MB_SCAN_KERNELS_FARTHEST_H
#define MB_SCAN_KERNELS_FARTHEST_H

#include "base/scan/farthest.h"
#include "base/scan/path.h"

/* For up to three dimensions. */
typedef void mb_farthest_kernel(const minbox_points *points, const mb_metric *metric,
                                size_t block_size, mb_farthest *farthest);
MB_DECLARE_KERNELS(mb_farthest_kernel, mb_find_farthest);

#endif
