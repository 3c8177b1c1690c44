/* The working set: the few points that the search looks at. A bound for a subset holds for the
 * whole set, so the set only has to grow when a box that looks good leaves other points out. */
#ifndef MB_ROTATION_SEARCH_WORKING_SET_H
#define MB_ROTATION_SEARCH_WORKING_SET_H

#include "base/scan/scan.h"
#include "boxes/rotation_search/cells.h"

typedef struct mb_working_set {
    mb_job *job;
    const minbox_points *all;
    bool is_complete;      /* no other point can touch a box */
    size_t distinct_count; /* of all the points; estimated once the set is large */

    /* The search sees (point - origin) * scale along the axes of `base`. */
    mb_vec3 origin;
    mb_frame base;
    double scale;

    mb_sides sides; /* all six are the whole set */
    uint32_t *sources;
    size_t count, capacity;
} mb_working_set;

/* Starts with the span's extreme points, in its frame. Release it also if this fails. */
minbox_status mb_working_set_init(mb_working_set *set, mb_job *job, const minbox_points *all,
                                  const mb_span *span);

void mb_working_set_release(mb_working_set *set);

/* The middle of the set's box along a frame, in the input's coordinates. */
mb_vec3 mb_working_set_middle(const mb_working_set *set, const mb_frame *base);

/* Turns to another base frame, and moves the origin to the middle of the box along it. */
void mb_working_set_rebase(mb_working_set *set, const mb_frame *base);

/* Adds the extremes of all points along a rotation of the base. Does nothing to a complete set. */
minbox_status mb_working_set_confirm(mb_working_set *set, mb_vec3 rotation);

/* Has an incomplete set grown so large that the shape must be round? */
bool mb_working_set_is_too_large(const mb_working_set *set, bool is_of_sample);

/* Appends every point that may lie on the hull. */
minbox_status mb_working_set_complete(mb_working_set *set);

/* Takes every point of the input. */
minbox_status mb_working_set_take_all(mb_working_set *set);

/* A rotation of the base, in the input's coordinates. It is most accurate across the thinnest
 * width. */
mb_frame mb_working_set_frame(const mb_working_set *set, mb_vec3 rotation, const double widths[3]);

/* A lower bound on the width of the sides' points in every direction, within a small factor of the
 * least width, or 0 if they are flat. A search on a needle needs it to end. */
double mb_width_floor(const mb_sides *sides);

#endif
