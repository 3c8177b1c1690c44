/* How a pass is shared among threads. */
#include "base/scan/scan.h"

/* Fewer coordinates than this take less time than waking a thread. */
static const size_t least_coordinates_per_slice = 400000;

size_t mb_scan_slices(const mb_job *job, const minbox_points *points)
{
    const size_t threads = (size_t)job->options.threads;
    if (threads == 1) {
        return 1;
    }
    const size_t worthwhile = points->count / (least_coordinates_per_slice / points->dimension);
    return worthwhile < 1 ? 1 : worthwhile < threads ? worthwhile : threads;
}

size_t mb_scan_slice_start(const minbox_points *points, size_t slice, size_t slices)
{
    return slice == slices ? points->count : points->count / slices * slice;
}
