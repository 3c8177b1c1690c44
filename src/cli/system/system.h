/* Everything that differs between POSIX and Windows. */
#ifndef MB_CLI_SYSTEM_H
#define MB_CLI_SYSTEM_H

#include <minbox_io.h>

#if defined(__MINGW32__)
#define MB_FORMATTED(index) __attribute__((format(__MINGW_PRINTF_FORMAT, index, (index) + 1)))
#elif defined(__GNUC__)
#define MB_FORMATTED(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define MB_FORMATTED(index)
#endif

/* Seconds on a steady clock, from an arbitrary start. */
double mb_now(void);

bool mb_errors_go_to_terminal(void);

/* After this, a closed pipe or a file size limit fails the write instead of ending the process. */
void mb_turn_write_signals_into_errors(void);

/* In bytes, or -1 unless the path leads to a regular file. "-" is standard input and gives -1. */
int64_t mb_regular_file_size(const char *path);

bool mb_is_same_file(const char *first, const char *second);

/* The source that a file's name stands for: "-" is standard input. */
minbox_source mb_source_named(const char *path);

/* A nameless temporary file with all that a pipe, or "-", delivers. NULL with errno on failure. */
FILE *mb_spool(const char *path);

/* A minbox_output that an interrupt removes. One may be open at a time. Calls that return false set
 * errno. */
typedef struct mb_output_file {
    FILE *stream; /* binary */
    minbox_output *output;
} mb_output_file;

bool mb_output_open(mb_output_file *file, const char *path);

/* Each closes the file. Committing fails if any write did. */
bool mb_output_commit(mb_output_file *file);
void mb_output_discard(mb_output_file *file);

#endif
