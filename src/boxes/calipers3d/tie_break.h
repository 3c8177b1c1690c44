/* Which of several equally small boxes or rectangles to return.
 *
 * The rectangles on the three sides of an acute or a right triangle all have twice its area, so
 * the rounding of the input decides which is least. Users want the one with the shortest sides: a
 * gusset is 300 x 200, and not 361 x 166. */
#ifndef MB_CALIPERS3D_TIE_BREAK_H
#define MB_CALIPERS3D_TIE_BREAK_H

#include "boxes/calipers3d/bases.h"

/* Replaces the least rectangle around planar points if another ties with it, to within
 * the rounding that the job allows, and has a clearly shorter sum of sides. */
void mb_break_rectangle_tie(const mb_job *job, const minbox_points *points, const mb_bases *bases,
                            mb_rectangle *best);

/* The same for a measured proposal, about each axis of its box that the job leaves free. */
minbox_status mb_break_box_tie(const mb_job *job, const minbox_points *points,
                               mb_proposal *proposal);

#endif
