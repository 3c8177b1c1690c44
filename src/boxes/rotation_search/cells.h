/* The kernels of the search over rotations. docs/internals/search.md derives their formulas.
 *
 * A rotation is a Rodrigues vector r, and a cell is a box of such vectors. A chord is the
 * difference of two points of the hull: its part along a direction is a lower bound on the width
 * there. A cell is closed once its bound reaches the cutoff. Where the contacts change within a
 * cell, the "valley program" of kernels/valley.h mixes several chords. */
#ifndef MB_ROTATION_SEARCH_CELLS_H
#define MB_ROTATION_SEARCH_CELLS_H

#include "base/core/core.h"
#include "base/scan/path.h"

enum {
    MB_WIDEST_LANES = 8,
    MB_GROUP_CELLS = 32,                 /* cells that are halved together */
    MB_BATCH_CELLS = 2 * MB_GROUP_CELLS, /* their halves */
    MB_MOST_MIXED_CHORDS = 4,
    MB_SIDES = 6 /* side 2i is the low end of axis i, and 2i + 1 its high end */
};

/* Points as columns. Up to the next multiple of MB_WIDEST_LANES, each repeats one of the points. */
typedef struct mb_columns {
    double *x, *y, *z;
    size_t count;
} mb_columns;

static inline mb_vec3 mb_column_point(const mb_columns *points, size_t index)
{
    return (mb_vec3){points->x[index], points->y[index], points->z[index]};
}

static inline minbox_points mb_columns_view(const mb_columns *points)
{
    minbox_points view = mb_packed_points(points->x, points->count, 3);
    view.point_stride = sizeof(double);
    view.coordinate_stride = (size_t)(points->y - points->x) * sizeof(double);
    return view;
}

/* For each side of a box, the points that may touch it. */
typedef struct mb_sides {
    mb_columns of[MB_SIDES];
    mb_vec3 max_coordinates; /* the greatest magnitude of each coordinate */
    double floor;            /* no width is less, in any direction */
} mb_sides;

/* The number of points on all six sides. */
static inline size_t mb_sides_total(const mb_sides *sides)
{
    size_t total = 0;
    for (int side = 0; side < MB_SIDES; ++side) {
        total += sides->of[side].count;
    }
    return total;
}

struct mb_cell_batch;

/* Eight cells, each with a chord of its own for each axis. */
typedef struct mb_mixed_cells {
    double center[3][MB_WIDEST_LANES], half[3][MB_WIDEST_LANES];
    double chords[3][3][MB_WIDEST_LANES]; /* [axis][coordinate] */
} mb_mixed_cells;

/* What is minimised, as an increasing function of the three widths. */
typedef struct mb_goal {
    minbox_objective objective; /* a goal with weights is a length */
    double weights[3];
    bool is_maximum; /* of the weighted widths, and not a smooth function of them */

    struct mb_findings (*bound_cells)(const mb_sides *sides, const struct mb_goal *goal,
                                      double cutoff, double kink_ratio,
                                      struct mb_cell_batch *cells);
    double (*bound_mixes)(const mb_sides *sides, const struct mb_goal *goal,
                          const mb_mixed_cells *cells); /* NULL for a maximum */
} mb_goal;

mb_goal mb_box_goal(minbox_objective objective);
mb_goal mb_carton_goal(const double weights[3]);

static inline double mb_goal_value(const mb_goal *goal, const double widths[3])
{
    const double *weights = goal->weights;
    return goal->is_maximum ? mb_max(widths[0] * weights[0],
                                     mb_max(widths[1] * weights[1], widths[2] * weights[2]))
                            : mb_box_value(goal->objective, widths);
}

/* The derivatives by the widths, of a goal that is not a maximum. */
static inline void mb_goal_slopes(const mb_goal *goal, const double widths[3], double slopes[3])
{
    for (int i = 0; i < 3; ++i) {
        const double next = widths[(i + 1) % 3];
        const double last = widths[(i + 2) % 3];
        slopes[i] = goal->objective == MINBOX_OBJECTIVE_LENGTH ? 1
                    : goal->objective == MINBOX_OBJECTIVE_AREA ? 2 * (next + last)
                                                               : next * last;
    }
}

/* For each axis: how fast the goal of a brick with these widths grows as it turns about that axis.
 */
static inline void mb_turning_rates(const mb_goal *goal, const double widths[3], double rates[3])
{
    double slopes[3];
    mb_goal_slopes(goal, widths, slopes);
    for (int k = 0; k < 3; ++k) {
        rates[k] =
            slopes[(k + 1) % 3] * widths[(k + 2) % 3] + slopes[(k + 2) % 3] * widths[(k + 1) % 3];
    }
}

static inline bool mb_has_weights(const mb_goal *goal, const double weights[3])
{
    return goal->weights[0] == weights[0] && goal->weights[1] == weights[1] &&
           goal->weights[2] == weights[2];
}

/* A cell is a column of these. */
enum {
    MB_CELL_CENTER = 0, /* three rows */
    MB_CELL_HALF = 3,   /* three rows: half the length of each side */
    MB_CELL_BOUND = 6,  /* no box of the cell has a lower value */
    MB_CELL_SPLIT = 7,  /* the dimension to halve next */
    /* Three rows: the best rotation that the valley program has found in the cell or its parent. */
    MB_CELL_WITNESS = 8,
    MB_CELL_WITNESS_VALUE = 11, /* or infinity */
    MB_CELL_ROWS = 12
};

