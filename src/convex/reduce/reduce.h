/* From many points to the few that matter. A container is solved on a subset, which starts as a
 * sample. A pass then measures the input against the solution, a block at a time, and the subset
 * takes in each block's outermost points. That repeats until nothing sticks out. Later passes skip
 * the blocks that earlier ones showed to lie well inside.
 *
 * A lower bound for a subset holds for the whole input. */
#ifndef MB_REDUCE_H
#define MB_REDUCE_H

#include "base/scan/farthest.h"

/* Release it also when setting it up fails. */
typedef struct mb_subset {
    const mb_job *job;
    const minbox_points *all;
    size_t block_size, block_count;

    size_t count;
    double *coordinates; /* [count][dimension], as in the input; a point keeps its place */
    size_t *indices;     /* [count], into `all` */
    size_t coordinate_capacity, index_capacity;

    /* What the passes have found out about each block. */
    mb_farthest *farthest;
    struct mb_box_passes *box_passes;
} mb_subset;

void mb_subset_release(mb_subset *set);

static inline minbox_points mb_subset_points(const mb_subset *set)
{
    return mb_packed_points(set->coordinates, set->count, set->all->dimension);
}

/* Writes (point - first point) * scale for each point of the set. */
void mb_subset_localise(const mb_subset *set, double scale, double *local);

/* ---- For balls and ellipsoids, in any dimension ---------------------------------------------- */

/* A solution rests on up to `most_support` points. */
minbox_status mb_subset_for_ball(mb_subset *set, const mb_job *job, const minbox_points *all,
                                 size_t most_support);

/* Finds the farthest point of each block from `first` up to `end`. */
void mb_subset_scan(mb_subset *set, const mb_metric *metric, size_t first, size_t end);

/* The greatest value of any block. */
double mb_subset_greatest_value(const mb_subset *set);

/* Takes in the farthest point of each block whose value is above the limit. */
minbox_status mb_subset_grow(mb_subset *set, double limit);

/* ---- For boxes, in the plane or in space ----------------------------------------------------- */

enum { MB_MOST_BOX_PASSES = 10 };

/* For input of some thousand points or more. */
minbox_status mb_subset_for_box(mb_subset *set, const mb_job *job, const minbox_points *all);

/* One pass. Takes in the points that lie outside a box around the subset or near its sides, and
 * widens the box to hold every point. The first pass also checks the input. */
minbox_status mb_subset_grow_box(mb_subset *set, minbox_box *box);

/* For a shape too round for a sample: counts the points that are not surely inside the hull. If a
 * copy of them is worth its memory, they become the subset, and otherwise it is left empty. */
minbox_status mb_subset_of_outer_points(mb_subset *set, mb_job *job, const minbox_points *all,
                                        size_t *outer_count);

#endif
