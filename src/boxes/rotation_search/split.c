/* One step of the search: halve a group's cells, bound the halves, and regroup those left open. */
#include "boxes/rotation_search/split.h"

#include "base/core/assert.h"
#include "boxes/rotation_search/descent.h"
#include "boxes/rotation_search/tuning.h"

/* A box has 24 symmetries, so every box has a frame with each |r_k| <= sqrt(2) - 1. Four first
 * cells along each side cover that. Their numbers have few bits, so that halving is exact.
 *
 * As a rule the base frame is a corner of cells at every depth, where a bound is exact. But a round
 * part has a valley of ties through the base frame, which would then lie in four rows of cells. So
 * its cells are shifted by a third of their side, which keeps the valley inside one row. */
static const double shifted_half = 1.0 / 8;
static const double shift_in_halves = 0x0.AAAAAp0;

/* The centres of smaller cells would not be exact in floats. */
static const float least_exact_float_half = 0x1p-17F;

typedef struct splitting {
    const mb_working_set *set;
    const mb_shortcuts *known;
    mb_step *step;
    mb_split_finding *finding;
    mb_group_state state;
    const mb_sides *sides;
    mb_cell_batch *cells;
} splitting;

/* Takes the group's shortlist, or draws a shorter one if the region has shrunk enough. */
static void choose_sides(splitting *at, const mb_group *group)
{
    mb_group_state *state = &at->state;
    const mb_shortlist *old = state->shortlist;
    at->sides = old != NULL ? &old->sides : &at->set->sides;
    const mb_cell regions[3] = {group->region, group->region, group->region};
    const double size = regions->half.x + regions->half.y + regions->half.z;
    const size_t total = mb_sides_total(at->sides);
    if (total <= (group->kind == MB_COARSE_CELLS ? MB_SHORT_ENOUGH_COARSE : MB_SHORT_ENOUGH) ||
        size > mb_min(MB_REDRAW_SHRINKAGE * state->drawn_size, MB_LARGEST_DRAWN_SIZE)) {
        return;
    }
    state->drawn_size = size;
    at->step->work += MB_WORK_PER_DRAW + total / MB_DRAWN_PER_WORK;
    const bool may_thin = at->set->is_complete && !state->must_not_thin;
    at->step->status =
        mb_shortlist_draw(at->set->job, at->sides, regions, may_thin, &at->finding->drawn);
    mb_shortlist *drawn = at->finding->drawn;
    if (drawn != NULL) {
        drawn->set_count = old != NULL ? old->set_count : at->set->count;
        drawn->is_thinned = drawn->is_thinned || (old != NULL && old->is_thinned);
        state->shortlist = drawn;
        at->sides = &drawn->sides;
    }
}

/* A stale or thinned shortlist gives true bounds, but its values may be too low. If one looks like
 * a better box and is not, the children start again from the whole working set. */
static void check_best_value(splitting *at)
{
    mb_findings *found = &at->finding->cells;
    const mb_shortlist *list = at->state.shortlist;
    const bool is_partial = list != NULL && (list->is_thinned || list->set_count != at->set->count);
    if (!(found->best_value < at->step->cutoff) || !is_partial) {
        return;
    }
    const mb_sides *sides = &at->set->sides;
    found->best_value = mb_candidate_at(sides, at->state.goal, found->best_rotation).value;
    at->step->work += mb_sides_total(sides) / MB_POINTS_PER_WORK;
    if (found->best_value >= at->step->cutoff) {
        at->state = (mb_group_state){.goal = at->state.goal,
                                     .drawn_size = HUGE_VAL,
                                     .must_not_thin = at->state.must_not_thin || list->is_thinned};
    }
}

/* ---- Exact cells ----------------------------------------------------------------------------- */

static void drop_proved_cells(const mb_cell *proved, mb_cell_batch *cells)
{
    double center[3];
    double room[3];
    for (int i = 0; i < 3; ++i) {
        center[i] = mb_component(proved->center, i);
        room[i] = mb_component(proved->half, i) - MB_EPSILON;
    }
    for (size_t k = room[0] > 0 ? cells->count : 0; k-- > 0;) {
        int i = 0;
        while (i < 3 && fabs(cells->rows[MB_CELL_CENTER + i][k] - center[i]) +
                                cells->rows[MB_CELL_HALF + i][k] <
                            room[i]) {
            ++i;
        }
        if (i == 3) {
            --cells->count;
            for (int row = 0; row < MB_CELL_ROWS; ++row) {
                cells->rows[row][k] = cells->rows[row][cells->count];
            }
        }
    }
}

