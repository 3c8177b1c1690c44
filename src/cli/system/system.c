#include "system/system.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <time.h>
#include <unistd.h>
#endif

double mb_now(void)
{
#ifdef _WIN32
    LARGE_INTEGER ticks;
    LARGE_INTEGER ticks_per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}

bool mb_errors_go_to_terminal(void)
{
    return isatty(fileno(stderr)) != 0;
}

void mb_turn_write_signals_into_errors(void)
{
#ifndef _WIN32
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#endif
}

int64_t mb_regular_file_size(const char *path)
{
    struct stat file;
    const bool is_regular =
        strcmp(path, "-") != 0 && stat(path, &file) == 0 && S_ISREG(file.st_mode);
    return is_regular ? (int64_t)file.st_size : -1;
}

bool mb_is_same_file(const char *first, const char *second)
{
#ifdef _WIN32
    char paths[2][MAX_PATH];
    return _fullpath(paths[0], first, MAX_PATH) != NULL &&
           _fullpath(paths[1], second, MAX_PATH) != NULL && _stricmp(paths[0], paths[1]) == 0;
#else
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
#endif
}

minbox_source mb_source_named(const char *path)
{
    if (strcmp(path, "-") != 0) {
        return minbox_source_path(path);
    }
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    return minbox_source_stream(stdin, path);
}

static bool copy_stream(FILE *from, FILE *to)
{
    char block[1 << 16];
    size_t size = sizeof block;
    while (size == sizeof block) {
        size = fread(block, 1, sizeof block, from);
        if (fwrite(block, 1, size, to) != size) {
            return false;
        }
    }
    return !ferror(from) && fflush(to) == 0;
}

FILE *mb_spool(const char *path)
{
    const bool is_standard_input = strcmp(path, "-") == 0;
    FILE *source = is_standard_input ? stdin : fopen(path, "rb");
    if (source == NULL) {
        return NULL;
    }
#ifdef _WIN32
    _setmode(_fileno(source), _O_BINARY);
#endif
    FILE *copy = tmpfile();
    const bool is_copied = copy != NULL && copy_stream(source, copy);
    const int cause = errno;
    if (!is_standard_input) {
        fclose(source);
    }
    if (copy != NULL && !is_copied) {
        fclose(copy);
    }
    errno = cause;
    return is_copied ? copy : NULL;
}
