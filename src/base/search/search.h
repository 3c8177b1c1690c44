/* A branch and bound that knows no shape, and the parallel rounds that the exhaustive methods use.
 *
 * It minimises. A node is a region of the client's domain, kept as plain bytes, with a lower bound
 * on every value in it. A step splits one node and bounds the parts. A part whose bound reaches the
 * cutoff is pruned, and the others are queued. The node with the least bound goes first, until the
 * queue fills its memory; from then on new nodes are finished depth first.
 *
 * Work is counted in the unit of the job's work limit, which stands for about 30 ns. */
#ifndef MB_SEARCH_H
#define MB_SEARCH_H

#include "base/core/heap.h"
#include "base/core/vec3.h"

/* A work limit of about ten seconds. */
#define MB_SEARCH_WORK_LIMIT 250000000U

/* What a search reports as its progress: its queue says little about what is left. */
static inline double mb_share_of_work_limit(const mb_job *job)
{
    const uint64_t limit = job->options.work_limit;
    return limit == 0 ? 0 : mb_min((double)job->work / (double)limit, 1);
}

/* mb_job_spend() for the steps around a search, so that its progress never falls. */
static inline bool mb_search_spend(mb_job *job, uint64_t work)
{
    return mb_job_spend(job, work, mb_share_of_work_limit(job));
}

/* ---- Rounds ---------------------------------------------------------------------------------- */

/* Tasks that run at once and are then merged in order. As long as `count` does not depend on the
 * number of threads, neither does the result, even if the job stops early. */
typedef struct mb_round {
    size_t count;
    void *context;
    mb_task run; /* writes only to what belongs to its index or to its worker */
    /* On the calling thread, for every index, also after an error. Adds the task's work. */
    minbox_status (*merge)(void *context, size_t index, uint64_t *work);
    double fraction_done; /* for the progress report that follows the round */
} mb_round;

/* Runs the round, merges it and spends its work, which may stop the job. Gives the first error. */
minbox_status mb_round_run(mb_job *job, const mb_round *round);

/* ---- The incumbent --------------------------------------------------------------------------- */

/* The value of the best solution so far. The client keeps the solution itself. */
typedef struct mb_incumbent {
    double value;
    double tolerance; /* the relative gap at which the search may end */
    double cutoff;    /* a node whose bound reaches this is pruned */
} mb_incumbent;

mb_incumbent mb_no_incumbent(double tolerance);

/* Takes a new value, and puts the cutoff a little less than the tolerance below it. `resolution` is
 * how far rounding can move the value; no gap below that is sought. */
void mb_incumbent_set(mb_incumbent *incumbent, double value, double resolution);

/* ---- The search ------------------------------------------------------------------------------ */

enum { MB_MOST_CHILDREN = 4 };

typedef struct mb_step {
    /* The search fills these in. */
    const void *node;
    double bound; /* the node's; 0 for a root */
    double cutoff;
    void *children[MB_MOST_CHILDREN]; /* room for the parts: zeros, or what an old node left */
    void *finding;                    /* zeroed room for whatever `split` has to tell `merge` */

    /* `split` fills these in. They start as no children, infinity, 0 and MINBOX_OK. */
    size_t child_count;
    double child_bounds[MB_MOST_CHILDREN];
    double pruned_bound; /* the least bound of any parts that it did not make children of */
    uint64_t work;
    minbox_status status;
} mb_step;

typedef struct mb_search_client {
    size_t node_size, finding_size; /* both are aligned for doubles and pointers */
    size_t most_children;

    /* Splits the node, and bounds the parts. It writes only to the step and to scratch memory. */
    void (*split)(const void *context, mb_step *step);

    /* May be NULL. Runs after every `split`, failed ones too, and before the children are queued.
     * This is the place to improve the incumbent, to record the tree, or to amend the children. */
    minbox_status (*merge)(void *context, mb_step *step);

    /* May be NULL. Runs once for each child, when it is no longer needed. */
    void (*release)(void *context, void *node);
} mb_search_client;

/* Fill in the first four members and zero the others. */
typedef struct mb_search {
    mb_job *job;
    const mb_search_client *client;
    void *context;
    mb_incumbent incumbent;

    size_t bytes;        /* of the open nodes; a client adds the memory that they point to */
    size_t open_count;   /* the search is complete when none is left */
    bool went_deep;      /* the queue has been full, so coarse nodes may be waiting in it */
    uint64_t first_work; /* the job's count at the start */

    /* The rest is private. */
    double pruned_bound;
    mb_heap heap;
    struct mb_node *stack, *spares, *slabs;
    void *finding;
} mb_search;

/* Splits the roots, an array of nodes that cover the domain, even if the job has stopped. */
minbox_status mb_search_start(mb_search *search, const void *roots, size_t count);

/* Are nodes left, and may the job go on? */
bool mb_search_is_running(const mb_search *search);

/* Takes one round of steps. */
minbox_status mb_search_advance(mb_search *search);

/* Drops the open nodes, and returns the bound that holds on the whole domain. The search can then
 * be started again. */
double mb_search_finish(mb_search *search);

void mb_search_release(mb_search *search);

/* All of the above in one call, for a client with nothing to do between rounds. The bound is not
 * clamped to the incumbent. */
minbox_status mb_search_run(mb_search *search, const void *roots, size_t count, double *lower_bound,
                            bool *converged);

#endif
