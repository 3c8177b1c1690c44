/* Containers whose vertices are known: boxes, parallelograms and hulls. */
#include "io/write/write.h"

#include <stdlib.h>

static void add_quadrilateral(minbox_figure *figure, size_t first, const size_t corners[4])
{
    for (int i = 0; i < 4; ++i) {
        mb_add_corner(figure, first + corners[i]);
    }
    mb_end_face(figure);
}

/* For eight vertices in the order of minbox_box_corners(). */
static void add_box_faces(minbox_figure *figure, size_t first)
{
    static const size_t faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                       {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    for (int f = 0; f < 6; ++f) {
        add_quadrilateral(figure, first, faces[f]);
    }
}

minbox_status minbox_figure_add_box(minbox_figure *figure, const minbox_box *box, const char *label)
{
    if (!mb_figure_takes(figure, box, 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    const size_t first = figure->vertices.count;
    double corners[8][3];
    minbox_box_corners(box, corners);
    for (int i = 0; i < 8; ++i) {
        mb_add_vertex(figure, mb_vector_of(corners[i]));
    }
    add_box_faces(figure, first);
    mb_vector sides[3];
    for (int k = 0; k < 3; ++k) {
        sides[k] = mb_times(box->extents[k], mb_vector_of(box->axes[k]));
    }
    return mb_add_part(figure, mb_vector_of(box->center), sides, label);
}

minbox_status minbox_figure_add_aabb(minbox_figure *figure, const minbox_aabb *aabb,
                                     const char *label)
{
    if (!mb_figure_takes(figure, aabb, aabb ? aabb->dimension : 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    const size_t first = figure->vertices.count;
    for (size_t corner = 0; corner < (size_t)1 << aabb->dimension; ++corner) {
        mb_vector vertex = {{0}};
        for (size_t k = 0; k < aabb->dimension; ++k) {
            vertex.at[k] = (corner >> k & 1) != 0 ? aabb->max[k] : aabb->min[k];
        }
        mb_add_vertex(figure, vertex);
    }
    if (aabb->dimension == 2) {
        add_quadrilateral(figure, first, (size_t[]){0, 1, 3, 2});
    } else {
        add_box_faces(figure, first);
    }
    return mb_add_part_around(figure, first, label);
}

static minbox_status add_parallelogram(minbox_figure *figure, double corners[4][2],
                                       const char *label)
{
    const size_t first = figure->vertices.count;
    mb_vector vertices[4];
    for (int i = 0; i < 4; ++i) {
        vertices[i] = mb_vector_from(corners[i], 2);
        mb_add_vertex(figure, vertices[i]);
    }
    add_quadrilateral(figure, first, (size_t[]){0, 1, 2, 3});
    const mb_vector sides[3] = {
        mb_between(vertices[0], vertices[1]), mb_between(vertices[0], vertices[3]), {{0}}};
    return mb_add_part(figure, mb_middle(vertices[0], vertices[2]), sides, label);
}

minbox_status minbox_figure_add_rect(minbox_figure *figure, const minbox_rect *rect,
                                     const char *label)
{
    if (!mb_figure_takes(figure, rect, 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    double corners[4][2];
    minbox_rect_corners(rect, corners);
    return add_parallelogram(figure, corners, label);
}

minbox_status minbox_figure_add_parallelogram(minbox_figure *figure,
                                              const minbox_parallelogram *parallelogram,
                                              const char *label)
{
    if (!mb_figure_takes(figure, parallelogram, 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    double corners[4][2];
    minbox_parallelogram_corners(parallelogram, corners);
    return add_parallelogram(figure, corners, label);
}

minbox_status minbox_figure_add_hull(minbox_figure *figure, const minbox_hull *hull,
                                     const minbox_points *points, const char *label)
{
    if (!mb_figure_takes(figure, points ? hull : NULL, points ? points->dimension : 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    size_t *vertex_of_point = calloc(points->count, sizeof *vertex_of_point);
    if (vertex_of_point == NULL) {
        return mb_figure_fail(figure, MINBOX_ERROR_MEMORY);
    }
    const size_t first = figure->vertices.count;
    for (size_t i = 0; i < hull->vertex_count; ++i) {
        vertex_of_point[hull->vertices[i]] = first + i;
        mb_add_vertex(figure, mb_vector_at(points, hull->vertices[i]));
    }
    for (size_t f = 0; f < hull->face_count; ++f) {
        for (size_t i = hull->face_starts[f]; i < hull->face_starts[f + 1]; ++i) {
            mb_add_corner(figure, vertex_of_point[hull->face_vertices[i]]);
        }
        mb_end_face(figure);
    }
    free(vertex_of_point);
    return mb_add_part_around(figure, first, label);
}
