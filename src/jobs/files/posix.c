#include "system.h"

#include <errno.h>
#include <sys/stat.h>
#include <time.h>

const char mb_path_separators[] = "/";

double mb_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool mb_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

static mb_file_facts facts_of(const struct stat *file)
{
    return (mb_file_facts){true, S_ISREG(file->st_mode) ? (int64_t)file->st_size : -1,
                           (uint64_t)file->st_dev, (uint64_t)file->st_ino};
}

mb_file_facts mb_facts_of_path(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 ? facts_of(&file) : (mb_file_facts){.size = -1};
}

mb_file_facts mb_facts_of_stream(FILE *stream)
{
    struct stat file;
    return fstat(fileno(stream), &file) == 0 ? facts_of(&file) : (mb_file_facts){.size = -1};
}
