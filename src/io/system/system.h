/* Everything that differs between systems. A call that fails sets errno. */
#ifndef MB_IO_SYSTEM_H
#define MB_IO_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Like strerror(), but safe among threads. */
void mb_describe_errno(int cause, char *text, size_t size);

/* Runs a function whose printf() writes decimal points, whatever the thread's locale. */
bool mb_with_c_locale(bool (*function)(void *context), void *context);

FILE *mb_open_for_reading(const char *path);

/* Negative if the stream cannot seek. */
int64_t mb_tell(FILE *stream);
bool mb_seek(FILE *stream, int64_t offset, int whence);

/* ---- Replacing a file ------------------------------------------------------------------------ */

extern const char mb_folder_separators[];

/* The path of `name` in the folder that holds `path`, for free(). This one is in paths.c. */
char *mb_path_beside(const char *path, const char *name);

/* Opens a device, a pipe or a stream of this process. Where the path is none of these, and may be
 * written, it succeeds and leaves the stream NULL. */
bool mb_open_in_place(const char *path, FILE **stream);

/* The path of the file itself, for free(). The file need not exist. */
char *mb_follow_links(const char *path);

/* Fails with EEXIST if there is such a file. It takes on the permissions of `model`, if any. */
FILE *mb_create_new(const char *path, const char *model);

long mb_process_number(void);
bool mb_reach_disk(FILE *stream);
bool mb_replace_file(const char *from, const char *to);

#endif
