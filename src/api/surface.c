#include "api/surface.h"

#include "base/scan/scan.h"

typedef struct surface_request {
    mb_surface surface;
    mb_surface_body body;
    void *context;
} surface_request;

static minbox_status check_triangles(const mb_surface *surface, size_t point_count)
{
    if (surface->triangle_count > MINBOX_MAX_POINTS) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    if (surface->triangles == NULL) {
        return surface->triangle_count <= point_count / 3 ? MINBOX_OK : MINBOX_ERROR_ARGUMENT;
    }
    for (size_t corner = 0; corner < 3 * surface->triangle_count; ++corner) {
        if (surface->triangles[corner] >= point_count) {
            return MINBOX_ERROR_ARGUMENT;
        }
    }
    return MINBOX_OK;
}

/* Writes the triangles with the indices of the points that were kept, and returns their number. */
static size_t renumber(const mb_surface *surface, const uint32_t *kept_as, uint32_t *triangles)
{
    size_t count = 0;
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        uint32_t *corners = triangles + 3 * count;
        size_t kept = 0;
        for (size_t k = 0; k < 3; ++k) {
            corners[kept] = kept_as[mb_surface_index(surface, t, k)];
            kept += corners[kept] != MINBOX_NO_GROUP;
        }
        for (size_t k = kept; k < 3; ++k) {
            corners[k] = corners[0];
        }
        count += kept > 0;
    }
    return count;
}

static minbox_status run_renumbered(mb_call *call, const surface_request *request, size_t records)
{
    mb_surface surface = request->surface;
    uint32_t *kept_as = mb_alloc(&call->job, records, sizeof *kept_as);
    uint32_t *triangles = mb_alloc(&call->job, surface.triangle_count, 3 * sizeof *triangles);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (kept_as != NULL && triangles != NULL) {
        for (size_t i = 0, skipped = 0; i < records; ++i) {
            const bool is_skipped = skipped < call->report.skipped && call->skipped[skipped] == i;
            kept_as[i] = is_skipped ? MINBOX_NO_GROUP : (uint32_t)(i - skipped);
            skipped += is_skipped;
        }
        surface.triangle_count = renumber(&surface, kept_as, triangles);
        surface.triangles = triangles;
        status = request->body(call, &surface, request->context);
    }
    mb_release(&call->job, triangles);
    mb_release(&call->job, kept_as);
    return status;
}

static minbox_status run_on_surface(mb_call *call, void *context)
{
    surface_request *request = context;
    mb_surface *surface = &request->surface;
    const size_t records = call->points.count + (size_t)call->report.skipped;
    MB_TRY(mb_call_require(call, 2, 3, 0));
    MB_TRY(check_triangles(surface, records));
    double low[3] = {0, 0, 0};
    double high[3] = {0, 0, 0};
    MB_TRY(mb_scan_bounds(&call->job, &call->points, low, high));
    const mb_vec3 sides = mb_sub(mb_vec3_load(high), mb_vec3_load(low));
    surface->points = call->points;
    surface->center = mb_add_scaled(mb_vec3_load(low), sides, 0.5);
    surface->scale = mb_unit_scale(mb_largest_magnitude(sides));
    return call->report.skipped > 0 ? run_renumbered(call, request, records)
                                    : request->body(call, surface, request->context);
}

minbox_status mb_call_run_on_surface(const minbox_points *points, const uint32_t *triangles,
                                     size_t triangle_count, const minbox_options *options,
                                     minbox_report *report, mb_surface_body body, void *context)
{
    surface_request request = {
        {.triangles = triangles, .triangle_count = triangle_count}, body, context};
    return mb_call_run(points, options, report, run_on_surface, context != NULL ? &request : NULL);
}

void *mb_call_list_marked(mb_call *call, const bool *is_marked, size_t head_size, size_t *count)
{
    size_t marked = 0;
    for (size_t i = 0; i < call->points.count; ++i) {
        marked += is_marked[i];
    }
    char *result = mb_alloc_result(&call->job, head_size + marked * sizeof(size_t));
    for (size_t i = 0, listed = 0; result != NULL && listed < marked; ++i) {
        if (is_marked[i]) {
            ((size_t *)(void *)(result + head_size))[listed++] = mb_call_index(call, i);
        }
    }
    *count = marked;
    mb_call_report_exact(call, (double)marked, -1);
    return result;
}

void mb_call_report_unless_stopped(mb_call *call, double value, int rank, double most)
{
    mb_call_report_exact(call, value, rank);
    if (call->job.stopped != MINBOX_OK) {
        call->report.upper_bound = most;
        call->report.converged = 0;
    }
}
