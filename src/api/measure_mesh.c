/* The volume and area of a mesh itself. */
#include "api/surface.h"

static minbox_status measure_mesh(mb_call *call, const mb_surface *surface, void *result)
{
    minbox_mesh_measures measures = {0, 0, false};
    MB_TRY(surface->triangle_count == 0 ? MINBOX_ERROR_EMPTY
                                        : mb_measure_mesh(&call->job, surface, &measures));
    *(minbox_mesh_measures *)result = measures;
    mb_call_report_unless_stopped(call, measures.volume, -1, HUGE_VAL);
    return MINBOX_OK;
}

minbox_status minbox_measure_mesh(const minbox_points *points, const uint32_t *triangles,
                                  size_t triangle_count, const minbox_options *options,
                                  minbox_mesh_measures *measures, minbox_report *report)
{
    return mb_call_run_on_surface(points, triangles, triangle_count, options, report, measure_mesh,
                                  measures);
}
