#include "boxes/graph_search/sweep.h"

#include "base/core/assert.h"
#include "base/search/search.h"

enum {
    most_ranges = MB_MAX_THREADS,
    least_range_edges = 64, /* a turn cannot see the others' results, so it confirms more frames */
    vertices_per_look = 8,  /* a scan passes this many vertices in the time of a look at an edge */
    turn_work = 1 << 16     /* a round of all ranges then takes some tens of milliseconds */
};

struct mb_worker {
    mb_flood flood;
    char padding[64]; /* keeps two threads' counters out of one cache line */
};

typedef struct edge_range {
    uint32_t next, end; /* positions in the coherent order */
    size_t step;
    uint64_t work;      /* of its last turn */
    mb_scored_box best; /* likewise */
} edge_range;

typedef struct sweep_state {
    mb_sweep *sweep;
    mb_edge_search search;
    uint64_t budget; /* per turn */
    edge_range ranges[most_ranges];

    /* What a round leaves unfinished. */
    size_t ranges_left;
    uint32_t edges_left;
} sweep_state;

minbox_status mb_sweep_init(mb_job *job, const mb_polytope *polytope, mb_sweep *sweep)
{
    MB_ASSERT(polytope->span.rank == 3);
    *sweep = (mb_sweep){.job = job, .best = {.frame = polytope->span.frame, .value = HUGE_VAL}};
    MB_TRY(mb_edge_graph_build(job, polytope, &sweep->graph));
    sweep->workers = mb_alloc_zeroed(job, (size_t)job->options.threads, sizeof *sweep->workers);
    if (sweep->workers == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (int worker = 0; worker < job->options.threads; ++worker) {
        MB_TRY(mb_flood_init(job, &sweep->graph, &sweep->workers[worker].flood));
    }
    return MINBOX_OK;
}

void mb_sweep_release(mb_sweep *sweep)
{
    for (int worker = 0; sweep->workers != NULL && worker < sweep->job->options.threads; ++worker) {
        mb_flood_release(sweep->job, &sweep->workers[worker].flood);
    }
    mb_release(sweep->job, sweep->workers);
    mb_edge_graph_release(sweep->job, &sweep->graph);
}

void mb_turn_confirm(mb_turn *turn, const mb_frame *frame)
{
    const mb_sweep *sweep = turn->sweep;
    const mb_polytope *polytope = sweep->graph.sphere.polytope;
    const minbox_points vertices = mb_vec3_points(polytope->vertices, polytope->vertex_count);
    const mb_scored_box box = mb_scan_scored_box(sweep->job, &vertices, (mb_vec3){0, 0, 0}, frame);
    turn->flood->work += polytope->vertex_count / vertices_per_look;
    mb_keep_better_box(&turn->best, &box);
}

static void take_turn(void *context, size_t index, int worker)
{
    sweep_state *state = context;
    const mb_sweep *sweep = state->sweep;
    edge_range *mine = &state->ranges[index];
    mb_turn turn = {sweep, &sweep->workers[worker].flood, state->budget, mine->step, sweep->best};
    turn.flood->work = 0;
    while (mine->next < mine->end && turn.flood->work < turn.budget) {
        ++turn.flood->work;
        if (state->search(&turn, sweep->graph.order[mine->next])) {
            ++mine->next;
            turn.step = 0;
        }
    }
    *mine = (edge_range){mine->next, mine->end, turn.step, turn.flood->work, turn.best};
}

/* Takes a turn's result, and keeps its range for the next round if edges are left. */
static minbox_status merge_turn(void *context, size_t index, uint64_t *work)
{
    sweep_state *state = context;
    const edge_range done = state->ranges[index];
    *work += done.work;
    mb_keep_better_box(&state->sweep->best, &done.best);
    state->edges_left += done.end - done.next;
    if (done.next < done.end) {
        state->ranges[state->ranges_left++] = done;
    }
    return MINBOX_OK;
}

/* Shares what is left of the work limit among the ranges. A turn that takes up an edge again
 * repeats its flood fill, so on a large polytope turns are longer. */
static uint64_t turn_budget(const mb_sweep *sweep, size_t ranges)
{
    const mb_job *job = sweep->job;
    const uint64_t usual = turn_work + 8 * (uint64_t)sweep->graph.sphere.polytope->edge_count;
    const uint64_t left = job->options.work_limit - job->work;
    return job->options.work_limit != 0 && left / ranges < usual ? left / ranges + 1 : usual;
}

static bool is_finished(const sweep_state *state)
{
    return state->ranges_left == 0 || state->sweep->best.value <= state->sweep->good_enough;
}

void mb_sweep_run(mb_sweep *sweep, mb_edge_search search, double from, double to)
{
    mb_job *job = sweep->job;
    const uint32_t edges = sweep->graph.sphere.polytope->edge_count;
    const size_t wanted = 1 + edges / least_range_edges;
    sweep_state state = {.sweep = sweep,
                         .search = search,
                         .ranges_left = wanted < most_ranges ? wanted : most_ranges,
                         .edges_left = edges};
    for (uint64_t i = 0; i < state.ranges_left; ++i) {
        state.ranges[i].next = (uint32_t)(edges * i / state.ranges_left);
        state.ranges[i].end = (uint32_t)(edges * (i + 1) / state.ranges_left);
    }
    if (is_finished(&state) || !mb_job_spend(job, 0, from)) {
        return;
    }
    mb_round round = {.context = &state, .run = take_turn, .merge = merge_turn};
    while (!is_finished(&state) && job->stopped == MINBOX_OK) {
        round.count = state.ranges_left;
        round.fraction_done = from + (to - from) * (edges - state.edges_left) / edges;
        state.budget = turn_budget(sweep, round.count);
        state.ranges_left = 0;
        state.edges_left = 0;
        (void)mb_round_run(job, &round); /* no turn can fail */
    }
    /* A search that finishes in the round that reaches the work limit has not stopped early. */
    if (is_finished(&state) && job->stopped == MINBOX_WORK_LIMIT) {
        job->stopped = MINBOX_OK;
    }
}
