/* glTF 1.0 keeps its items in objects and refers to them by key. This rewrites the JSON with the
 * arrays and indices of 2.0. */
#include "gltf.h"

static const char *const collections[] = {"buffers", "bufferViews", "accessors",
                                          "meshes",  "nodes",       "scenes"};

typedef struct upgrade {
    mb_gltf *gltf;
    json_t *indices; /* for each collection, an object from keys to indices */
    bool succeeded;  /* Jansson's calls take NULL and then fail, so this is tested only once */
} upgrade;

static void set(upgrade *u, json_t *object, const char *key, json_t *value)
{
    u->succeeded &= json_object_set_new(object, key, value) == 0;
}

static void append(upgrade *u, json_t *array, json_t *value)
{
    u->succeeded &= json_array_append_new(array, value) == 0;
}

static void number_items(upgrade *u, const char *collection)
{
    json_t *const items = json_array();
    json_t *const indices = json_object();
    const char *key;
    json_t *item;
    json_object_foreach(json_object_get(u->gltf->root, collection), key, item)
    {
        set(u, indices, key, json_real((double)json_array_size(items)));
        append(u, items, json_incref(item));
        if (strcmp(key, "binary_glTF") == 0 || strcmp(key, "KHR_binary_glTF") == 0) {
            json_object_del(item, "uri");
        }
    }
    set(u, u->gltf->root, collection, items);
    set(u, u->indices, collection, indices);
}

/* A new reference to the index. An unknown key stays, and fails when it is followed. */
static json_t *index_of(const upgrade *u, const char *collection, json_t *key)
{
    json_t *const index =
        json_object_get(json_object_get(u->indices, collection), json_string_value(key));
    return json_incref(index ? index : key);
}

/* The member is a key, or an array of them. */
static void renumber(upgrade *u, json_t *object, const char *member, const char *collection)
{
    json_t *const value = json_object_get(object, member);
    if (json_is_string(value)) {
        set(u, object, member, index_of(u, collection, value));
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        json_array_set_new(value, i, index_of(u, collection, json_array_get(value, i)));
    }
}

static void renumber_all(upgrade *u, const char *owners, const char *member, const char *collection)
{
    const json_t *const items = json_object_get(u->gltf->root, owners);
    for (size_t i = 0; i < json_array_size(items); i++) {
        renumber(u, json_array_get(items, i), member, collection);
    }
}

/* A node of 1.0 has a list of meshes. Each gets a child node of its own. */
static void separate_meshes(upgrade *u, json_t *nodes, json_t *node)
{
    const json_t *const meshes = json_object_get(node, "meshes");
    if (json_object_get(node, "skin")) {
        mb_refuse(u->gltf->scene.input, "the skins of glTF 1.0 are not read; export glTF 2.0");
    }
    if (json_array_size(meshes) > 0 && !json_is_array(json_object_get(node, "children"))) {
        set(u, node, "children", json_array());
    }
    for (size_t i = 0; i < json_array_size(meshes); i++) {
        append(u, json_object_get(node, "children"), json_real((double)json_array_size(nodes)));
        append(u, nodes, json_pack("{sO}", "mesh", json_array_get(meshes, i)));
    }
}

/* Assimp writes a GLB that lists no buffer, and pads its JSON without counting the padding. */
static void add_unlisted_buffer(upgrade *u)
{
    mb_gltf *const gltf = u->gltf;
    json_t *const buffers = json_object_get(gltf->root, "buffers");
    if (json_is_object(buffers) && json_object_size(buffers) == 0 &&
        gltf->chunk.size > gltf->chunk_padding) {
        set(u, buffers, "binary_glTF", json_object());
        gltf->chunk.data += gltf->chunk_padding;
        gltf->chunk.size -= gltf->chunk_padding;
    }
}

bool mb_gltf_upgrade(mb_gltf *gltf)
{
    upgrade u = {gltf, json_object(), true};
    add_unlisted_buffer(&u);
    for (size_t i = 0; i < MB_COUNT_OF(collections); i++) {
        number_items(&u, collections[i]);
    }
    renumber(&u, gltf->root, "scene", "scenes");
    renumber_all(&u, "scenes", "nodes", "nodes");
    renumber_all(&u, "nodes", "children", "nodes");
    renumber_all(&u, "nodes", "meshes", "meshes");
    renumber_all(&u, "accessors", "bufferView", "bufferViews");
    renumber_all(&u, "bufferViews", "buffer", "buffers");
    const json_t *const meshes = json_object_get(gltf->root, "meshes");
    for (size_t i = 0; i < json_array_size(meshes); i++) {
        const json_t *const primitives = json_object_get(json_array_get(meshes, i), "primitives");
        for (size_t k = 0; k < json_array_size(primitives); k++) {
            json_t *const primitive = json_array_get(primitives, k);
            renumber(&u, primitive, "indices", "accessors");
            renumber(&u, json_object_get(primitive, "attributes"), "POSITION", "accessors");
        }
    }
    json_t *const nodes = json_object_get(gltf->root, "nodes");
    for (size_t i = 0, count = json_array_size(nodes); i < count; i++) {
        separate_meshes(&u, nodes, json_array_get(nodes, i));
    }
    if (json_object_size(json_object_get(gltf->root, "animations")) > 0) {
        mb_gltf_remark(gltf, MB_GLTF_ANIMATED);
    }
    json_decref(u.indices);
    return (u.succeeded || mb_fail_memory(gltf->scene.input)) && !mb_failed(gltf->scene.input);
}