typedef struct mb_cell_group {
    size_t count;
    double rows[MB_CELL_ROWS][MB_GROUP_CELLS + MB_WIDEST_LANES];
} mb_cell_group;

typedef struct mb_cell_batch {
    size_t count;
    double rows[MB_CELL_ROWS][MB_BATCH_CELLS + MB_WIDEST_LANES];
} mb_cell_batch;

typedef struct mb_cell {
    mb_vec3 center, half;
} mb_cell;

/* The smallest cell around two, to rounding. */
static inline mb_cell mb_join_cells(mb_cell a, mb_cell b)
{
    double center[3];
    double half[3];
    for (int k = 0; k < 3; ++k) {
        const double low = mb_min(mb_component(mb_sub(a.center, a.half), k),
                                  mb_component(mb_sub(b.center, b.half), k));
        const double high = mb_max(mb_component(mb_add(a.center, a.half), k),
                                   mb_component(mb_add(b.center, b.half), k));
        center[k] = (low + high) / 2;
        half[k] = (high - low) / 2;
    }
    return (mb_cell){mb_vec3_load(center), mb_vec3_load(half)};
}

/* What bounding some cells showed. */
typedef struct mb_findings {
    double closed_bound; /* the least bound of the cells that were closed */
    double best_value;   /* the least value at a rotation that was tried */
    mb_vec3 best_rotation;
    size_t valley_rounds; /* of the valley program, over all cells */
} mb_findings;

/* The least bound among a group's cells, and the smallest cell around them all. */
typedef struct mb_group_summary {
    double bound;
    mb_cell cell;
} mb_group_summary;

/* Kernels load whole vectors, so the unused columns of a group or a batch must be initialised. */
typedef struct mb_group_kernels {
    /* Halves the cells whose bound is below the cutoff. Returns the least bound of the others. */
    double (*halve)(const mb_cell_group *group, double cutoff, mb_cell_batch *halves);

    /* Moves a batch into one group, or into two that lie apart if it has more than `most` cells.
     * Returns how many. */
    size_t (*regroup)(const mb_cell_batch *cells, size_t most, mb_cell_group *const groups[2],
                      mb_group_summary summaries[2]);
} mb_group_kernels;

/* Bounds each cell, and keeps those that stay open. The valley program is tried on a cell whose
 * bound lies `kink_ratio` times further below its centre's value than curvature explains. */
typedef mb_findings mb_bound_kernel(const mb_sides *sides, const mb_goal *goal, double cutoff,
                                    double kink_ratio, mb_cell_batch *cells);

/* The least of the eight cells' bounds. */
typedef double mb_mix_kernel(const mb_sides *sides, const mb_goal *goal,
                             const mb_mixed_cells *cells);

/* For each axis, the chords that the valley program mixes. */
typedef struct mb_valley {
    int counts[3];
    mb_vec3 chords[3][MB_MOST_MIXED_CHORDS];
    mb_vec3 step;       /* from the cell's centre to its best rotation */
    double least_value; /* the goal's least value in the cell, to first order */
} mb_valley;

/* The program for one cell. It stops early once the least value is known to reach `enough`. */
typedef void mb_valley_kernel(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                              double enough, mb_valley *valley);

typedef struct mb_contact_kernels {
    /* For each axis, the chord from its low side's contact to its high side's. All sides must be
     * one list. */
    void (*chords)(const mb_sides *sides, const mb_frame *directions, mb_vec3 chords[3]);

    /* Sets a bit for each point that may touch the side at some rotation of the cell. Returns how
     * many. */
    size_t (*mark)(const mb_columns *points, int side, const mb_cell *cell, uint8_t *marks);

    /* Sets a bit for each point within `near` of the lowest, and of the highest, along a direction.
     * The padding may be marked too. */
    void (*mark_ends)(const mb_columns *points, mb_vec3 direction, double near, uint8_t *lows,
                      uint8_t *highs);

    /* Copies the marked points. Each column of `kept` needs room for MB_WIDEST_LANES more. */
    void (*keep_marked)(const mb_columns *points, const uint8_t *marks, const mb_columns *kept);
} mb_contact_kernels;

MB_DECLARE_KERNELS(const mb_group_kernels, mb_group_kernels);
MB_DECLARE_KERNELS(mb_bound_kernel, mb_bound_box_cells);
MB_DECLARE_KERNELS(mb_mix_kernel, mb_bound_box_mixes);
MB_DECLARE_KERNELS(mb_bound_kernel, mb_bound_carton_cells);
MB_DECLARE_KERNELS(mb_valley_kernel, mb_solve_valley);
MB_DECLARE_KERNELS(const mb_contact_kernels, mb_contact_kernels);

/* Repeats the first point past the end, as mb_columns requires. */
static inline void mb_columns_pad(mb_columns *points)
{
    const mb_vec3 first = mb_column_point(points, 0);
    for (size_t i = points->count; i < points->count + MB_WIDEST_LANES; ++i) {
        points->x[i] = first.x;
        points->y[i] = first.y;
        points->z[i] = first.z;
    }
}

#endif
