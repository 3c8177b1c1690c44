/* Threads on Windows. */
#include "base/core/system.h"

#if defined(MB_HAS_THREADS) && defined(_WIN32)

#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <stdlib.h>
#include <windows.h>

int mb_processor_count(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    int count = 0;
    (void)GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    for (; allowed != 0; allowed &= allowed - 1) {
        ++count;
    }
    if (count == 0) { /* a process that spans several groups of processors has no mask */
        SYSTEM_INFO machine;
        GetSystemInfo(&machine);
        count = (int)machine.dwNumberOfProcessors;
    }
    return count;
}

int64_t mb_nanoseconds(void)
{
    const int64_t second = 1000000000;
    LARGE_INTEGER ticks;
    LARGE_INTEGER rate;
    (void)QueryPerformanceCounter(&ticks);
    (void)QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * second +
           ticks.QuadPart % rate.QuadPart * second / rate.QuadPart;
}

struct mb_thread {
    HANDLE handle;
    void (*run)(void *context);
    void *context;
};

static unsigned __stdcall run_thread(void *context)
{
    const mb_thread *thread = context;
    thread->run(thread->context);
    return 0;
}

mb_thread *mb_thread_start(void (*run)(void *context), void *context)
{
    mb_thread *thread = malloc(sizeof *thread);
    if (thread == NULL) {
        return NULL;
    }
    thread->run = run;
    thread->context = context;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    thread->handle = (HANDLE)_beginthreadex(NULL, MB_THREAD_STACK_BYTES, run_thread, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (thread->handle == NULL) {
        free(thread);
        return NULL;
    }
    return thread;
}

void mb_thread_join(mb_thread *thread)
{
    (void)WaitForSingleObject(thread->handle, INFINITE);
    (void)CloseHandle(thread->handle);
    free(thread);
}

struct mb_event {
    SRWLOCK lock;
    CONDITION_VARIABLE changed;
};

mb_event *mb_event_create(void)
{
    mb_event *event = malloc(sizeof *event);
    if (event != NULL) {
        InitializeSRWLock(&event->lock);
        InitializeConditionVariable(&event->changed);
    }
    return event;
}

void mb_event_destroy(mb_event *event)
{
    free(event);
}

void mb_event_sleep_while(mb_event *event, const mb_atomic *counter, intptr_t value)
{
    AcquireSRWLockExclusive(&event->lock);
    while (mb_atomic_load(counter) == value) {
        (void)SleepConditionVariableSRW(&event->changed, &event->lock, INFINITE, 0);
    }
    ReleaseSRWLockExclusive(&event->lock);
}

void mb_event_wake_all(mb_event *event)
{
    /* Taking the lock waits out a thread that has seen the old value and is not yet asleep. */
    AcquireSRWLockExclusive(&event->lock);
    ReleaseSRWLockExclusive(&event->lock);
    WakeAllConditionVariable(&event->changed);
}

#endif
