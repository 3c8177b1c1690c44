
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

#include "system.h"

const char mb_folder_separators[] = "/\\:";

void mb_describe_errno(int cause, char *text, size_t size)
{
    snprintf(text, size, "%s", strerror(cause)); /* whose buffer here belongs to the thread */
}

bool mb_with_c_locale(bool (*function)(void *context), void *context)
{
    if (strcmp(localeconv()->decimal_point, ".") == 0) {
        return function(context);
    }
    const int mode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
    char *callers = _strdup(setlocale(LC_NUMERIC, NULL));
    const bool succeeded = callers != NULL && setlocale(LC_NUMERIC, "C") && function(context);
    setlocale(LC_NUMERIC, callers);
    free(callers);
    _configthreadlocale(mode);
    return succeeded;
}

/* For a folder, Windows says that permission is denied. */
FILE *mb_open_for_reading(const char *path)
{
    struct _stat64 status;
    if (_stat64(path, &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFDIR) {
        errno = EISDIR;
        return NULL;
    }
    return fopen(path, "rb");
}

/* Windows lets a seek on a pipe succeed. */
int64_t mb_tell(FILE *stream)
{
    struct _stat64 status;
    const bool is_regular =
        _fstat64(_fileno(stream), &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFREG;
    return is_regular ? _ftelli64(stream) : -1;
}

bool mb_seek(FILE *stream, int64_t offset, int whence)
{
    return _fseeki64(stream, offset, whence) == 0;
}

char *mb_follow_links(const char *path)
{
    return _strdup(path);
}

bool mb_open_in_place(const char *path, FILE **stream)
{
    enum { MAY_WRITE = 2 };
    struct _stat64 old;
    *stream = NULL;
    if (_stat64(path, &old) != 0) {
        return errno == ENOENT;
    }
    if ((old.st_mode & _S_IFMT) == _S_IFREG) {
        return _access(path, MAY_WRITE) == 0;
    }
    *stream = fopen(path, "wb");
    return *stream != NULL;
}

FILE *mb_create_new(const char *path, const char *model)
{
    (void)model; /* a file takes its permissions from its folder */
    const int descriptor =
        _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
}

long mb_process_number(void)
{
    return (long)GetCurrentProcessId();
}

bool mb_reach_disk(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}

bool mb_replace_file(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}
