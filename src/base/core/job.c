/* Options and the work budget. */
#include "base/core/job.h"

#include <math.h>

static const uint32_t known_flags = 2U * MINBOX_ANY_POSE - 1;

/* A caller built against a later header may pass more than we know, as long as it uses none of it.
 */
static bool uses_unknown_fields(const minbox_options *options)
{
    const unsigned char *bytes = (const unsigned char *)options;
    for (size_t i = sizeof *options; i < options->size; ++i) {
        if (bytes[i] != 0) {
            return true;
        }
    }
    return false;
}

static bool options_are_in_range(const minbox_options *options)
{
    const bool tolerance = options->tolerance == MINBOX_DEFAULT_TOLERANCE ||
                           (options->tolerance >= 0 && isfinite(options->tolerance));
    const bool up =
        isfinite(options->up[0]) && isfinite(options->up[1]) && isfinite(options->up[2]);
    const bool allocator =
        (options->allocator.allocate == NULL) == (options->allocator.release == NULL);
    const bool rounding = options->rounding >= 0 && isfinite(options->rounding);
    return tolerance && up && allocator && rounding && options->threads >= MINBOX_ALL_THREADS &&
           (unsigned)options->objective <= MINBOX_OBJECTIVE_RADIUS;
}

minbox_status mb_job_init(mb_job *job, const minbox_options *options)
{
    /* A larger size is an uninitialised struct, not a later version. */
    const size_t largest_plausible_size = 4096;
    *job = (mb_job){.options = minbox_default_options()};
    if (options == NULL) {
        return MINBOX_OK;
    }
    if (options->size < sizeof options->size || options->size > largest_plausible_size ||
        options->size % sizeof(uint32_t) != 0) {
        return MINBOX_ERROR_ARGUMENT;
    }
    memcpy(&job->options, options,
           options->size < sizeof *options ? options->size : sizeof *options);
    job->options.size = sizeof *options;
    if (!options_are_in_range(&job->options)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (uses_unknown_fields(options) || (job->options.flags & ~known_flags) != 0) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    job->options.threads = mb_usable_threads(job->options.threads);
    return MINBOX_OK;
}

void mb_job_set_defaults(mb_job *job, double tolerance, uint64_t work_limit)
{
    if (job->options.tolerance == MINBOX_DEFAULT_TOLERANCE) {
        job->options.tolerance = tolerance;
    }
    if (job->options.work_limit == 0) {
        job->options.work_limit = work_limit;
    }
}

bool mb_job_spend(mb_job *job, uint64_t steps, double fraction_done)
{
    const minbox_options *options = &job->options;
    job->work += steps;
    if (job->stopped != MINBOX_OK) {
        return false;
    }
    if (options->progress != NULL &&
        !options->progress(options->progress_context, job->work, fmin(fmax(fraction_done, 0), 1))) {
        job->stopped = MINBOX_CANCELLED;
    } else if (options->work_limit != 0 && job->work >= options->work_limit) {
        job->stopped = MINBOX_WORK_LIMIT;
    }
    return job->stopped == MINBOX_OK;
}
