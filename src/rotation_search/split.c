/* One step of the search: halve a group's cells, bound the halves, and regroup those left open. */
#include "rotation_search/split.h"

#include "rotation_search/tuning.h"
#include "rotation_search/valley.h"

/* A box has 24 symmetries, so every box has a frame with each |r_k| <= sqrt(2) - 1. This is a
 * little more, in few bits, so that halving is exact. */
static const double zone_half_side = 27.0 / 64;

typedef struct splitting {
    mb_step *step;
    mb_findings *findings;
    mb_group_state state;
    const mb_sides *sides;
    mb_cell_batch *cells;
} splitting;

/* Four cells along each side. The base frame is then a corner of cells at every depth, where a
 * bound is exact. */
static void cover_all_rotations(const mb_goal *goal, mb_cell_batch *cells)
{
    const double half = zone_half_side / 4;
    unsigned shift = 0;
    for (int k = 0; k < 3; ++k) {
        /* A goal that weighs one axis alone does not change with a turn about that axis. */
        const bool is_free = goal->weights[(k + 1) % 3] == 0 && goal->weights[(k + 2) % 3] == 0;
        for (unsigned index = 0; index < MB_BATCH_CELLS; ++index) {
            const double slice = (index >> shift) & 3U;
            cells->rows[MB_CELL_CENTER + k][index] = is_free ? 0 : half * (2 * slice - 3);
            cells->rows[MB_CELL_HALF + k][index] = is_free ? 0 : half;
            cells->rows[MB_CELL_BOUND][index] = 0;
        }
        shift += is_free ? 0 : 2;
    }
    cells->count = (size_t)1 << shift;
}

/* Takes the group's shortlist, or draws a shorter one if the region has shrunk enough. */
static void choose_sides(splitting *at, const mb_working_set *set, const mb_cell *region)
{
    mb_group_state *state = &at->state;
    if (state->shortlist != NULL && state->shortlist->set_count != set->count) {
        state->shortlist = NULL;
        state->drawn_size = HUGE_VAL;
    }
    at->sides = state->shortlist != NULL ? &state->shortlist->sides : &set->sides;
    const double size = region->half.x + region->half.y + region->half.z;
    const size_t total = mb_sides_total(at->sides);
    if (total <= MB_SHORT_ENOUGH ||
        size > mb_min(MB_REDRAW_SHRINKAGE * state->drawn_size, MB_LARGEST_DRAWN_SIZE)) {
        return;
    }
    mb_shortlist **drawn = &((mb_split_finding *)at->step->finding)->drawn;
    state->drawn_size = size;
    at->step->work += MB_WIDEST_LANES * total / MB_POINTS_PER_WORK;
    at->step->status = mb_shortlist_draw(set->job, at->sides, region, drawn);
    if (*drawn != NULL) {
        (*drawn)->set_count = set->count;
        state->shortlist = *drawn;
        at->sides = &(*drawn)->sides;
    }
}

static mb_cell cell_at(const mb_cell_batch *cells, size_t index)
{
    const double(*center)[MB_BATCH_CELLS + MB_WIDEST_LANES] = cells->rows + MB_CELL_CENTER;
    const double(*half)[MB_BATCH_CELLS + MB_WIDEST_LANES] = cells->rows + MB_CELL_HALF;
    return (mb_cell){{center[0][index], center[1][index], center[2][index]},
                     {half[0][index], half[1][index], half[2][index]}};
}

static void remove_cell(mb_cell_batch *cells, size_t index)
{
    --cells->count;
    for (int row = 0; row < MB_CELL_ROWS; ++row) {
        cells->rows[row][index] = cells->rows[row][cells->count];
    }
}

