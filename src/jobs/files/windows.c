#include "system.h"

#include <direct.h>
#include <errno.h>
#include <io.h>
#include <windows.h>

const char mb_path_separators[] = "/\\:";

double mb_now(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER ticks_per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
}

static HANDLE handle_of(FILE *stream)
{
    const intptr_t handle = _get_osfhandle(_fileno(stream));
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    return (HANDLE)handle;
}

bool mb_make_folder(const char *path)
{
    return mb_facts_of_path(path).exists || _mkdir(path) == 0 || errno == EEXIST;
}

static mb_file_facts facts_of(HANDLE handle)
{
    BY_HANDLE_FILE_INFORMATION file;
    if (handle == INVALID_HANDLE_VALUE || GetFileType(handle) != FILE_TYPE_DISK ||
        !GetFileInformationByHandle(handle, &file)) {
        return (mb_file_facts){.size = -1};
    }
    const bool is_folder = (file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    const uint64_t size = (uint64_t)file.nFileSizeHigh << 32 | file.nFileSizeLow;
    return (mb_file_facts){true, is_folder ? -1 : (int64_t)size, file.dwVolumeSerialNumber,
                           (uint64_t)file.nFileIndexHigh << 32 | file.nFileIndexLow};
}

mb_file_facts mb_facts_of_path(const char *path)
{
    /* Opening a named pipe would use up its connection. */
    static const char pipes[] = "\\\\.\\pipe\\";
    if (_strnicmp(path, pipes, sizeof pipes - 1) == 0) {
        return (mb_file_facts){.size = -1};
    }
    HANDLE handle = CreateFileA(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    const mb_file_facts facts = facts_of(handle);
    if (handle != INVALID_HANDLE_VALUE) {
        CloseHandle(handle);
    }
    return facts;
}

mb_file_facts mb_facts_of_stream(FILE *stream)
{
    return facts_of(handle_of(stream));
}
