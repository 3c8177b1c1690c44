/* Running a job without changing the state of the calling program. */
#ifndef MB_CORE_HOST_H
#define MB_CORE_HOST_H

#include "base/core/job.h"

typedef minbox_status (*mb_job_body)(mb_job *job, void *context);

/* Checks the options and runs the body in the default floating-point mode. It leaves the caller's
 * mode as it was, and no thread running. The job and its copies are valid only inside the body. */
minbox_status mb_job_run(const minbox_options *options, mb_job_body body, void *context);

/* The job's allocator, in a form that may be kept after the job has ended. */
minbox_allocator mb_lasting_allocator(const mb_job *job);

/* ---- The threads of one call. A module needs only mb_parallel_for(), from core/job.h. -------- */

/* Runs the body with a team for the job's loops, and then ends every thread that they started. */
minbox_status mb_run_with_team(mb_job *job, mb_job_body body, void *context);

/* Threads start only once a job has run long enough to pay for them, so its first task runs alone.
 * This makes them start with the first loop, where that task is known to be long. */
void mb_expect_long_tasks(const mb_job *job);

/* For tests, before any call: makes the whole process share every loop, whether or not it pays. */
void mb_force_threads(void);

#endif
