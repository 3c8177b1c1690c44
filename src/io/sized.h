/* The public structs that begin with their own size, which later versions may lengthen. */
#ifndef MB_IO_SIZED_H
#define MB_IO_SIZED_H

#include <stdbool.h>
#include <string.h>

/* Copies a caller's struct, if there is one, over the defaults. No shorter layout than ours was
 * ever released, and a longer one may only hold zeros where we have no field. */
static inline bool mb_load_sized(void *ours, size_t our_size, const void *given)
{
    if (!given) {
        return true;
    }
    const size_t size = *(const size_t *)given;
    for (size_t i = our_size; i < size; i++) {
        if (((const char *)given)[i] != 0) {
            return false;
        }
    }
    if (size >= our_size) {
        memcpy(ours, given, our_size);
    }
    return size >= our_size;
}

#endif
