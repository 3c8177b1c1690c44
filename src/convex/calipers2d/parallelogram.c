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

static void pair_duals(const mb_polygon *dual, mb_flush_parallelogram *list)
{
    size_t ahead = 0;
    for (size_t i = 0; i < dual->count; ++i) {
        const mb_vec2 first = dual->vertices[i];
        ahead = ahead == i ? mb_polygon_next(dual, i) : ahead;
        for (size_t next = mb_polygon_next(dual, ahead);
             next != i && mb_vec2_cross(first, mb_polygon_chord(dual, ahead, next)) > 0;
             next = mb_polygon_next(dual, next)) {
            ahead = next;
        }
        const mb_vec2 second = dual->vertices[ahead];
        list[i] = (mb_flush_parallelogram){{first, second}, mb_vec2_cross(first, second)};
    }
}

minbox_status mb_polygon_flush_parallelograms(const mb_job *job, const mb_polygon *polygon,
                                              mb_flush_parallelogram **list, size_t *count)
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
    *count = dual.count;
    *list = mb_alloc(job, dual.count, sizeof **list);
    if (*list != NULL) {
        pair_duals(&dual, *list);
    }
    mb_polygon_release(job, &dual);
    return *list != NULL ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

minbox_status mb_polygon_parallelogram(const mb_job *job, const mb_polygon *polygon,
                                       mb_vec2 normals[2], double *area)
{
    mb_flush_parallelogram *list = NULL;
    size_t count = 0;
    MB_TRY(mb_polygon_flush_parallelograms(job, polygon, &list, &count));
    const mb_flush_parallelogram *least = list;
    for (size_t k = 1; k < count; ++k) {
        least = list[k].inverse_area > least->inverse_area ? &list[k] : least;
    }
    *area = 1 / least->inverse_area / polygon->scale / polygon->scale;
    normals[0] = mb_vec2_unit(least->duals[0]);
    normals[1] = mb_vec2_unit(least->duals[1]);
    mb_release(job, list);
    return MINBOX_OK;
}
