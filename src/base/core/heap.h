/* A binary heap of structs whose first member is a double, the key. The least key leaves first, so
 * negate keys to take the greatest. The functions are inline so that the item's size is constant.
 */
#ifndef MB_CORE_HEAP_H
#define MB_CORE_HEAP_H

#include "base/core/job.h"

/* Start it zeroed, and release `items` with mb_release(). The least item is the first. */
typedef struct mb_heap {
    void *items;
    size_t count, capacity;
} mb_heap;

static inline double mb_heap_key(const void *items, size_t index, size_t item_size)
{
    double key = 0;
    memcpy(&key, (const char *)items + index * item_size, sizeof key);
    return key;
}

/* Copies the item in. On failure the heap is as it was. */
static inline minbox_status mb_heap_push(const mb_job *job, mb_heap *heap, const void *item,
                                         size_t item_size)
{
    char *items = mb_grow(job, heap->items, &heap->capacity, heap->count + 1, item_size);
    if (items == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    heap->items = items;
    const double key = mb_heap_key(item, 0, item_size);
    size_t hole = heap->count++;
    for (; hole > 0 && key < mb_heap_key(items, (hole - 1) / 2, item_size); hole = (hole - 1) / 2) {
        memcpy(items + hole * item_size, items + (hole - 1) / 2 * item_size, item_size);
    }
    memcpy(items + hole * item_size, item, item_size);
    return MINBOX_OK;
}

/* Moves the least item into `least`. The heap must not be empty. */
static inline void mb_heap_pop(mb_heap *heap, void *least, size_t item_size)
{
    char *items = heap->items;
    const size_t last = --heap->count;
    const double key = mb_heap_key(items, last, item_size);
    memcpy(least, items, item_size);
    size_t hole = 0;
    for (size_t child = 1; child < last; hole = child, child = 2 * hole + 1) {
        child += mb_heap_key(items, child + 1, item_size) < mb_heap_key(items, child, item_size);
        if (key <= mb_heap_key(items, child, item_size)) {
            break;
        }
        memcpy(items + hole * item_size, items + child * item_size, item_size);
    }
    memmove(items + hole * item_size, items + last * item_size, item_size);
}

#endif
