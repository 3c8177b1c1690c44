/* Walks the graph, and gives the reader every instance in the scene's frame. */
#include <float.h>
#include <stdlib.h>

#include "scene.h"

/* How far a curve's polygon may lie from it, as a share of the longest side of the scene's
 * axis-aligned box. A width can err at both of its ends, and so stays within the promised
 * 1e-6. */
static const double CURVE_TOLERANCE = 5e-7;

/* The least tolerance, as a share of the largest coordinate: below it, rounding hides whether a
 * piece of a curve is flat. */
static const double CURVE_ROUNDING = 64 * DBL_EPSILON;

/* A matrix whose columns are orthonormal to within this is a rotation, rounded to five or more
 * digits. Nobody scales or shears a part by so little. */
static const double ROUNDED_ROTATION = 2e-5;

typedef struct walk {
    mb_scene *scene;
    const mb_census *census;
    bool is_measuring; /* a first walk, for scenes with curves, which delivers nothing */
    mb_vec3 low, high; /* of points that lie on the geometry */
    double bending;    /* the curves need about bending / sqrt(tolerance) points */
    double tolerance;
    double stretch;    /* the largest factor by which a placement enlarges vertices */
    double distortion; /* the furthest that the rounding of a rotation has moved a vertex */
} walk;

static bool is_finite(mb_vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

static void include_point(walk *w, mb_vec3 p)
{
    w->low = (mb_vec3){fmin(w->low.x, p.x), fmin(w->low.y, p.y), fmin(w->low.z, p.z)};
    w->high = (mb_vec3){fmax(w->high.x, p.x), fmax(w->high.y, p.y), fmax(w->high.z, p.z)};
}

/* Joins each point from this record on to the next. */
static bool add_lines(mb_reader *reader, uint64_t first)
{
    for (uint64_t to = first + 1; mb_wants_lines(reader) && to < mb_next_record(reader); to++) {
        if (!mb_add_triangle(reader, to - 1, to, to)) {
            return false;
        }
    }
    return true;
}

static bool visit_curve(walk *w, mb_index_range curve, const mb_affine *to_scene)
{
    const size_t degree = curve.count - 1;
    mb_control controls[MB_SCENE_MAX_DEGREE + 1] = {0};
    for (size_t i = 0; i <= degree; i++) {
        controls[i] = ((const mb_control *)w->scene->controls.items)[curve.first + i];
        controls[i].point = mb_map_point(to_scene, controls[i].point);
        if (!(mb_length(controls[i].point) <= MINBOX_MAX_COORDINATE)) {
            return mb_fail(w->scene->input, "a curve reaches beyond the limit of 1e100");
        }
    }
    if (!w->is_measuring) {
        const uint64_t first = mb_next_record(w->scene->reader);
        return mb_enclose_bezier(w->scene->reader, controls, degree, w->tolerance) &&
               mb_check_point_count(w->scene, (double)mb_next_record(w->scene->reader)) &&
               add_lines(w->scene->reader, first);
    }
    include_point(w, controls[0].point);
    include_point(w, controls[degree].point);
    for (size_t i = 1; i < degree; i++) {
        include_point(w, mb_bezier_point(controls, degree, (double)i / (double)degree));
    }
    w->bending += (double)degree * sqrt(mb_bezier_slack(controls, degree));
    return true;
}

/* A face goes to the reader whole, since its fan would fold over if it is concave. */
static bool add_face(mb_reader *reader, uint64_t first, const uint32_t *fan, size_t triangles,
                     bool is_mirrored)
{
    if (triangles == 1) {
        return mb_add_triangle(reader, first + fan[0], first + fan[1 + is_mirrored],
                               first + fan[2 - is_mirrored]);
    }
    bool added = mb_add_face_corner(reader, first + fan[0]);
    for (size_t i = 0; added && i <= triangles; i++) {
        const size_t corner = is_mirrored ? triangles - i : i;
        added = mb_add_face_corner(reader, first + fan[corner == 0 ? 1 : 3 * corner - 1]);
    }
    return added && mb_finish_face(reader);
}

static bool add_faces(const mb_scene *scene, mb_index_range triangles, uint64_t first,
                      bool is_mirrored)
{
    bool added = true;
    for (size_t i = 0, count; added && i < triangles.count; i += count) {
        const uint32_t *const fan =
            (const uint32_t *)scene->triangles.items + 3 * (triangles.first + i);
        for (count = 1; i + count < triangles.count && (fan[3 * count] & MB_SAME_FACE);) {
            count++;
        }
        added = add_face(scene->reader, first, fan, count, is_mirrored);
    }
    return added;
}

static void note_placement(walk *w, const mb_scene_node *node, const mb_affine *to_scene)
{
    double defect = 0;
    for (int k = 0; k < 3 && node->vertices.count > 0; k++) {
        const mb_vec3 axis = to_scene->axes[k];
        w->stretch = fmax(w->stretch, mb_length(axis));
        defect = fmax(defect, fabs(mb_length(axis) - 1));
        defect = fmax(defect, fabs(mb_dot(axis, to_scene->axes[(k + 1) % 3])));
    }
    for (size_t i = 1; defect > 0 && defect <= ROUNDED_ROTATION && i < node->vertices.count; i++) {
        const mb_vec3 *const vertices = (mb_vec3 *)w->scene->vertices.items + node->vertices.first;
        const double moved = defect * mb_largest_magnitude(mb_sub(vertices[i], vertices[0]));
        w->distortion = moved > w->distortion ? moved : w->distortion;
    }
}

static bool visit_geometry(walk *w, const mb_scene_node *node, const mb_affine *to_scene)
{
    const mb_scene *const scene = w->scene;
    const uint64_t first = mb_next_record(scene->reader);
    for (size_t i = 0; i < node->vertices.count; i++) {
        const mb_vec3 vertex = ((const mb_vec3 *)scene->vertices.items)[node->vertices.first + i];
        const mb_vec3 placed = mb_map_point(to_scene, vertex);
        if (w->is_measuring) {
            include_point(w, placed);
        } else if (!is_finite(placed) && is_finite(vertex)) {
            return mb_fail(scene->input, "a transform takes a vertex beyond the limit of 1e100");
        } else if (!mb_add_vec3(scene->reader, placed)) {
            return false;
        }
    }
    if (!w->is_measuring && !add_faces(scene, node->triangles, first, mb_mirrors(to_scene))) {
        return false;
    }
    note_placement(w, node, to_scene);
    for (size_t i = 0; i < node->curves.count; i++) {
        if (!visit_curve(w, ((const mb_index_range *)scene->curves.items)[node->curves.first + i],
                         to_scene)) {
            return false;
        }
    }
    return true;
}

static bool begin_object(const walk *w, const mb_placement *placement)
{
    const mb_text name =
        placement->name ? placement->name : mb_node_at(w->scene, placement->node)->name;
    return w->is_measuring || !placement->is_object ||
           mb_begin_object(w->scene->reader, mb_slice_of(mb_text_at(w->scene, name)));
}

/* glTF names a scale of 0 as a way to hide a node or an instance. It would leave a stray point. */
static bool is_collapsed(const mb_affine *transform)
{
    return mb_length(transform->axes[0]) == 0 && mb_length(transform->axes[1]) == 0 &&
           mb_length(transform->axes[2]) == 0;
}

static bool visit(walk *w, size_t index, const mb_affine *to_scene)
{
    const mb_scene *const scene = w->scene;
    const mb_scene_node *const node = mb_node_at(scene, index);
    if (!visit_geometry(w, node, to_scene)) {
        return false;
    }
    for (size_t i = node->first_placement; i != 0;) {
        const mb_placement *const placement = (const mb_placement *)scene->placements.items + i;
        const size_t copies = placement->copies > 0 ? placement->copies : 1;
        for (size_t copy = 0; copy < copies && w->census[placement->node].points > 0; copy++) {
            mb_affine child = placement->copies > 0
                                  ? scene->place_copy(scene->context, placement, copy)
                                  : placement->transform;
            child = mb_compose(to_scene, &child);
            if (is_collapsed(&child)) {
                mb_notice(scene->input, "shapes with a scale of 0 are left out");
            } else if (!begin_object(w, placement) || !visit(w, placement->node, &child)) {
                return false;
            }
        }
        i = placement->next;
    }
    return true;
}

static bool find_tolerance(walk *w)
{
    w->low = (mb_vec3){INFINITY, INFINITY, INFINITY};
    w->high = mb_negate(w->low);
    w->is_measuring = true;
    if (!visit(w, MB_ROOT_NODE, &MB_IDENTITY)) {
        return false;
    }
    w->is_measuring = false;
    w->tolerance =
        fmax(CURVE_TOLERANCE * mb_largest_magnitude(mb_sub(w->high, w->low)),
             CURVE_ROUNDING * fmax(mb_largest_magnitude(w->low), mb_largest_magnitude(w->high)));
    return w->bending == 0 || mb_check_point_count(w->scene, w->bending / sqrt(w->tolerance));
}

/* Placed points no longer show how the file rounded its numbers, so that is judged before they are
 * placed. A curve's polygon may exceed it by the tolerance, which counts as rounding too. */
static void tell_rounding(const walk *w)
{
    const mb_list *const vertices = &w->scene->vertices;
    const minbox_points unplaced = minbox_points_f64(vertices->items, vertices->count);
    mb_add_rounding(w->scene->reader, w->stretch * minbox_estimate_rounding(&unplaced) +
                                          w->distortion + w->tolerance);
}

bool mb_deliver_scene(mb_scene *scene, const char *const *notices)
{
    mb_census *const census = mb_take_census(scene);
    if (!census) {
        return false;
    }
    for (uint32_t left = census[MB_ROOT_NODE].remarks, i = 0; left != 0; left >>= 1, i++) {
        if (left & 1) {
            mb_notice(scene->input, "%s", notices[i]);
        }
    }
    walk w = {.scene = scene, .census = census};
    const bool delivered =
        (scene->curves.count == 0 || find_tolerance(&w)) && visit(&w, MB_ROOT_NODE, &MB_IDENTITY);
    free(census);
    tell_rounding(&w);
    return delivered;
}
