/* Steps run one at a time, on the calling thread. Each then profits from the gains of all before
 * it, and sharing rounds of steps among threads gained at most a fifth. */
#include "base/search/search.h"

#include "base/core/assert.h"
#include "base/core/vec3.h"

/* A round is the steps between two reports of progress. It gains a step for every so much work. */
enum { MOST_STEPS_PER_ROUND = 128, WORK_PER_EXTRA_STEP = 16384 };

/* A round ends once it has cost this much, about 3 ms, which keeps a stop prompt. */
static const uint64_t most_work_per_round = 100000;

/* In bytes. Touching new memory costs more than a step does, so the queue may grow only in
 * proportion to the work done. A larger one would narrow the gap of a search that is stopped, but
 * not end one sooner. */
static const uint64_t least_queue = 64U << 10U;
static const uint64_t largest_queue = 4U << 20U;
enum { WORK_PER_BYTE = 2 };

/* In bytes: nodes smaller than this are allocated several at a time. */
static const size_t slab_size = 4096;

/* The tightest relative gap: what a bound gives up for rounding, with room to reach it. */
static const double tightest_tolerance = 256 * MB_EPSILON;

/* The cutoff uses this share of the tolerance. The rest, and this many times the resolution, are
 * left for the rounding of the final solution and of the final bound. */
static const double used_tolerance = 0.9;
static const double reserved_resolutions = 6;

mb_incumbent mb_no_incumbent(double tolerance)
{
    return (mb_incumbent){HUGE_VAL, tolerance, HUGE_VAL};
}

void mb_incumbent_set(mb_incumbent *incumbent, double value, double resolution)
{
    const double gap = value * (used_tolerance * incumbent->tolerance / (1 + incumbent->tolerance));
    incumbent->value = value;
    incumbent->cutoff = value - mb_max(gap - reserved_resolutions * resolution,
                                       mb_max(resolution, tightest_tolerance * value));
}

/* ---- The queue ------------------------------------------------------------------------------- */

/* The client's bytes follow this header. A slab of nodes starts with one too, as its link. */
typedef struct mb_node {
    struct mb_node *next; /* on the stack, or among the spares */
    double bound;
} node;

typedef struct heap_entry {
    double bound;
    node *node;
} heap_entry;