static void bound_cells(splitting *at)
{
    mb_step *step = at->step;
    mb_findings *found = &at->finding->cells;
    const mb_goal *goal = at->state.goal;
    const size_t count = at->cells->count;
    const size_t total = mb_sides_total(at->sides);
    const double kink_ratio = total > MB_LONGEST_VALLEY_LIST ? DBL_MAX : MB_VALLEY_KINK;
    *found = goal->bound_cells(at->sides, goal, step->cutoff, kink_ratio, at->cells);
    step->pruned_bound = mb_min(step->pruned_bound, found->closed_bound);
    step->work += count + MB_WORK_PER_VALLEY_ROUND * found->valley_rounds +
                  (count + found->valley_rounds) * total / MB_POINTS_PER_WORK;
    check_best_value(at);
}

static size_t most_cells(const mb_sides *sides)
{
    return mb_sides_total(sides) > MB_LONG_LIST ? MB_SMALL_GROUP : MB_GROUP_CELLS;
}

static void make_exact_children(const splitting *at)
{
    mb_step *step = at->step;
    mb_group *const children[2] = {step->children[0], step->children[1]};
    mb_cell_group *const groups[2] = {&children[0]->cells, &children[1]->cells};
    mb_group_summary summaries[2];
    step->child_count =
        MB_KERNELS(mb_group_kernels)->regroup(at->cells, most_cells(at->sides), groups, summaries);
    for (size_t k = 0; k < 2 && k < step->child_count; ++k) {
        children[k]->kind = MB_EXACT_CELLS;
        children[k]->state = at->state;
        children[k]->region = summaries[k].cell;
        step->child_bounds[k] = summaries[k].bound;
    }
}

/* Cells smaller than this, in Rodrigues units, tell apart directions that the table does not. */
static double least_screened_half(const mb_chord_table *table)
{
    return table->size == 0 ? HUGE_VAL : MB_LEAST_SCREENED_HALF / (double)table->size;
}

static void split_exact(splitting *at, const mb_cell_group *group)
{
    const double half = (group->rows[MB_CELL_HALF][0] + group->rows[MB_CELL_HALF + 1][0] +
                         group->rows[MB_CELL_HALF + 2][0]) /
                        3;
    MB_ASSERT(group->count > 0 && group->count <= MB_GROUP_CELLS);
    MB_ASSERT(half > 0 && half <= shifted_half); /* the corner bound holds for small cells */
    if (group->count <= most_cells(at->sides)) {
        at->step->pruned_bound =
            MB_KERNELS(mb_group_kernels)->halve(group, at->step->cutoff, at->cells);
        drop_proved_cells(&at->known->proved, at->cells);
        bound_cells(at);
        /* Screening is no help to cells that need the valley program. */
        at->finding->wants_finer_table = half > least_screened_half(&at->known->table) / 2 &&
                                         at->finding->cells.valley_rounds < group->count / 2;
    } else { /* the list is too long for so many cells, so they are only regrouped */
        for (int row = 0; row < MB_CELL_ROWS; ++row) {
            memcpy(at->cells->rows[row], group->rows[row], group->count * sizeof(double));
        }
        at->cells->count = group->count;
    }
    make_exact_children(at);
}

/* ---- Coarse cells ---------------------------------------------------------------------------- */

/* Which side of some coarse cells to halve next, and whether their halves are still screened. */
typedef struct coarse_plan {
    int side;
    bool is_screened;
} coarse_plan;

static int greatest_of(const double v[3])
{
    return v[0] >= v[1] && v[0] >= v[2] ? 0 : v[1] >= v[2] ? 1 : 2;
}

/* With a table, cells stay cubes until they are smaller than its spacing. Without one, the side
 * along which the goal changes most is halved, until that change is small.
 */
static coarse_plan plan_coarse_step(const splitting *at, const float half[3])
{
    double changes[3] = {half[0], half[1], half[2]};
    const mb_goal *goal = at->state.goal;
    if (at->known->table.size > 0 || goal->is_maximum) {
        const int side = greatest_of(changes);
        return (coarse_plan){side, half[side] > least_screened_half(&at->known->table)};
    }
    double sizes[3];
    double rates[3];
    mb_vec3_store(at->set->sides.max_coordinates, sizes);
    mb_turning_rates(goal, sizes, rates);
    const double value = mb_goal_value(goal, sizes);
    for (int k = 0; k < 3; ++k) {
        changes[k] *= rates[k];
    }
    const int side = greatest_of(changes);
    return (coarse_plan){side, at->set->count <= MB_MOST_SCANNED &&
                                   half[side] > least_exact_float_half &&
                                   changes[side] > MB_LEAST_SCREENED_CHANGE * value &&
                                   rates[0] + rates[1] + rates[2] < MB_MOST_SCREENED_RATE * value};
}

