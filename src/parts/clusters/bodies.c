/* The bodies of a mesh: its connected pieces, each with its cavities. */
#include "parts/clusters/steps.h"

/* `parents` has the welded points as disjoint sets, and `labels` room for an entry per triangle. */
static minbox_status group_shells(mb_job *job, const mb_surface *surface, uint32_t *parents,
                                  uint32_t *labels, uint32_t *roots)
{
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        mb_set_join(parents, mb_surface_index(surface, t, 0), mb_surface_index(surface, t, 1));
        mb_set_join(parents, mb_surface_index(surface, t, 0), mb_surface_index(surface, t, 2));
    }
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        labels[t] = mb_set_root(parents, mb_surface_index(surface, t, 0));
    }
    uint32_t *owners = parents;
    MB_TRY(mb_find_cavities(job, surface, labels, surface->points.count, false, owners));
    memset(roots, UINT8_MAX, surface->points.count * sizeof *roots); /* MINBOX_NO_GROUP */
    for (size_t corner = 0; corner < 3 * surface->triangle_count; ++corner) {
        roots[mb_surface_index(surface, 0, corner)] = owners[labels[corner / 3]];
    }
    return MINBOX_OK;
}

minbox_status mb_find_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    const size_t count = surface->points.count;
    uint32_t *parents = mb_alloc(job, count + surface->triangle_count, sizeof *parents);
    minbox_status status =
        parents == NULL ? MINBOX_ERROR_MEMORY : mb_weld_points(job, surface, parents);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        status = group_shells(job, surface, parents, parents + count, roots);
    }
    mb_release(job, parents);
    return status;
}
