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

/* ---- Encodings ------------------------------------------------------------------------------- */

#define MB_BAD_TEXT SIZE_MAX

/* The encoding is "UTF-16LE", "UTF-16BE" or a code page of Windows, such as "CP1252". Returns the
 * length of the result, which has no NUL and at most three bytes for each. Invalid bytes, an
 * unknown encoding and too little room give MB_BAD_TEXT. */
size_t mb_to_utf8(const char *encoding, const char *bytes, size_t length, char *text, size_t room);

/* The reverse, for the first two of those encodings. */
size_t mb_to_utf16(const char *encoding, const char *text, size_t length, char *bytes, size_t room);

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
