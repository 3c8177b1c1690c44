/* The scene and its nodes. Each instance of a mesh is an object. */
#include "gltf.h"

enum { TRANSLATIONS, ROTATIONS, SCALES };

/* The quaternion is x, y, z, w. Quantised ones are not of unit length, so that is not assumed. */
static mb_affine from_parts(mb_vec3 translation, const double q[4], mb_vec3 scale)
{
    const mb_vec3 v = mb_vec3_load(q);
    const double squared = mb_dot(v, v) + q[3] * q[3];
    mb_affine map = MB_IDENTITY;
    for (int k = 0; k < 3; k++) {
        const mb_vec3 across = mb_cross(v, map.axes[k]);
        const mb_vec3 change = mb_add_scaled(mb_cross(v, across), across, q[3]);
        const mb_vec3 turned = mb_add_scaled(map.axes[k], change, squared == 0 ? 0 : 2 / squared);
        map.axes[k] = mb_scale(turned, mb_component(scale, k));
    }
    map.origin = translation;
    return map;
}

bool mb_gltf_local_transform(mb_gltf *gltf, const json_t *node, mb_affine *transform)
{
    const double rounding = 1e-4; /* that a last row may have from arithmetic in floats */
    double m[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    double translation[3] = {0, 0, 0};
    double rotation[4] = {0, 0, 0, 1};
    double scale[3] = {1, 1, 1};
    if (!mb_gltf_reals(gltf, node, "matrix", m, 16) ||
        !mb_gltf_reals(gltf, node, "translation", translation, 3) ||
        !mb_gltf_reals(gltf, node, "rotation", rotation, 4) ||
        !mb_gltf_reals(gltf, node, "scale", scale, 3)) {
        return false;
    }
    *transform = json_is_array(json_object_get(node, "matrix"))
                     ? (mb_affine){{mb_vec3_load(m), mb_vec3_load(m + 4), mb_vec3_load(m + 8)},
                                   mb_vec3_load(m + 12)}
                     : from_parts(mb_vec3_load(translation), rotation, mb_vec3_load(scale));
    return fabs(m[3]) + fabs(m[7]) + fabs(m[11]) + fabs(m[15] - 1) <= rounding ||
           mb_fail(gltf->scene.input, "a node's matrix does not have the last row 0 0 0 1");
}

static mb_affine place_instance(const void *context, const mb_placement *placement, size_t copy)
{
    const mb_accessor *const parts =
        (const mb_accessor *)((const mb_gltf *)context)->instancings.items + 3 * placement->pattern;
    double rotation[4] = {0, 0, 0, 1};
    for (size_t k = 0; parts[ROTATIONS].data && k < 4; k++) {
        rotation[k] = mb_accessor_value(&parts[ROTATIONS], copy, k);
    }
    return from_parts(parts[TRANSLATIONS].data ? mb_accessor_vec3(&parts[TRANSLATIONS], copy, 0)
                                               : (mb_vec3){0, 0, 0},
                      rotation,
                      parts[SCALES].data ? mb_accessor_vec3(&parts[SCALES], copy, 0)
                                         : (mb_vec3){1, 1, 1});
}

static bool read_instancing(mb_gltf *gltf, const json_t *attributes, mb_placement *placement)
{
    static const char *const keys[3] = {"TRANSLATION", "ROTATION", "SCALE"};
    mb_accessor *const parts = mb_scene_append(&gltf->scene, &gltf->instancings, 3, sizeof *parts);
    placement->pattern = gltf->instancings.count / 3 - 1;
    for (size_t k = 0; parts && k < 3; k++) {
        if (!mb_gltf_accessor(gltf, attributes, keys[k], k == ROTATIONS ? 4 : 3, &parts[k])) {
            return false;
        }
        if (parts[k].data && (parts[k].count == 0 ||
                              (placement->copies > 0 && parts[k].count != placement->copies))) {
            return mb_fail(gltf->scene.input,
                           "a node's instance attributes are empty or differ in number");
        }
        placement->copies = parts[k].data ? parts[k].count : placement->copies;
    }
    return parts != NULL;
}

/* The object takes the name of its node, else of its mesh, else of the nearest node above. */
static bool place_mesh(mb_gltf *gltf, const json_t *json, size_t node, mb_text inherited)
{
    mb_scene *const scene = &gltf->scene;
    bool is_posed;
    mb_placement placement = {.node = mb_gltf_add_mesh(gltf, json, &is_posed),
                              .transform = MB_IDENTITY,
                              .is_object = true};
    if (mb_node_at(scene, node)->name || !mb_node_at(scene, placement.node)->name) {
        placement.name = inherited;
    }
    const json_t *const attributes = mb_gltf_member(
        gltf, mb_gltf_extension(gltf, json, "EXT_mesh_gpu_instancing"), "attributes", JSON_OBJECT);
    if (attributes && is_posed) {
        return mb_refuse(scene->input, "EXT_mesh_gpu_instancing is not read on a skinned mesh");
    }
    return (!attributes || read_instancing(gltf, attributes, &placement)) &&
           mb_place(scene, is_posed ? MB_ROOT_NODE : node, placement);
}

static bool place_nodes(mb_gltf *gltf, const json_t *references, size_t parent, mb_text inherited,
                        size_t depth);

static bool build_node(mb_gltf *gltf, const json_t *json, size_t index, mb_text inherited,
                       size_t depth)
{
    mb_scene *const scene = &gltf->scene;
    const size_t node = gltf->nodes[index].graph_node = mb_add_node(scene);
    mb_text name;
    if (node == MB_NO_NODE || !mb_keep_text(scene, mb_gltf_string(json, "name"), &name)) {
        return false;
    }
    mb_node_at(scene, node)->name = name;
    inherited = name ? name : inherited;
    if (json_is_false(
            json_object_get(mb_gltf_extension(gltf, json, "KHR_node_visibility"), "visible"))) {
        mb_gltf_remark(gltf, MB_GLTF_INVISIBLE);
        return true;
    }
    return (!mb_gltf_member(gltf, json, "mesh", JSON_REAL) ||
            place_mesh(gltf, json, node, inherited)) &&
           place_nodes(gltf, mb_gltf_member(gltf, json, "children", JSON_ARRAY), node, inherited,
                       depth + 1);
}

/* Each node is built once, also if it has several parents. The census refuses a cycle. */
static bool place_nodes(mb_gltf *gltf, const json_t *references, size_t parent, mb_text inherited,
                        size_t depth)
{
    if (!mb_check_depth(&gltf->scene, depth)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(references); i++) {
        size_t index;
        const json_t *const json =
            mb_gltf_item(gltf, "nodes", json_array_get(references, i), &index);
        mb_placement placement = {0};
        if (!json || !mb_gltf_local_transform(gltf, json, &placement.transform) ||
            (gltf->nodes[index].graph_node == MB_NO_NODE &&
             !build_node(gltf, json, index, inherited, depth))) {
            return false;
        }
        placement.node = gltf->nodes[index].graph_node;
        if (!mb_place(&gltf->scene, parent, placement)) {
            return false;
        }
    }
    return !mb_failed(gltf->scene.input);
}

static void find_parents(mb_gltf *gltf, const json_t *nodes)
{
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *const children = json_object_get(json_array_get(nodes, i), "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const double child = json_number_value(json_array_get(children, k));
            if (child >= 0 && child < (double)json_array_size(nodes)) {
                gltf->nodes[(size_t)child].parent = i + 1;
            }
        }
    }
}

