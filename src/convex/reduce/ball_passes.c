/* The sample's size follows Clarkson, "Las Vegas Algorithms for Linear and Integer Programming When
 * the Dimension Is Small": if k points fix a solution, a sample of s leaves about nk / s outside.
 */
#include "convex/reduce/subset.h"

/* A vectorised pass wants long blocks. In higher dimensions, more points must come in per pass. */
static size_t choose_block_size(const minbox_points *all)
{
    if (all->dimension > 3) {
        return all->dimension > 32 ? 1 : 16;
    }
    return all->count < 4096 ? 64 : 256;
}

minbox_status mb_subset_for_ball(mb_subset *set, const mb_job *job, const minbox_points *all,
                                 size_t most_support)
{
    const size_t stretch = (size_t)sqrt((double)all->count / (double)most_support) | 1U;
    MB_TRY(mb_subset_start(set, job, all, choose_block_size(all), all->count / stretch));
    set->farthest = mb_alloc(job, set->block_count, sizeof *set->farthest);
    return set->farthest == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
}

void mb_subset_scan(mb_subset *set, const mb_metric *metric, size_t first, size_t end)
{
    const minbox_points part = mb_subset_blocks(set, first, end);
    mb_scan_farthest_in_blocks(set->job, &part, metric, set->block_size, set->farthest + first);
}

double mb_subset_greatest_value(const mb_subset *set)
{
    double greatest = 0;
    for (size_t block = 0; block < set->block_count; ++block) {
        greatest = mb_max(set->farthest[block].value, greatest);
    }
    return greatest;
}

minbox_status mb_subset_grow(mb_subset *set, double limit)
{
    for (size_t block = 0; block < set->block_count; ++block) {
        if (set->farthest[block].value > limit) {
            MB_TRY(mb_subset_reserve(set, 1));
            mb_subset_append(set, block * set->block_size + set->farthest[block].index, NULL);
        }
    }
    return MINBOX_OK;
}
