/* The pairs of tree nodes that a search has yet to look at. */
#ifndef MB_DIAMETER_PAIR_QUEUE_H
#define MB_DIAMETER_PAIR_QUEUE_H

#include "base/core/core.h"
#include "base/core/heap.h"

typedef struct mb_node_pair {
    size_t nodes[2];
    double bound_squared; /* on the distance from a point of one node to a point of the other */
} mb_node_pair;

/* Pairs leave by greatest bound, or level by level. Once the queue is full, new pairs are finished
 * depth first, so that hard input costs time but not memory. Start it zeroed but for `by_level`. */
typedef struct mb_pair_queue {
    bool by_level;
    mb_heap current;              /* a heap, or a stack of the rest of this level */
    mb_heap next_level, overflow; /* stacks */
} mb_pair_queue;

minbox_status mb_pair_queue_push(const mb_job *job, mb_pair_queue *queue, mb_node_pair pair);

/* The queue must not be empty. */
mb_node_pair mb_pair_queue_pop(mb_pair_queue *queue);

/* 0 if the queue is empty. */
double mb_pair_queue_greatest_bound(const mb_pair_queue *queue);

void mb_pair_queue_release(const mb_job *job, mb_pair_queue *queue);

static inline size_t mb_pair_queue_count(const mb_pair_queue *queue)
{
    return queue->current.count + queue->next_level.count + queue->overflow.count;
}

#endif
