/* Screening: large cells need neither exact contacts nor double precision. They are bounded in
 * floats, with a wider allowance for rounding. Their chords come from a scan of a small working
 * set, or on a round shape from a table of directions. */
#ifndef MB_ROTATION_SEARCH_SCREEN_H
#define MB_ROTATION_SEARCH_SCREEN_H

#include "boxes/rotation_search/cells.h"

/* For each axis i, the chords that touch along a square grid of directions: those of the rotations
 * with r_i = 0, and r_j and r_l between -1/2 and 1/2. */
typedef struct mb_chord_table {
    size_t size; /* of the grid's side, a power of two; 0 if there is no table */
    float (*chords)[3];
} mb_chord_table;

/* Replaces the table, and spends the work. If the job stops meanwhile, the old one stays. */
minbox_status mb_chord_table_build(mb_job *job, const mb_sides *sides, size_t size,
                                   mb_chord_table *table);

enum {
    MB_MOST_SCANNED = 128, /* points; a power of two */
    MB_TABLE_TILE = 16,
    MB_COARSE_GROUP_CELLS = 128,
    MB_COARSE_BATCH_CELLS = 2 * MB_COARSE_GROUP_CELLS
};

/* Cells of one size, in the order of a tree. Floats hold their corners exactly. */
typedef struct mb_coarse_group {
    size_t count;
    float half[3];
    float centers[3][MB_COARSE_GROUP_CELLS];
} mb_coarse_group;

typedef struct mb_coarse_batch {
    size_t count;
    float half[3];
    float centers[3][MB_COARSE_BATCH_CELLS];
    float bounds[MB_COARSE_BATCH_CELLS];
} mb_coarse_batch;

/* What a search has learnt that spares it work. */
typedef struct mb_shortcuts {
    mb_chord_table table;
    mb_cell proved; /* all cells within this one are closed; its half sides may be 0 */
} mb_shortcuts;

typedef struct mb_screen_kernels {
    /* Fills the square of `side` entries from (first_j, first_l) on, in each axis's grid. */
    void (*fill)(const mb_sides *sides, const mb_chord_table *table, size_t first_j, size_t first_l,
                 size_t side);

    /* Bounds each cell, and keeps those that stay open. Without a table, all sides must be one list
     * of at most MB_MOST_SCANNED points, and it also finds the best centre, with a rough value. */
    mb_findings (*screen)(const mb_shortcuts *known, const mb_sides *sides, const mb_goal *goal,
                          double cutoff, mb_coarse_batch *cells);

    mb_group_summary (*summarise)(const mb_coarse_batch *cells, size_t first, size_t end);
} mb_screen_kernels;

MB_DECLARE_KERNELS(const mb_screen_kernels, mb_screen_kernels);

#endif
