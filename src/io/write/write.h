/* Containers become a figure, which is written as a mesh or a picture. */
#ifndef MB_IO_WRITE_H
#define MB_IO_WRITE_H

#include <minbox_io.h>

#include "io/list.h"
#include "io/write/vector.h"

typedef enum mb_outline {
    MB_OUTLINE_FACES,
    MB_OUTLINE_ELLIPSOID, /* its faces only approximate it, from outside */
    MB_OUTLINE_BALL
} mb_outline;

/* One container. Its dimensions are marked along the sides of a box about its centre. */
typedef struct mb_part {
    char *label; /* or NULL */
    mb_vector center;
    mb_vector sides[3];
} mb_part;

struct minbox_figure {
    size_t dimension;
    mb_outline outline;
    mb_list parts;        /* of mb_part */
    mb_list vertices;     /* of mb_vector */
    mb_list corners;      /* of size_t: the faces' vertices, anticlockwise from outside */
    mb_list face_ends;    /* of size_t: where each face's corners end */
    minbox_status status; /* the first error */
};

/* Whether a container can be added. The dimension is 0 for one that suits any figure. */
bool mb_figure_takes(minbox_figure *figure, const void *container, size_t dimension);

/* Keeps the error unless there is an earlier one, and returns the figure's status. */
minbox_status mb_figure_fail(minbox_figure *figure, minbox_status status);

/* Each ends a container, and returns the figure's status. */
minbox_status mb_add_part(minbox_figure *figure, mb_vector center, const mb_vector sides[3],
                          const char *label);

/* A part whose dimensions are those of the vertices from `first` on, along x, y and z. */
minbox_status mb_add_part_around(minbox_figure *figure, size_t first, const char *label);

void mb_add_vertex(minbox_figure *figure, mb_vector vertex);
void mb_add_corner(minbox_figure *figure, size_t vertex);

/* Ends the face of the corners added since the last. Fewer than three are dropped. */
void mb_end_face(minbox_figure *figure);

typedef struct mb_face {
    const size_t *corners;
    size_t count;
} mb_face;

mb_face mb_figure_face(const minbox_figure *figure, size_t index);

static inline mb_vector mb_figure_vertex(const minbox_figure *figure, size_t index)
{
    return ((const mb_vector *)figure->vertices.items)[index];
}

bool mb_is_mesh_format(minbox_format format);

/* Whether the points, and the triangles on them, are fit to be written. */
minbox_status mb_check_mesh(const minbox_points *points, const uint32_t *triangles,
                            size_t triangle_count);

minbox_status mb_write_figure_mesh(const minbox_figure *figure, minbox_format format, FILE *stream);

/* The picture has all its fields, and points. Returns false if memory runs out. */
bool mb_write_svg(const minbox_figure *figure, const minbox_picture *picture, FILE *stream);

#endif
