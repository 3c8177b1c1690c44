#include "convex/reduce/subset.h"

#include "convex/hull/hull.h"

/* A copy of more than one in this many points would cost more memory than it saves time. */
static const size_t points_per_copied = 4;

minbox_status mb_subset_reserve(mb_subset *set, size_t more)
{
    double *coordinates = mb_grow(set->job, set->coordinates, &set->coordinate_capacity,
                                  set->count + more, set->all->dimension * sizeof *coordinates);
    set->coordinates = coordinates != NULL ? coordinates : set->coordinates;
    size_t *indices =
        mb_grow(set->job, set->indices, &set->index_capacity, set->count + more, sizeof *indices);
    set->indices = indices != NULL ? indices : set->indices;
    return coordinates != NULL && indices != NULL ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

void mb_subset_append(mb_subset *set, size_t index, const double *copy)
{
    const size_t dimension = set->all->dimension;
    double *coordinates = set->coordinates + set->count * dimension;
    for (size_t k = 0; k < dimension; ++k) {
        coordinates[k] = copy != NULL ? copy[k] : mb_coordinate(set->all, index, k);
    }
    set->indices[set->count++] = index;
}

minbox_status mb_subset_start(mb_subset *set, const mb_job *job, const minbox_points *all,
                              size_t block_size, size_t sample_size)
{
    *set = (mb_subset){.job = job, .all = all, .block_size = block_size};
    set->block_count = (all->count - 1) / block_size + 1;
    const size_t stretch = all->count / sample_size;
    MB_TRY(mb_subset_reserve(set, stretch == 1 ? sample_size : 2 * sample_size));
    /* One point from each stretch. Its place there follows the golden ratio, so as not to fall in
     * step with a scan's rows or a mesh's rings. */
    for (size_t k = 0; k < sample_size; ++k) {
        const uint64_t fraction = (uint32_t)(k * 2654435769U);
        mb_subset_append(set, k * stretch + (size_t)((fraction * stretch) >> 32U), NULL);
    }
    return MINBOX_OK;
}

minbox_status mb_subset_of_outer_points(mb_subset *set, mb_job *job, const minbox_points *all,
                                        size_t *outer_count)
{
    *set = (mb_subset){.job = job, .all = all};
    mb_selection outer;
    MB_TRY(mb_outer_points(job, all, MB_DROP_INTERIOR, &outer));
    *outer_count = outer.count;
    const size_t copied = outer.count > all->count / points_per_copied ? 0 : outer.count;
    const minbox_status status = mb_subset_reserve(set, copied);
    for (size_t k = 0; k < copied && status == MINBOX_OK; ++k) {
        mb_subset_append(set, outer.indices[k], NULL);
    }
    mb_release(job, outer.indices);
    return status;
}

void mb_subset_release(mb_subset *set)
{
    mb_release(set->job, set->indices);
    mb_release(set->job, set->coordinates);
    mb_release(set->job, set->farthest);
    mb_release(set->job, set->box_passes);
}

minbox_points mb_subset_blocks(const mb_subset *set, size_t first, size_t end)
{
    const size_t start = first * set->block_size;
    const size_t stop = end == set->block_count ? set->all->count : end * set->block_size;
    return mb_points_slice(set->all, start, stop - start);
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
