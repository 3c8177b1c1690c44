/* What jobs need of the system. posix.c and windows.c each hold one system's calls, and paths.c
 * builds on them. */
#ifndef MB_JOBS_SYSTEM_H
#define MB_JOBS_SYSTEM_H

#include "jobs/jobs.h"

/* The characters that end a folder's name in a path. */
extern const char mb_path_separators[];

/* Makes one folder. Returns true also if the name exists, and otherwise sets errno. */
bool mb_make_folder(const char *path);

/* Two names of one file, such as links, have equal volumes and numbers. */
typedef struct mb_file_facts {
    bool exists;
    int64_t size; /* in bytes, or -1 unless it is a regular file */
    uint64_t volume;
    uint64_t number;
} mb_file_facts;

mb_file_facts mb_facts_of_path(const char *path);
mb_file_facts mb_facts_of_stream(FILE *stream);

/* ---- On any system --------------------------------------------------------------------------- */

bool mb_are_one_file(mb_file_facts first, mb_file_facts second);

/* Also true for equal names of a file that does not exist yet. */
bool mb_is_same_file(const char *first, const char *second);

/* In bytes, or -1 unless the path leads to a regular file. "-" is standard input and gives -1. */
int64_t mb_regular_file_size(const char *path);

/* The end of a path, after its folders. */
const char *mb_base_name(const char *path);

/* Makes a folder and those above it. Sets errno on failure. */
bool mb_make_folders(const char *path);

/* A source that starts at the beginning of `spool`, or else the one that the path stands for: "-"
 * is standard input. */
minbox_source mb_source_of(const char *path, FILE *spool);

/* A nameless temporary file with all that a pipe, or "-", delivers. NULL with errno on failure. */
FILE *mb_spool(const char *path);

#endif
