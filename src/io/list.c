#include "io/list.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool mb_list_reserve(mb_list *list, size_t count, size_t size)
{
    if (count <= list->capacity - list->count) {
        return true;
    }
    const size_t most = SIZE_MAX / 2 / size;
    const size_t capacity = list->count == 0 ? count : 2 * (list->count + count);
    void *const grown =
        count < most && list->count < most - count ? realloc(list->items, capacity * size) : NULL;
    if (!grown) {
        return false;
    }
    list->items = grown;
    list->capacity = capacity;
    return true;
}

bool mb_list_append(mb_list *list, const void *items, size_t count, size_t size)
{
    if (!mb_list_reserve(list, count, size)) {
        return false;
    }
    if (count > 0) {
        memcpy((char *)list->items + list->count * size, items, count * size);
        list->count += count;
    }
    return true;
}
