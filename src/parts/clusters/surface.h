/* A view of a triangle mesh, and the sums over its triangles that tell what it encloses. */
#ifndef MB_CLUSTERS_SURFACE_H
#define MB_CLUSTERS_SURFACE_H

#include "base/core/core.h"

/* Its points are finite, and its indices in range. */
typedef struct mb_surface {
    minbox_points points;
    const uint32_t *triangles; /* NULL if the points come three to a triangle */
    size_t triangle_count;
    mb_vec3 center; /* of the points' bounds */
    double scale;   /* a power of two that takes those bounds to a size of about 1 */
} mb_surface;

typedef struct mb_placed_triangle {
    mb_vec3 a, b, c;
} mb_placed_triangle;

static inline uint32_t mb_surface_index(const mb_surface *surface, size_t triangle, size_t corner)
{
    const size_t place = 3 * triangle + corner;
    return surface->triangles == NULL ? (uint32_t)place : surface->triangles[place];
}

/* A point in the surface's own units: from its centre, times its scale. */
static inline mb_vec3 mb_surface_point(const mb_surface *surface, size_t index)
{
    return mb_scale(mb_sub(mb_point(&surface->points, index), surface->center), surface->scale);
}

static inline mb_placed_triangle mb_surface_triangle(const mb_surface *surface, size_t triangle)
{
    return (mb_placed_triangle){mb_surface_point(surface, mb_surface_index(surface, triangle, 0)),
                                mb_surface_point(surface, mb_surface_index(surface, triangle, 1)),
                                mb_surface_point(surface, mb_surface_index(surface, triangle, 2))};
}

/* The normal whose length is the area. */
static inline mb_vec3 mb_triangle_area_vector(const mb_placed_triangle *t)
{
    return mb_scale(mb_cross(mb_sub(t->b, t->a), mb_sub(t->c, t->a)), 0.5);
}

static inline mb_vec3 mb_triangle_centroid(const mb_placed_triangle *t)
{
    return mb_scale(mb_add(mb_add(t->a, t->b), t->c), 1.0 / 3);
}

/* Start from zeros and an origin near the triangles. */
typedef struct mb_surface_sums {
    mb_vec3 origin;
    double area;
    double volume; /* negative if the triangles face inwards */
    mb_vec3 area_vector;
    mb_vec3 area_moment, volume_moment; /* about the origin */
} mb_surface_sums;

static inline void mb_surface_sums_add(mb_surface_sums *sums, const mb_placed_triangle *triangle)
{
    const mb_vec3 normal = mb_triangle_area_vector(triangle);
    const mb_vec3 centroid = mb_sub(mb_triangle_centroid(triangle), sums->origin);
    const double area = mb_length(normal);
    const double volume = mb_dot(normal, centroid) / 3; /* of the pyramid from the origin */
    sums->area += area;
    sums->volume += volume;
    sums->area_vector = mb_add(sums->area_vector, normal);
    sums->area_moment = mb_add_scaled(sums->area_moment, centroid, area);
    sums->volume_moment = mb_add_scaled(sums->volume_moment, centroid, 0.75 * volume);
}

/* The area vectors of a closed surface cancel, and what is left of them is the area of its holes.
 * Real meshes have cracks and missing triangles, so a small share is allowed. */
static inline bool mb_encloses_volume(const mb_surface_sums *sums)
{
    const double share_of_holes = 0.01;
    /* In the surface's units. A sheet with two sides has a volume that is only rounding. */
    const double least_thickness = 1e-12;
    return mb_length(sums->area_vector) <= share_of_holes * sums->area &&
           fabs(sums->volume) > least_thickness * sums->area;
}

#endif
