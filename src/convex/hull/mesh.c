/* A mesh's points and memory. */
#include "convex/hull/mesh.h"

minbox_status mb_mesh_gather(const mb_job *job, const minbox_points *points,
                             const mb_selection *chosen, mb_mesh *mesh)
{
    const size_t count = chosen == NULL ? points->count : chosen->count;
    if (count > MINBOX_MAX_HULL_POINTS) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    mesh->sources = mb_alloc(job, count, sizeof *mesh->sources);
    mesh->points = mb_alloc(job, count + 2, sizeof *mesh->points);
    if (mesh->sources == NULL || mesh->points == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; ++i) {
        const size_t source = chosen == NULL ? i : chosen->indices[i];
        const mb_vec3 point = mb_point(points, source);
        if (mb_is_valid_point(point)) {
            mesh->sources[mesh->point_count] = source;
            mesh->points[mesh->point_count++] = point;
        }
    }
    return MINBOX_OK;
}

void mb_mesh_snap(mb_mesh *mesh, const mb_span *span)
{
    mesh->center = span->center;
    mesh->scale = mb_span_scale(span);
    mb_vec3 sizes = {0, 0, 0};
    for (uint32_t i = 0; i < mesh->point_count; ++i) {
        const mb_vec3 offset = mb_sub(mesh->points[i], mesh->center);
        sizes = (mb_vec3){mb_max(sizes.x, fabs(offset.x)), mb_max(sizes.y, fabs(offset.y)),
                          mb_max(sizes.z, fabs(offset.z))};
    }
    sizes = mb_scale(sizes, mesh->scale);
    mesh->spacing = mb_scale((mb_vec3){1 / mb_unit_scale(sizes.x), 1 / mb_unit_scale(sizes.y),
                                       1 / mb_unit_scale(sizes.z)},
                             1 / MB_GRID_LIMIT);
    for (uint32_t i = 0; i < mesh->point_count; ++i) {
        mesh->points[i] = mb_mesh_grid_point(mesh, mesh->points[i]);
    }
}

void mb_mesh_release_triangles(const mb_job *job, mb_mesh *mesh)
{
    mb_release(job, mesh->triangles);
    mb_release(job, mesh->patches);
    mesh->triangles = NULL;
    mesh->patches = NULL;
    mesh->triangle_count = 0;
}

void mb_mesh_release(const mb_job *job, mb_mesh *mesh)
{
    mb_mesh_release_triangles(job, mesh);
    mb_release(job, mesh->points);
    mb_release(job, mesh->sources);
    *mesh = (mb_mesh){0};
}
