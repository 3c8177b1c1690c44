/* Measuring points against a ball or an ellipsoid. */
#include "base/scan/farthest.h"
#include "base/scan/scan.h"

static void find_farthest(const minbox_points *points, const mb_metric *metric, size_t block_size,
                          mb_farthest *farthest)
{
    if (points->dimension <= 3) {
        MB_KERNELS(mb_find_farthest)(points, metric, block_size, farthest);
        return;
    }
    for (size_t first = 0; first < points->count; first += block_size) {
        const size_t rest = points->count - first;
        const minbox_points block =
            mb_points_slice(points, first, rest < block_size ? rest : block_size);
        mb_farthest best = {-1, 0};
        for (size_t index = 0; index < block.count; ++index) {
            const double value = mb_metric_value(metric, &block, index);
            if (value > best.value) {
                best = (mb_farthest){value, index};
            }
        }
        *farthest++ = best;
    }
}

typedef struct farthest_pass {
    const minbox_points *points;
    const mb_metric *metric;
    size_t block_size, blocks_per_slice;
    mb_farthest *farthest;
} farthest_pass;

static void scan_slice(void *context, size_t slice, int worker)
{
    (void)worker;
    const farthest_pass *pass = context;
    const size_t whole = pass->blocks_per_slice * pass->block_size;
    const size_t rest = pass->points->count - slice * whole;
    const minbox_points part =
        mb_points_slice(pass->points, slice * whole, rest < whole ? rest : whole);
    find_farthest(&part, pass->metric, pass->block_size,
                  pass->farthest + slice * pass->blocks_per_slice);
}

static size_t parts_needed(size_t count, size_t per_part)
{
    return (count - 1) / per_part + 1;
}

void mb_scan_farthest_in_blocks(const mb_job *job, const minbox_points *points,
                                const mb_metric *metric, size_t block_size, mb_farthest *farthest)
{
    const size_t slices = mb_scan_slices(job, points);
    if (slices == 1) {
        find_farthest(points, metric, block_size, farthest);
        return;
    }
    const size_t blocks = parts_needed(points->count, block_size);
    farthest_pass pass = {points, metric, block_size, parts_needed(blocks, slices), farthest};
    mb_parallel_for(job, parts_needed(blocks, pass.blocks_per_slice), scan_slice, &pass);
}

mb_farthest mb_scan_farthest(const mb_job *job, const minbox_points *points,
                             const mb_metric *metric)
{
    mb_farthest parts[MB_MAX_THREADS];
    const size_t part_size = 8 * parts_needed(points->count, 8 * mb_scan_slices(job, points));
    mb_scan_farthest_in_blocks(job, points, metric, part_size, parts);
    mb_farthest best = parts[0];
    for (size_t part = 1; part * part_size < points->count; ++part) {
        if (parts[part].value > best.value) {
            best = (mb_farthest){parts[part].value, part * part_size + parts[part].index};
        }
    }
    return best;
}
