#include "io/list.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool mb_list_append(mb_list *list, const void *items, size_t count, size_t size)
{
    if (count == 0) {
        return true;
    }
    const size_t needed = list->count + count;
    if (needed > list->capacity) {
        const size_t capacity = list->count == 0 ? needed : 2 * needed;
        void *const grown =
            needed < SIZE_MAX / 2 / size ? realloc(list->items, capacity * size) : NULL;
        if (!grown) {
            return false;
        }
        list->items = grown;
        list->capacity = capacity;
    }
    memcpy((char *)list->items + list->count * size, items, count * size);
    list->count = needed;
    return true;
}
