/* Builds the graph: nodes, their geometry and their placements. */
#include <stdlib.h>

#include "scene.h"

bool mb_scene_open(mb_scene *scene, mb_reader *reader)
{
    *scene = (mb_scene){.reader = reader, .input = &reader->input};
    /* The first item of each list stands for "none". */
    return mb_scene_append(scene, &scene->text, 1, 1) &&
           mb_scene_append(scene, &scene->placements, 1, sizeof(mb_placement)) &&
           mb_scene_append(scene, &scene->nodes, MB_ROOT_NODE + 1, sizeof(mb_scene_node));
}

void mb_scene_close(mb_scene *scene)
{
    free(scene->nodes.items);
    free(scene->placements.items);
    free(scene->vertices.items);
    free(scene->triangles.items);
    free(scene->curves.items);
    free(scene->controls.items);
    free(scene->text.items);
    free(scene->slots);
}

bool mb_keep_text(mb_scene *scene, mb_slice text, mb_text *kept)
{
    *kept = 0;
    if (mb_is_empty(text)) {
        return true;
    }
    char *const copy = mb_scene_append(scene, &scene->text, mb_slice_length(text) + 1, 1);
    if (!copy) {
        return false;
    }
    memcpy(copy, text.begin, mb_slice_length(text));
    *kept = (size_t)(copy - mb_text_at(scene, 0));
    return true;
}

size_t mb_add_node(mb_scene *scene)
{
    return mb_scene_append(scene, &scene->nodes, 1, sizeof(mb_scene_node)) ? scene->nodes.count - 1
                                                                           : MB_NO_NODE;
}

static size_t *find_slot(const mb_scene *scene, uint64_t group, mb_slice key)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = group * golden;
    for (const char *c = key.begin; c < key.end; c++) {
        hash = (hash ^ hash >> 29 ^ (unsigned char)(mb_is_letter(*c) ? *c | 0x20 : *c)) * golden;
    }
    for (size_t i = (size_t)(hash >> 32);; i++) {
        size_t *const slot = &scene->slots[i & (scene->slot_count - 1)];
        const mb_scene_node *const node = mb_node_at(scene, *slot);
        if (*slot == MB_NO_NODE ||
            (node->group == group && mb_equals(key, mb_text_at(scene, node->key)))) {
            return slot;
        }
    }
}

/* The table stays at most half full. */
static bool make_room_for_key(mb_scene *scene)
{
    if (2 * scene->nodes.count < scene->slot_count) {
        return true;
    }
    size_t *const old = scene->slots;
    const size_t old_count = scene->slot_count;
    size_t count = 16;
    while (count <= 2 * scene->nodes.count) {
        count *= 2;
    }
    size_t *const slots = mb_scene_allocate(scene, count, sizeof *slots);
    if (!slots) {
        return false;
    }
    scene->slots = slots;
    scene->slot_count = count;
    for (size_t i = 0; i < old_count; i++) {
        const mb_scene_node *const node = mb_node_at(scene, old[i]);
        if (old[i] != MB_NO_NODE) {
            *find_slot(scene, node->group, mb_slice_of(mb_text_at(scene, node->key))) = old[i];
        }
    }
    free(old);
    return true;
}

size_t mb_find_node(mb_scene *scene, uint64_t group, mb_slice key)
{
    if (!make_room_for_key(scene)) {
        return MB_NO_NODE;
    }
    size_t *const slot = find_slot(scene, group, key);
    mb_text kept;
    if (*slot == MB_NO_NODE && mb_keep_text(scene, key, &kept) && mb_add_node(scene)) {
        *slot = scene->nodes.count - 1;
        *mb_node_at(scene, *slot) = (mb_scene_node){.name = kept, .key = kept, .group = group};
    }
    return *slot;
}

bool mb_has_node(const mb_scene *scene, uint64_t group, mb_slice key)
{
    return scene->slot_count > 0 && *find_slot(scene, group, key) != MB_NO_NODE;
}

bool mb_set_fault(mb_scene *scene, size_t node, bool is_unsupported, const char *message)
{
    mb_scene_node *const at = mb_node_at(scene, node);
    if (at->fault) {
        return true;
    }
    at->is_unsupported = is_unsupported;
    return mb_keep_text(scene, mb_slice_of(message), &at->fault);
}

bool mb_place(mb_scene *scene, size_t parent, mb_placement placement)
{
    if (placement.node == MB_NO_NODE ||
        !mb_scene_append(scene, &scene->placements, 1, sizeof placement)) {
        return false;
    }
    mb_placement *const all = scene->placements.items;
    mb_scene_node *const node = mb_node_at(scene, parent);
    const size_t index = scene->placements.count - 1;
    all[index] = placement;
    *(node->first_placement ? &all[node->last_placement].next : &node->first_placement) = index;
    node->last_placement = index;
    return true;
}

void mb_open_node(mb_scene *scene, size_t node)
{
    mb_scene_node *const at = mb_node_at(scene, node);
    at->vertices.first = scene->vertices.count;
    at->triangles.first = scene->triangles.count;
    at->curves.first = scene->curves.count;
    scene->open_node = node;
}

bool mb_scene_add_vertex(mb_scene *scene, mb_vec3 vertex)
{
    /* A transform would turn an infinity into NaN, which means a missing point. */
    if (isinf(vertex.x) || isinf(vertex.y) || isinf(vertex.z)) {
        return mb_fail(scene->input, "a coordinate of a vertex is infinite");
    }
    mb_vec3 *const added = mb_scene_append(scene, &scene->vertices, 1, sizeof vertex);
    if (!added) {
        return false;
    }
    *added = vertex;
    return mb_check_point_count(scene,
                                (double)++mb_node_at(scene, scene->open_node)->vertices.count);
}

bool mb_scene_add_triangle(mb_scene *scene, size_t a, size_t b, size_t c)
{
    uint32_t *const corners = mb_scene_append(scene, &scene->triangles, 1, sizeof(uint32_t[3]));
    if (!corners) {
        return false;
    }
    corners[0] = (uint32_t)a;
    corners[1] = (uint32_t)b;
    corners[2] = (uint32_t)c;
    mb_node_at(scene, scene->open_node)->triangles.count++;
    return true;
}

bool mb_scene_add_curve(mb_scene *scene, const mb_control *controls, size_t degree)
{
    const mb_index_range range = {scene->controls.count, degree + 1};
    mb_control *const copy = mb_scene_append(scene, &scene->controls, range.count, sizeof *copy);
    mb_index_range *const curve =
        copy ? mb_scene_append(scene, &scene->curves, 1, sizeof range) : NULL;
    if (!curve) {
        return false;
    }
    memcpy(copy, controls, range.count * sizeof *copy);
    *curve = range;
    mb_node_at(scene, scene->open_node)->curves.count++;
    return true;
}
