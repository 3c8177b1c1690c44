/* The bodies of a mesh: its connected pieces, each with its cavities. */
#include "parts/clusters/steps.h"

minbox_status mb_find_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    const size_t count = surface->points.count;
    uint32_t *parents = mb_alloc(job, count, sizeof *parents);
    const minbox_status status =
        parents == NULL ? MINBOX_ERROR_MEMORY : mb_weld_points(job, surface, parents);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        for (size_t t = 0; t < surface->triangle_count; ++t) {
            mb_set_join(parents, mb_surface_index(surface, t, 0), mb_surface_index(surface, t, 1));
            mb_set_join(parents, mb_surface_index(surface, t, 0), mb_surface_index(surface, t, 2));
        }
        for (size_t i = 0; i < count; ++i) {
            roots[i] = MINBOX_NO_GROUP;
        }
        for (size_t corner = 0; corner < 3 * surface->triangle_count; ++corner) {
            const uint32_t index = mb_surface_index(surface, 0, corner);
            roots[index] = mb_set_root(parents, index);
        }
    }
    mb_release(job, parents);
    MB_TRY(status);
    return job->stopped == MINBOX_OK ? mb_join_cavities(job, surface, roots) : MINBOX_OK;
}
