/* What the team of threads needs from the operating system. system_posix.c and system_windows.c
 * each implement it, in a build with MB_HAS_THREADS. Their few bytes come from malloc. */
#ifndef MB_CORE_SYSTEM_H
#define MB_CORE_SYSTEM_H

#include "base/core/atomic.h"

/* Twice what Windows gives a program's main thread. musl's and macOS's defaults are far less. */
#define MB_THREAD_STACK_BYTES (2U << 20)

/* The processors that this thread may run on. */
int mb_processor_count(void);

/* A steady clock, from an arbitrary start. */
int64_t mb_nanoseconds(void);

typedef struct mb_thread mb_thread;

/* NULL if the system refuses. */
mb_thread *mb_thread_start(void (*run)(void *context), void *context);

/* Waits for the thread to end, and releases it. */
void mb_thread_join(mb_thread *thread);

/* Lets threads sleep until a counter changes. */
typedef struct mb_event mb_event;

/* NULL if the system refuses. NULL may be destroyed. */
mb_event *mb_event_create(void);
void mb_event_destroy(mb_event *event);

/* Sleeps while the counter has this value. Whoever changes it then calls mb_event_wake_all(). */
void mb_event_sleep_while(mb_event *event, const mb_atomic *counter, intptr_t value);
void mb_event_wake_all(mb_event *event);

#endif
