/* The input as runs of bytes whose length a header announces. */
#include "input.h"

#include <stdlib.h>

/* Up to `most` of the bytes at hand. Empty at the end. */
static mb_slice take_some(mb_input *input, uint64_t most)
{
    mb_peek(input, 1);
    mb_slice some = input->unread;
    if (mb_slice_length(some) > most) {
        some.end = some.begin + most;
    }
    input->unread.begin = some.end;
    return some;
}

bool mb_skip(mb_input *input, uint64_t bytes, const char *what)
{
    while (bytes > 0) {
        const size_t got = mb_slice_length(take_some(input, bytes));
        if (got == 0) {
            return mb_fail_truncated(input, what);
        }
        bytes -= got;
    }
    return true;
}

char *mb_take_block(mb_input *input, uint64_t bytes, const char *what, size_t *length)
{
    char *block = NULL;
    size_t capacity = 0;
    mb_slice some;
    *length = 0;
    do {
        some = take_some(input, bytes - *length);
        if (!block || *length + mb_slice_length(some) >= capacity) {
            capacity = *length + mb_slice_length(some) + 1;
            char *const grown = capacity < SIZE_MAX / 2 ? realloc(block, capacity *= 2) : NULL;
            if (!grown) {
                mb_fail_memory(input);
                break;
            }
            block = grown;
        }
        memcpy(block + *length, some.begin, mb_slice_length(some));
        *length += mb_slice_length(some);
    } while (!mb_is_empty(some));
    if (bytes != MB_UNKNOWN_SIZE && *length < bytes) {
        mb_fail_truncated(input, what);
    }
    if (mb_failed(input)) {
        free(block);
        return NULL;
    }
    return block;
}

bool mb_check_claim(mb_input *input, uint64_t count, uint64_t bytes, const char *items)
{
    const uint64_t offset = mb_offset(input);
    const uint64_t left = input->size > offset ? input->size - offset : 0;
    if (bytes == 0 || count <= left / bytes) {
        return true;
    }
    if (input->size == MB_UNKNOWN_SIZE) {
        return mb_fail_here(input, "the header claims %" PRIu64 " %s, more than any file holds",
                            count, items);
    }
    return mb_fail_here(input,
                        "the header claims %" PRIu64 " %s, but only %" PRIu64
                        " bytes follow; the file is truncated or garbled",
                        count, items, left);
}

bool mb_expect_end(mb_input *input)
{
    for (; mb_peek(input, 1); input->unread.begin++) {
        const char c = *input->unread.begin;
        if (c != '\0' && !strchr(" \t\r\n\x1A", c)) {
            return mb_fail_here(input, "the file holds more data than its header announces");
        }
    }
    return !mb_failed(input);
}
