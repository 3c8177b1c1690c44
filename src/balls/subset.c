/* The sample's size follows Clarkson, "Las Vegas Algorithms for Linear and Integer Programming When
 * the Dimension Is Small": if k points fix a solution, a sample of s leaves about nk / s outside.
 */
#include "balls/subset.h"

static minbox_status reserve(mb_subset *set, size_t count)
{
    double *coordinates = mb_grow(set->job, set->coordinates, &set->coordinate_capacity, count,
                                  set->all->dimension * sizeof *coordinates);
    if (coordinates == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    set->coordinates = coordinates;
    size_t *indices = mb_grow(set->job, set->indices, &set->index_capacity, count, sizeof *indices);
    if (indices == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    set->indices = indices;
    return MINBOX_OK;
}

static void append(mb_subset *set, size_t index)
{
    const size_t dimension = set->all->dimension;
    for (size_t k = 0; k < dimension; ++k) {
        set->coordinates[set->count * dimension + k] = mb_coordinate(set->all, index, k);
    }
    set->indices[set->count++] = index;
}

/* A vectorised pass wants long blocks. In higher dimensions, more points must come in per pass. */
static size_t choose_block_size(const minbox_points *all)
{
    if (all->dimension > 3) {
        return all->dimension > 32 ? 1 : 16;
    }
    return all->count < 4096 ? 64 : 256;
}

minbox_status mb_subset_init(mb_subset *set, const mb_job *job, const minbox_points *all,
                             size_t most_support)
{
    *set = (mb_subset){.job = job, .all = all, .block_size = choose_block_size(all)};
    set->block_count = (all->count - 1) / set->block_size + 1;
    set->farthest = mb_alloc(job, set->block_count, sizeof *set->farthest);
    if (set->farthest == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    /* An odd stride does not fall in step with rings or rows of a power of two. */
    const size_t stride = (size_t)sqrt((double)all->count / (double)most_support) | 1U;
    const size_t count = (all->count - 1) / stride + 1;
    MB_TRY(reserve(set, stride == 1 ? count : 2 * count));
    for (size_t i = 0; i < count; ++i) {
        append(set, i * stride);
    }
    return MINBOX_OK;
}

void mb_subset_release(mb_subset *set)
{
    mb_release(set->job, set->indices);
    mb_release(set->job, set->coordinates);
    mb_release(set->job, set->farthest);
}

void mb_subset_scan(mb_subset *set, const mb_gauge *gauge, size_t first, size_t end)
{
    const size_t start = first * set->block_size;
    const size_t stop = end == set->block_count ? set->all->count : end * set->block_size;
    const minbox_points part = mb_points_slice(set->all, start, stop - start);
    mb_scan_farthest_in_blocks(set->job, &part, gauge, set->block_size, set->farthest + first);
}

double mb_subset_reach(const mb_subset *set)
{
    double reach = 0;
    for (size_t block = 0; block < set->block_count; ++block) {
        reach = mb_max(set->farthest[block].value, reach);
    }
    return reach;
}

minbox_status mb_subset_grow(mb_subset *set, double limit)
{
    size_t outside = 0;
    for (size_t block = 0; block < set->block_count; ++block) {
        outside += set->farthest[block].value > limit;
    }
    MB_TRY(reserve(set, set->count + outside));
    for (size_t block = 0; block < set->block_count; ++block) {
        if (set->farthest[block].value > limit) {
            append(set, block * set->block_size + set->farthest[block].index);
        }
    }
    return MINBOX_OK;
}

void mb_subset_localise(const mb_subset *set, double scale, double *local)
{
    const size_t dimension = set->all->dimension;
    for (size_t i = 0; i < set->count; ++i) {
        for (size_t k = 0; k < dimension; ++k) {
            local[i * dimension + k] =
                (set->coordinates[i * dimension + k] - set->coordinates[k]) * scale;
        }
    }
}