static void copy_coarse(const mb_coarse_batch *cells, size_t first, size_t end,
                        mb_coarse_group *group)
{
    group->count = end - first;
    for (int i = 0; i < 3; ++i) {
        group->half[i] = cells->half[i];
        memcpy(group->centers[i], cells->centers[i] + first, (end - first) * sizeof(float));
    }
}

static void add_coarse_child(const splitting *at, const mb_coarse_batch *cells, size_t first,
                             size_t end)
{
    mb_step *step = at->step;
    mb_group *child = step->children[step->child_count];
    child->kind = MB_COARSE_CELLS;
    child->state = at->state;
    copy_coarse(cells, first, end, &child->coarse);
    const mb_group_summary summary = MB_KERNELS(mb_screen_kernels)->summarise(cells, first, end);
    child->region = summary.cell;
    step->child_bounds[step->child_count++] = mb_max(summary.bound, step->bound);
}

/* Cuts a batch of more than `most` cells where two that follow each other lie farthest apart. */
static void make_coarse_children(const splitting *at, const mb_coarse_batch *cells, size_t most)
{
    const size_t count = cells->count;
    size_t cut = count;
    if (count > most) {
        const size_t margin =
            count > MB_COARSE_GROUP_CELLS + count / 4 ? count - MB_COARSE_GROUP_CELLS : count / 4;
        float widest = -1;
        for (size_t k = margin; k <= count - margin; ++k) {
            float gap = 0;
            for (int i = 0; i < 3; ++i) {
                gap += fabsf(cells->centers[i][k] - cells->centers[i][k - 1]);
            }
            cut = gap > widest ? k : cut;
            widest = gap > widest ? gap : widest;
        }
    }
    if (cut > 0) {
        add_coarse_child(at, cells, 0, cut);
    }
    if (cut < count) {
        add_coarse_child(at, cells, cut, count);
    }
}

static void screen_cells(splitting *at, mb_coarse_batch *cells)
{
    mb_step *step = at->step;
    step->work += MB_WORK_PER_SCREENING + cells->count / MB_SCREENED_PER_WORK;
    if (at->known->table.size == 0) {
        step->work += cells->count * at->set->count / (MB_SCREENED_PER_WORK * MB_POINTS_PER_WORK);
    }
    mb_findings *found = &at->finding->cells;
    *found = MB_KERNELS(mb_screen_kernels)
                 ->screen(at->known, &at->set->sides, at->state.goal, step->cutoff, cells);
    step->pruned_bound = found->closed_bound;
    found->best_value *= 1 + MB_LEAST_SCREENED_GAIN;
    make_coarse_children(at, cells, MB_COARSE_GROUP_CELLS);
}

static void make_exact(const mb_coarse_batch *coarse, int side, mb_cell_batch *cells)
{
    cells->count = coarse->count;
    for (size_t k = 0; k < coarse->count; ++k) {
        for (int i = 0; i < 3; ++i) {
            cells->rows[MB_CELL_CENTER + i][k] = coarse->centers[i][k];
            cells->rows[MB_CELL_HALF + i][k] = coarse->half[i];
        }
        cells->rows[MB_CELL_BOUND][k] = coarse->bounds[k];
        cells->rows[MB_CELL_WITNESS_VALUE][k] = HUGE_VAL;
        cells->rows[MB_CELL_SPLIT][k] = side;
    }
}

static void halve_coarse(const mb_coarse_group *group, int side, mb_coarse_batch *cells)
{
    cells->count = 2 * group->count;
    for (int i = 0; i < 3; ++i) {
        const float shift = i == side ? group->half[i] / 2 : 0;
        cells->half[i] = group->half[i] - shift;
        for (size_t k = 0; k < group->count; ++k) {
            cells->centers[i][2 * k] = group->centers[i][k] - shift;
            cells->centers[i][2 * k + 1] = group->centers[i][k] + shift;
        }
    }
}

