/* Anonymous pipes cannot time out, so here only the program's own limit on time applies. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "process.h"

enum { PIPE_BYTES = 1 << 16, PATH_BYTES = 4096, INHERITED = 3 };

static const DWORD dll_not_found = 0xC0000135;

static HANDLE handle_of(intptr_t number)
{
    return (HANDLE)number; /* NOLINT(performance-no-int-to-ptr): it was a handle before */
}

char *mb_own_path(void)
{
    static const char marker = 0;
    HMODULE module;
    char path[PATH_BYTES];
    const bool is_found = GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                                                 GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                                             &marker, &module) &&
                          GetModuleFileNameA(module, path, sizeof path) - 1 < sizeof path - 1;
    return is_found ? _strdup(path) : NULL;
}

/* The process inherits its three standard streams, and no other handle of the host. */
static HANDLE spawn(const char *path, HANDLE streams[INHERITED])
{
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXA start = {.StartupInfo = {.cb = sizeof start,
                                            .dwFlags = STARTF_USESTDHANDLES,
                                            .hStdInput = streams[0],
                                            .hStdOutput = streams[1],
                                            .hStdError = streams[2]},
                            .lpAttributeList = malloc(size)};
    PROCESS_INFORMATION started = {0};
    if (start.lpAttributeList &&
        InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size)) {
        for (int i = 0; i < INHERITED; i++) {
            SetHandleInformation(streams[i], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
        }
        if (UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                      streams, INHERITED * sizeof(HANDLE), NULL, NULL) &&
            CreateProcessA(path, NULL, NULL, NULL, TRUE,
                           EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS, NULL, NULL,
                           &start.StartupInfo, &started)) {
            CloseHandle(started.hThread);
        }
        DeleteProcThreadAttributeList(start.lpAttributeList);
    }
    free(start.lpAttributeList);
    return started.hProcess;
}

static void close_all(HANDLE *handles, int count)
{
    for (int i = 0; i < count; i++) {
        if (handles[i] && handles[i] != INVALID_HANDLE_VALUE) {
            CloseHandle(handles[i]);
        }
    }
}

bool mb_process_start(mb_process *process, const char *path, double patience)
{
    char program[PATH_BYTES];
    snprintf(program, sizeof program, "%s.exe", path);
    if (GetFileAttributesA(program) == INVALID_FILE_ATTRIBUTES) {
        errno = ENOENT;
        return false;
    }
    HANDLE ours[2] = {NULL, NULL};
    HANDLE theirs[INHERITED] = {
        NULL, NULL,
        CreateFileA("NUL", GENERIC_WRITE, FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL)};
    const bool has_pipes = CreatePipe(&theirs[0], &ours[0], NULL, PIPE_BYTES) &&
                           CreatePipe(&ours[1], &theirs[1], NULL, PIPE_BYTES);
    HANDLE started = has_pipes ? spawn(program, theirs) : NULL;
    close_all(theirs, INHERITED);
    if (!started) {
        close_all(ours, 2);
        errno = ENOEXEC;
    }
    *process =
        (mb_process){(intptr_t)started, (intptr_t)ours[0], (intptr_t)ours[1], patience, false};
    return started != NULL;
}

static DWORD next_block(size_t left)
{
    return left < PIPE_BYTES ? (DWORD)left : PIPE_BYTES;
}

bool mb_process_write(mb_process *process, const void *bytes, size_t count)
{
    size_t done = 0;
    DWORD sent;
    while (done < count && WriteFile(handle_of(process->requests), (const char *)bytes + done,
                                     next_block(count - done), &sent, NULL)) {
        done += sent;
    }
    return done == count;
}

bool mb_process_read(mb_process *process, void *bytes, size_t count)
{
    size_t done = 0;
    DWORD got;
    while (done < count && ReadFile(handle_of(process->replies), (char *)bytes + done,
                                    next_block(count - done), &got, NULL)) {
        done += got;
    }
    return done == count;
}

mb_process_end mb_process_stop(mb_process *process, bool at_once)
{
    HANDLE handles[] = {handle_of(process->requests), handle_of(process->replies),
                        handle_of(process->id)};
    DWORD status = 0;
    close_all(handles, 2);
    if (at_once) {
        TerminateProcess(handles[2], EXIT_FAILURE);
    }
    WaitForSingleObject(handles[2], INFINITE);
    GetExitCodeProcess(handles[2], &status);
    CloseHandle(handles[2]);
    return status == ERROR_TIMEOUT   ? MB_PROCESS_TIMED_OUT
           : status == dll_not_found ? MB_PROCESS_LACKS_LIBRARY
                                     : MB_PROCESS_ENDED;
}
