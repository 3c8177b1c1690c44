#include "base/scan/kernels/gauge.h"

size_t mb_scan_gauge(const mb_gauge_table *table, const minbox_points *points,
                     mb_gauge_doubt *doubts)
{
    return MB_KERNELS(mb_find_gauge_doubts)(table, points, doubts);
}
