/* One pass of branch and bound over all rotations of the working set's base frame. */
#ifndef MB_ROTATION_SEARCH_TREE_H
#define MB_ROTATION_SEARCH_TREE_H

#include "rotation_search/incumbent.h"
#include "rotation_search/queue.h"

typedef struct mb_tree {
    mb_job *job;
    mb_search_set *set;
    mb_box_incumbent *best;
    mb_goal goals[MB_MOST_ASSIGNMENTS];
    size_t goal_count;

    mb_queue queue;
    mb_cell_batch *scratch; /* one per thread */
    double closed_bound;    /* the least of the cells closed so far */
    uint64_t first_work;    /* the job's count when this pass began */
} mb_tree;

/* Release it also if this fails. */
minbox_status mb_tree_init(mb_tree *tree, mb_job *job, mb_search_set *set, mb_box_incumbent *best,
                           const mb_goal *goal);

void mb_tree_release(mb_tree *tree);

/* Starts a pass, on an empty queue. */
minbox_status mb_tree_plant(mb_tree *tree);

/* Takes one round of steps, and spends their work. The pass is over when the queue is empty. */
minbox_status mb_tree_grow(mb_tree *tree);

/* Ends the pass, and returns the bound that it proved on every rotation. */
double mb_tree_fell(mb_tree *tree);

#endif
