#include "containers/diameter_wspd/pair_queue.h"

/* Enough to find a long chord before going depth first, and few enough to stay in the cache. */
static const size_t most_queued_pairs = 1 << 15;

/* The heap takes the least key first, so the key is the negated bound. */
typedef struct entry {
    double key;
    size_t nodes[2];
} entry;

static minbox_status push_last(const mb_job *job, mb_heap *list, const entry *item)
{
    entry *items = mb_grow(job, list->items, &list->capacity, list->count + 1, sizeof *item);
    if (items == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    list->items = items;
    items[list->count++] = *item;
    return MINBOX_OK;
}

minbox_status mb_pair_queue_push(const mb_job *job, mb_pair_queue *queue, mb_node_pair pair)
{
    const entry item = {-pair.bound_squared, {pair.nodes[0], pair.nodes[1]}};
    if (mb_pair_queue_count(queue) >= most_queued_pairs) {
        return push_last(job, &queue->overflow, &item);
    }
    return queue->by_level ? push_last(job, &queue->next_level, &item)
                           : mb_heap_push(job, &queue->current, &item, sizeof item);
}

mb_node_pair mb_pair_queue_pop(mb_pair_queue *queue)
{
    if (queue->by_level && queue->overflow.count == 0 && queue->current.count == 0) {
        const mb_heap finished = queue->current;
        queue->current = queue->next_level;
        queue->next_level = finished;
    }
    entry item;
    if (queue->by_level || queue->overflow.count > 0) {
        mb_heap *list = queue->overflow.count > 0 ? &queue->overflow : &queue->current;
        item = ((const entry *)list->items)[--list->count];
    } else {
        mb_heap_pop(&queue->current, &item, sizeof item);
    }
    return (mb_node_pair){{item.nodes[0], item.nodes[1]}, -item.key};
}

double mb_pair_queue_greatest_bound(const mb_pair_queue *queue)
{
    const mb_heap *lists[] = {&queue->current, &queue->next_level, &queue->overflow};
    double greatest = 0;
    for (size_t list = 0; list < 3; ++list) {
        for (size_t index = 0; index < lists[list]->count; ++index) {
            greatest = mb_max(-mb_heap_key(lists[list]->items, index, sizeof(entry)), greatest);
        }
    }
    return greatest;
}

void mb_pair_queue_release(const mb_job *job, mb_pair_queue *queue)
{
    mb_release(job, queue->current.items);
    mb_release(job, queue->next_level.items);
    mb_release(job, queue->overflow.items);
}
