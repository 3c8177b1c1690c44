/* MESH: a list of vertices, and a list of faces of any size. */
#include "dxf.h"

enum { INTEGER = 90, SUBDIVISIONS = 91, FACE_LIST = 93 };

/* Each face is the number of its corners and then their indices. `at` is the list's first group. */
static bool add_faces(mb_dxf *dxf, const mb_dxf_group *at, size_t first, size_t count)
{
    bool added = true;
    while (added && at < dxf->groups.end && at->code == INTEGER) {
        const mb_dxf_group *const corners = at + 1;
        const double size = at++->value;
        for (; (double)(at - corners) < size; at++) {
            if (at == dxf->groups.end || at->code != INTEGER || at->value < 0 ||
                at->value >= (double)count) {
                return mb_dxf_reject(dxf, false, "has a face that names a vertex that it lacks");
            }
            if (at - corners >= 2 && mb_wants_triangles(dxf->scene.reader)) {
                const size_t mark = at - corners > 2 ? MB_SAME_FACE : 0;
                added = added && mb_scene_add_triangle(
                                     &dxf->scene, (first + (size_t)corners->value) | mark,
                                     first + (size_t)at[-1].value, first + (size_t)at->value);
            }
        }
    }
    return added;
}

bool mb_dxf_add_mesh(mb_dxf *dxf)
{
    if (mb_dxf_integer(dxf, SUBDIVISIONS, 0) > 0) {
        return mb_dxf_reject(dxf, true,
                             "is smoothed by subdivision, which is not computed; refine it, or set "
                             "its smoothness to none");
    }
    const size_t first = mb_dxf_vertex_count(dxf);
    const mb_dxf_groups all = dxf->groups;
    const mb_dxf_group *at = all.begin;
    for (; at < all.end && at->code != FACE_LIST; at++) {
        dxf->groups = (mb_dxf_groups){at, all.end - at > 3 ? at + 3 : all.end};
        if (at->code == MB_DXF_X &&
            !mb_scene_add_vertex(&dxf->scene, mb_dxf_point(dxf, MB_DXF_X))) {
            return false;
        }
    }
    dxf->groups = all;
    return at == all.end || add_faces(dxf, at + 1, first, mb_dxf_vertex_count(dxf) - first);
}
