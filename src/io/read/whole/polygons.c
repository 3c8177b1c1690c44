/* A polygon arrives as a fan of triangles, before its vertices are known. Where the fan folds over,
 * ear clipping replaces it (Meisters, "Polygons have ears", 1975). */
#include "io/vectors.h"
#include "whole.h"

/* Clipping takes quadratic time at best. Past these, corners are cut off without a test. */
enum { MOST_CORNERS = 4096, TRIES_PER_CORNER = 8 };

typedef struct polygon {
    minbox_points points;
    mb_vec3 normal;
    size_t count;
    uint32_t corners[MOST_CORNERS];
} polygon;

static mb_vec3 area_vector(const polygon *face, uint32_t a, uint32_t b, uint32_t c)
{
    const mb_vec3 from = mb_vec3_at(&face->points, a);
    return mb_cross(mb_sub(mb_vec3_at(&face->points, b), from),
                    mb_sub(mb_vec3_at(&face->points, c), from));
}

/* Positive if the three turn the way that the polygon does. */
static double turn(const polygon *face, uint32_t a, uint32_t b, uint32_t c)
{
    return mb_dot(area_vector(face, a, b, c), face->normal);
}

static bool coincide(const polygon *face, uint32_t a, uint32_t b)
{
    return mb_largest_magnitude(
               mb_sub(mb_vec3_at(&face->points, a), mb_vec3_at(&face->points, b))) == 0;
}

/* A polygon that is cut open to a hole visits the ends of the cut twice. */
static bool is_ear(const polygon *face, const uint32_t ear[3])
{
    if (turn(face, ear[0], ear[1], ear[2]) < 0) {
        return false;
    }
    for (size_t i = 0; i < face->count; i++) {
        bool is_inside = true;
        for (size_t k = 0; k < 3 && is_inside; k++) {
            is_inside = turn(face, ear[k], ear[(k + 1) % 3], face->corners[i]) >= 0 &&
                        !coincide(face, ear[k], face->corners[i]);
        }
        if (is_inside) {
            return false;
        }
    }
    return true;
}

static void clip_ears(polygon *face, uint32_t (*triangles)[3])
{
    size_t tries = TRIES_PER_CORNER * face->count;
    for (size_t i = 0; face->count >= 3; i = (i + 1) % face->count) {
        const uint32_t ear[3] = {face->corners[(i + face->count - 1) % face->count],
                                 face->corners[i], face->corners[(i + 1) % face->count]};
        if (tries == 0 || face->count == 3 || is_ear(face, ear)) {
            memcpy(*triangles++, ear, sizeof ear);
            memmove(face->corners + i, face->corners + i + 1, (--face->count - i) * sizeof *ear);
        } else {
            tries--;
        }
    }
}

/* Returns whether the fan needs replacing. */
static bool load_fan(polygon *face, uint32_t (*fan)[3], size_t triangle_count)
{
    mb_vec3 area = {0, 0, 0};
    memcpy(face->corners, fan[0], sizeof *fan);
    face->count = triangle_count + 2;
    for (size_t t = 0; t < triangle_count; t++) {
        if (fan[t][0] == MB_NO_POINT) {
            return false;
        }
        face->corners[t + 2] = fan[t][2];
        area = mb_add(area, area_vector(face, fan[t][0], fan[t][1], fan[t][2]));
    }
    face->normal = mb_unit(area);
    bool folds = false;
    for (size_t t = 0; t < triangle_count; t++) {
        folds |= turn(face, fan[t][0], fan[t][1], fan[t][2]) < 0;
    }
    return folds;
}

void mb_split_concave_faces(mb_whole_file *all, const mb_list *polygons)
{
    polygon face;
    face.points = mb_points_so_far(all);
    for (size_t i = 0; i < polygons->count; i++) {
        const mb_fan fan = ((const mb_fan *)polygons->items)[i];
        uint32_t(*const triangles)[3] = (uint32_t(*)[3])all->triangles.items + fan.first_triangle;
        if (fan.triangle_count + 2 <= MOST_CORNERS &&
            load_fan(&face, triangles, fan.triangle_count)) {
            clip_ears(&face, triangles);
        }
    }
}
