/* A skinned vertex follows its joints, and not the node that holds its mesh. */
#include "gltf.h"

static bool find_world(mb_gltf *gltf, size_t index, size_t depth)
{
    mb_gltf_node *const node = &gltf->nodes[index];
    if (node->has_world) {
        return true;
    }
    if (depth == MB_SCENE_MAX_DEPTH) {
        return mb_fail(gltf->scene.input,
                       "a joint's parents form a cycle, or nest deeper than the limit of %d",
                       MB_SCENE_MAX_DEPTH);
    }
    const json_t *const json = json_array_get(json_object_get(gltf->root, "nodes"), index);
    if ((node->parent > 0 && !find_world(gltf, node->parent - 1, depth + 1)) ||
        !mb_gltf_local_transform(gltf, json, &node->world)) {
        return false;
    }
    if (node->parent > 0) {
        node->world = mb_compose(&gltf->nodes[node->parent - 1].world, &node->world);
    }
    node->has_world = true;
    return true;
}

bool mb_gltf_pose_skin(mb_gltf *gltf, const json_t *node, mb_gltf_skin *skin)
{
    size_t index;
    mb_accessor binds;
    const json_t *const json = mb_gltf_item(gltf, "skins", json_object_get(node, "skin"), &index);
    const json_t *const joints = mb_gltf_member(gltf, json, "joints", JSON_ARRAY);
    if (!json || !mb_gltf_accessor(gltf, json, "inverseBindMatrices", 16, &binds)) {
        return false;
    }
    skin->count = json_array_size(joints);
    if (skin->count == 0 || (binds.data && binds.count < skin->count)) {
        return mb_fail(gltf->scene.input, "a skin has no joints, or too few inverse bind matrices");
    }
    skin->joints = mb_scene_allocate(&gltf->scene, skin->count, sizeof *skin->joints);
    for (size_t i = 0; skin->joints && i < skin->count; i++) {
        if (!mb_gltf_item(gltf, "nodes", json_array_get(joints, i), &index) ||
            !find_world(gltf, index, 0)) {
            return false;
        }
        const mb_affine bind =
            binds.data
                ? (mb_affine){{mb_accessor_vec3(&binds, i, 0), mb_accessor_vec3(&binds, i, 4),
                               mb_accessor_vec3(&binds, i, 8)},
                              mb_accessor_vec3(&binds, i, 12)}
                : MB_IDENTITY;
        skin->joints[i] = mb_compose(&gltf->nodes[index].world, &bind);
    }
    return skin->joints != NULL;
}

bool mb_gltf_bind(mb_gltf *gltf, const json_t *attributes, size_t vertex_count,
                  mb_gltf_binding *binding)
{
    for (binding->sets = 0;; binding->sets++) {
        char joints_key[32];
        char weights_key[32];
        mb_accessor joints;
        mb_accessor weights;
        snprintf(joints_key, sizeof joints_key, "JOINTS_%d", (int)binding->sets);
        snprintf(weights_key, sizeof weights_key, "WEIGHTS_%d", (int)binding->sets);
        if (!mb_gltf_accessor(gltf, attributes, joints_key, 4, &joints) ||
            !mb_gltf_accessor(gltf, attributes, weights_key, 4, &weights)) {
            return false;
        }
        if (!joints.data) {
            return true;
        }
        if (joints.count != vertex_count || weights.count != vertex_count) {
            return mb_fail(gltf->scene.input,
                           "a primitive's positions, joints and weights differ in number");
        }
        if (binding->sets == MB_GLTF_JOINT_SETS) {
            return mb_refuse(gltf->scene.input, "a vertex has more joints than the limit of %d",
                             4 * MB_GLTF_JOINT_SETS);
        }
        binding->joints[binding->sets] = joints;
        binding->weights[binding->sets] = weights;
    }
}

static void add_weighted(mb_affine *sum, const mb_affine *term, double weight)
{
    for (size_t k = 0; k < 3; k++) {
        sum->axes[k] = mb_add_scaled(sum->axes[k], term->axes[k], weight);
    }
    sum->origin = mb_add_scaled(sum->origin, term->origin, weight);
}

/* Quantised weights do not add up to 1 exactly, so they are divided by their sum. A vertex without
 * any weight follows the first joint. */
bool mb_gltf_blend_joints(mb_gltf *gltf, const mb_gltf_skin *skin, const mb_gltf_binding *binding,
                          size_t vertex, mb_affine *blend)
{
    mb_affine sum = {0};
    double total = 0;
    for (size_t i = 0; i < 4 * binding->sets; i++) {
        const double joint = mb_accessor_value(&binding->joints[i / 4], vertex, i % 4);
        const double weight = mb_accessor_value(&binding->weights[i / 4], vertex, i % 4);
        if (weight == 0) {
            continue;
        }
        if (!(joint >= 0 && joint < (double)skin->count) || !isfinite(weight)) {
            return mb_fail(
                gltf->scene.input,
                "a vertex has a joint that its skin lacks, or a weight that is no number");
        }
        add_weighted(&sum, &skin->joints[(size_t)joint], weight);
        total += weight;
    }
    *blend = (mb_affine){0};
    add_weighted(blend, total != 0 ? &sum : &skin->joints[0], total != 0 ? 1 / total : 1);
    return true;
}
