/* The best box so far, and how a rotation that looks better gets to replace it. */
#ifndef MB_ROTATION_SEARCH_INCUMBENT_H
#define MB_ROTATION_SEARCH_INCUMBENT_H

#include "rotation_search/goal.h"
#include "rotation_search/working_set.h"

/* Values are in the working set's units. */
typedef struct mb_box_incumbent {
    mb_frame frame; /* in the input's coordinates */
    double widths[3];
    double value;
    double tolerance;
    double cutoff;    /* a cell whose bound reaches this is closed */
    double challenge; /* a rotation is worth offering below this */
} mb_box_incumbent;

mb_box_incumbent mb_no_box_incumbent(double tolerance);

/* What adding this share of the diagonal to each width adds to the value. */
double mb_incumbent_blur(const mb_box_incumbent *best, const mb_goal *goal, double share);

void mb_incumbent_set_tolerance(mb_box_incumbent *best, const mb_goal *goal, double tolerance);

/* Descends from a rotation and measures it against the whole pool, which may add to the working
 * set. Keeps it if it is then better. */
minbox_status mb_incumbent_offer(mb_box_incumbent *best, mb_search_set *set, const mb_goal *goal,
                                 mb_vec3 rotation);

#endif
