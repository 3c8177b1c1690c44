/* What every public call does around its algorithm. */
#ifndef MB_API_CALL_H
#define MB_API_CALL_H

#include "base/core/core.h"
#include "base/core/float_mode.h"
#include "base/core/host.h"

typedef struct mb_call {
    mb_job job;
    minbox_points points; /* with its strides filled in, and at least one point */
    minbox_report report; /* the body fills value, the bounds, rank and converged */

    size_t *skipped; /* the caller's indices of the points left out, ascending */
} mb_call;

/* Returns MINBOX_OK or an error. Its first pass over the points must check them, as
 * mb_scan_bounds() and mb_scan_span() do. If it then returns MINBOX_ERROR_NON_FINITE and the
 * options say to skip such points, it runs again on the others. */
typedef minbox_status (*mb_call_body)(mb_call *call, void *context);

/* Checks the arguments, runs the body through mb_job_run() and writes the report. The status tells
 * of an early stop. Until the body runs, the caller's floating-point mode holds, in which even
 * comparing two numbers may trap. The context is often the caller's result, so NULL is refused. */
minbox_status mb_call_run(const minbox_points *points, const minbox_options *options,
                          minbox_report *report, mb_call_body body, void *context);

/* Begins a call that allocates its result: refuses a missing place for it, and leaves NULL there in
 * case the call fails. */
#define MB_CLEAR_RESULT(place)                                                                     \
    ((place) == NULL ? MINBOX_ERROR_ARGUMENT : (*(place) = NULL, MINBOX_OK))

/* Refuses points outside a range of dimensions, and options beyond `serves` (see core/method.h). */
minbox_status mb_call_require(const mb_call *call, size_t least_dimension, size_t most_dimension,
                              uint32_t serves);

/* Reports a value that is the optimum, to rounding. */
void mb_call_report_exact(mb_call *call, double value, int rank);

/* Reports the value of a search that minimises. The bound must be net of rounding already. */
void mb_call_report_bounded(mb_call *call, double value, double lower_bound, int rank,
                            bool converged);

/* The caller's index of a point of call->points. */
size_t mb_call_index(const mb_call *call, size_t index);

/* The checks of mb_call_run(), for calls that do not use it. A checked view may be empty. */
minbox_status mb_check_points(const minbox_points *points, minbox_points *view);
minbox_status mb_check_options(const minbox_options *options, uint32_t serves);

/* Lets threads start at once if the points are so many that a pass over them is shared. */
void mb_expect_passes(const mb_job *job, const minbox_points *points);

#endif
