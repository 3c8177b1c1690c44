/* Runs a library that may crash, hang or fill the memory on a bad file. */
#ifndef MB_IO_CHILD_H
#define MB_IO_CHILD_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct mb_child_limits {
    double seconds; /* of processor time */
    uint64_t bytes; /* beyond what this process has */
} mb_child_limits;

typedef enum mb_child_end {
    MB_CHILD_SUCCEEDED,
    MB_CHILD_FAILED, /* one of the two functions returned false */
    MB_CHILD_CRASHED,
    MB_CHILD_TIMED_OUT,
    MB_CHILD_NOT_STARTED /* errno says why */
} mb_child_end;

/* Calls `produce` in a copy of this process, and `consume` here on what that writes. Windows has no
 * such copies: there both run here, through a temporary file and without limits. */
mb_child_end mb_run_child(mb_child_limits limits, bool (*produce)(void *context, FILE *out),
                          bool (*consume)(void *context, FILE *in), void *context);

#endif
