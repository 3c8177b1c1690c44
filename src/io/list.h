/* A growing array. It starts as all zeros, and its items go to free(). */
#ifndef MB_IO_LIST_H
#define MB_IO_LIST_H

#include <stdbool.h>
#include <stddef.h>

typedef struct mb_list {
    void *items;
    size_t count;
    size_t capacity;
} mb_list;

/* Makes room for `count` more items of `size` bytes. Returns false if memory runs out. */
bool mb_list_reserve(mb_list *list, size_t count, size_t size);

/* Copies `count` items of `size` bytes to the end. Returns false if memory runs out. */
bool mb_list_append(mb_list *list, const void *items, size_t count, size_t size);

#endif
