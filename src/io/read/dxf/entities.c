/* Which entities are read, left out or refused; and points, lines and faces. */
#include "dxf.h"

uint32_t mb_dxf_omission(mb_slice type)
{
    static const struct {
        const char *types;
        uint32_t remark;
    } omitted[] = {
        {"TEXT MTEXT RTEXT ARCALIGNEDTEXT ATTDEF ATTRIB ACAD_TABLE", MB_DXF_TEXT},
        {"DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION TOLERANCE LEADER MLEADER MULTILEADER",
         MB_DXF_DIMENSIONS},
        {"IMAGE WIPEOUT OLEFRAME OLE2FRAME PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY", MB_DXF_PICTURES}};
    for (size_t i = 0; i < MB_COUNT_OF(omitted); i++) {
        if (mb_is_listed(type, omitted[i].types)) {
            return omitted[i].remark;
        }
    }
    return 0;
}

static bool add_point(mb_dxf *dxf)
{
    return mb_scene_add_vertex(&dxf->scene, mb_dxf_point(dxf, MB_DXF_X));
}

/* Finds the open node's index for an end of a line. The lines of one entity share their ends, so
 * the entity's first and last vertex are used again. */
static bool add_end(mb_dxf *dxf, mb_vec3 end, size_t *index)
{
    mb_scene *const scene = &dxf->scene;
    const size_t shared[2] = {dxf->first_vertex, scene->vertices.count - 1};
    for (size_t i = 0; i < 2 && scene->vertices.count > dxf->first_vertex; i++) {
        if (mb_length(mb_sub(end, ((const mb_vec3 *)scene->vertices.items)[shared[i]])) == 0) {
            *index = shared[i] - mb_node_at(scene, scene->open_node)->vertices.first;
            return true;
        }
    }
    *index = mb_dxf_vertex_count(dxf);
    return mb_scene_add_vertex(scene, end);
}

bool mb_dxf_add_segment(mb_dxf *dxf, mb_vec3 from, mb_vec3 to)
{
    size_t a;
    size_t b;
    return add_end(dxf, from, &a) && add_end(dxf, to, &b) &&
           (!mb_wants_lines(dxf->scene.reader) || mb_scene_add_triangle(&dxf->scene, a, b, b));
}

bool mb_dxf_add_line(mb_dxf *dxf, const mb_affine *plane)
{
    return mb_dxf_add_segment(dxf, mb_map_point(plane, mb_dxf_point(dxf, MB_DXF_X)),
                              mb_map_point(plane, mb_dxf_point(dxf, MB_DXF_X + 1)));
}

static bool add_line(mb_dxf *dxf)
{
    return mb_dxf_add_line(dxf, &MB_IDENTITY);
}

bool mb_dxf_add_quad(mb_dxf *dxf, size_t a, size_t b, size_t c, size_t d)
{
    return !mb_wants_triangles(dxf->scene.reader) ||
           (mb_scene_add_triangle(&dxf->scene, a, b, c) &&
            (c == d || mb_scene_add_triangle(&dxf->scene, a | MB_SAME_FACE, c, d)));
}

/* A 3DFACE lists its corners in their order around it. A SOLID or TRACE swaps the last two, and
 * gives them in its own plane. */
static bool add_face(mb_dxf *dxf)
{
    const bool is_planar = !mb_dxf_is(dxf, "3DFACE");
    const mb_affine plane = is_planar ? mb_dxf_plane(dxf) : MB_IDENTITY;
    const mb_vec3 side = mb_sub(mb_dxf_point(dxf, MB_DXF_X + 3), mb_dxf_point(dxf, MB_DXF_X + 2));
    const bool is_triangle =
        isnan(mb_dxf_number(dxf, MB_DXF_X + 3, NAN)) || (side.x == 0 && side.y == 0 && side.z == 0);
    const size_t first = mb_dxf_vertex_count(dxf);
    for (int i = 0; i < (is_triangle ? 3 : 4); i++) {
        const int corner = is_planar && !is_triangle && i >= 2 ? 5 - i : i;
        if (!mb_scene_add_vertex(&dxf->scene,
                                 mb_map_point(&plane, mb_dxf_point(dxf, MB_DXF_X + corner)))) {
            return false;
        }
    }
    return mb_dxf_add_quad(dxf, first, first + 1, first + 2, first + (is_triangle ? 2 : 3));
}

/* Repeats the vertices and curves from the given ones on, at the far end of their thickness. */
static bool add_far_side(mb_scene *scene, size_t first_vertex, size_t first_curve, mb_vec3 offset)
{
    bool added = true;
    for (size_t i = first_vertex, end = scene->vertices.count; added && i < end; i++) {
        added = mb_scene_add_vertex(scene, mb_add(((mb_vec3 *)scene->vertices.items)[i], offset));
    }
    for (size_t i = first_curve, end = scene->curves.count; added && i < end; i++) {
        const mb_index_range curve = ((const mb_index_range *)scene->curves.items)[i];
        mb_control controls[MB_SCENE_MAX_DEGREE + 1];
        for (size_t k = 0; k < curve.count; k++) {
            controls[k] = ((const mb_control *)scene->controls.items)[curve.first + k];
            controls[k].point = mb_add(controls[k].point, offset);
        }
        added = mb_scene_add_curve(scene, controls, curve.count - 1);
    }
    return added;
}

bool mb_dxf_add_entity(mb_dxf *dxf)
{
    static const struct {
        const char *types;
        bool (*add)(mb_dxf *dxf);
        bool has_thickness;
    } entities[] = {
        {"LINE 3DLINE", add_line, true},         {"3DFACE", add_face, false},
        {"ARC CIRCLE", mb_dxf_add_arc, true},    {"LWPOLYLINE", mb_dxf_add_light_polyline, true},
        {"POLYLINE", mb_dxf_add_polyline, true}, {"SPLINE HELIX", mb_dxf_add_spline, false},
        {"ELLIPSE", mb_dxf_add_ellipse, false},  {"POINT", add_point, true},
        {"SOLID TRACE", add_face, true},         {"HATCH", mb_dxf_add_hatch, false},
        {"MESH", mb_dxf_add_mesh, false}};
    for (size_t i = 0; i < MB_COUNT_OF(entities); i++) {
        if (mb_is_listed(mb_slice_of(dxf->record.type), entities[i].types)) {
            dxf->first_vertex = dxf->scene.vertices.count;
            const size_t first_curve = dxf->scene.curves.count;
            const double thickness =
                entities[i].has_thickness ? mb_dxf_number(dxf, MB_DXF_THICKNESS, 0) : 0;
            const mb_vec3 offset = mb_scale(mb_dxf_plane(dxf).axes[2], thickness);
            return entities[i].add(dxf) &&
                   (thickness == 0 ||
                    add_far_side(&dxf->scene, dxf->first_vertex, first_curve, offset));
        }
    }
    return mb_dxf_reject(dxf, true,
                         "is not read; explode it into lines, curves or faces, or export a mesh "
                         "as STL");
}
