/* The border between the calling program and a job. The job computes in the default floating-point
 * mode, and the program's callbacks run in its own.
 *
 * The job's options get callbacks that switch the mode and then call the program's. So whatever
 * copies the options, or hands them to another public call, keeps that promise. */
#include "base/core/host.h"

#include "base/core/float_mode.h"

typedef struct host {
    mb_float_mode mode;
    minbox_allocator allocator;
    minbox_progress progress;
    void *progress_context;
} host;

static void *allocate_in_host(void *context, size_t bytes)
{
    const host *caller = context;
    const mb_float_mode ours = mb_set_float_mode(caller->mode);
    void *block = caller->allocator.allocate(caller->allocator.context, bytes);
    mb_set_float_mode(ours);
    return block;
}

static void release_in_host(void *context, void *block)
{
    const host *caller = context;
    const mb_float_mode ours = mb_set_float_mode(caller->mode);
    caller->allocator.release(caller->allocator.context, block);
    mb_set_float_mode(ours);
}

static bool report_in_host(void *context, uint64_t work, double fraction)
{
    const host *caller = context;
    const mb_float_mode ours = mb_set_float_mode(caller->mode);
    const bool go_on = caller->progress(caller->progress_context, work, fraction);
    mb_set_float_mode(ours);
    return go_on;
}

static void wrap_callbacks(minbox_options *options, host *caller)
{
    caller->allocator = options->allocator;
    caller->progress = options->progress;
    caller->progress_context = options->progress_context;
    if (options->allocator.allocate != NULL) {
        options->allocator = (minbox_allocator){allocate_in_host, release_in_host, caller};
    }
    if (options->progress != NULL) {
        options->progress = report_in_host;
        options->progress_context = caller;
    }
}

minbox_allocator mb_lasting_allocator(const mb_job *job)
{
    minbox_allocator allocator = job->options.allocator;
    while (allocator.allocate == allocate_in_host) {
        allocator = ((const host *)allocator.context)->allocator;
    }
    return allocator;
}

minbox_status mb_job_run(const minbox_options *options, mb_job_body body, void *context)
{
    host caller = {.mode = mb_enter_default_mode()};
    mb_job job;
    minbox_status status = mb_job_init(&job, options);
    if (status == MINBOX_OK) {
        wrap_callbacks(&job.options, &caller);
        status = mb_run_with_team(&job, body, context);
    }
    mb_set_float_mode(caller.mode);
    return status;
}
