/* One call's settings and resources: its options, memory, work budget and threads. */
#ifndef MB_CORE_JOB_H
#define MB_CORE_JOB_H

#include <minbox.h>

#define MB_MAX_THREADS 64

/* Returns from the caller if the expression gives an error. For functions with nothing to release.
 */
#define MB_TRY(expression)                                                                         \
    do {                                                                                           \
        const minbox_status tried_status = (expression);                                           \
        if (tried_status < 0) {                                                                    \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

typedef struct mb_team mb_team;

/* Internal functions return MINBOX_OK or an error. An early stop is recorded in `stopped`, and the
 * function still gives its best result. */
typedef struct mb_job {
    minbox_options options; /* of full size; `threads` is from 1 to MB_MAX_THREADS */
    uint64_t work;
    minbox_status stopped;    /* MINBOX_OK, MINBOX_WORK_LIMIT or MINBOX_CANCELLED */
    mb_team *team;            /* the call's threads, which copies of the job share; or NULL */
    struct mb_blocks *blocks; /* NULL, or what speeds up passes over one view: see scan/blocks.h */
} mb_job;

/* Checks and copies a caller's options, which may be NULL or shorter than ours. */
minbox_status mb_job_init(mb_job *job, const minbox_options *options);

/* Fills in the tolerance and the work limit where the caller left them to the method. */
void mb_job_set_defaults(mb_job *job, double tolerance, uint64_t work_limit);

/* Counts work and reports progress. Returns false once the job must stop. Only the calling thread
 * may use it, after amounts of work that do not depend on the number of threads. */
bool mb_job_spend(mb_job *job, uint64_t steps, double fraction_done);

/* An array from the job's allocator, or NULL, also when its size overflows. A count of 0 is fine.
 */
void *mb_alloc(const mb_job *job, size_t count, size_t item_size);
void *mb_alloc_zeroed(const mb_job *job, size_t count, size_t item_size);
void mb_release(const mb_job *job, void *block);

/* Returns the array with room for `needed` items, doubling as it grows. On failure it returns NULL
 * and leaves the array and its capacity as they were. */
void *mb_grow(const mb_job *job, void *array, size_t *capacity, size_t needed, size_t item_size);

/* Grows a typed array. Like MB_TRY(), it returns from the caller if that fails. */
#define MB_TRY_GROW(job, array, capacity, needed)                                                  \
    do {                                                                                           \
        void *const grown_array = mb_grow(job, array, &(capacity), needed, sizeof *(array));       \
        if (grown_array == NULL) {                                                                 \
            return MINBOX_ERROR_MEMORY;                                                            \
        }                                                                                          \
        (array) = grown_array;                                                                     \
    } while (0)

/* A zeroed block that the caller of the library releases with minbox_free(). Inside a job it goes
 * to mb_release_result() instead, which calls the allocator in the caller's floating-point mode. */
void *mb_alloc_result(const mb_job *job, size_t bytes);
void mb_release_result(const mb_job *job, void *result);

/* Runs task(context, index, worker) for every index below `count`, in any order. No two tasks that
 * run at once have the same `worker`, which is below the job's number of threads. A loop inside
 * a task runs on that task's thread, as worker 0. */
typedef void (*mb_task)(void *context, size_t index, int worker);
void mb_parallel_for(const mb_job *job, size_t count, mb_task task, void *context);

/* What a request for threads, as in the options, comes to on this machine and in this build. */
int mb_usable_threads(int requested);

#endif
