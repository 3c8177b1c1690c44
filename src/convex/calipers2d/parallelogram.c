/* The least parallelogram has each pair of sides flush with an edge (Schwarz, Teich, Vainshtein,
 * Welzl and Evans, "Minimal enclosing parallelogram with application", 1995).
 *
 * We take each edge's unit normal divided by the width along it. The area for two edges is the
 * inverse of the cross product of their two vectors, so the best pair spans the largest triangle
 * with the origin. The vectors form a convex polygon, around which a second pointer follows the
 * first. */
#include "convex/calipers2d/calipers.h"

/* Two for each edge. */
static void list_duals(const mb_polygon *polygon, mb_vec2 *duals)
{
    mb_calipers calipers = mb_calipers_start(polygon);
    while (mb_calipers_turn(&calipers)) {
        const bool is_level = calipers.flush % 2 == 0;
        const mb_rectangle around = mb_calipers_rectangle(&calipers, calipers.direction);
        const mb_vec2 normal = is_level ? mb_vec2_left(around.direction) : around.direction;
        const double width = mb_max(around.extents[is_level], DBL_EPSILON * DBL_EPSILON);
        *duals++ = mb_vec2_scale(normal, 1 / width);
        *duals++ = mb_vec2_scale(normal, -1 / width);
    }
}

/* Returns the cross product. */
static double find_widest_pair(const mb_polygon *dual, mb_vec2 pair[2])
{
    double largest = -HUGE_VAL;
    size_t ahead = 0;
    for (size_t i = 0; i < dual->count; ++i) {
        const mb_vec2 first = dual->vertices[i];
        ahead = ahead == i ? mb_polygon_next(dual, i) : ahead;
        for (size_t next = mb_polygon_next(dual, ahead);
             next != i && mb_vec2_cross(first, mb_polygon_chord(dual, ahead, next)) > 0;
             next = mb_polygon_next(dual, next)) {
            ahead = next;
        }
        const double cross = mb_vec2_cross(first, dual->vertices[ahead]);
        if (cross > largest) {
            largest = cross;
            pair[0] = first;
            pair[1] = dual->vertices[ahead];
        }
    }
    return largest;
}

minbox_status mb_polygon_parallelogram(const mb_job *job, const mb_polygon *polygon,
                                       mb_vec2 normals[2], double *area)
{
    mb_vec2 *duals = mb_alloc(job, polygon->count, 2 * sizeof *duals);
    if (duals == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    list_duals(polygon, duals);
    /* Their exact hull has none of the dents that rounding leaves, where the pointer could stick.
     */
    const minbox_points view = mb_packed_points(&duals->x, 2 * polygon->count, 2);
    const mb_frame unturned = mb_identity_frame();
    mb_polygon dual;
    const minbox_status status = mb_polygon_build(job, &view, (mb_vec3){0, 0, 0}, &unturned, &dual);
    mb_release(job, duals);
    MB_TRY(status);
    *area = 1 / find_widest_pair(&dual, normals) / polygon->scale / polygon->scale;
    normals[0] = mb_vec2_unit(normals[0]);
    normals[1] = mb_vec2_unit(normals[1]);
    mb_polygon_release(job, &dual);
    return MINBOX_OK;
}
