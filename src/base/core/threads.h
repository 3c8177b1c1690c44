/* The threads of one call. core/job.h has mb_parallel_for(), which is all that a module needs. */
#ifndef MB_CORE_THREADS_H
#define MB_CORE_THREADS_H

#include "base/core/host.h"

/* Runs the body with a team for the job's loops, and then ends every thread that they started. */
minbox_status mb_run_with_team(mb_job *job, mb_job_body body, void *context);

/* Threads start only once a job has run long enough to pay for them, so its first task runs alone.
 * This makes them start with the first loop, where that task is known to be long. */
void mb_expect_long_tasks(const mb_job *job);

/* For tests, before any call: makes the whole process share every loop, whether or not it pays. */
void mb_force_threads(void);

#endif
