/* Walks the graph, and gives the reader every instance in the scene's frame. */
#include <float.h>
#include <stdlib.h>

#include "scene.h"

/* How far a curve's polygon may lie from it, as a share of the longest side of the scene's
 * axis-aligned box. A share of half the promised 1e-6 keeps also a width within it, which errs at
 * both of its ends. */
static const double CURVE_TOLERANCE = 5e-7;

/* The least tolerance, as a share of the largest coordinate: below it, rounding hides whether a
 * piece of a curve is flat. */
static const double CURVE_ROUNDING = 64 * DBL_EPSILON;

typedef struct walk {
    mb_scene *scene;
    const mb_census *census;
    bool is_measuring; /* a first walk, for scenes with curves, which delivers nothing */
    mb_vec3 low, high; /* of points that lie on the geometry */
    double bending;    /* over sqrt(tolerance), about the number of points that the curves need */
    double tolerance;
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
    const size_t second = mb_mirrors(to_scene) ? 2 : 1;
    for (size_t i = 0; i < node->triangles.count && !w->is_measuring; i++) {
        const uint32_t *const corners =
            (const uint32_t *)scene->triangles.items + 3 * (node->triangles.first + i);
        if (!mb_add_triangle(scene->reader, first + corners[0], first + corners[second],
                             first + corners[3 - second])) {
            return false;
        }
    }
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
            if (!begin_object(w, placement) || !visit(w, placement->node, &child)) {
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
    return delivered;
}
