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

#endif
