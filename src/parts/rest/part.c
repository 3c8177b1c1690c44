#include "parts/rest/part.h"

mb_bed mb_part_bed(const mb_resting_part *part, uint32_t face)
{
    const mb_polytope *hull = part->hull;
    const mb_vec3 corner = part->vertices[hull->face_vertices[hull->face_starts[face]]];
    return (mb_bed){hull->normals[face], mb_dot(hull->normals[face], corner), 0};
}

/* Also fills in the areas of the faces. */
static mb_surface_sums sum_hull(const mb_resting_part *part)
{
    const mb_polytope *hull = part->hull;
    mb_surface_sums sums = {.origin = part->vertices[0]};
    for (uint32_t face = 0; face < hull->face_count; ++face) {
        const uint32_t *corners = hull->face_vertices + hull->face_starts[face];
        part->face_areas[face] = 0;
        for (uint32_t k = 2; k < hull->face_starts[face + 1] - hull->face_starts[face]; ++k) {
            const mb_placed_triangle triangle = {part->vertices[corners[0]],
                                                 part->vertices[corners[k - 1]],
                                                 part->vertices[corners[k]]};
            mb_surface_sums_add(&sums, &triangle);
            part->face_areas[face] += mb_length(mb_triangle_area_vector(&triangle));
        }
    }
    return sums;
}

static bool is_within_hull(const mb_resting_part *part, mb_vec3 point)
{
    bool is_within = true;
    for (uint32_t face = 0; face < part->hull->face_count && is_within; ++face) {
        const mb_bed bed = mb_part_bed(part, face);
        is_within = mb_height_above(&bed, point) >= 0;
    }
    return is_within;
}

/* The centre of mass of a uniform solid. If the mesh is open, or is wound so inconsistently that
 * the result lies outside the hull, it is that of a thin shell. */
static mb_vec3 center_of_mass(const mb_resting_part *part, const mb_surface_sums *sums)
{
    if (mb_encloses_volume(sums)) {
        const mb_vec3 center = mb_add_scaled(sums->origin, sums->volume_moment, 1 / sums->volume);
        if (is_within_hull(part, center)) {
            return center;
        }
    }
    return mb_add_scaled(sums->origin, sums->area_moment, 1 / mb_max(sums->area, DBL_MIN));
}

static minbox_status index_triangles(mb_job *job, mb_resting_part *part, mb_surface_sums *sums)
{
    const size_t count = part->surface->triangle_count;
    mb_vec3 *centroids = mb_alloc(job, count, sizeof *centroids);
    if (centroids == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t t = 0; t < count; ++t) {
        const mb_placed_triangle triangle = mb_surface_triangle(part->surface, t);
        mb_surface_sums_add(sums, &triangle);
        centroids[t] = mb_triangle_centroid(&triangle);
    }
    const minbox_points view = mb_vec3_points(centroids, count);
    const minbox_status status = mb_point_tree_build(job, &view, 1, &part->centroids);
    mb_release(job, centroids);
    return status;
}

minbox_status mb_part_build(mb_job *job, const mb_surface *surface, const mb_polytope *hull,
                            mb_resting_part *part)
{
    *part = (mb_resting_part){.surface = surface,
                              .hull = hull,
                              .vertices = mb_alloc(job, hull->vertex_count, sizeof(mb_vec3)),
                              .face_areas = mb_alloc(job, hull->face_count, sizeof(double))};
    if (part->vertices == NULL || part->face_areas == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t v = 0; v < hull->vertex_count; ++v) {
        part->vertices[v] = mb_surface_point(surface, hull->sources[v]);
    }
    const mb_surface_sums of_hull = sum_hull(part);
    mb_surface_sums of_triangles = {0};
    if (surface->triangle_count > 0) {
        MB_TRY(index_triangles(job, part, &of_triangles));
    }
    part->center_of_mass = center_of_mass(part, of_triangles.area > 0 ? &of_triangles : &of_hull);
    for (uint32_t v = 0; v < hull->vertex_count; ++v) {
        const double radius = mb_length(mb_sub(part->vertices[v], part->center_of_mass));
        part->radius = mb_max(part->radius, radius);
    }
    return MINBOX_OK;
}

void mb_part_release(const mb_job *job, mb_resting_part *part)
{
    mb_point_tree_release(job, &part->centroids);
    mb_release(job, part->face_areas);
    mb_release(job, part->vertices);
}

typedef struct contact {
    const mb_resting_part *part;
    const mb_bed *bed;
    double area;
} contact;

static bool reaches_bed(const void *context, const mb_bounds *bounds)
{
    const contact *found = context;
    const mb_vec3 down = found->bed->down;
    const mb_vec3 lowest = {down.x > 0 ? bounds->high.x : bounds->low.x,
                            down.y > 0 ? bounds->high.y : bounds->low.y,
                            down.z > 0 ? bounds->high.z : bounds->low.z};
    return mb_touches(found->bed, lowest);
}

static void add_if_touching(void *context, uint32_t source)
{
    contact *found = context;
    const mb_placed_triangle triangle = mb_surface_triangle(found->part->surface, source);
    if (mb_touches(found->bed, triangle.a) && mb_touches(found->bed, triangle.b) &&
        mb_touches(found->bed, triangle.c)) {
        found->area += mb_length(mb_triangle_area_vector(&triangle));
    }
}

double mb_part_contact_area(const mb_resting_part *part, const mb_bed *bed)
{
    contact found = {part, bed, 0};
    mb_point_tree_search(&part->centroids, &(mb_tree_query){reaches_bed, add_if_touching, &found});
    return found.area;
}
