/* The table is filled by quarters, each with a shortlist of its own. */
#include "boxes/rotation_search/screen.h"
#include "boxes/rotation_search/split.h"
#include "boxes/rotation_search/tuning.h"

typedef struct square {
    size_t first_j, first_l, side; /* in entries */
} square;

static minbox_status fill_square(mb_job *job, const mb_sides *sides, const mb_chord_table *table,
                                 square part)
{
    const size_t total = mb_sides_total(sides);
    const size_t entries = part.side * part.side;
    if (part.side <= MB_LEAST_TABLE_SQUARE) {
        MB_KERNELS(mb_screen_kernels)->fill(sides, table, part.first_j, part.first_l, part.side);
        job->work += entries / 2 + entries * total / MB_POINTS_PER_WORK;
        return MINBOX_OK;
    }
    const size_t side = part.side / 2;
    const double spacing = 1 / (double)table->size;
    minbox_status status = MINBOX_OK;
    for (size_t k = 0; k < 4 && status == MINBOX_OK && job->stopped == MINBOX_OK; ++k) {
        const square quarter = {part.first_j + k % 2 * side, part.first_l + k / 2 * side, side};
        const double j = ((double)quarter.first_j + (double)side / 2) * spacing - 0.5;
        const double l = ((double)quarter.first_l + (double)side / 2) * spacing - 0.5;
        const double half = (double)(side - 1) / 2 * spacing;
        const mb_cell regions[3] = {{{0, j, l}, {0, half, half}},
                                    {{l, 0, j}, {half, 0, half}},
                                    {{j, l, 0}, {half, half, 0}}};
        mb_shortlist *list = NULL;
        MB_TRY(mb_shortlist_draw(job, sides, regions, false, &list));
        job->work += MB_WORK_PER_DRAW + total / MB_DRAWN_PER_WORK;
        if (total > MB_LEAST_POLLED || entries > MB_LEAST_POLLED) {
            mb_search_spend(job, 0);
        }
        status = fill_square(job, list != NULL ? &list->sides : sides, table, quarter);
        mb_release(job, list);
    }
    return status;
}

minbox_status mb_chord_table_build(mb_job *job, const mb_sides *sides, size_t size,
                                   mb_chord_table *table)
{
    const mb_chord_table made = {size, mb_alloc(job, 3 * size * size, sizeof *made.chords)};
    if (made.chords == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const minbox_status status = fill_square(job, sides, &made, (square){0, 0, size});
    const bool is_whole = status == MINBOX_OK && job->stopped == MINBOX_OK;
    mb_release(job, is_whole ? table->chords : made.chords);
    *table = is_whole ? made : *table;
    return status;
}
