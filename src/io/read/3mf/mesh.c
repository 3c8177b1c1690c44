/* An object's mesh, without the volumes that a slicer does not print. */
#include <stdlib.h>

#include "3mf.h"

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

/* PrusaSlicer keeps all volumes of an object in one mesh, as runs of its triangles. */
static bool drop_omitted_triangles(mb_3mf *package, mb_scene_node *node, uint32_t *corners)
{
    const uint32_t omitted = UINT32_MAX;
    const mb_index_range volumes = mb_3mf_object_at(package, package->scene.open_node)->volumes;
    for (size_t i = 0; i < volumes.count; i++) {
        const mb_3mf_volume volume = ((mb_3mf_volume *)package->volumes.items)[volumes.first + i];
        if (volume.is_component || !volume.omission) {
            continue;
        }
        if (volume.first > volume.last || volume.last >= node->triangles.count) {
            return mb_fail(package->scene.input,
                           "the slicer's settings name triangles that the mesh lacks");
        }
        if (!mb_scene_spend(&package->scene, volume.last - volume.first, 1)) {
            return false;
        }
        for (uint64_t t = volume.first; t <= volume.last; t++) {
            corners[3 * t] = omitted;
        }
        node->remarks |= volume.omission;
    }
    size_t kept = 0;
    for (size_t t = 0; t < node->triangles.count; t++) {
        if (corners[3 * t] != omitted) {
            memmove(corners + 3 * kept++, corners + 3 * t, sizeof(uint32_t[3]));
        }
    }
    node->triangles.count = kept;
    return true;
}

static bool drop_unused_vertices(mb_scene *scene, mb_scene_node *node, uint32_t *corners)
{
    mb_vec3 *const vertices = (mb_vec3 *)scene->vertices.items + node->vertices.first;
    uint32_t *const places = mb_scene_allocate(scene, node->vertices.count, sizeof *places);
    if (!places) {
        return false;
    }
    for (size_t i = 0; i < 3 * node->triangles.count; i++) {
        places[corners[i]] = 1;
    }
    uint32_t kept = 0;
    for (size_t i = 0; i < node->vertices.count; i++) {
        if (places[i]) {
            vertices[kept] = vertices[i];
            places[i] = kept++;
        }
    }
    for (size_t i = 0; i < 3 * node->triangles.count; i++) {
        corners[i] = places[corners[i]];
    }
    node->vertices.count = kept;
    free(places);
    return true;
}

bool mb_3mf_finish_mesh(mb_3mf *package, bool is_modifier)
{
    mb_scene *const scene = &package->scene;
    mb_scene_node *const node = mb_node_at(scene, scene->open_node);
    if (is_modifier) {
        node->vertices.count = node->triangles.count = 0;
        node->remarks |= MB_3MF_MODIFIER;
    }
    if (node->triangles.count == 0) {
        return true;
    }
    uint32_t *const corners = (uint32_t *)scene->triangles.items + 3 * node->triangles.first;
    const size_t count = node->triangles.count;
    if (!drop_omitted_triangles(package, node, corners) ||
        (node->triangles.count < count && !drop_unused_vertices(scene, node, corners))) {
        return false;
    }
    if (!mb_wants_triangles(scene->reader)) {
        node->triangles.count = 0;
    }
    scene->vertices.count = node->vertices.first + node->vertices.count;
    scene->triangles.count = node->triangles.first + node->triangles.count;
    return true;
}
