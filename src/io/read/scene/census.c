/* Counts what a scene would deliver, without placing anything. */
#include <stdlib.h>

#include "scene.h"

/* The number of a curve's points depends on the size of the scene, which takes a walk to measure.
 * To limit that walk, a curve counts as this many points times the square of its degree. */
enum { POINTS_PER_CURVE = 64 };

bool mb_check_depth(mb_scene *scene, size_t depth)
{
    return depth <= MB_SCENE_MAX_DEPTH + 1 ||
           mb_fail(scene->input, "instances nest deeper than the limit of %d", MB_SCENE_MAX_DEPTH);
}

static mb_census own_census(const mb_scene *scene, const mb_scene_node *node)
{
    mb_census own = {.points = (double)node->vertices.count,
                     .triangles = (double)node->triangles.count,
                     .instances = 1,
                     .remarks = node->remarks};
    for (size_t i = 0; i < node->curves.count; i++) {
        const mb_index_range curve =
            ((const mb_index_range *)scene->curves.items)[node->curves.first + i];
        own.points += (double)(POINTS_PER_CURVE * (curve.count - 1) * (curve.count - 1));
    }
    return own;
}

static bool count_node(mb_scene *scene, mb_census *census, size_t index, size_t depth)
{
    const mb_scene_node *const node = mb_node_at(scene, index);
    if (census[index].is_open) {
        return mb_fail(scene->input, "the instances form a cycle: %s%s%s contains itself",
                       node->name ? "'" : "a node",
                       mb_show(mb_slice_of(mb_text_at(scene, node->name))).text,
                       node->name ? "'" : "");
    }
    if (!mb_check_depth(scene, depth + census[index].below)) {
        return false;
    }
    if (census[index].instances > 0) {
        return true;
    }
    if (node->fault) {
        const char *const fault = mb_text_at(scene, node->fault);
        return node->is_unsupported ? mb_refuse(scene->input, "%s", fault)
                                    : mb_fail(scene->input, "%s", fault);
    }
    const mb_placement *const placements = scene->placements.items;
    mb_census sum = own_census(scene, node);
    census[index].is_open = true;
    for (size_t i = node->first_placement; i != 0; i = placements[i].next) {
        if (!count_node(scene, census, placements[i].node, depth + 1)) {
            return false;
        }
        const mb_census child = census[placements[i].node];
        const double copies = placements[i].copies > 0 ? (double)placements[i].copies : 1;
        sum.points += copies * child.points;
        sum.triangles += copies * child.triangles;
        sum.instances += copies * child.instances;
        sum.remarks |= child.remarks;
        sum.below = child.below < sum.below ? sum.below : (uint16_t)(child.below + 1);
    }
    census[index] = sum;
    return true;
}

static bool check_count(mb_scene *scene, double count, double limit, const char *items)
{
    return count <= limit ||
           mb_fail(scene->input, "the scene has %.3g %s or more, and the limit is %.0f",
                   fmin(count, 1e300), items, limit);
}

bool mb_check_point_count(mb_scene *scene, double points)
{
    return check_count(scene, points, MB_SCENE_MAX_POINTS, "points");
}

mb_census *mb_take_census(mb_scene *scene)
{
    mb_census *const census = mb_scene_allocate(scene, scene->nodes.count, sizeof *census);
    if (census && count_node(scene, census, MB_ROOT_NODE, 0) &&
        check_count(scene, census[MB_ROOT_NODE].instances, MB_SCENE_MAX_INSTANCES, "instances") &&
        mb_check_point_count(scene, census[MB_ROOT_NODE].points) &&
        check_count(scene, census[MB_ROOT_NODE].triangles, 2.0 * MB_SCENE_MAX_POINTS,
                    "triangles")) {
        return census;
    }
    free(census);
    return NULL;
}
