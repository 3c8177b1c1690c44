/* The one way to a hull's triangles: Qhull builds them, and exact signs check that they are convex
 * and hold every point. */
#include "convex/hull/star.h"

/* Where to start looking for the triangle that a ray crosses: a square table of directions for each
 * side of the plane z = 0. */
typedef struct ray_table {
    uint32_t *triangles; /* MB_NO_INDEX where none is known */
    size_t width;
} ray_table;

/* The hub is the tetrahedron's centroid, and the rays are barycentric coordinates. */
static mb_star star_of(const mb_vec3 *points, const uint32_t corners[4])
{
    const double volume =
        -mb_grid_height(points, corners, mb_corner_normal(points, corners), points[corners[3]]);
    mb_star star = {0};
    mb_vec3 sum = points[corners[3]];
    for (uint32_t k = 0; k < 3; ++k) {
        const uint32_t face[3] = {corners[k], corners[mb_next_corner(k)], corners[3]};
        const mb_vec3 normal = mb_corner_normal(points, face);
        star.rows.axes[k] = mb_scale(normal, 1 / volume);
        star.aspect = mb_max(star.aspect, mb_length(star.rows.axes[k]) * MB_GRID_LIMIT);
        sum = mb_add(sum, points[corners[k]]);
    }
    star.hub = mb_grid_round(mb_scale(sum, 0.25));
    return star;
}

static uint32_t *entry_for(const ray_table *table, mb_vec3 ray)
{
    const double size = mb_max(fabs(ray.x) + fabs(ray.y) + fabs(ray.z), MB_EPSILON);
    const double half = (double)(table->width - 1) / 2;
    const size_t row = (size_t)((1 + ray.x / size) * half) + (ray.z < 0 ? table->width : 0);
    return &table->triangles[row * table->width + (size_t)((1 + ray.y / size) * half)];
}

/* Walks to the triangle that the ray through a point crosses. Trying the sides in random order
 * keeps the walk from circling among coplanar triangles. */
static uint32_t walk(const mb_star *star, const mb_mesh *mesh, uint32_t start, mb_vec3 point,
                     uint64_t *random)
{
    uint32_t previous = MB_NO_INDEX;
    for (uint32_t t = start;;) {
        mb_side side = {t, (uint32_t)(3 * mb_next_share(random))};
        int passed = 0;
        for (; passed < 3; ++passed, side.corner = mb_next_corner(side.corner)) {
            if (mesh->triangles[t].neighbours[side.corner] != previous &&
                mb_star_turn(star, mesh->points[mb_side_start(mesh, side)],
                             mesh->points[mb_side_end(mesh, side)], point) < 0) {
                break;
            }
        }
        if (passed == 3) {
            return t;
        }
        previous = t;
        t = mesh->triangles[t].neighbours[side.corner];
    }
}

/* Fills in `seen` for mb_mesh_insert(), and returns how many points are outside. */
static uint32_t find_outside(const mb_star *star, const mb_mesh *mesh, const ray_table *table,
                             uint32_t *seen)
{
    uint32_t last = 0;
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        const mb_triangle *triangle = &mesh->triangles[t];
        for (int k = 0; k < 3 && !mb_is_gap(triangle); ++k) {
            if (seen[triangle->corners[k]] != MB_NO_INDEX) {
                seen[triangle->corners[k]] = MB_NO_INDEX;
                *entry_for(table, mb_star_ray(star, mesh->points[triangle->corners[k]])) = t;
                last = t;
            }
        }
    }
    uint32_t count = 0;
    uint64_t random = 1;
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        if (seen[point] == MB_NO_INDEX) {
            continue;
        }
        const mb_vec3 position = mesh->points[point];
        uint32_t *entry = entry_for(table, mb_star_ray(star, position));
        last = walk(star, mesh, *entry == MB_NO_INDEX ? last : *entry, position, &random);
        *entry = last;
        const mb_triangle *crossed = &mesh->triangles[last];
        const bool is_outside =
            mb_grid_height(mesh->points, crossed->corners, crossed->normal, position) > 0;
        seen[point] = is_outside ? last : MB_NO_INDEX;
        count += is_outside;
    }
    return count;
}

/* The joggle hides from Qhull the vertices that stand out by less than it. */
static minbox_status add_hidden_vertices(const mb_job *job, const mb_star *star, mb_mesh *mesh)
{
    ray_table table = {.width = 2 + (size_t)sqrt(mesh->triangle_count)};
    const size_t entry_count = 2 * table.width * table.width;
    table.triangles = mb_alloc(job, entry_count, sizeof *table.triangles);
    uint32_t *seen = mb_alloc_zeroed(job, mesh->point_count, sizeof *seen);
    minbox_status status =
        table.triangles == NULL || seen == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
    if (status == MINBOX_OK) {
        for (size_t i = 0; i < entry_count; ++i) {
            table.triangles[i] = MB_NO_INDEX;
        }
        if (find_outside(star, mesh, &table, seen) > 0) {
            mesh->origin = MB_HULL_MENDED;
        }
    }
    mb_release(job, table.triangles);
    if (status == MINBOX_OK && mesh->origin == MB_HULL_MENDED) {
        status = mb_mesh_insert(job, seen, mesh);
    }
    mb_release(job, seen);
    return status;
}

minbox_status mb_mesh_triangulate(const mb_job *job, mb_mesh *mesh)
{
    uint32_t corners[4];
    if (!mb_mesh_find_tetrahedron(mesh, corners)) {
        return MINBOX_OK;
    }
    const mb_star star = star_of(mesh->points, corners);
    mesh->origin = MB_HULL_UNCHANGED;
    MB_TRY(mb_mesh_by_qhull(job, &star, mesh));
    if (mesh->triangle_count > 0) {
        MB_TRY(mb_mesh_mend(job, &star, mesh));
    }
    if (mesh->point_count >= MB_VERTICES_PER_POLL && mb_poll_cancellation(mesh->cancellable)) {
        mb_mesh_release_triangles(job, mesh);
        return MINBOX_OK;
    }
    if (mesh->triangle_count > 0) {
        return add_hidden_vertices(job, &star, mesh);
    }
    mesh->origin = MB_HULL_REBUILT;
    return mb_mesh_exactly(job, mesh);
}
