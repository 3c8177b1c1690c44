/* Turns a mesh into a node of the graph. Primitives may share one array of positions, so each takes
 * only the vertices that its indices name. */
#include <stdlib.h>

#include "gltf.h"

enum { TRIANGLES = 4, STRIP = 5, FAN = 6 }; /* the lower modes are points and lines */

typedef struct pose {
    const json_t *weights; /* of the morph targets */
    mb_gltf_skin skin;
    bool is_posed; /* by the skin */
} pose;

typedef struct primitive {
    const json_t *json;
    mb_accessor positions;
    mb_accessor indices;
    size_t first; /* the range of vertices that are used */
    size_t end;
    uint32_t *places; /* for each of those, its place in the node plus one; 0 if it is unused */
    bool is_mirrored; /* by the skin */
} primitive;

/* The vertex at a place in the order of drawing, or SIZE_MAX if there is no such vertex. */
static size_t vertex_at(const primitive *p, size_t i)
{
    const double index = p->indices.data ? mb_accessor_value(&p->indices, i, 0) : (double)i;
    return index >= 0 && index < (double)p->positions.count ? (size_t)index : SIZE_MAX;
}

static bool choose_vertices(mb_gltf *gltf, primitive *p)
{
    mb_scene *const scene = &gltf->scene;
    size_t low = SIZE_MAX;
    size_t high = 0;
    if (!mb_scene_spend(scene, p->indices.count, 2)) {
        return false;
    }
    for (size_t i = 0; i < p->indices.count; i++) {
        const size_t vertex = vertex_at(p, i);
        low = vertex < low ? vertex : low;
        high = vertex > high ? vertex : high;
    }
    if (high == SIZE_MAX) {
        return mb_fail(scene->input, "a primitive has an index beyond its %" PRIu64 " vertices",
                       (uint64_t)p->positions.count);
    }
    const bool takes_all = p->indices.count == 0;
    p->first = takes_all ? 0 : low;
    p->end = takes_all ? p->positions.count : high + 1;
    /* The range is scanned, but not kept, so it counts for less than its memory. */
    if (!mb_scene_spend(scene, p->end - p->first, takes_all ? sizeof(mb_vec3) : 1)) {
        return false;
    }
    p->places = calloc(p->end - p->first + 1, sizeof *p->places);
    if (!p->places) {
        return mb_fail_memory(scene->input);
    }
    for (size_t i = 0; i < (takes_all ? p->end : p->indices.count); i++) {
        p->places[takes_all ? i : vertex_at(p, i) - p->first] = 1;
    }
    return true;
}

static bool add_vertices(mb_scene *scene, primitive *p)
{
    for (size_t i = p->first; i < p->end; i++) {
        if (p->places[i - p->first]) {
            if (!mb_scene_add_vertex(scene, mb_accessor_vec3(&p->positions, i, 0))) {
                return false;
            }
            p->places[i - p->first] = (uint32_t)mb_node_at(scene, scene->open_node)->vertices.count;
        }
    }
    return true;
}

/* The node's copy of a vertex, or NULL if it is unused. */
static mb_vec3 *added_vertex(const mb_scene *scene, const primitive *p, size_t vertex)
{
    const size_t place = p->places[vertex - p->first];
    const size_t first = mb_node_at(scene, scene->open_node)->vertices.first;
    return place > 0 ? (mb_vec3 *)scene->vertices.items + first + place - 1 : NULL;
}

static bool apply_morphs(mb_gltf *gltf, const primitive *p, const json_t *weights)
{
    const json_t *const targets = mb_gltf_member(gltf, p->json, "targets", JSON_ARRAY);
    for (size_t t = 0; t < json_array_size(targets); t++) {
        const double weight = json_number_value(json_array_get(weights, t));
        mb_accessor shifts = {0};
        if (!mb_scene_spend(&gltf->scene, weight != 0 ? p->end - p->first + 1 : 1, 1) ||
            (weight != 0 &&
             !mb_gltf_accessor(gltf, json_array_get(targets, t), "POSITION", 3, &shifts))) {
            return false;
        }
        if (shifts.data && shifts.count != p->positions.count) {
            return mb_fail(gltf->scene.input, "a morph target and its primitive differ in size");
        }
        for (size_t i = p->first; shifts.data && i < p->end; i++) {
            mb_vec3 *const vertex = added_vertex(&gltf->scene, p, i);
            if (vertex) {
                *vertex = mb_add_scaled(*vertex, mb_accessor_vec3(&shifts, i, 0), weight);
            }
        }
        mb_gltf_remark(gltf, shifts.data ? MB_GLTF_MORPHED : 0);
    }
    return true;
}