/* Returns the cell's valley bound. The program's best rotation is a candidate as well. */
static double try_valley(splitting *at, const mb_cell *cell)
{
    const mb_goal *goal = at->state.goal;
    mb_valley valley;
    mb_solve_valley(at->sides, goal, cell, HUGE_VAL, &valley);
    at->step->work += MB_WORK_PER_VALLEY * (1 + 2 * mb_sides_total(at->sides) / MB_POINTS_PER_WORK);
    if (valley.least_value < mb_min(at->step->cutoff, at->findings->best_value)) {
        const mb_candidate candidate =
            mb_candidate_at(at->sides, goal, mb_add(cell->center, valley.step));
        if (candidate.value < at->findings->best_value) {
            at->findings->best_value = candidate.value;
            at->findings->best_rotation = candidate.rotation;
        }
    }
    return mb_valley_bound(at->sides, goal, cell, &valley);
}

/* Returns the number of halvings to wait before trying again. */
static int close_kinked_cells(splitting *at)
{
    mb_cell_batch *cells = at->cells;
    int credit = MB_VALLEY_FAILURES;
    for (size_t index = cells->count; index-- > 0 && credit > 0;) {
        if (cells->rows[MB_CELL_KINKED][index] == 0) {
            continue;
        }
        const mb_cell cell = cell_at(cells, index);
        const double bound = try_valley(at, &cell);
        if (bound >= at->step->cutoff) {
            at->step->pruned_bound = mb_min(at->step->pruned_bound, bound);
            remove_cell(cells, index);
            ++credit;
        } else {
            cells->rows[MB_CELL_BOUND][index] = mb_max(bound, cells->rows[MB_CELL_BOUND][index]);
            --credit;
        }
    }
    return credit > 0 ? 0 : MB_VALLEY_PAUSE;
}

static void bound_cells(splitting *at)
{
    mb_step *step = at->step;
    const mb_goal *goal = at->state.goal;
    const size_t count = at->cells->count;
    step->work += count + count * mb_sides_total(at->sides) / MB_POINTS_PER_WORK;
    *at->findings = goal->kernels->by_contacts(at->sides, goal, step->cutoff, at->cells);
    step->pruned_bound = mb_min(step->pruned_bound, at->findings->closed_bound);
    /* A better box will lower the cutoff, and close cells for less. */
    if (at->state.valley_wait > 0) {
        --at->state.valley_wait;
    } else if (at->findings->best_value >= step->cutoff) {
        at->state.valley_wait = close_kinked_cells(at);
    }
}

static size_t most_cells(const mb_sides *sides)
{
    return mb_sides_total(sides) > MB_LONG_LIST ? MB_SMALL_GROUP : MB_GROUP_CELLS;
}

static void make_children(const splitting *at)
{
    mb_step *step = at->step;
    mb_group *const children[2] = {step->children[0], step->children[1]};
    mb_cell_group *const groups[2] = {&children[0]->cells, &children[1]->cells};
    mb_group_summary summaries[2];
    step->child_count =
        MB_KERNELS(mb_group_kernels)->regroup(at->cells, most_cells(at->sides), groups, summaries);
    for (size_t k = 0; k < step->child_count; ++k) {
        children[k]->state = at->state;
        children[k]->region = summaries[k].cell;
        step->child_bounds[k] = summaries[k].bound;
    }
}

void mb_split_group(const mb_working_set *set, mb_step *step, mb_cell_batch *scratch)
{
    const mb_group *group = step->node;
    mb_split_finding *finding = step->finding;
    splitting at = {step, &finding->cells, group->state, &set->sides, scratch};
    if (group->cells.count == 0) {
        cover_all_rotations(at.state.goal, scratch);
        bound_cells(&at);
        make_children(&at);
        return;
    }
    choose_sides(&at, set, &group->region);
    if (group->cells.count <= most_cells(at.sides)) {
        step->pruned_bound =
            MB_KERNELS(mb_group_kernels)->halve(&group->cells, step->cutoff, scratch);
        bound_cells(&at);
    } else { /* the list is too long for so many cells, so they are only dealt to two groups */
        for (int row = 0; row < MB_CELL_ROWS; ++row) {
            memcpy(scratch->rows[row], group->cells.rows[row], group->cells.count * sizeof(double));
        }
        scratch->count = group->cells.count;
        finding->cells.best_value = HUGE_VAL;
    }
    make_children(&at);
}