static bool place_all_roots(mb_gltf *gltf, size_t node_count)
{
    json_t *const roots = json_array();
    bool placed = true;
    for (size_t i = 0; placed && i < node_count; i++) {
        placed = gltf->nodes[i].parent > 0 ||
                 json_array_append_new(roots, json_real((double)i)) == 0 ||
                 mb_fail_memory(gltf->scene.input);
    }
    mb_gltf_remark(gltf, MB_GLTF_NO_SCENE);
    placed = placed && place_nodes(gltf, roots, MB_ROOT_NODE, 0, 0);
    json_decref(roots);
    return placed;
}

bool mb_gltf_add_scene(mb_gltf *gltf)
{
    const json_t *const nodes = mb_gltf_member(gltf, gltf->root, "nodes", JSON_ARRAY);
    const json_t *const scenes = mb_gltf_member(gltf, gltf->root, "scenes", JSON_ARRAY);
    const json_t *const chosen = mb_gltf_member(gltf, gltf->root, "scene", JSON_REAL);
    gltf->scene.place_copy = place_instance;
    gltf->scene.context = gltf;
    find_parents(gltf, nodes);
    if (json_array_size(scenes) == 0) {
        return place_all_roots(gltf, json_array_size(nodes));
    }
    if (!chosen && json_array_size(scenes) > 1) {
        return mb_refuse(gltf->scene.input,
                         "the file has several scenes and no default one; export "
                         "one of them, or give its index as \"scene\"");
    }
    size_t index;
    const json_t *const scene =
        chosen ? mb_gltf_item(gltf, "scenes", chosen, &index) : json_array_get(scenes, 0);
    mb_gltf_remark(gltf, json_array_size(scenes) > 1 ? MB_GLTF_SCENES : 0);
    return place_nodes(gltf, mb_gltf_member(gltf, scene, "nodes", JSON_ARRAY), MB_ROOT_NODE, 0, 0);
}
