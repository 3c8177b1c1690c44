/* The segments of a polyline: lines and arcs, each of which may have a width. */
#include "dxf.h"

/* AutoCAD extends two straight segments until their outer edges meet, except at very acute angles.
 * This is the longest mitre, in half widths, which is that of an angle of 29 degrees. */
static const double MITRE_LIMIT = 4;

typedef struct edge {
    mb_vec3 from, to;
} edge;

static bool add_line_or_arc(mb_dxf *dxf, const mb_affine *plane, mb_vec3 from, mb_vec3 to,
                            double bulge)
{
    return bulge != 0 ? mb_dxf_add_bulge(dxf, plane, from, to, bulge)
                      : mb_dxf_add_segment(dxf, mb_map_point(plane, from), mb_map_point(plane, to));
}

/* The edge of a wide segment: on its left if `side` is 1, and on its right if that is -1. At its
 * ends an arc deviates from its chord by half its angle, whose quarter has the bulge as tangent. */
static edge edge_of(const mb_dxf_vertex *from, mb_vec3 to, double side)
{
    const mb_vec3 chord = mb_sub(to, from->point);
    const mb_vec3 along = mb_scale(chord, 1 / mb_length(chord));
    const double half_angle = 2 * atan(from->bulge);
    const mb_vec3 across = mb_scale((mb_vec3){-along.y, along.x, 0}, cos(half_angle));
    const mb_vec3 outward = mb_scale(along, sin(half_angle));
    return (edge){mb_add_scaled(from->point, mb_add(across, outward), side * from->widths[0] / 2),
                  mb_add_scaled(to, mb_sub(across, outward), side * from->widths[1] / 2)};
}

static bool add_edges(mb_dxf *dxf, const mb_affine *plane, const mb_dxf_vertex *from, mb_vec3 to)
{
    if (from->bulge != 0 && from->widths[0] != from->widths[1]) {
        return mb_dxf_reject(dxf, true,
                             "has an arc whose width tapers, which is not read; give it one width");
    }
    bool added = true;
    for (int side = -1; added && side <= 1; side += 2) {
        const edge e = edge_of(from, to, side);
        added = add_line_or_arc(dxf, plane, from->point, e.from, 0) &&
                add_line_or_arc(dxf, plane, e.from, e.to, from->bulge) &&
                add_line_or_arc(dxf, plane, e.to, to, 0);
    }
    return added;
}

/* Of the segments that end and begin at `corner`. */
static bool add_mitre(mb_dxf *dxf, const mb_affine *plane, const mb_dxf_vertex *before,
                      const mb_dxf_vertex *corner, mb_vec3 after)
{
    const double width = corner->widths[0];
    if (width == 0 || width != before->widths[1] || before->bulge != 0 || corner->bulge != 0) {
        return true;
    }
    const double turn =
        mb_cross(mb_sub(corner->point, before->point), mb_sub(after, corner->point)).z;
    const edge a = edge_of(before, corner->point, turn > 0 ? -1 : 1);
    const edge b = edge_of(corner, after, turn > 0 ? -1 : 1);
    const mb_vec3 along_a = mb_sub(a.to, a.from);
    const mb_vec3 along_b = mb_sub(b.to, b.from);
    const double crossing = mb_cross(along_a, along_b).z;
    const double beyond = crossing == 0 ? 0 : mb_cross(mb_sub(b.from, a.to), along_b).z / crossing;
    const mb_vec3 tip = mb_add_scaled(a.to, along_a, beyond);
    return !(beyond > 0 && mb_length(mb_sub(tip, corner->point)) <= MITRE_LIMIT * width / 2) ||
           (add_line_or_arc(dxf, plane, a.to, tip, 0) &&
            add_line_or_arc(dxf, plane, tip, b.from, 0));
}

bool mb_dxf_extend_path(mb_dxf *dxf, mb_dxf_path *path, mb_dxf_vertex vertex)
{
    const mb_dxf_vertex from = path->last;
    path->last = vertex;
    if (path->count == 0 || mb_length(mb_sub(vertex.point, from.point)) == 0) {
        path->count += path->count == 0;
        path->first = path->count == 1 ? vertex : path->first;
        return true;
    }
    const bool added =
        add_line_or_arc(dxf, &path->plane, from.point, vertex.point, from.bulge) &&
        ((from.widths[0] == 0 && from.widths[1] == 0) ||
         add_edges(dxf, &path->plane, &from, vertex.point)) &&
        (path->count == 1 || add_mitre(dxf, &path->plane, &path->previous, &from, vertex.point));
    path->second = path->count++ == 1 ? vertex.point : path->second;
    path->previous = from;
    return added;
}

bool mb_dxf_end_path(mb_dxf *dxf, mb_dxf_path *path, bool is_closed)
{
    if (path->count == 1) {
        return mb_scene_add_vertex(&dxf->scene, mb_map_point(&path->plane, path->first.point));
    }
    return !is_closed || path->count == 0 ||
           (mb_dxf_extend_path(dxf, path, path->first) &&
            add_mitre(dxf, &path->plane, &path->previous, &path->first, path->second));
}
