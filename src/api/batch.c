/* Boxes for many sets at once. Threads share out whole sets, so no result depends on them. */
#include "base/core/core.h"
#include "base/core/float_mode.h"
#include "base/core/host.h"

/* Sets between two calls of the progress callback: enough to keep every thread busy. */
enum { SETS_PER_ROUND = 256 };

/* A set of this size can take milliseconds, so the threads are worth starting at once. */
static const size_t least_points_of_a_long_set = 200;

/* The status that the whole call returns, among those seen so far. */
typedef struct outcome {
    minbox_status status;
    size_t index;
} outcome;

typedef struct batch {
    /* The caller's structs may be of another version, so their own size is the arrays' stride. */
    const char *sets;
    size_t set_size;
    char *reports;
    size_t report_size;

    size_t count;
    minbox_box *boxes;
    minbox_status *statuses;
    minbox_options options;       /* for one set */
    minbox_status options_status; /* an error here is every set's error */
    size_t first;                 /* of the current round */
    outcome outcomes[MB_MAX_THREADS];
} batch;

static int severity(minbox_status status)
{
    return status < 0 ? 2 : status != MINBOX_OK;
}

static void keep_the_graver(outcome *kept, outcome other)
{
    const int difference = severity(other.status) - severity(kept->status);
    if (difference > 0 || (difference == 0 && other.index < kept->index)) {
        *kept = other;
    }
}

static void solve_set(void *context, size_t offset, int worker)
{
    batch *all = context;
    const size_t index = all->first + offset;
    const minbox_points *set = (const void *)(all->sets + index * all->set_size);
    minbox_report report = minbox_empty_report();
    minbox_status status = all->options_status;
    if (status == MINBOX_OK) {
        status = minbox_min_box(set, &all->options, &all->boxes[index], &report);
    }
    if (status < 0) {
        memset(&all->boxes[index], 0, sizeof *all->boxes);
    }
    if (all->reports != NULL) {
        report.size = all->report_size;
        memcpy(all->reports + index * report.size, &report,
               report.size < sizeof report ? report.size : sizeof report);
    }
    if (all->statuses != NULL) {
        all->statuses[index] = status;
    }
    if (status != MINBOX_OK) {
        keep_the_graver(&all->outcomes[worker], (outcome){status, index});
    }
}

static bool cancel_at_once(void *context, uint64_t work, double fraction)
{
    (void)context;
    (void)work;
    (void)fraction;
    return false;
}

static void solve_in_rounds(mb_job *job, batch *all)
{
    const size_t count = all->count;
    const size_t round = job->options.progress != NULL ? SETS_PER_ROUND : count;
    job->options.work_limit = MINBOX_NO_WORK_LIMIT; /* it applies to each set, not to their count */
    for (all->first = 0; all->first < count; all->first += round) {
        /* After a cancellation, the sets that are left still get a box that encloses them. */
        if (!mb_job_spend(job, all->first - job->work, (double)all->first / (double)count)) {
            all->options.progress = cancel_at_once;
        }
        const size_t left = count - all->first;
        mb_parallel_for(job, left < round ? left : round, solve_set, all);
    }
}

static minbox_status solve_batch(mb_job *job, void *context)
{
    batch *all = context;
    all->options = job->options;
    all->options.threads = all->count == 1 ? job->options.threads : 1;
    all->options.progress = NULL;
    const minbox_points *first = (const void *)all->sets;
    if (first->size >= sizeof *first && first->count >= least_points_of_a_long_set) {
        mb_expect_long_tasks(job);
    }
    solve_in_rounds(job, all);

    outcome result = {MINBOX_OK, 0};
    for (int worker = 0; worker < job->options.threads; ++worker) {
        keep_the_graver(&result, all->outcomes[worker]);
    }
    return result.status == MINBOX_OK ? job->stopped : result.status;
}

static minbox_status status_of_options(const minbox_options *options)
{
    mb_job job;
    MB_RETURN_IN_DEFAULT_MODE(minbox_status, mb_job_init(&job, options));
}

minbox_status minbox_min_box_batch(const minbox_points *sets, size_t count,
                                   const minbox_options *options, minbox_box *boxes,
                                   minbox_report *reports, minbox_status *statuses)
{
    const minbox_status options_status = status_of_options(options);
    if (count == 0) {
        return options_status;
    }
    if (sets == NULL || boxes == NULL ||
        (reports != NULL && reports->size < sizeof reports->size)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    batch all = {.sets = (const char *)sets,
                 .set_size = sets->size > sizeof *sets ? sets->size : sizeof *sets,
                 .reports = (char *)reports,
                 .report_size = reports != NULL ? reports->size : 0,
                 .count = count,
                 .options_status = options_status};
    all.boxes = boxes;
    all.statuses = statuses;
    return mb_job_run(options_status < 0 ? NULL : options, solve_batch, &all);
}
