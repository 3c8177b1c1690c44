#include "system/system.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

const char mb_path_separators[] = "/";

double mb_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool mb_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) != 0;
}

void mb_turn_write_signals_into_errors(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static char *_Atomic unfinished_path;

static void remove_and_end(int signal_number)
{
    const char *path = unfinished_path;
    if (path != NULL) {
        unlink(path);
    }
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

void mb_remove_on_interrupt(const char *path)
{
    const int interrupts[] = {SIGHUP, SIGINT, SIGTERM};
    char *earlier = unfinished_path;
    unfinished_path = path != NULL ? strdup(path) : NULL;
    free(earlier);
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; ++i) {
        if (signal(interrupts[i], remove_and_end) == SIG_IGN) {
            signal(interrupts[i], SIG_IGN);
        }
    }
}

FILE *mb_binary_input(void)
{
    return stdin;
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
