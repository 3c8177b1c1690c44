/* Parallel loops, on a team of threads that lives no longer than one call. Nothing is shared
 * between calls, so a program may fork, or unload the library, whenever no call is running.
 *
 * The calling thread takes tasks from a counter until none is left. Helpers join in when they can,
 * and it waits only for those that hold a task. So a helper that could not start, or that gets no
 * processor, delays nobody. Clocks decide who runs a task, and never what it computes. */
#include "base/core/host.h"

#include "base/core/float_mode.h"
#include "base/core/system.h"

#include <stdlib.h>

static void run_alone(size_t count, mb_task task, void *context)
{
    for (size_t index = 0; index < count; ++index) {
        task(context, index, 0);
    }
}

#if defined(MB_HAS_THREADS)

/* All in nanoseconds. bench/busy_cores.c shows their effect. */

/* A job starts its first helper after about one of the scheduler's time slices, which is what it
 * takes to end a thread on busy processors. It earns more at several times the cost of a start. */
static const int64_t time_to_first_helper = 3000000;
static const int64_t time_per_helper = 200000;

/* How long a thread watches a counter before it sleeps: about what waking it would take. */
static const int64_t watching_time = 50000;

/* On busy processors a helper may be preempted while it holds a task, and the caller must wait.
 * Once such waits outweigh the help by `most_debt`, the caller works alone for `rest_per_debt`
 * times as long. Earlier gains count up to `most_credit`, so that it soon notices a change of load.
 */
static const int64_t most_debt = 500000;
static const int64_t most_credit = 10000000;
static const int64_t rest_per_debt = 16;
static const int64_t longest_rest = 200000000;

static bool is_testing_threads = false;

void mb_force_threads(void)
{
    is_testing_threads = true;
}

typedef struct loop {
    mb_task task;
    void *context;
    intptr_t count;
    int workers;    /* the most, with the caller */
    mb_atomic next; /* the first task that nobody has taken */
} loop;

typedef struct helper {
    mb_team *team;
    mb_thread *thread;
    int worker;
} helper;

enum { DISBANDED = -1 };

struct mb_team {
    /* Rises by one as a loop opens to the helpers and as it closes, so it is odd in between. */
    mb_atomic phase;
    mb_atomic helpers_inside; /* those that may be reading `current` */
    loop *current;            /* also while the caller runs it alone */
    mb_event *phase_changed;
    mb_event *helpers_left;
    bool has_processor_each; /* if not, a thread that watched a counter would hold up another */

    /* The rest is the calling thread's own. */
    int threads;
    int64_t start;
    int64_t credit;
    int64_t rest_until;
    bool expects_long_tasks;
    bool was_refused; /* by the system, so that it does not ask again */
    int helper_count;
    helper helpers[MB_MAX_THREADS - 1];
};

/* Returns the counter's new value. */
static intptr_t await_change(const mb_team *team, mb_event *event, const mb_atomic *counter,
                             intptr_t value)
{
    const int64_t bedtime = mb_nanoseconds() + (team->has_processor_each ? watching_time : 0);
    while (mb_atomic_load(counter) == value) {
        if (mb_nanoseconds() >= bedtime) {
            mb_event_sleep_while(event, counter, value);
        }
    }
    return mb_atomic_load(counter);
}

/* ---- A helper -------------------------------------------------------------------------------- */

/* The helper counts itself in before it checks the phase, and the caller changes the phase before
 * it checks the count. So either the loop is seen closed, or the caller waits. */
static void join_loop(mb_team *team, intptr_t phase, int worker)
{
    mb_atomic_add(&team->helpers_inside, 1);
    if (mb_atomic_load(&team->phase) == phase && worker < team->current->workers) {
        loop *work = team->current;
        for (intptr_t index; (index = mb_atomic_add(&work->next, 1)) < work->count;) {
            work->task(work->context, (size_t)index, worker);
        }
    }
    if (mb_atomic_add(&team->helpers_inside, -1) == 1) {
        mb_event_wake_all(team->helpers_left);
    }
}

static void help(void *context)
{
    const helper *self = context;
    (void)mb_enter_default_mode(); /* not every system passes the mode on to a new thread */
    mb_team *team = self->team;
    for (intptr_t phase = 0; phase != DISBANDED;) {
        if (phase % 2 == 1) {
            join_loop(team, phase, self->worker);
        }
        phase = await_change(team, team->phase_changed, &team->phase, phase);
    }
}

/* ---- The calling thread ---------------------------------------------------------------------- */

static bool start_helper(mb_team *team)
{
    if (team->helper_count == 0) {
        team->has_processor_each = team->threads <= mb_processor_count();
        team->phase_changed = mb_event_create();
        team->helpers_left = mb_event_create();
        if (team->phase_changed == NULL || team->helpers_left == NULL) {
            return false;
        }
    }
    helper *hired = &team->helpers[team->helper_count];
    hired->team = team;
    hired->worker = team->helper_count + 1;
    hired->thread = mb_thread_start(help, hired);
    team->helper_count += hired->thread != NULL;
    return hired->thread != NULL;
}

static void start_earned_helpers(mb_team *team, int64_t useful, int64_t now)
{
    const int64_t earning = now - team->start - time_to_first_helper + time_per_helper;
    const int64_t earned = team->expects_long_tasks ? useful : earning / time_per_helper;
    while (team->helper_count < useful && team->helper_count < earned && !team->was_refused) {
        team->was_refused = !start_helper(team);
    }
}

