/* LWPOLYLINE, and POLYLINE in its four forms: planar, spatial, a grid and a mesh of faces. */
#include <stdlib.h>

#include "dxf.h"

enum { START_WIDTH = 40, END_WIDTH = 41, BULGE = 42, WIDTH = 43 };
enum { CLOSED = 1, SMOOTHED = 4, SPATIAL = 8, GRID = 16, CLOSED_ACROSS = 32, FACES = 64 };

/* A path that is being added, in its plane's coordinates. */
typedef struct path {
    mb_affine plane;
    size_t count;
    mb_vec3 first;
    mb_vec3 last;
    double bulge; /* of the segment that leaves `last` */
    bool is_mesh; /* whose vertices are joined by faces, and not in their order */
} path;

static bool add_segment(mb_dxf *dxf, const path *p, mb_vec3 to)
{
    return p->count == 0 || p->bulge == 0 ||
           mb_dxf_add_bulge(dxf, &p->plane, p->last, to, p->bulge);
}

static bool extend(mb_dxf *dxf, path *p, mb_vec3 to, double bulge)
{
    const bool added = add_segment(dxf, p, to) &&
                       mb_scene_add_vertex(&dxf->scene, mb_map_point(&p->plane, to)) &&
                       (p->count == 0 || p->bulge != 0 || p->is_mesh || mb_dxf_join(dxf, 1));
    p->first = p->count++ == 0 ? to : p->first;
    p->last = to;
    p->bulge = bulge;
    return added;
}

static bool close_path(mb_dxf *dxf, const path *p)
{
    return add_segment(dxf, p, p->first) &&
           (p->count == 0 || p->bulge != 0 || p->is_mesh || mb_dxf_join(dxf, p->count - 1));
}

static void remark_on_width(mb_dxf *dxf)
{
    const mb_dxf_group *const groups = dxf->record.groups.items;
    for (size_t i = 0; i < dxf->record.groups.count; i++) {
        const int code = groups[i].code;
        if ((code == START_WIDTH || code == END_WIDTH || code == WIDTH) && groups[i].value != 0) {
            mb_dxf_remark(dxf, MB_DXF_WIDTH);
        }
    }
}

bool mb_dxf_add_light_polyline(mb_dxf *dxf)
{
    const mb_dxf_group *const groups = dxf->record.groups.items;
    const size_t count = dxf->record.groups.count;
    const double elevation = mb_dxf_number(dxf, MB_DXF_ELEVATION, 0);
    path p = {.plane = mb_dxf_plane(dxf)};
    remark_on_width(dxf);
    for (size_t i = 0; i < count;) {
        if (groups[i++].code != MB_DXF_X) {
            continue;
        }
        mb_vec3 vertex = {groups[i - 1].value, NAN, elevation};
        double bulge = 0;
        for (; i < count && groups[i].code != MB_DXF_X; i++) {
            vertex.y = groups[i].code == MB_DXF_X + 10 ? groups[i].value : vertex.y;
            bulge = groups[i].code == BULGE ? groups[i].value : bulge;
        }
        if (isnan(vertex.y)) {
            return mb_dxf_reject(dxf, false, "has a vertex without y");
        }
        if (!extend(dxf, &p, vertex, bulge)) {
            return false;
        }
    }
    return !(mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & CLOSED) || close_path(dxf, &p);
}

/* A face counts its corners from 1. A minus hides an edge, and 0 is no corner. */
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

bool mb_dxf_add_polyline(mb_dxf *dxf)
{
    enum { ROWS = 71, SMOOTHED_ROWS = 73 };            /* each is followed by the columns */
    enum { FRAME = 16, IN_MESH = 64, IN_FACES = 128 }; /* flags of a vertex */
    const int flags = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0);
    const bool is_planar = !(flags & (SPATIAL | GRID | FACES));
    const double elevation = mb_dxf_point(dxf, MB_DXF_X).z;
    const int rows = mb_dxf_integer(dxf, flags & SMOOTHED ? SMOOTHED_ROWS : ROWS, 0);
    const int columns = mb_dxf_integer(dxf, (flags & SMOOTHED ? SMOOTHED_ROWS : ROWS) + 1, 0);
    const size_t first = mb_node_at(&dxf->scene, dxf->scene.open_node)->vertices.count;
    size_t highest_corner = 0;
    path p = {.plane = is_planar ? mb_dxf_plane(dxf) : MB_IDENTITY,
              .is_mesh = flags & (GRID | FACES)};
    bool added = true;
    remark_on_width(dxf);
    while (added && mb_equals(mb_slice_of(dxf->next_type), "VERTEX")) {
        added = mb_dxf_next_record(dxf, true);
        const int kind = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0);
        mb_vec3 vertex = mb_dxf_point(dxf, MB_DXF_X);
        /* Some programs leave out the elevation, and give each vertex its z. */
        vertex.z = is_planar && elevation != 0 ? elevation : vertex.z;
        remark_on_width(dxf);
        if ((flags & FACES) && (kind & (IN_MESH | IN_FACES)) == IN_FACES) {
            added = added && add_face(dxf, first, &highest_corner);
        } else if (!(kind & FRAME)) { /* a smoothed polyline keeps its control points too */
            added = added && extend(dxf, &p, vertex, is_planar ? mb_dxf_number(dxf, BULGE, 0) : 0);
        }
    }
    if (!added) {
        return false;
    }
    if (highest_corner > p.count) {
        return mb_dxf_reject(dxf, false, "ends a mesh whose faces name a vertex that it lacks");
    }
    if ((flags & (GRID | FACES)) == GRID) {
        return rows > 0 && columns > 0 && (double)rows * columns == (double)p.count
                   ? add_grid(dxf, first, (size_t)rows, (size_t)columns, flags)
                   : mb_dxf_reject(dxf, false, "ends a grid of another size than announced");
    }
    return !(flags & CLOSED) || close_path(dxf, &p);
}
