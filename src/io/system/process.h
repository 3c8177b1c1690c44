/* Another program, whose standard input and output lead to us. Signals never interrupt these calls,
 * and the calls raise none but SIGCHLD. */
#ifndef MB_IO_PROCESS_H
#define MB_IO_PROCESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct mb_process {
    intptr_t id; /* these three are numbers on POSIX, and handles on Windows */
    intptr_t requests;
    intptr_t replies;
    double patience; /* in seconds: a process that is silent for longer is taken to hang */
    bool is_hung;
} mb_process;

typedef enum mb_process_end {
    MB_PROCESS_ENDED, /* by itself or by a crash. A host that ignores SIGCHLD learns no more. */
    MB_PROCESS_TIMED_OUT,
    MB_PROCESS_LACKS_LIBRARY
} mb_process_end;

/* The absolute path of the library or program that holds this code, for free(), or NULL. */
char *mb_own_path(void);

/* The path lacks any ".exe". A failure sets errno, to ENOENT if there is no such program. */
bool mb_process_start(mb_process *process, const char *path, double patience);

/* These move all the bytes, and fail if the process has ended or hangs. */
bool mb_process_write(mb_process *process, const void *bytes, size_t count);
bool mb_process_read(mb_process *process, void *bytes, size_t count);

/* Closes the process's input and waits for its end, or with `at_once` kills it. */
mb_process_end mb_process_stop(mb_process *process, bool at_once);

#endif
