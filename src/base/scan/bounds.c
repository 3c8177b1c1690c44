/* Axis-aligned bounds, and the check of the input. */
#include "base/scan/scan.h"

mb_extremes mb_scan_coordinates(const mb_job *job, const minbox_points *points, size_t first)
{
    const mb_frame identity = mb_identity_frame();
    minbox_points triple = *points;
    triple.data = (const char *)points->data + mb_strides(first, points->coordinate_stride);
    triple.dimension = points->dimension - first < 3 ? points->dimension - (uint32_t)first : 3;
    return mb_scan_extremes(job, &triple, (mb_vec3){0, 0, 0}, &identity);
}

minbox_status mb_scan_bounds(const mb_job *job, const minbox_points *points, double *low,
                             double *high)
{
    bool is_too_large = false;
    for (size_t first = 0; first < points->dimension; first += 3) {
        const mb_extremes extremes = mb_scan_coordinates(job, points, first);
        if (!extremes.is_finite) {
            return MINBOX_ERROR_NON_FINITE;
        }
        for (size_t k = 0; k < 3 && first + k < points->dimension; ++k) {
            is_too_large |= mb_max(-extremes.low[k], extremes.high[k]) > MINBOX_MAX_COORDINATE;
            if (low != NULL) {
                low[first + k] = extremes.low[k];
                high[first + k] = extremes.high[k];
            }
        }
    }
    return is_too_large ? MINBOX_ERROR_TOO_LARGE : MINBOX_OK;
}
