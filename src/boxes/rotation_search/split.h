/* The nodes of the search over rotations, and the step that splits one. */
#ifndef MB_ROTATION_SEARCH_SPLIT_H
#define MB_ROTATION_SEARCH_SPLIT_H

#include "base/search/search.h"
#include "boxes/rotation_search/screen.h"
#include "boxes/rotation_search/working_set.h"

/* For a region of rotations, the few points that can touch each side. Groups hand these down to
 * their halves, so that a support query on a round shape looks at tens of points and not all. */
typedef struct mb_shortlist {
    mb_sides sides;
    bool is_thinned;  /* it leaves out some points of a flat face that can touch */
    size_t set_count; /* of the working set that it was drawn from: it is stale once that grows */
    size_t bytes;
    size_t users;
} mb_shortlist;

/* Takes a region for each axis. Gives one block, for mb_release(), with no users yet, or NULL if
 * too few points drop out. */
minbox_status mb_shortlist_draw(const mb_job *job, const mb_sides *from, const mb_cell regions[3],
                                bool may_thin, mb_shortlist **shortlist);

/* What a group hands down to its halves. It has one size with 32-bit pointers too, since the
 * queue's bytes decide the order of the search. */
typedef struct mb_group_state {
    const mb_goal *goal;
    _Alignas(8) mb_shortlist *shortlist; /* NULL for the whole working set */
    double drawn_size;                   /* of the region for which a shortlist was last tried */
    bool must_not_thin; /* a thinned shortlist has made a box look better than it is */
} mb_group_state;

static inline mb_group_state mb_first_group_state(const mb_goal *goal)
{
    return (mb_group_state){.goal = goal, .drawn_size = HUGE_VAL};
}

/* Four cells of this half side cover the zone of frames along one dimension. */
#define MB_FIRST_HALF (27.0 / 256)

typedef enum mb_group_kind {
    MB_ALL_ROTATIONS,         /* with the base frame at a corner of cells */
    MB_INNER_ROTATIONS,       /* the eight of those that meet at the base frame */
    MB_OUTER_ROTATIONS,       /* the others */
    MB_ALL_ROTATIONS_SHIFTED, /* with the base frame inside a cell */
    MB_LISTED_CELLS,
    MB_COARSE_CELLS,
    MB_EXACT_CELLS
} mb_group_kind;

/* Any number of cells in no order, whose coordinates have so few bits that halving is exact. A step
 * reorders them, and its children get a part each. */
typedef struct mb_cell_list {
    mb_cell *cells;
    size_t count;
    size_t capacity; /* of a list that owns its cells */
} mb_cell_list;

/* A cell around the given one, whose coordinates have so few bits. */
mb_cell mb_cell_with_few_bits(mb_vec3 center, mb_vec3 half);

/* The list starts zeroed. Release its cells with mb_release(). */
minbox_status mb_cell_list_append(const mb_job *job, mb_cell_list *list, mb_cell cell);

/* A node is a group of neighbouring cells. */
typedef struct mb_group {
    mb_group_kind kind;
    mb_group_state state;
    mb_cell region; /* the smallest cell around them all */
    union {
        mb_cell_list list;
        mb_coarse_group coarse;
        mb_cell_group cells;
    };
} mb_group;

/* The group of at least one listed cell. */
void mb_make_listed_group(mb_cell_list list, mb_group_state state, mb_group *group);

/* Splits a list of at least two cells across the longest side of their region. */
void mb_halve_list(mb_cell_list list, const mb_cell *region, mb_cell_list halves[2]);

/* Copies at most MB_BATCH_CELLS cells, and joins those that nearly coincide. */
void mb_batch_of_list(mb_cell_list list, double bound, mb_cell_batch *batch);

typedef struct mb_split_finding {
    mb_findings cells;
    mb_shortlist *drawn;    /* a new shortlist that the children use, or NULL */
    bool wants_finer_table; /* one twice as fine would have screened these cells */
} mb_split_finding;

/* Halves the cells of the step's group, and divides the halves that stay open among at most two
 * children. `scratch` must have been initialised once. */
void mb_split_group(const mb_working_set *set, const mb_shortcuts *known, mb_step *step,
                    mb_cell_batch *scratch);

#endif
