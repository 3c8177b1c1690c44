/* Measuring points along a frame. */
#include "base/scan/blocks.h"

typedef struct extremes_pass {
    const minbox_points *points;
    mb_vec3 origin;
    const mb_frame *frame;
    size_t slices;
    mb_extremes *results;
} extremes_pass;

static void scan_slice(void *context, size_t slice, int worker)
{
    (void)worker;
    const extremes_pass *pass = context;
    const size_t first = mb_scan_slice_start(pass->points, slice, pass->slices);
    const size_t end = mb_scan_slice_start(pass->points, slice + 1, pass->slices);
    const minbox_points part = mb_points_slice(pass->points, first, end - first);
    pass->results[slice] = MB_KERNELS(mb_find_extremes)(&part, pass->origin, pass->frame);
}

static void merge_later_slice(mb_extremes *all, const mb_extremes *part, size_t first)
{
    all->is_finite = all->is_finite && part->is_finite;
    for (int i = 0; i < 3; ++i) {
        if (part->low[i] < all->low[i]) {
            all->low[i] = part->low[i];
            all->lowest[i] = first + part->lowest[i];
        }
        if (part->high[i] > all->high[i]) {
            all->high[i] = part->high[i];
            all->highest[i] = first + part->highest[i];
        }
    }
}

mb_extremes mb_scan_extremes(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                             const mb_frame *frame)
{
    if (job->blocks != NULL && job->blocks->points == points) {
        return mb_scan_blocks(job->blocks, origin, frame);
    }
    const size_t slices = mb_scan_slices(job, points);
    if (slices == 1) {
        return MB_KERNELS(mb_find_extremes)(points, origin, frame);
    }
    mb_extremes results[MB_MAX_THREADS];
    extremes_pass pass = {points, origin, frame, slices, results};
    mb_parallel_for(job, slices, scan_slice, &pass);
    for (size_t slice = 1; slice < slices; ++slice) {
        merge_later_slice(&results[0], &results[slice], mb_scan_slice_start(points, slice, slices));
    }
    return results[0];
}

mb_envelope mb_scan_envelope(const minbox_points *points, mb_vec3 origin, const mb_frame *frame,
                             const mb_ellipsoid3 *ellipsoid)
{
    return MB_KERNELS(mb_find_envelope)(points, origin, frame, ellipsoid);
}