static void close_loop(mb_team *team)
{
    mb_atomic_add(&team->phase, 1);
    for (intptr_t inside = mb_atomic_load(&team->helpers_inside); inside > 0;) {
        inside = await_change(team, team->helpers_left, &team->helpers_inside, inside);
    }
}

static void weigh_the_help(mb_team *team, int64_t saved, int64_t waited, int64_t now)
{
    team->credit += saved - waited;
    if (team->credit > most_credit) {
        team->credit = most_credit;
    } else if (team->credit < -most_debt && !is_testing_threads) {
        const int64_t rest = -team->credit * rest_per_debt;
        team->rest_until = now + (rest < longest_rest ? rest : longest_rest);
        team->credit = 0;
    }
}

/* Takes part in a loop that has just opened, from the task `first` on. */
static void lead_open_loop(mb_team *team, loop *work, intptr_t first, int64_t opened)
{
    int64_t now = opened;
    intptr_t own = 0;
    intptr_t index = first;
    do {
        const intptr_t left = work->count - index;
        start_earned_helpers(team, (left < work->workers ? left : work->workers) - 1, now);
        work->task(work->context, (size_t)index, 0);
        now = mb_nanoseconds();
        ++own;
        index = mb_atomic_add(&work->next, 1);
    } while (index < work->count);
    close_loop(team);
    const int64_t closed = mb_nanoseconds();
    /* The helpers' tasks are taken to be as long as the caller's. */
    const int64_t saved = (now - opened) / own * (work->count - first - own);
    weigh_the_help(team, saved, closed - now, closed);
}

/* Runs tasks alone until the time for helpers has come, and then opens the loop to them. */
static void lead_loop(mb_team *team, loop *work)
{
    for (intptr_t index = 0; index < work->count; ++index) {
        const int64_t now = mb_nanoseconds();
        if (index + 1 < work->count && now >= team->rest_until) {
            start_earned_helpers(team, 1, now);
            if (team->helper_count > 0) {
                mb_atomic_store(&work->next, index + 1);
                mb_atomic_add(&team->phase, 1);
                mb_event_wake_all(team->phase_changed);
                lead_open_loop(team, work, index, now);
                return;
            }
        }
        work->task(work->context, (size_t)index, 0);
    }
}

static void disband(mb_team *team)
{
    if (team->helper_count > 0) {
        mb_atomic_store(&team->phase, DISBANDED);
        mb_event_wake_all(team->phase_changed);
    }
    for (int k = 0; k < team->helper_count; ++k) {
        mb_thread_join(team->helpers[k].thread);
    }
    mb_event_destroy(team->phase_changed);
    mb_event_destroy(team->helpers_left);
}

minbox_status mb_run_with_team(mb_job *job, mb_job_body body, void *context)
{
    if (job->options.threads == 1) {
        return body(job, context);
    }
    const int64_t now = mb_nanoseconds();
    mb_team team = {.threads = job->options.threads, .start = now, .rest_until = now};
    team.expects_long_tasks = is_testing_threads;
    job->team = &team;
    const minbox_status status = body(job, context);
    job->team = NULL;
    disband(&team);
    return status;
}

void mb_expect_long_tasks(const mb_job *job)
{
    if (job->team != NULL) {
        job->team->expects_long_tasks = true;
    }
}

static minbox_status run_loop(mb_job *job, void *work)
{
    mb_expect_long_tasks(job);
    job->team->current = work;
    lead_loop(job->team, work);
    return MINBOX_OK;
}

void mb_parallel_for(const mb_job *job, size_t count, mb_task task, void *context)
{
    mb_team *team = job->team;
    /* A loop inside a task runs on that task's thread, since the team is busy. */
    if (job->options.threads < 2 || count < 2 || (team != NULL && team->current != NULL)) {
        run_alone(count, task, context);
        return;
    }
    loop work = {task, context, (intptr_t)count, job->options.threads, {0}};
    if (team == NULL) { /* a job that was made by hand gets a team for this loop */
        mb_job with_team = {.options = job->options};
        (void)mb_run_with_team(&with_team, run_loop, &work);
        return;
    }
    team->current = &work;
    lead_loop(team, &work);
    team->current = NULL;
}

/* OpenMP's variables, which clusters and Python programs set to hold every library back. Of a list
 * such as "4,2", the first number counts. Anything else is passed over, as OpenMP does. */
static long count_in_environment(const char *name)
{
    const char *text = getenv(name);
    char *end = NULL;
    const long count = text != NULL ? strtol(text, &end, 10) : 0;
    return count > 0 && strchr(", \t\n", *end) != NULL ? count : 0;
}

int mb_usable_threads(int requested)
{
    if (requested == 0 || requested == 1) {
        return 1;
    }
    long wanted = requested;
    if (requested == MINBOX_ALL_THREADS) {
        wanted = count_in_environment("OMP_NUM_THREADS");
        wanted = wanted > 0 ? wanted : mb_processor_count();
    }
    const long limit = count_in_environment("OMP_THREAD_LIMIT");
    wanted = limit > 0 && limit < wanted ? limit : wanted;
    return wanted < 1 ? 1 : wanted > MB_MAX_THREADS ? MB_MAX_THREADS : (int)wanted;
}

#else

void mb_force_threads(void)
{
}

minbox_status mb_run_with_team(mb_job *job, mb_job_body body, void *context)
{
    return body(job, context);
}

void mb_expect_long_tasks(const mb_job *job)
{
    (void)job;
}

void mb_parallel_for(const mb_job *job, size_t count, mb_task task, void *context)
{
    (void)job;
    run_alone(count, task, context);
}

int mb_usable_threads(int requested)
{
    (void)requested;
    return 1;
}

#endif
