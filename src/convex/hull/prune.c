/* Vertices that only rounding made. Each one that goes is within the tolerance of a patch's border,
 * a segment or a point that stays, or within the sum of these. */
#include "convex/hull/mesh.h"

typedef enum fate { UNDECIDED, KEPT, DROPPED } fate;

/* Follows the border between two patches from one junction to the next, and drops the vertices on
 * the way that lie on the segment between the junctions. */
static void straighten_border(const mb_mesh *mesh, mb_side first, const uint32_t *borders,
                              unsigned char *fates)
{
    mb_side last = first;
    while (borders[mb_side_end(mesh, last)] == 2) {
        last = mb_next_border(mesh, last);
    }
    const uint32_t start = mb_side_start(mesh, first);
    const uint32_t end = mb_side_end(mesh, last);
    if (start >= end) {
        return;
    }
    for (mb_side side = first; mb_side_end(mesh, side) != end; side = mb_next_border(mesh, side)) {
        const uint32_t point = mb_side_end(mesh, side);
        if (mb_distance_to_segment(mb_mesh_position(mesh, point), mb_mesh_position(mesh, start),
                                   mb_mesh_position(mesh, end)) <= mesh->tolerance) {
            fates[point] = DROPPED;
        }
    }
}

/* Of two ends of a very short side, one stays for good, so that a row of them cannot all go. */
static void weld(const mb_mesh *mesh, mb_side side, unsigned char *fates)
{
    const uint32_t start = mb_side_start(mesh, side);
    const uint32_t end = mb_side_end(mesh, side);
    const mb_vec3 along = mb_sub(mb_mesh_position(mesh, end), mb_mesh_position(mesh, start));
    if (mb_dot(along, along) <= mesh->tolerance * mesh->tolerance && fates[start] != DROPPED &&
        fates[end] == UNDECIDED) {
        fates[start] = KEPT;
        fates[end] = DROPPED;
    }
}

static void decide_fates(const mb_mesh *mesh, const uint32_t *borders, unsigned char *fates)
{
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        fates[point] = borders[point] == 0 ? DROPPED : UNDECIDED;
    }
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        for (mb_side side = {t, 0}; side.corner < 3; ++side.corner) {
            if (borders[mb_side_end(mesh, side)] == 2 && borders[mb_side_start(mesh, side)] > 2 &&
                mb_side_is_border(mesh, side)) {
                straighten_border(mesh, side, borders, fates);
            }
        }
    }
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        for (mb_side side = {t, 0}; side.corner < 3; ++side.corner) {
            weld(mesh, side, fates);
        }
    }
}

static bool drop_points(mb_mesh *mesh, const unsigned char *fates)
{
    uint32_t kept = 0;
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        kept += fates[point] != DROPPED;
    }
    const uint32_t vertex_count = mesh->triangle_count / 2 + 2;
    if (kept == vertex_count) {
        return false;
    }
    kept = 0;
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        if (fates[point] != DROPPED) {
            mesh->points[kept] = mesh->points[point];
            mesh->sources[kept++] = mesh->sources[point];
        }
    }
    mesh->point_count = kept;
    return true;
}

minbox_status mb_mesh_prune(const mb_job *job, mb_mesh *mesh, bool *has_changed)
{
    uint32_t *borders = mb_mesh_count_borders(job, mesh);
    unsigned char *fates = mb_alloc(job, mesh->point_count, sizeof *fates);
    const bool has_memory = borders != NULL && fates != NULL;
    if (has_memory) {
        decide_fates(mesh, borders, fates);
        *has_changed = drop_points(mesh, fates);
    }
    mb_release(job, fates);
    mb_release(job, borders);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
