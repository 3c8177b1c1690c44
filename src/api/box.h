/* The step that turns any method's proposal into a result. */
#ifndef MB_API_BOX_H
#define MB_API_BOX_H

#include "api/call.h"

/* Refuses what the method cannot serve, and fills in its default tolerance and work limit. */
minbox_status mb_prepare_box_call(mb_call *call, const mb_box_method *method);

/* Measures the proposal against every point, puts the box in canonical form and fills the report.
 */
minbox_box mb_finish_box(mb_call *call, const mb_box_method *method, mb_proposal *proposal);

/* The body of minbox_min_box(). */
minbox_status mb_find_box(mb_call *call, void *box);

#endif
