/* LWPOLYLINE, and POLYLINE in its four forms: planar, spatial, a grid and a mesh of faces. */
#include <stdlib.h>

#include "dxf.h"

enum { START_WIDTH = 40, END_WIDTH = 41, BULGE = 42, WIDTH = 43 };
enum { CLOSED = 1, SMOOTHED = 4, SPATIAL = 8, GRID = 16, CLOSED_ACROSS = 32, FACES = 64 };

/* The vertex whose groups begin at `at`. That moves on to the next vertex. */
static mb_dxf_vertex read_light_vertex(const mb_dxf_group **at, const mb_dxf_group *end)
{
    mb_dxf_vertex vertex = {.point = {(*at)->value, NAN, 0}};
    while (++*at < end && (*at)->code != MB_DXF_X) {
        const mb_dxf_group group = **at;
        if (group.code == MB_DXF_X + 10) {
            vertex.point.y = group.value;
        } else if (group.code == BULGE) {
            vertex.bulge = group.value;
        } else if (group.code == START_WIDTH || group.code == END_WIDTH) {
            vertex.widths[group.code - START_WIDTH] = fabs(group.value);
        }
    }
    return vertex;
}

bool mb_dxf_add_vertices(mb_dxf *dxf, const mb_affine *plane, bool is_closed)
{
    const double width = fabs(mb_dxf_number(dxf, WIDTH, 0));
    mb_dxf_path path = {.plane = *plane};
    const mb_dxf_group *at = dxf->groups.begin;
    while (at < dxf->groups.end && at->code != MB_DXF_X) {
        at++;
    }
    while (at < dxf->groups.end) {
        mb_dxf_vertex vertex = read_light_vertex(&at, dxf->groups.end);
        if (isnan(vertex.point.y)) {
            return mb_dxf_reject(dxf, false, "has a vertex without y");
        }
        if (vertex.widths[0] == 0 && vertex.widths[1] == 0) {
            vertex.widths[0] = vertex.widths[1] = width;
        }
        if (!mb_dxf_extend_path(dxf, &path, vertex)) {
            return false;
        }
    }
    return mb_dxf_end_path(dxf, &path, is_closed);
}

bool mb_dxf_add_light_polyline(mb_dxf *dxf)
{
    mb_affine plane = mb_dxf_plane(dxf);
    plane.origin = mb_scale(plane.axes[2], mb_dxf_number(dxf, MB_DXF_ELEVATION, 0));
    return mb_dxf_add_vertices(dxf, &plane, mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & CLOSED);
}

/* ---- POLYLINE, whose vertices are the records that follow it --------------------------------- */

enum { FRAME = 16, IN_MESH = 64, IN_FACES = 128 }; /* flags of a vertex */

/* Returns false after the last one, and on an error. A smoothed polyline also lists the points of
 * its control frame, which are not drawn. */
static bool next_vertex(mb_dxf *dxf)
{
    while (mb_equals(mb_slice_of(dxf->next_type), "VERTEX") && mb_dxf_next_record(dxf, true)) {
        if (!(mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & FRAME)) {
            return true;
        }
    }
    return false;
}

static bool add_path(mb_dxf *dxf, int flags)
{
    const bool is_planar = !(flags & SPATIAL);
    const double elevation = mb_dxf_point(dxf, MB_DXF_X).z;
    const double widths[2] = {mb_dxf_number(dxf, START_WIDTH, 0), mb_dxf_number(dxf, END_WIDTH, 0)};
    mb_dxf_path path = {.plane = is_planar ? mb_dxf_plane(dxf) : MB_IDENTITY};
    for (bool added = true; added && next_vertex(dxf);) {
        mb_dxf_vertex vertex = {.point = mb_dxf_point(dxf, MB_DXF_X)};
        if (is_planar) {
            /* Some programs leave out the elevation, and give each vertex its z. */
            vertex.point.z = elevation != 0 ? elevation : vertex.point.z;
            vertex.bulge = mb_dxf_number(dxf, BULGE, 0);
            vertex.widths[0] = fabs(mb_dxf_number(dxf, START_WIDTH, widths[0]));
            vertex.widths[1] = fabs(mb_dxf_number(dxf, END_WIDTH, widths[1]));
        }
        added = mb_dxf_extend_path(dxf, &path, vertex);
    }
    return !mb_failed(dxf->scene.input) && mb_dxf_end_path(dxf, &path, flags & CLOSED);
}

/* A face counts its corners from 1. A negative number only hides an edge, and 0 is no corner. */
static bool add_face(mb_dxf *dxf, size_t first, size_t *highest)
{
    enum { FIRST_CORNER = 71 };
    size_t corners[4];
    size_t count = 0;
    for (int i = 0; i < 4; i++) {
        const size_t number = (size_t)abs(mb_dxf_integer(dxf, FIRST_CORNER + i, 0));
        if (number > 0) {
            corners[count++] = first + number - 1;
            *highest = number > *highest ? number : *highest;
        }
    }
    return count < 3 ||
           mb_dxf_add_quad(dxf, corners[0], corners[1], corners[2], corners[count - 1]);
}

static bool add_grid(mb_dxf *dxf, size_t first, size_t rows, size_t columns, int flags)
{
    bool added = true;
    for (size_t i = 0; i + !(flags & CLOSED) < rows; i++) {
        const size_t row = first + i * columns;
        const size_t next_row = first + (i + 1) % rows * columns;
        for (size_t j = 0; added && j + !(flags & CLOSED_ACROSS) < columns; j++) {
            const size_t k = (j + 1) % columns;
            added = mb_dxf_add_quad(dxf, row + j, next_row + j, next_row + k, row + k);
        }
    }
    return added;
}

static bool add_mesh(mb_dxf *dxf, int flags)
{
    enum { ROWS = 71, SMOOTHED_ROWS = 73 }; /* each is followed by the columns */
    const int rows = mb_dxf_integer(dxf, flags & SMOOTHED ? SMOOTHED_ROWS : ROWS, 0);
    const int columns = mb_dxf_integer(dxf, (flags & SMOOTHED ? SMOOTHED_ROWS : ROWS) + 1, 0);
    const size_t first = mb_dxf_vertex_count(dxf);
    size_t highest_corner = 0;
    for (bool added = true; added && next_vertex(dxf);) {
        const int kind = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & (IN_MESH | IN_FACES);
        added = (flags & FACES) && kind == IN_FACES
                    ? add_face(dxf, first, &highest_corner)
                    : mb_scene_add_vertex(&dxf->scene, mb_dxf_point(dxf, MB_DXF_X));
    }
    const size_t count = mb_dxf_vertex_count(dxf) - first;
    if (mb_failed(dxf->scene.input)) {
        return false;
    }
    if (flags & FACES) {
        return highest_corner <= count ||
               mb_dxf_reject(dxf, false, "ends a mesh whose faces name a vertex that it lacks");
    }
    return rows > 0 && columns > 0 && (double)rows * columns == (double)count
               ? add_grid(dxf, first, (size_t)rows, (size_t)columns, flags)
               : mb_dxf_reject(dxf, false, "ends a grid of another size than announced");
}

bool mb_dxf_add_polyline(mb_dxf *dxf)
{
    const int flags = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0);
    return flags & (GRID | FACES) ? add_mesh(dxf, flags) : add_path(dxf, flags);
}
