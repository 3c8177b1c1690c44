/* The public structs that begin with their own size, which later versions may lengthen. */
#ifndef MB_IO_SIZED_H
#define MB_IO_SIZED_H

#include <stdbool.h>
#include <string.h>

/* Copies a caller's struct, if there is one, over the defaults. An older, shorter one leaves the
 * later fields as they are, and a longer one may only hold zeros where we have no field. */
static inline bool mb_load_sized(void *ours, size_t our_size, const void *given)
{
    if (!given) {
        return true;
    }
    const size_t size = *(const size_t *)given;
    if (size == 0 || size % sizeof size != 0) {
        return false;
    }
    for (size_t i = our_size; i < size; i++) {
        if (((const char *)given)[i] != 0) {
            return false;
        }
    }
    memcpy(ours, given, size < our_size ? size : our_size);
    return true;
}

#endif
