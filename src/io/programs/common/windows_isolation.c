#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

#include "isolation.h"

enum { MILLISECONDS_BETWEEN_CHECKS = 50, START_BYTES = 64 << 20 };

static const double longest_seconds = 1e6;
static volatile LONG64 deadline = MAXLONG64; /* in the unit of processor_time() */

/* In units of 100 ns. */
static LONG64 processor_time(void)
{
    FILETIME times[4];
    GetProcessTimes(GetCurrentProcess(), &times[0], &times[1], &times[2], &times[3]);
    return (((LONG64)times[2].dwHighDateTime + times[3].dwHighDateTime) << 32) +
           times[2].dwLowDateTime + times[3].dwLowDateTime;
}

/* Ends the program at its deadline, or when the host's end of the pipe has closed. */
static DWORD WINAPI watch(void *requests)
{
    while (processor_time() < deadline) {
        if (!PeekNamedPipe(requests, NULL, 0, NULL, NULL, NULL)) {
            return (DWORD)TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
        }
        Sleep(MILLISECONDS_BETWEEN_CHECKS);
    }
    return (DWORD)TerminateProcess(GetCurrentProcess(), ERROR_TIMEOUT);
}

FILE *mb_isolate_program(void)
{
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX); /* a crash opens no window */
    CreateThread(NULL, 0, watch, GetStdHandle(STD_INPUT_HANDLE), 0, NULL);
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    FILE *const replies = _fdopen(_dup(_fileno(stdout)), "wb");
    _dup2(_fileno(stderr), _fileno(stdout));
    return replies;
}

void mb_limit_time(double seconds)
{
    InterlockedExchange64(&deadline,
                          processor_time() + (LONG64)(1e7 * min(seconds, longest_seconds)));
}

/* Windows limits all that a process has committed. START_BYTES stands for the loaded libraries. */
void mb_limit_memory(uint64_t bytes)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
        .BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY,
        .ProcessMemoryLimit = (SIZE_T)min(bytes, SIZE_MAX / 2) + START_BYTES};
    HANDLE job = CreateJobObjectA(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, GetCurrentProcess());
}
