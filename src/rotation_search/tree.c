/* Steps run in rounds whose size depends on the work done and never on the threads, and are merged
 * in order. That is why every thread count gives the same bits. */
#include "rotation_search/tree.h"

#include "rotation_search/branch.h"

/* A short search takes one step at a time, to profit from each better box at once. A round gains a
 * step for every so much work. */
enum { MOST_STEPS_PER_ROUND = 128, WORK_PER_EXTRA_STEP = 4096 };

/* About five milliseconds. A shorter search does not earn back the start of a thread. */
static const uint64_t least_work_for_threads = 150000;

/* Each step may copy half the points that it looks at into a shortlist. A round ends at this many,
 * or those of a large round shape would take many times the memory of the input. */
static const size_t most_points_per_round = (size_t)1 << 23U;

typedef struct step_round {
    const mb_tree *tree;
    double cutoff;
    size_t count;
    mb_branch branches[MOST_STEPS_PER_ROUND];
} step_round;

minbox_status mb_tree_init(mb_tree *tree, mb_job *job, mb_search_set *set, mb_box_incumbent *best,
                           const mb_goal *goal)
{
    *tree = (mb_tree){.job = job, .set = set, .best = best, .queue.job = job};
    tree->goal_count = mb_goal_assignments(goal, tree->goals);
    tree->scratch = mb_alloc_zeroed(job, (size_t)job->options.threads, sizeof *tree->scratch);
    return tree->scratch == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
}

void mb_tree_release(mb_tree *tree)
{
    mb_queue_release(&tree->queue);
    mb_release(tree->job, tree->scratch);
}

/* Takes over the group, which may be NULL for want of memory. */
static minbox_status add_step(mb_tree *tree, step_round *steps, mb_group *group)
{
    mb_group *spare = group == NULL ? NULL : mb_queue_take_spare(&tree->queue);
    if (spare == NULL) {
        if (group != NULL) {
            mb_queue_let_go(&tree->queue, group->lineage.shortlist);
            mb_queue_give_back(&tree->queue, group);
        }
        return MINBOX_ERROR_MEMORY;
    }
    steps->branches[steps->count++] =
        (mb_branch){.groups = {group, spare}, .parent = group->lineage};
    return MINBOX_OK;
}

static minbox_status queue_halves(mb_tree *tree, const mb_branch *branch, minbox_status status)
{
    mb_queue_hold(&tree->queue, branch->drawn);
    for (size_t k = 0; k < 2; ++k) {
        if (k < branch->open_groups && status == MINBOX_OK) {
            status = mb_queue_push(&tree->queue, branch->groups[k]);
        } else {
            mb_queue_give_back(&tree->queue, branch->groups[k]);
        }
    }
    mb_queue_let_go(&tree->queue, branch->drawn);
    mb_queue_let_go(&tree->queue, branch->parent.shortlist);
    return status;
}

/* The queue's size says little about what is left, so progress is the share of the work limit. */
static void spend(mb_tree *tree, uint64_t work)
{
    const uint64_t limit = tree->job->options.work_limit;
    mb_job_spend(tree->job, work, limit == 0 ? 0 : (double)tree->job->work / (double)limit);
}

static minbox_status merge_round(mb_tree *tree, const step_round *steps, minbox_status status)
{
    uint64_t work = 0;
    for (size_t k = 0; k < steps->count; ++k) {
        const mb_branch *branch = &steps->branches[k];
        status = queue_halves(tree, branch, status == MINBOX_OK ? branch->status : status);
        tree->closed_bound = mb_min(tree->closed_bound, branch->findings.closed_bound);
        work += branch->work;
        if (status == MINBOX_OK && branch->findings.best_value < tree->best->challenge) {
            status = mb_incumbent_offer(tree->best, tree->set, branch->parent.goal,
                                        branch->findings.best_rotation);
        }
    }
    spend(tree, work);
    return status;
}

minbox_status mb_tree_plant(mb_tree *tree)
{
    step_round steps;
    steps.count = 0;
    tree->closed_bound = HUGE_VAL;
    tree->first_work = tree->job->work;
    minbox_status status = MINBOX_OK;
    for (size_t k = 0; k < tree->goal_count && status == MINBOX_OK; ++k) {
        mb_group *group = mb_queue_take_spare(&tree->queue);
        if (group != NULL) {
            group->lineage = (mb_lineage){.goal = &tree->goals[k], .drawn_size = HUGE_VAL};
        }
        status = add_step(tree, &steps, group);
    }
    for (size_t k = 0; k < steps.count; ++k) {
        mb_branch_root(&steps.branches[k], tree->set, tree->best->cutoff, tree->scratch);
    }
    return merge_round(tree, &steps, status);
}

static void run_step(void *context, size_t index, int worker)
{
    step_round *steps = context;
    mb_branch_run(&steps->branches[index], steps->tree->set, steps->cutoff,
                  &steps->tree->scratch[worker]);
}

static minbox_status fill_round(mb_tree *tree, step_round *steps)
{
    const uint64_t earned = 1 + (tree->job->work - tree->first_work) / WORK_PER_EXTRA_STEP;
    const size_t wanted = earned < MOST_STEPS_PER_ROUND ? (size_t)earned : MOST_STEPS_PER_ROUND;
    size_t points = 0;
    while (steps->count < wanted && points < most_points_per_round && tree->queue.count > 0) {
        mb_group *group = mb_queue_pop(&tree->queue);
        if (group->outline.bound < steps->cutoff) {
            const mb_shortlist *list = group->lineage.shortlist;
            points += mb_sides_total(list != NULL ? &list->sides : &tree->set->sides);
            MB_TRY(add_step(tree, steps, group));
        } else {
            tree->closed_bound = mb_min(tree->closed_bound, group->outline.bound);
            mb_queue_let_go(&tree->queue, group->lineage.shortlist);
            mb_queue_give_back(&tree->queue, group);
        }
    }
    return MINBOX_OK;
}

minbox_status mb_tree_grow(mb_tree *tree)
{
    step_round steps;
    steps.tree = tree;
    steps.cutoff = tree->best->cutoff;
    steps.count = 0;
    const minbox_status status = fill_round(tree, &steps);
    if (tree->job->work >= least_work_for_threads) {
        mb_parallel_for(tree->job, steps.count, run_step, &steps);
    } else {
        for (size_t k = 0; k < steps.count; ++k) {
            run_step(&steps, k, 0);
        }
    }
    return merge_round(tree, &steps, status);
}

double mb_tree_fell(mb_tree *tree)
{
    return mb_min(tree->closed_bound, mb_queue_clear(&tree->queue));
}
