/* Turning a list of cells into batches of neighbours, by halving it as a k-d tree does. */
#include "boxes/rotation_search/split.h"

#include "base/core/vectors.h"

/* Two cells are joined if that makes no side longer than this many times the longer of theirs. */
static const double most_growth = 1.5;

mb_cell mb_cell_with_few_bits(mb_vec3 center, mb_vec3 half)
{
    const int kept_bits = 4;
    double centers[3];
    double halves[3];
    for (int i = 0; i < 3; ++i) {
        const double unit = ldexp(1, ilogb(mb_component(half, i)) - kept_bits);
        centers[i] = unit * floor(mb_component(center, i) / unit);
        halves[i] = unit * (ceil(mb_component(half, i) / unit) + 1);
    }
    return (mb_cell){mb_vec3_load(centers), mb_vec3_load(halves)};
}

minbox_status mb_cell_list_append(const mb_job *job, mb_cell_list *list, mb_cell cell)
{
    mb_cell *cells = mb_grow(job, list->cells, &list->capacity, list->count + 1, sizeof *cells);
    if (cells == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    list->cells = cells;
    cells[list->count++] = cell;
    return MINBOX_OK;
}

void mb_make_listed_group(mb_cell_list list, mb_group_state state, mb_group *group)
{
    group->kind = MB_LISTED_CELLS;
    group->state = state;
    group->list = list;
    group->region = list.cells[0];
    for (size_t k = 1; k < list.count; ++k) {
        group->region = mb_join_cells(group->region, list.cells[k]);
    }
}

static int longest_side(const mb_cell *cell)
{
    double half[3];
    mb_vec3_store(cell->half, half);
    return (int)mb_leading_index(half, 3);
}

void mb_halve_list(mb_cell_list list, const mb_cell *region, mb_cell_list halves[2])
{
    const int longest = longest_side(region);
    const double middle = mb_component(region->center, longest);
    size_t below = 0;
    for (size_t k = 0; k < list.count; ++k) {
        const mb_cell cell = list.cells[k];
        if (mb_component(cell.center, longest) < middle) {
            list.cells[k] = list.cells[below];
            list.cells[below++] = cell;
        }
    }
    below = below == 0 || below == list.count ? list.count / 2 : below;
    halves[0] = (mb_cell_list){list.cells, below, 0};
    halves[1] = (mb_cell_list){list.cells + below, list.count - below, 0};
}

static bool nearly_coincide(const mb_cell *a, const mb_cell *b)
{
    const mb_vec3 joined = mb_join_cells(*a, *b).half;
    return mb_largest_magnitude(joined) <= MB_FIRST_HALF &&
           joined.x <= most_growth * mb_max(a->half.x, b->half.x) &&
           joined.y <= most_growth * mb_max(a->half.y, b->half.y) &&
           joined.z <= most_growth * mb_max(a->half.z, b->half.z);
}

static void append_cell(const mb_cell *cell, double bound, mb_cell_batch *batch)
{
    const size_t k = batch->count++;
    for (int i = 0; i < 3; ++i) {
        batch->rows[MB_CELL_CENTER + i][k] = mb_component(cell->center, i);
        batch->rows[MB_CELL_HALF + i][k] = mb_component(cell->half, i);
    }
    batch->rows[MB_CELL_BOUND][k] = bound;
    batch->rows[MB_CELL_WITNESS_VALUE][k] = HUGE_VAL;
}

void mb_batch_of_list(mb_cell_list list, double bound, mb_cell_batch *batch)
{
    batch->count = 0;
    for (size_t k = 0; k < list.count; ++k) {
        size_t other = k + 1;
        while (other < list.count && !nearly_coincide(&list.cells[k], &list.cells[other])) {
            ++other;
        }
        if (other < list.count) {
            list.cells[other] = mb_join_cells(list.cells[k], list.cells[other]);
        } else {
            append_cell(&list.cells[k], bound, batch);
        }
    }
}
