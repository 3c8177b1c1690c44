/* A slicer subtracts its negative parts from an object, and we do not. That leaves every container
 * right as long as no vertex of the object's convex hull is cut off, as with a hole through a
 * plate. Any other object with a negative part is refused, and so are its triangles. */
#include <stdlib.h>

#include "3mf.h"

bool mb_3mf_add_negative(mb_3mf *package, mb_placement placement)
{
    mb_3mf_negative *const added =
        mb_scene_append(&package->scene, &package->negatives, 1, sizeof *added);
    if (added) {
        *added = (mb_3mf_negative){package->scene.open_node, placement};
    }
    return added != NULL;
}

/* Appends the vertices of a node and of all that it places. */
static bool gather(mb_scene *scene, size_t index, const mb_affine *transform, size_t depth,
                   mb_list *points)
{
    const mb_scene_node *const node = mb_node_at(scene, index);
    mb_vec3 *const placed = mb_scene_append(scene, points, node->vertices.count, sizeof *placed);
    bool gathered =
        placed && mb_check_depth(scene, depth) && mb_scene_spend(scene, 1, sizeof *node);
    for (size_t i = 0; gathered && i < node->vertices.count; i++) {
        placed[i] = mb_map_point(
            transform, ((const mb_vec3 *)scene->vertices.items)[node->vertices.first + i]);
    }
    const mb_placement *const placements = scene->placements.items;
    for (size_t i = node->first_placement; gathered && i != 0; i = placements[i].next) {
        const mb_affine inner = mb_compose(transform, &placements[i].transform);
        gathered = gather(scene, placements[i].node, &inner, depth + 1, points);
    }
    return gathered;
}

typedef struct solid {
    mb_list points;    /* mb_vec3 */
    minbox_hull *hull; /* NULL if it has no points */
} solid;

static void release(solid *s)
{
    free(s->points.items);
    minbox_free(s->hull);
    *s = (solid){0};
}

/* Replaces what the solid held before. */
static bool find_hull(mb_scene *scene, size_t node, const mb_affine *transform, solid *s)
{
    release(s);
    if (!gather(scene, node, transform, 0, &s->points)) {
        return false;
    }
    const minbox_points points = minbox_points_f64(s->points.items, s->points.count);
    const minbox_status status =
        points.count > 0 ? minbox_convex_hull(&points, NULL, &s->hull, NULL) : MINBOX_OK;
    return status >= 0 ||
           mb_fail_with(scene->input, status == MINBOX_ERROR_MEMORY ? status : MINBOX_ERROR_FORMAT,
                        minbox_status_text(status));
}

static bool may_cut_hull(const solid *object, const solid *negative)
{
    for (size_t i = 0; object->hull && negative->hull && i < object->hull->vertex_count; i++) {
        const double *const vertex =
            (const double *)object->points.items + 3 * object->hull->vertices[i];
        if (minbox_hull_contains(negative->hull, vertex)) {
            return true;
        }
    }
    return false;
}

bool mb_3mf_check_negatives(mb_3mf *package)
{
    mb_scene *const scene = &package->scene;
    const mb_3mf_negative *const all = package->negatives.items;
    solid object = {0};
    solid negative = {0};
    bool checked = true;
    for (size_t i = 0; checked && i < package->negatives.count; i++) {
        checked = ((i > 0 && all[i].object == all[i - 1].object) ||
                   find_hull(scene, all[i].object, &MB_IDENTITY, &object)) &&
                  find_hull(scene, all[i].placement.node, &all[i].placement.transform, &negative);
        const bool may_cut = checked && may_cut_hull(&object, &negative);
        if (may_cut || (checked && mb_wants_triangles(scene->reader))) {
            char message[256];
            snprintf(message, sizeof message,
                     "'%s' has a negative part, which is not subtracted, so its %s would be wrong; "
                     "export it from the slicer as STL, with the negative parts subtracted",
                     mb_show(mb_slice_of(mb_text_at(scene, mb_node_at(scene, all[i].object)->name)))
                         .text,
                     may_cut ? "size" : "triangles");
            checked = mb_set_fault(scene, all[i].object, true, message);
        }
    }
    release(&object);
    release(&negative);
    return checked;
}
