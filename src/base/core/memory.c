/* All of the library's own memory comes through here. */
#include "base/core/host.h"

#include <stdlib.h>

/* Lies just before a result, so that minbox_free() needs no options. */
typedef union result_header {
    minbox_allocator allocator;
    unsigned char alignment[32]; /* a multiple of malloc's, on every system */
} result_header;

static void release_with(const minbox_allocator *allocator, void *block)
{
    if (allocator->release == NULL) {
        free(block);
    } else if (block != NULL) {
        allocator->release(allocator->context, block);
    }
}

void *mb_alloc(const mb_job *job, size_t count, size_t item_size)
{
    if (item_size != 0 && count > PTRDIFF_MAX / item_size) {
        return NULL;
    }
    const size_t bytes = count * item_size > 0 ? count * item_size : 1;
    const minbox_allocator *allocator = &job->options.allocator;
    return allocator->allocate == NULL ? malloc(bytes)
                                       : allocator->allocate(allocator->context, bytes);
}

void *mb_alloc_zeroed(const mb_job *job, size_t count, size_t item_size)
{
    void *block = mb_alloc(job, count, item_size);
    return block == NULL ? NULL : memset(block, 0, count * item_size);
}

void mb_release(const mb_job *job, void *block)
{
    release_with(&job->options.allocator, block);
}

void *mb_grow(const mb_job *job, void *array, size_t *capacity, size_t needed, size_t item_size)
{
    const size_t least_capacity = 16;
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    size_t larger = *capacity * 2 > least_capacity ? *capacity * 2 : least_capacity;
    larger = needed > larger ? needed : larger;
    void *grown = mb_alloc(job, larger, item_size);
    if (grown == NULL) {
        return NULL;
    }
    if (array != NULL) {
        memcpy(grown, array, *capacity * item_size);
        mb_release(job, array);
    }
    *capacity = larger;
    return grown;
}

void *mb_alloc_result(const mb_job *job, size_t bytes)
{
    result_header *header =
        bytes > PTRDIFF_MAX ? NULL : mb_alloc_zeroed(job, 1, sizeof *header + bytes);
    if (header == NULL) {
        return NULL;
    }
    header->allocator = mb_lasting_allocator(job);
    return header + 1;
}

void mb_release_result(const mb_job *job, void *result)
{
    if (result != NULL) {
        mb_release(job, (result_header *)result - 1);
    }
}

void minbox_free(void *result)
{
    if (result != NULL) {
        result_header *header = (result_header *)result - 1;
        const minbox_allocator allocator = header->allocator;
        release_with(&allocator, header);
    }
}