static size_t aligned(size_t bytes)
{
    return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

static void give_back(mb_search *search, node *spare)
{
    spare->next = search->spares;
    search->spares = spare;
}

/* NULL when memory runs out. */
static node *take_spare(mb_search *search)
{
    if (search->spares == NULL) {
        const size_t stride = sizeof(node) + aligned(search->client->node_size);
        const size_t count = stride < slab_size ? slab_size / stride : 1;
        node *slab = mb_alloc_zeroed(search->job, 1, sizeof(node) + count * stride);
        if (slab == NULL) {
            return NULL;
        }
        slab->next = search->slabs;
        search->slabs = slab;
        for (size_t k = 1; k < count; ++k) {
            give_back(search, (node *)(void *)((char *)(slab + 1) + k * stride));
        }
        return slab + 1;
    }
    node *spare = search->spares;
    search->spares = spare->next;
    return spare;
}

static void discard(mb_search *search, node *done)
{
    if (search->client->release != NULL) {
        search->client->release(search->context, done + 1);
    }
    give_back(search, done);
}

static void prune(mb_search *search, node *pruned)
{
    search->pruned_bound = mb_min(search->pruned_bound, pruned->bound);
    discard(search, pruned);
}

static uint64_t memory_for_best_first(const mb_search *search)
{
    const uint64_t earned = least_queue + (search->job->work - search->first_work) / WORK_PER_BYTE;
    return earned < largest_queue ? earned : largest_queue;
}

static minbox_status push(mb_search *search, node *open)
{
    const heap_entry entry = {open->bound, open};
    if (search->bytes > memory_for_best_first(search)) {
        open->next = search->stack;
        search->stack = open;
        search->went_deep = true;
    } else if (mb_heap_push(search->job, &search->heap, &entry, sizeof entry) < 0) {
        prune(search, open);
        return MINBOX_ERROR_MEMORY;
    }
    search->bytes += sizeof(node) + search->client->node_size;
    ++search->open_count;
    return MINBOX_OK;
}

static node *pop(mb_search *search)
{
    heap_entry entry = {0, search->stack};
    if (entry.node != NULL) {
        search->stack = entry.node->next;
    } else {
        mb_heap_pop(&search->heap, &entry, sizeof entry);
    }
    search->bytes -= sizeof(node) + search->client->node_size;
    --search->open_count;
    return entry.node;
}

/* ---- Steps ----------------------------------------------------------------------------------- */

static minbox_status queue_children(mb_search *search, const mb_step *step, minbox_status status)
{
    MB_ASSERT(step->child_count <= search->client->most_children);
    for (size_t k = 0; k < search->client->most_children; ++k) {
        node *child = (node *)step->children[k] - 1;
        if (k >= step->child_count) {
            give_back(search, child);
            continue;
        }
        MB_ASSERT(!isnan(step->child_bounds[k]));
        child->bound = step->child_bounds[k];
        if (child->bound < step->cutoff && status == MINBOX_OK) {
            status = push(search, child);
        } else {
            prune(search, child);
        }
    }
    return status;
}

/* Spares that a failure leaves unused are still released with their slabs. */
static minbox_status take_step(mb_search *search, const void *parent, double bound)
{
    const mb_search_client *client = search->client;
    mb_step step = {.node = parent,
                    .bound = bound,
                    .cutoff = search->incumbent.cutoff,
                    .finding = search->finding,
                    .pruned_bound = HUGE_VAL};
    memset(step.finding, 0, client->finding_size);
    for (size_t k = 0; k < client->most_children; ++k) {
        node *spare = take_spare(search);
        if (spare == NULL) {
            return MINBOX_ERROR_MEMORY;
        }
        step.children[k] = spare + 1;
    }
    client->split(search->context, &step);
    const minbox_status merged =
        client->merge != NULL ? client->merge(search->context, &step) : MINBOX_OK;
    search->pruned_bound = mb_min(search->pruned_bound, step.pruned_bound);
    search->job->work += step.work;
    return queue_children(search, &step, step.status < 0 ? step.status : merged);
}

minbox_status mb_search_start(mb_search *search, const void *roots, size_t count)
{
    MB_ASSERT(search->open_count == 0 && search->bytes == 0 &&
              search->client->most_children <= MB_MOST_CHILDREN);
    search->pruned_bound = HUGE_VAL;
    search->first_work = search->job->work;
    if (search->finding == NULL) {
        search->finding = mb_alloc(search->job, 1, search->client->finding_size);
    }
    if (search->finding == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t k = 0; k < count; ++k) {
        MB_TRY(take_step(search, (const char *)roots + k * search->client->node_size, 0));
    }
    (void)mb_search_spend(search->job, 0);
    return MINBOX_OK;
}

bool mb_search_is_running(const mb_search *search)
{
    return search->open_count > 0 && search->job->stopped == MINBOX_OK;
}

minbox_status mb_search_advance(mb_search *search)
{
    mb_job *job = search->job;
    const uint64_t earned = 1 + (job->work - search->first_work) / WORK_PER_EXTRA_STEP;
    const uint64_t last_work = job->work + most_work_per_round;
    for (uint64_t steps = 0; steps < earned && steps < MOST_STEPS_PER_ROUND &&
                             job->work < last_work && mb_search_is_running(search);) {
        node *parent = pop(search);
        if (parent->bound < search->incumbent.cutoff) {
            const minbox_status status = take_step(search, parent + 1, parent->bound);
            discard(search, parent);
            MB_TRY(status);
            ++steps;
        } else {
            prune(search, parent);
        }
    }
    (void)mb_search_spend(job, 0);
    return MINBOX_OK;
}

double mb_search_finish(mb_search *search)
{
    while (search->open_count > 0) {
        prune(search, pop(search));
    }
    return search->pruned_bound;
}

void mb_search_release(mb_search *search)
{
    mb_search_finish(search);
    while (search->slabs != NULL) {
        node *slab = search->slabs;
        search->slabs = slab->next;
        mb_release(search->job, slab);
    }
    mb_release(search->job, search->heap.items);
    mb_release(search->job, search->finding);
    *search = (mb_search){.job = search->job,
                          .client = search->client,
                          .context = search->context,
                          .incumbent = search->incumbent};
}

minbox_status mb_search_run(mb_search *search, const void *roots, size_t count, double *lower_bound,
                            bool *converged)
{
    minbox_status status = mb_search_start(search, roots, count);
    while (status == MINBOX_OK && mb_search_is_running(search)) {
        status = mb_search_advance(search);
    }
    const bool is_complete = search->open_count == 0;
    *lower_bound = mb_search_finish(search);
    *converged = is_complete || *lower_bound >= search->incumbent.cutoff;
    mb_search_release(search);
    return status;
}
