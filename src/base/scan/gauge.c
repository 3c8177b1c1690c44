#include "base/scan/kernels/gauge.h"

size_t mb_scan_gauge(const mb_gauge_table *table, const minbox_points *points,
                     mb_undecided_point *undecided)
{
    return MB_KERNELS(mb_find_undecided)(table, points, undecided);
}
