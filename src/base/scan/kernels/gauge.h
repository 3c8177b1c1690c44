#ifndef MB_SCAN_KERNELS_GAUGE_H
#define MB_SCAN_KERNELS_GAUGE_H

#include "base/scan/gauge.h"

typedef size_t mb_gauge_kernel(const mb_gauge_table *table, const minbox_points *points,
                               mb_undecided_point *undecided);
MB_DECLARE_KERNELS(mb_gauge_kernel, mb_find_undecided);

#endif