static void split_coarse(splitting *at, const mb_coarse_group *group)
{
    MB_ASSERT(group->count > 0 && group->count <= MB_COARSE_GROUP_CELLS);
    const coarse_plan plan = plan_coarse_step(at, group->half);
    mb_coarse_batch cells;
    if (plan.is_screened) {
        halve_coarse(group, plan.side, &cells);
        while (cells.count <= MB_HALVED_AGAIN) {
            const coarse_plan next = plan_coarse_step(at, cells.half);
            if (!next.is_screened) {
                break;
            }
            mb_coarse_group halves;
            copy_coarse(&cells, 0, cells.count, &halves);
            halve_coarse(&halves, next.side, &cells);
        }
        screen_cells(at, &cells);
        return;
    }
    cells.count = group->count;
    for (int i = 0; i < 3; ++i) {
        cells.half[i] = group->half[i];
        memcpy(cells.centers[i], group->centers[i], group->count * sizeof(float));
    }
    for (size_t k = 0; k < cells.count; ++k) {
        cells.bounds[k] = (float)at->step->bound; /* which came from a float */
    }
    if (cells.count > MB_BATCH_CELLS) {
        make_coarse_children(at, &cells, MB_BATCH_CELLS);
    } else {
        make_exact(&cells, plan.side, at->cells);
        make_exact_children(at);
    }
}

/* ---- Listed cells ---------------------------------------------------------------------------- */

static void split_listed(splitting *at, const mb_group *group)
{
    mb_step *step = at->step;
    const mb_cell_list list = group->list;
    if (list.count <= most_cells(at->sides)) {
        mb_batch_of_list(list, step->bound, at->cells);
        bound_cells(at);
        make_exact_children(at);
        return;
    }
    mb_cell_list halves[2];
    mb_halve_list(list, &group->region, halves);
    step->work += list.count / MB_LISTED_PER_WORK;
    for (; step->child_count < 2; ++step->child_count) {
        mb_make_listed_group(halves[step->child_count], at->state,
                             step->children[step->child_count]);
        step->child_bounds[step->child_count] = step->bound;
    }
}

/* ---- The first cells ------------------------------------------------------------------------- */

static void split_all_rotations(splitting *at, mb_group_kind kind)
{
    const bool is_shifted = kind == MB_ALL_ROTATIONS_SHIFTED;
    const double half = is_shifted ? shifted_half : MB_FIRST_HALF;
    const double shift = is_shifted ? shift_in_halves * half : 0;
    mb_coarse_batch cells;
    cells.count = 0;
    cells.half[0] = cells.half[1] = cells.half[2] = (float)half;
    for (unsigned k = 0; k < MB_BATCH_CELLS; ++k) {
        bool is_inner = true;
        for (unsigned i = 0; i < 3; ++i) {
            /* The bits of k alternate between the dimensions, which is the order of a tree. */
            const unsigned place = (k >> (4 - i) & 2U) | (k >> (2 - i) & 1U);
            cells.centers[i][cells.count] = (float)(shift + (2.0 * place - 3) * half);
            is_inner &= place == 1 || place == 2;
        }
        cells.count += kind != (is_inner ? MB_OUTER_ROTATIONS : MB_INNER_ROTATIONS);
    }
    const coarse_plan plan = plan_coarse_step(at, cells.half);
    if (plan.is_screened && kind != MB_INNER_ROTATIONS) {
        screen_cells(at, &cells);
        return;
    }
    memset(cells.bounds, 0, cells.count * sizeof *cells.bounds);
    make_exact(&cells, plan.side, at->cells);
    bound_cells(at);
    make_exact_children(at);
}

void mb_split_group(const mb_working_set *set, const mb_shortcuts *known, mb_step *step,
                    mb_cell_batch *scratch)
{
    const mb_group *group = step->node;
    splitting at = {set, known, step, step->finding, group->state, &set->sides, scratch};
    at.finding->cells.best_value = HUGE_VAL;
    if (group->kind <= MB_ALL_ROTATIONS_SHIFTED) {
        split_all_rotations(&at, group->kind);
        return;
    }
    if (group->kind != MB_COARSE_CELLS || known->table.size > 0) {
        choose_sides(&at, group);
    }
    if (group->kind == MB_COARSE_CELLS) {
        split_coarse(&at, &group->coarse);
    } else if (group->kind == MB_LISTED_CELLS) {
        split_listed(&at, group);
    } else {
        split_exact(&at, &group->cells);
    }
}
