/* What the calls on parts do around their algorithm. */
#ifndef MB_API_SURFACE_H
#define MB_API_SURFACE_H

#include "api/call.h"
#include "parts/clusters/clusters.h"

typedef minbox_status (*mb_surface_body)(mb_call *call, const mb_surface *surface, void *context);

/* As mb_call_run(), for points in the plane or in space and no further options. The surface indexes
 * call->points. A triangle that loses a corner to MINBOX_SKIP_NON_FINITE shrinks to the others. */
minbox_status mb_call_run_on_surface(const minbox_points *points, const uint32_t *triangles,
                                     size_t triangle_count, const minbox_options *options,
                                     minbox_report *report, mb_surface_body body, void *context);

/* Reports a value as exact, unless the job has stopped. Then it may be as much as `most`. */
void mb_call_report_unless_stopped(mb_call *call, double value, int rank, double most);

/* A result of `head_size` bytes, followed by the caller's indices of the marked points, or NULL.
 * Their number goes to `count`, and is reported as the value. */
void *mb_call_list_marked(mb_call *call, const bool *is_marked, size_t head_size, size_t *count);

#endif
