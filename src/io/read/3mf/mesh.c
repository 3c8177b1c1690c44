/* An object's mesh, without the volumes that a slicer does not print. */
#include <stdlib.h>

#include "3mf.h"

#define OMITTED UINT32_MAX /* replaces the first corner of a triangle that is not printed */

bool mb_3mf_add_vertex(mb_3mf *package, const mb_xml_element *element, double scale)
{
    mb_vec3 v;
    return mb_xml_real(element, "x", &v.x) && mb_xml_real(element, "y", &v.y) &&
           mb_xml_real(element, "z", &v.z) &&
           mb_scene_add_vertex(&package->scene, mb_scale(v, scale));
}

bool mb_3mf_add_triangle(mb_3mf *package, const mb_xml_element *element)
{
    static const char *const names[3] = {"v1", "v2", "v3"};
    mb_scene *const scene = &package->scene;
    uint64_t corners[3];
    for (size_t k = 0; k < 3; k++) {
        if (!mb_xml_count(element, names[k], &corners[k])) {
            return false;
        }
        if (corners[k] >= mb_node_at(scene, scene->open_node)->vertices.count) {
            return mb_xml_fail(element, "a triangle names a vertex that its mesh lacks");
        }
    }
    return mb_scene_add_triangle(scene, (size_t)corners[0], (size_t)corners[1], (size_t)corners[2]);
}

/* Gives a new node the corners of a negative volume's triangles. */
static bool separate_negative(mb_3mf *package, mb_3mf_volume volume, const uint32_t *corners)
{
    mb_scene *const scene = &package->scene;
    const size_t object = scene->open_node;
    const mb_placement negative = {.node = mb_add_node(scene), .transform = MB_IDENTITY};
    bool added = negative.node != MB_NO_NODE && mb_3mf_add_negative(package, negative);
    mb_open_node(scene, negative.node);
    for (uint64_t i = 3 * volume.first; added && i < 3 * (volume.last + 1); i++) {
        const size_t vertex = mb_node_at(scene, object)->vertices.first + corners[i];
        added = corners[i] == OMITTED ||
                mb_scene_add_vertex(scene, ((const mb_vec3 *)scene->vertices.items)[vertex]);
    }
    scene->open_node = object;
    return added;
}

/* PrusaSlicer keeps all volumes of an object in one mesh, as runs of its triangles. */
static bool drop_omitted_triangles(mb_3mf *package, uint32_t *corners)
{
    mb_scene *const scene = &package->scene;
    const size_t count = mb_node_at(scene, scene->open_node)->triangles.count;
    const mb_index_range volumes = mb_3mf_object_at(package, package->scene.open_node)->volumes;
    for (size_t i = 0; i < volumes.count; i++) {
        const mb_3mf_volume volume = ((mb_3mf_volume *)package->volumes.items)[volumes.first + i];
        if (volume.is_component || !volume.omission) {
            continue;
        }
        if (volume.first > volume.last || volume.last >= count) {
            return mb_fail(package->scene.input,
                           "the slicer's settings name triangles that the mesh lacks");
        }
        if (!mb_scene_spend(&package->scene, volume.last - volume.first, 1) ||
            (volume.omission == MB_3MF_NEGATIVE && !separate_negative(package, volume, corners))) {
            return false;
        }
        for (uint64_t t = volume.first; t <= volume.last; t++) {
            corners[3 * t] = OMITTED;
        }
        mb_node_at(scene, scene->open_node)->remarks |= volume.omission;
    }
    size_t kept = 0;
    for (size_t t = 0; t < count; t++) {
        if (corners[3 * t] != OMITTED) {
            memmove(corners + 3 * kept++, corners + 3 * t, sizeof(uint32_t[3]));
        }
    }
    mb_node_at(scene, scene->open_node)->triangles.count = kept;
    return true;
}

/* A solid is what its triangles enclose, so a vertex that none of them uses is no part of it. It
 * becomes a repeat of a used one, which lets all vertices keep the numbers that the file gives. */
static bool replace_unused_vertices(mb_scene *scene, const mb_scene_node *node,
                                    const uint32_t *corners)
{
    mb_vec3 *const vertices = (mb_vec3 *)scene->vertices.items + node->vertices.first;
    bool *const is_used = mb_scene_allocate(scene, node->vertices.count, sizeof *is_used);
    if (!is_used) {
        return false;
    }
    for (size_t i = 0; i < 3 * node->triangles.count; i++) {
        is_used[corners[i]] = true;
    }
    for (size_t i = 0; i < node->vertices.count; i++) {
        vertices[i] = vertices[is_used[i] ? i : corners[0]];
    }
    free(is_used);
    return true;
}

bool mb_3mf_finish_mesh(mb_3mf *package, bool is_modifier)
{
    mb_scene *const scene = &package->scene;
    const size_t first = mb_node_at(scene, scene->open_node)->triangles.first;
    if (first < scene->triangles.count &&
        !drop_omitted_triangles(package, (uint32_t *)scene->triangles.items + 3 * first)) {
        return false;
    }
    mb_scene_node *const node = mb_node_at(scene, scene->open_node);
    node->remarks |= is_modifier ? MB_3MF_MODIFIER : 0;
    if (is_modifier || node->triangles.count == 0) {
        node->vertices.count = node->triangles.count = 0;
    } else if (!replace_unused_vertices(scene, node,
                                        (uint32_t *)scene->triangles.items + 3 * first)) {
        return false;
    }
    node->triangles.count = mb_wants_triangles(scene->reader) ? node->triangles.count : 0;
    scene->triangles.count = first + node->triangles.count;
    return true;
}
