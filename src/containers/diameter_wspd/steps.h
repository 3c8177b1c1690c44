/* What the diameter methods share, and the methods themselves. */
#ifndef MB_DIAMETER_STEPS_H
#define MB_DIAMETER_STEPS_H

#include "containers/diameter_wspd/diameter_wspd.h"

/* Setting up a direction takes about as long as projecting this many points on it. Counting it
 * keeps the work limit meaningful on a few points. */
enum { MB_STEPS_PER_DIRECTION = 32 };

/* The distance between two points, at any magnitude. */
double mb_point_distance(const minbox_points *points, size_t a, size_t b);

/* Takes over two rows of a set if they are farther apart than the chord's ends. */
void mb_offer_rows(const mb_point_set *set, size_t a, size_t b, mb_chord *chord);

/* The least and greatest of row . direction over a run of rows, and the rows that reach them. */
typedef struct mb_row_range {
    double low, high;
    size_t lowest, highest;
} mb_row_range;

mb_row_range mb_project_rows(const mb_point_set *set, size_t first, size_t count,
                             const double *direction);

/* The row of a run that is farthest from a point, if its squared distance is above *squared, which
 * then receives it. Otherwise the first row. */
static inline size_t mb_farthest_row(const mb_point_set *set, size_t first, size_t count,
                                     const double *from, double *squared)
{
    const size_t dimension = set->dimension;
    const double *row = mb_row(set, first);
    double greatest = *squared;
    size_t farthest = first;
    for (size_t index = first; index < first + count; ++index, row += dimension) {
        const double distance = mb_row_distance_squared(row, from, dimension);
        if (distance > greatest) {
            greatest = distance;
            farthest = index;
        }
    }
    *squared = greatest;
    return farthest;
}

/* The sine of the widest angle across which a projection keeps 1 / (1 + tolerance) of a length. */
static inline double mb_harmless_sine(double tolerance)
{
    return sqrt(tolerance) * sqrt(2 + tolerance) / (1 + tolerance);
}

/* The tolerance of each of `parts` steps that together stay within 1 + tolerance. */
static inline double mb_share_tolerance(double tolerance, size_t parts)
{
    /* 1 / (1 + tolerance) <= 1 - parts * s <= (1 - s)^parts for s = share / (1 + share). */
    return tolerance / ((double)parts + (double)(parts - 1) * tolerance);
}

/* The longest chord between opposite faces of a set's bounding box, bounded by its diagonal. */
mb_chord mb_first_chord(const mb_job *job, const mb_point_set *set);

/* Grid cleaning that leaves a diameter within 1 + tolerance of the set's, or nothing if the
 * job stops. */
minbox_status mb_clean_grid(mb_job *job, const mb_point_set *set, double tolerance,
                            mb_point_set *cleaned);

/* The methods, as mb_diameter_method describes them. */
typedef minbox_status mb_set_search(mb_job *job, mb_point_set *set, double tolerance,
                                    mb_chord *chord);
mb_set_search mb_search_default, mb_search_heap, mb_search_wspd, mb_search_levels,
    mb_search_directions, mb_search_projection, mb_search_chan, mb_search_chan_tree, mb_search_pca;

minbox_status mb_find_axis_extremes(mb_job *job, const minbox_points *points, double tolerance,
                                    mb_chord *chord);

#endif
