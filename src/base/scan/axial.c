/* The pass along a line. Its parts do not depend on the number of threads. */
#include "base/scan/axial.h"

/* In points. A shorter part would spend most of its time on starting and finishing. */
static const size_t least_part = 256;

typedef struct axial_pass {
    const minbox_points *points;
    const mb_local_units *units;
    const mb_segment *segment;
    size_t part_size;
    mb_axial_extremes *parts;
} axial_pass;

static void scan_part(void *context, size_t index, int worker)
{
    (void)worker;
    const axial_pass *pass = context;
    const size_t first = index * pass->part_size;
    const size_t rest = pass->points->count - first;
    const minbox_points part =
        mb_points_slice(pass->points, first, rest < pass->part_size ? rest : pass->part_size);
    mb_axial_extremes *found = &pass->parts[index];
    *found = MB_KERNELS(mb_axial_kernels)->measure(&part, pass->units, pass->segment);
    found->lowest += first;
    found->highest += first;
    found->farthest += first;
}

static void merge_later_part(mb_axial_extremes *all, const mb_axial_extremes *part)
{
    if (part->low < all->low) {
        all->low = part->low;
        all->lowest = part->lowest;
    }
    if (part->high > all->high) {
        all->high = part->high;
        all->highest = part->highest;
    }
    if (part->square > all->square) {
        all->square = part->square;
        all->farthest = part->farthest;
    }
}

mb_axial_extremes mb_scan_axial(const mb_job *job, const minbox_points *points,
                                const mb_local_units *units, const mb_segment *segment,
                                mb_axial_extremes *parts)
{
    mb_axial_extremes unwanted[MB_AXIAL_PARTS];
    const size_t share = (points->count / MB_AXIAL_PARTS / MB_BUNDLE + 1) * MB_BUNDLE;
    axial_pass pass = {points, units, segment, share < least_part ? least_part : share,
                       parts != NULL ? parts : unwanted};
    const size_t count = (points->count - 1) / pass.part_size + 1;
    if (mb_scan_slices(job, points) > 1) {
        mb_parallel_for(job, count, scan_part, &pass);
    } else {
        for (size_t index = 0; index < count; ++index) {
            scan_part(&pass, index, 0);
        }
    }
    mb_axial_extremes all = pass.parts[0];
    for (size_t index = 1; index < MB_AXIAL_PARTS; ++index) {
        if (index >= count) {
            pass.parts[index] = pass.parts[0];
        }
        merge_later_part(&all, &pass.parts[index]);
    }
    return all;
}
