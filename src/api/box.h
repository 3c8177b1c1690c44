/* The step that turns any method's proposal into a result. */
#ifndef MB_API_BOX_H
#define MB_API_BOX_H

#include "api/call.h"

/* Refuses what the method cannot serve, and fills in its default tolerance and work limit. */
minbox_status mb_prepare_box_call(mb_call *call, const mb_box_method *method);

/* Orders and flips a box's axes as minbox.h promises for the call's options. */
void mb_make_result_canonical(const mb_call *call, minbox_box *box);

/* Measures the proposal against every point, fills the report and returns the canonical box. */
minbox_box mb_finish_box(mb_call *call, const mb_box_method *method, mb_proposal *proposal);

/* The body of minbox_min_box(). */
minbox_status mb_find_box(mb_call *call, void *box);

/* A rectangle as a box in z = 0. */
static inline minbox_box mb_flat_box(const minbox_rect *rect)
{
    return (minbox_box){{rect->center[0], rect->center[1], 0},
                        {{rect->axes[0][0], rect->axes[0][1], 0},
                         {rect->axes[1][0], rect->axes[1][1], 0},
                         {0, 0, 1}},
                        {rect->extents[0], rect->extents[1], 0}};
}

#endif
