/* Where contacts change within a cell, no single chord bounds a width well. Any convex mix of
 * chords is a chord too, and a small linear program finds the best mix. Its dual is the best
 * rotation of the cell to first order, which makes it a step of descent as well. */
#ifndef MB_ROTATION_SEARCH_VALLEY_H
#define MB_ROTATION_SEARCH_VALLEY_H

#include "rotation_search/cells.h"

enum { MB_MOST_MIXED_CHORDS = 4 };

typedef struct mb_valley {
    /* For each axis, the chords in its mix and their shares. For a maximum the shares sum
     * to 1 over all axes, and otherwise over each axis. */
    int counts[3];
    mb_vec3 chords[3][MB_MOST_MIXED_CHORDS];
    double shares[3][MB_MOST_MIXED_CHORDS];

    mb_vec3 step;       /* from the cell's centre to the best rotation */
    double least_value; /* the goal's least value in the cell, to first order */
} mb_valley;

/* Stops early once the least value is known to be above `enough`. An inexact solution is safe. */
void mb_solve_valley(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell, double enough,
                     mb_valley *valley);

/* The bound that the mix proves for the cell. */
double mb_valley_bound(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                       const mb_valley *valley);

typedef struct mb_candidate {
    mb_vec3 rotation;
    double widths[3];
    double value;
} mb_candidate;

mb_candidate mb_candidate_at(const mb_sides *sides, const mb_goal *goal, mb_vec3 rotation);

/* From a good rotation to the bottom of its own dip. Never returns a worse candidate. */
mb_candidate mb_descend(const mb_sides *sides, const mb_goal *goal, mb_candidate start);

#endif
