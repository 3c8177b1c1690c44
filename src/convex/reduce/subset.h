/* What this module's kinds of pass share. */
#ifndef MB_REDUCE_SUBSET_H
#define MB_REDUCE_SUBSET_H

#include "convex/reduce/reduce.h"

/* Cuts the input into blocks, and draws a sample of at least one point. */
minbox_status mb_subset_start(mb_subset *set, const mb_job *job, const minbox_points *all,
                              size_t block_size, size_t sample_size);

/* The points of the blocks from `first` up to `end`. */
minbox_points mb_subset_blocks(const mb_subset *set, size_t first, size_t end);

/* Makes room for more points. */
minbox_status mb_subset_reserve(mb_subset *set, size_t more);

/* Appends a point of the input. `copy` holds its coordinates, or is NULL to have them read. */
void mb_subset_append(mb_subset *set, size_t index, const double *copy);

#endif
