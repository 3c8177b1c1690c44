#include "graph_search/sweep.h"

enum {
    most_lanes = MB_MAX_THREADS,
    least_lane_edges = 64, /* a lane that cannot see the others' results confirms more frames */
    vertices_per_look = 8, /* a scan passes this many vertices in the time of a look at an edge */
    turn_work = 1 << 16    /* a round of all lanes then takes some tens of milliseconds */
};

struct mb_worker {
    mb_flood flood;
    char padding[64]; /* keeps two threads' counters out of one cache line */
};

typedef struct lane {
    uint32_t next, end; /* positions in the coherent order */
    size_t step;
    uint64_t work;       /* of its last turn */
    mb_contact_box best; /* likewise */
} lane;

typedef struct sweep_round {
    const mb_sweep *sweep;
    mb_edge_search search;
    uint64_t budget; /* per turn */
    size_t lane_count;
    lane lanes[most_lanes];
} sweep_round;

minbox_status mb_sweep_init(mb_job *job, const mb_polytope *polytope, mb_sweep *sweep)
{
    *sweep = (mb_sweep){.job = job, .serial_job = *job, .best = {polytope->span.frame, INFINITY}};
    sweep->serial_job.options.threads = 1;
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
    const mb_extremes range =
        mb_scan_extremes(&sweep->serial_job, &vertices, (mb_vec3){0, 0, 0}, frame);
    turn->flood->work += polytope->vertex_count / vertices_per_look;
    double extents[3];
    mb_vec3_store(mb_sub(mb_vec3_load(range.high), mb_vec3_load(range.low)), extents);
    const double value = mb_box_value(sweep->objective, extents);
    if (value < turn->best.value) {
        turn->best = (mb_contact_box){*frame, value};
    }
}

static void take_turn(void *context, size_t index, int worker)
{
    sweep_round *round = context;
    const mb_sweep *sweep = round->sweep;
    lane *mine = &round->lanes[index];
    mb_turn turn = {sweep, &sweep->workers[worker].flood, round->budget, mine->step, sweep->best};
    turn.flood->work = 0;
    while (mine->next < mine->end && turn.flood->work < turn.budget) {
        ++turn.flood->work;
        if (round->search(&turn, sweep->graph.order[mine->next])) {
            ++mine->next;
            turn.step = 0;
        }
    }
    mine->step = turn.step;
    mine->work = turn.flood->work;
    mine->best = turn.best;
}

/* Shares what is left of the work limit among the lanes. A turn that takes up an edge again repeats
 * its flood fill, so on a large polytope turns are longer. */
static uint64_t turn_budget(const mb_sweep *sweep, size_t lane_count)
{
    const mb_job *job = sweep->job;
    const uint64_t usual = turn_work + 8 * (uint64_t)sweep->graph.sphere.polytope->edge_count;
    const uint64_t left = job->options.work_limit - job->work;
    return job->options.work_limit != 0 && left / lane_count < usual ? left / lane_count + 1
                                                                     : usual;
}

/* Takes the lanes' results and drops the lanes that are done. Returns the round's work. */
static uint64_t merge_round(mb_sweep *sweep, sweep_round *round, uint32_t *edges_left)
{
    uint64_t work = 0;
    size_t kept = 0;
    *edges_left = 0;
    for (size_t i = 0; i < round->lane_count; ++i) {
        const lane done = round->lanes[i];
        work += done.work;
        *edges_left += done.end - done.next;
        if (done.best.value < sweep->best.value) {
            sweep->best = done.best;
        }
        if (done.next < done.end) {
            round->lanes[kept++] = done;
        }
    }
    round->lane_count = kept;
    return work;
}

void mb_sweep_run(mb_sweep *sweep, mb_edge_search search, double from, double to)
{
    const uint32_t edges = sweep->graph.sphere.polytope->edge_count;
    const size_t wanted = 1 + edges / least_lane_edges;
    sweep_round round = {.sweep = sweep, .search = search};
    round.lane_count = wanted < most_lanes ? wanted : most_lanes;
    for (uint64_t i = 0; i < round.lane_count; ++i) {
        round.lanes[i].next = (uint32_t)(edges * i / round.lane_count);
        round.lanes[i].end = (uint32_t)(edges * (i + 1) / round.lane_count);
    }
    uint32_t edges_left = edges;
    /* The job is asked before a round, so that a search which ends within it has not stopped. */
    while (round.lane_count > 0 && sweep->best.value > sweep->good_enough &&
           mb_job_spend(sweep->job, 0, from + (to - from) * (edges - edges_left) / edges)) {
        round.budget = turn_budget(sweep, round.lane_count);
        mb_parallel_for(sweep->job, round.lane_count, take_turn, &round);
        sweep->job->work += merge_round(sweep, &round, &edges_left);
    }
}
