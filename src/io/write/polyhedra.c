/* Containers whose vertices are known: boxes, parallelograms, parallelepipeds and hulls. */
#include "io/write/write.h"

#include <stdlib.h>

static void add_quadrilateral(minbox_figure *figure, size_t first, const size_t corners[4])
{
    for (int i = 0; i < 4; ++i) {
        mb_figure_add_corner(figure, first + corners[i]);
    }
    mb_figure_end_face(figure);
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

static void add_corners(minbox_figure *figure, const mb_part *part, double corners[8][3])
{
    for (int i = 0; i < 8; ++i) {
        mb_figure_add_vertex(figure, mb_vec3_load(corners[i]));
    }
    add_box_faces(figure, part->first_vertex);
}

static void trace_box(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_box *box = container.shape;
    double corners[8][3];
    minbox_box_corners(box, corners);
    add_corners(figure, part, corners);
    part->center = mb_vec3_load(box->center);
    for (int k = 0; k < 3; ++k) {
        part->sides[k] = mb_scale(mb_vec3_load(box->axes[k]), box->extents[k]);
    }
}

/* Its dimensions are the lengths of its edges. */
static void trace_parallelepiped(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_parallelepiped *parallelepiped = container.shape;
    double corners[8][3];
    minbox_parallelepiped_corners(parallelepiped, corners);
    add_corners(figure, part, corners);
    part->center = mb_vec3_load(parallelepiped->center);
    for (int k = 0; k < 3; ++k) {
        part->sides[k] = mb_sub(mb_vec3_load(corners[1 << k]), mb_vec3_load(corners[0]));
    }
}

static void trace_aabb(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_aabb *aabb = container.shape;
    if (!mb_figure_takes(figure, aabb->dimension)) {
        return;
    }
    for (size_t corner = 0; corner < (size_t)1 << aabb->dimension; ++corner) {
        double vertex[3] = {0, 0, 0};
        for (size_t k = 0; k < aabb->dimension; ++k) {
            vertex[k] = (corner >> k & 1) != 0 ? aabb->max[k] : aabb->min[k];
        }
        mb_figure_add_vertex(figure, mb_vec3_load(vertex));
    }
    if (aabb->dimension == 2) {
        add_quadrilateral(figure, part->first_vertex, (size_t[]){0, 1, 3, 2});
    } else {
        add_box_faces(figure, part->first_vertex);
    }
    mb_measure_part(figure, part);
}

static void add_parallelogram(minbox_figure *figure, mb_part *part, double corners[4][2])
{
    mb_vec3 vertices[4];
    for (int i = 0; i < 4; ++i) {
        vertices[i] = mb_vec3_from(corners[i], 2);
        mb_figure_add_vertex(figure, vertices[i]);
    }
    add_quadrilateral(figure, part->first_vertex, (size_t[]){0, 1, 2, 3});
    part->center = mb_middle(vertices[0], vertices[2]);
    part->sides[0] = mb_sub(vertices[1], vertices[0]);
    part->sides[1] = mb_sub(vertices[3], vertices[0]);
}

static void trace_rect(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_rect *rect = container.shape;
    double corners[4][2];
    minbox_rect_corners(rect, corners);
    add_parallelogram(figure, part, corners);
}

static void trace_parallelogram(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_parallelogram *parallelogram = container.shape;
    double corners[4][2];
    minbox_parallelogram_corners(parallelogram, corners);
    add_parallelogram(figure, part, corners);
}

static void trace_hull(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_hull *hull = container.shape;
    const minbox_points *points = container.points;
    mb_figure_fail(figure, mb_check_mesh(points, NULL, 0));
    if (figure->status != MINBOX_OK || !mb_figure_takes(figure, points->dimension)) {
        return;
    }
    size_t *vertex_of_point = calloc(points->count + 1, sizeof *vertex_of_point);
    if (vertex_of_point == NULL) {
        mb_figure_fail(figure, MINBOX_ERROR_MEMORY);
        return;
    }
    for (size_t i = 0; i < hull->vertex_count; ++i) {
        if (hull->vertices[i] >= points->count) {
            mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
            break;
        }
        vertex_of_point[hull->vertices[i]] = part->first_vertex + i;
        mb_figure_add_vertex(figure, mb_vec3_at(points, hull->vertices[i]));
    }
    for (size_t f = 0; f < hull->face_count && figure->status == MINBOX_OK; ++f) {
        for (size_t i = hull->face_starts[f]; i < hull->face_starts[f + 1]; ++i) {
            mb_figure_add_corner(figure, vertex_of_point[hull->face_vertices[i]]);
        }
        mb_figure_end_face(figure);
    }
    free(vertex_of_point);
    mb_measure_part(figure, part);
}

minbox_status minbox_figure_add_box(minbox_figure *figure, const minbox_box *box, const char *label)
{
    return mb_add_container(figure, (mb_container){box, NULL}, label, trace_box);
}

minbox_status minbox_figure_add_parallelepiped(minbox_figure *figure,
                                               const minbox_parallelepiped *parallelepiped,
                                               const char *label)
{
    return mb_add_container(figure, (mb_container){parallelepiped, NULL}, label,
                            trace_parallelepiped);
}

minbox_status minbox_figure_add_aabb(minbox_figure *figure, const minbox_aabb *aabb,
                                     const char *label)
{
    return mb_add_container(figure, (mb_container){aabb, NULL}, label, trace_aabb);
}

minbox_status minbox_figure_add_rect(minbox_figure *figure, const minbox_rect *rect,
                                     const char *label)
{
    return mb_add_container(figure, (mb_container){rect, NULL}, label, trace_rect);
}

minbox_status minbox_figure_add_parallelogram(minbox_figure *figure,
                                              const minbox_parallelogram *parallelogram,
                                              const char *label)
{
    return mb_add_container(figure, (mb_container){parallelogram, NULL}, label,
                            trace_parallelogram);
}

minbox_status minbox_figure_add_hull(minbox_figure *figure, const minbox_hull *hull,
                                     const minbox_points *points, const char *label)
{
    return mb_add_container(figure, (mb_container){hull, points}, label, trace_hull);
}