static bool apply_skin(mb_gltf *gltf, primitive *p, const mb_gltf_skin *skin)
{
    mb_gltf_binding binding;
    if (!mb_gltf_bind(gltf, json_object_get(p->json, "attributes"), p->positions.count, &binding)) {
        return false;
    }
    for (size_t i = p->first; i < p->end; i++) {
        mb_vec3 *const vertex = added_vertex(&gltf->scene, p, i);
        mb_affine blend;
        if (vertex && !mb_gltf_blend_joints(gltf, skin, &binding, i, &blend)) {
            return false;
        }
        if (vertex) {
            *vertex = mb_map_point(&blend, *vertex);
            p->is_mirrored = mb_mirrors(&blend);
        }
    }
    mb_gltf_remark(gltf, MB_GLTF_SKINNED);
    return true;
}

static bool add_triangles(mb_scene *scene, const primitive *p, uint64_t mode)
{
    const size_t count = p->indices.count > 0 ? p->indices.count : p->positions.count;
    for (size_t i = 0; i + 2 < count; i += mode == TRIANGLES ? 3 : 1) {
        const bool is_reversed = (mode == STRIP && i % 2 == 1) != p->is_mirrored;
        const size_t a = vertex_at(p, mode == FAN ? 0 : i);
        const size_t b = vertex_at(p, i + 1 + is_reversed);
        const size_t c = vertex_at(p, i + 2 - is_reversed);
        /* Strips are joined by triangles that repeat a corner. */
        if ((mode != STRIP || (a != b && b != c && a != c)) &&
            !mb_scene_add_triangle(scene, p->places[a - p->first] - 1, p->places[b - p->first] - 1,
                                   p->places[c - p->first] - 1)) {
            return false;
        }
    }
    return true;
}

static bool add_primitive(mb_gltf *gltf, const json_t *json, const pose *at)
{
    mb_scene *const scene = &gltf->scene;
    const json_t *const attributes = mb_gltf_member(gltf, json, "attributes", JSON_OBJECT);
    primitive p = {.json = json};
    uint64_t mode;
    if (!attributes || !mb_gltf_count(gltf, json, "mode", TRIANGLES, &mode) || mode > FAN) {
        return mb_fail(scene->input, "a primitive has no attributes, or an unknown mode");
    }
    if (!mb_scene_spend(scene, 1, sizeof p) ||
        !mb_gltf_accessor(gltf, attributes, "POSITION", 3, &p.positions) ||
        !mb_gltf_accessor(gltf, json, "indices", 1, &p.indices)) {
        return false;
    }
    if (p.positions.count == 0 || (p.indices.data && p.indices.count == 0)) {
        return true;
    }
    if (p.positions.is_blank) { /* valid, but in practice a lost compression extension */
        return mb_fail(scene->input, "a primitive's positions have no data");
    }
    const bool added =
        choose_vertices(gltf, &p) && add_vertices(scene, &p) &&
        apply_morphs(gltf, &p, at->weights) && (!at->is_posed || apply_skin(gltf, &p, &at->skin)) &&
        (mode < TRIANGLES || !mb_wants_triangles(scene->reader) || add_triangles(scene, &p, mode));
    free(p.places);
    return added;
}

static size_t add_primitives(mb_gltf *gltf, const json_t *mesh, const pose *at)
{
    mb_scene *const scene = &gltf->scene;
    const json_t *const primitives = mb_gltf_member(gltf, mesh, "primitives", JSON_ARRAY);
    const size_t node = mb_add_node(scene);
    if (node == MB_NO_NODE ||
        !mb_keep_text(scene, mb_gltf_string(mesh, "name"), &mb_node_at(scene, node)->name)) {
        return MB_NO_NODE;
    }
    mb_open_node(scene, node);
    for (size_t i = 0; i < json_array_size(primitives); i++) {
        if (!add_primitive(gltf, json_array_get(primitives, i), at)) {
            return MB_NO_NODE;
        }
    }
    return node;
}

size_t mb_gltf_add_mesh(mb_gltf *gltf, const json_t *node, bool *is_posed)
{
    size_t index;
    const json_t *const mesh = mb_gltf_item(gltf, "meshes", json_object_get(node, "mesh"), &index);
    const json_t *const own_weights = mb_gltf_member(gltf, node, "weights", JSON_ARRAY);
    const json_t *const first = json_array_get(json_object_get(mesh, "primitives"), 0);
    /* Viewers draw a mesh without joints as if its node had no skin. */
    pose at = {.weights =
                   own_weights ? own_weights : mb_gltf_member(gltf, mesh, "weights", JSON_ARRAY),
               .is_posed = json_object_get(node, "skin") &&
                           json_object_get(json_object_get(first, "attributes"), "JOINTS_0")};
    *is_posed = at.is_posed;
    if (!mesh) {
        return MB_NO_NODE;
    }
    if (!own_weights && !at.is_posed) {
        if (gltf->meshes[index] == MB_NO_NODE) {
            gltf->meshes[index] = add_primitives(gltf, mesh, &at);
        }
        return gltf->meshes[index];
    }
    const size_t added = !at.is_posed || mb_gltf_pose_skin(gltf, node, &at.skin)
                             ? add_primitives(gltf, mesh, &at)
                             : MB_NO_NODE;
    free(at.skin.joints);
    return added;
}
