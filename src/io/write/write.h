/* Containers become a figure, which is written as a mesh or a picture. */
#ifndef MB_IO_WRITE_H
#define MB_IO_WRITE_H

#include <minbox_io.h>

#include "io/list.h"
#include "io/vectors.h"

/* How a picture shows a container. The faces of a round one only approximate it, from outside. */
typedef enum mb_part_kind {
    MB_PART_FACES,
    MB_PART_ELLIPSOID,
    MB_PART_BALL,
    MB_PART_CYLINDER,
    MB_PART_CAPSULE
} mb_part_kind;

/* One container. Its dimensions are marked along the sides of a box about its centre. The third
 * side of a cylinder or a capsule is its axis, from end to end. */
typedef struct mb_part {
    mb_part_kind kind;
    mb_vec3 center;
    mb_vec3 sides[3];
    char *label; /* or NULL */
    size_t first_vertex;
    size_t first_face;
    size_t face_count;
} mb_part;

struct minbox_figure {
    size_t dimension;
    mb_list parts;        /* of mb_part */
    mb_list vertices;     /* of mb_vec3 */
    mb_list corners;      /* of size_t: the faces' vertices, anticlockwise from outside */
    mb_list face_ends;    /* of size_t: where each face's corners end */
    minbox_status status; /* the first error */
};

typedef struct mb_container {
    const void *shape;
    const minbox_points *points; /* for a hull and a k-DOP */
} mb_container;

/* Adds a container's vertices and faces, and sets the part's kind, centre and sides. */
typedef void (*mb_tracer)(minbox_figure *figure, mb_container container, mb_part *part);

/* The body of each minbox_figure_add_*(). */
minbox_status mb_add_container(minbox_figure *figure, mb_container container, const char *label,
                               mb_tracer trace);

/* Keeps the error, unless there is an earlier one. */
void mb_figure_fail(minbox_figure *figure, minbox_status status);

/* Fails the figure unless it has this dimension. */
bool mb_figure_takes(minbox_figure *figure, size_t dimension);

/* Gives a part the dimensions of its vertices along x, y and z. */
void mb_measure_part(const minbox_figure *figure, mb_part *part);

void mb_figure_add_vertex(minbox_figure *figure, mb_vec3 vertex);
void mb_figure_add_corner(minbox_figure *figure, size_t vertex);

/* Ends the face of the corners added since the last. Fewer than three are dropped. */
void mb_figure_end_face(minbox_figure *figure);

typedef struct mb_figure_polygon {
    const size_t *corners;
    size_t count;
} mb_figure_polygon;

mb_figure_polygon mb_figure_face(const minbox_figure *figure, size_t index);

static inline mb_vec3 mb_figure_vertex(const minbox_figure *figure, size_t index)
{
    return ((const mb_vec3 *)figure->vertices.items)[index];
}

/* Whether the view of the points, and the triangles on them, can be followed. */
minbox_status mb_check_mesh(const minbox_points *points, const uint32_t *triangles,
                            size_t triangle_count);

bool mb_all_finite(const minbox_points *points);

minbox_status mb_write_figure_mesh(const minbox_figure *figure, minbox_format format, FILE *stream);

/* The picture has all its fields, and points. Returns false if memory runs out. */
bool mb_write_svg(const minbox_figure *figure, const minbox_picture *picture, FILE *stream);

#endif
