#include "boxes/calipers3d/searches.h"

#include "base/search/search.h"

/* Enough tasks to keep threads busy, and few enough for a prompt stop. */
enum { ROUND_SIZE = 32 };

typedef struct round_state {
    const mb_job *job;
    mb_round_task task;
    const void *context;
    mb_round_findings *all;
    uint64_t first;
    mb_round_findings findings[ROUND_SIZE];
    minbox_status statuses[ROUND_SIZE];
} round_state;

static void run_task(void *context, size_t slot, int worker)
{
    (void)worker;
    round_state *state = context;
    /* Each task works on a copy on its own stack, which avoids false sharing. */
    mb_round_findings findings = {.best = state->all->best, .least_seen = state->all->least_seen};
    state->statuses[slot] = state->task(state->job, state->context, state->first + slot, &findings);
    state->findings[slot] = findings;
}

static minbox_status merge_task(void *context, size_t slot, uint64_t *work)
{
    const round_state *state = context;
    const mb_round_findings *part = &state->findings[slot];
    mb_round_findings *all = state->all;
    mb_keep_better_box(&all->best, &part->best);
    all->least_seen = mb_min(all->least_seen, part->least_seen);
    *work += part->work;
    const minbox_status status = mb_ties_append(state->job, &all->ties, &part->ties);
    mb_release(state->job, part->ties.items);
    return status < 0 ? status : state->statuses[slot];
}

minbox_status mb_run_rounds(mb_job *job, const mb_scoring *scoring, uint64_t count,
                            mb_round_task task, const void *context, mb_round_findings *all)
{
    round_state state = {.job = job, .task = task, .context = context, .all = all};
    mb_round round = {.context = &state, .run = run_task, .merge = merge_task};
    size_t merged_ties = 0;
    /* The first round always runs, so that a stopped job has a box too. */
    do {
        round.count = count - state.first < ROUND_SIZE ? (size_t)(count - state.first) : ROUND_SIZE;
        round.fraction_done = (double)(state.first + round.count) / (double)count;
        MB_TRY(mb_round_run(job, &round));
        if (all->ties.count > 2 * merged_ties) {
            mb_ties_merge(job, scoring, &all->best, &all->ties);
            merged_ties = all->ties.count;
        }
        state.first += round.count;
    } while (state.first < count && job->stopped == MINBOX_OK);
    all->is_complete = state.first == count;
    return MINBOX_OK;
}
