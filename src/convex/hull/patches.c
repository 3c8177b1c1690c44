/* Flat patches of a convex mesh. Each grows from its largest triangle and keeps that one's plane,
 * which is the best determined, supports the hull exactly and cannot drift round a gentle curve. */
#include "convex/hull/mesh.h"

#include <stdlib.h>

typedef struct seed {
    double size;
    uint32_t triangle;
} seed;

static int compare_seeds(const void *left, const void *right)
{
    const seed *a = left;
    const seed *b = right;
    if (a->size != b->size) {
        return a->size > b->size ? -1 : 1;
    }
    return (a->triangle > b->triangle) - (a->triangle < b->triangle);
}

typedef struct plane {
    mb_vec3 origin, normal;
    double size; /* the normal's length */
} plane;

static plane plane_of(const mb_mesh *mesh, uint32_t triangle)
{
    const mb_vec3 normal = mb_mesh_normal(mesh, triangle);
    return (plane){mb_mesh_position(mesh, mesh->triangles[triangle].corners[0]), normal,
                   mb_length(normal)};
}

/* A triangle that is a segment, to the tolerance, may face any way. */
static bool is_sliver(const mb_mesh *mesh, uint32_t triangle)
{
    const uint32_t *corners = mesh->triangles[triangle].corners;
    double longest = 0;
    for (uint32_t k = 0; k < 3; ++k) {
        const mb_vec3 side = mb_sub(mb_mesh_position(mesh, corners[k]),
                                    mb_mesh_position(mesh, corners[mb_next_corner(k)]));
        longest = mb_max(longest, mb_length(side));
    }
    return mb_length(mb_mesh_normal(mesh, triangle)) <= mesh->tolerance * longest;
}

/* Does the triangle across a side that lies in the plane lie in it too? The underside of a sharp
 * rim does not, however near it is. */
static bool continues_plane(const mb_mesh *mesh, const plane *flat, uint32_t from, uint32_t side)
{
    const mb_triangle *triangle = &mesh->triangles[from];
    const mb_vec3 point = mb_mesh_position(mesh, mb_mesh_point_across(mesh, triangle, side));
    if (mb_dot(flat->normal, mb_sub(flat->origin, point)) > mesh->tolerance * flat->size) {
        return false;
    }
    const uint32_t other = triangle->neighbours[side];
    return mb_dot(flat->normal, mb_mesh_normal(mesh, other)) > 0 || is_sliver(mesh, other);
}

static void grow_patch(mb_mesh *mesh, uint32_t first, uint32_t *stack)
{
    const plane flat = plane_of(mesh, first);
    size_t depth = 0;
    mesh->patches[first] = first;
    stack[depth++] = first;
    while (depth > 0) {
        const uint32_t t = stack[--depth];
        for (uint32_t side = 0; side < 3; ++side) {
            const uint32_t other = mesh->triangles[t].neighbours[side];
            if (mesh->patches[other] == MB_NO_INDEX && continues_plane(mesh, &flat, t, side)) {
                mesh->patches[other] = first;
                stack[depth++] = other;
            }
        }
    }
}

static void grow_patches(mb_mesh *mesh, seed *seeds, uint32_t *stack)
{
    size_t seed_count = 0;
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        const plane flat = plane_of(mesh, t);
        mesh->patches[t] = MB_NO_INDEX;
        if (continues_plane(mesh, &flat, t, 0) || continues_plane(mesh, &flat, t, 1) ||
            continues_plane(mesh, &flat, t, 2)) {
            seeds[seed_count++] = (seed){flat.size, t};
        }
    }
    qsort(seeds, seed_count, sizeof *seeds, compare_seeds);
    for (size_t s = 0; s < seed_count; ++s) {
        if (mesh->patches[seeds[s].triangle] == MB_NO_INDEX) {
            grow_patch(mesh, seeds[s].triangle, stack);
        }
    }
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        mesh->patches[t] = mesh->patches[t] == MB_NO_INDEX ? t : mesh->patches[t];
    }
}

minbox_status mb_mesh_find_patches(const mb_job *job, mb_mesh *mesh)
{
    mesh->patches = mb_alloc(job, mesh->triangle_count, sizeof *mesh->patches);
    seed *seeds = mb_alloc(job, mesh->triangle_count, sizeof *seeds);
    uint32_t *stack = mb_alloc(job, mesh->triangle_count, sizeof *stack);
    const bool has_memory = mesh->patches != NULL && seeds != NULL && stack != NULL;
    if (has_memory) {
        grow_patches(mesh, seeds, stack);
    }
    mb_release(job, stack);
    mb_release(job, seeds);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

mb_side mb_next_border(const mb_mesh *mesh, mb_side side)
{
    const uint32_t pivot = mb_side_end(mesh, side);
    side.corner = mb_next_corner(side.corner);
    while (!mb_side_is_border(mesh, side)) {
        side.triangle = mesh->triangles[side.triangle].neighbours[side.corner];
        side.corner = mb_corner_at(&mesh->triangles[side.triangle], pivot);
    }
    return side;
}

uint32_t *mb_mesh_count_borders(const mb_job *job, const mb_mesh *mesh)
{
    uint32_t *counts = mb_alloc_zeroed(job, mesh->point_count, sizeof *counts);
    for (uint32_t t = 0; counts != NULL && t < mesh->triangle_count; ++t) {
        for (uint32_t k = 0; k < 3; ++k) {
            counts[mesh->triangles[t].corners[k]] += mb_side_is_border(mesh, (mb_side){t, k});
        }
    }
    return counts;
}
