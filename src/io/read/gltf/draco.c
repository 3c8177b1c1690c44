/* KHR_draco_mesh_compression. Draco's decoder trusts the sizes in its stream, so it runs in a child
 * process with limits, once for all primitives. */
#include <stdlib.h>

#include "draco_decoder.h"
#include "gltf.h"

enum { MAX_ATTRIBUTES = 1 + 2 * MB_GLTF_JOINT_SETS };

typedef struct job {
    json_t *primitive;
    mb_gltf_bytes packed;
    size_t count;
    const char *keys[MAX_ATTRIBUTES];
    double largest[MAX_ATTRIBUTES]; /* as in mb_accessor */
    mb_draco_attribute attributes[MAX_ATTRIBUTES];
} job;

typedef struct batch {
    mb_gltf *gltf;
    mb_list jobs;
    uint64_t bytes;
} batch;

#if MB_HAVE_DRACO

static bool decode_all(void *context, FILE *output)
{
    const batch *const b = context;
    bool decoded = true;
    for (size_t i = 0; decoded && i < b->jobs.count; i++) {
        const job *const j = (const job *)b->jobs.items + i;
        decoded = mb_decode_draco(j->packed.data, j->packed.size, j->attributes, j->count, output);
    }
    return decoded;
}

/* Makes the object's member refer to a new accessor, with the data that comes next. */
static bool receive_accessor(mb_gltf *gltf, FILE *input, json_t *object, const char *key,
                             mb_accessor accessor)
{
    accessor.type.big_endian = mb_is_native(true);
    accessor.stride = accessor.components * accessor.type.size;
    char *const data = mb_gltf_allocate(gltf, accessor.count, accessor.stride);
    if (!data || fread(data, accessor.stride, accessor.count, input) != accessor.count) {
        return false;
    }
    accessor.data = data;
    const double index = (double)gltf->accessors.count;
    return (mb_list_append(&gltf->accessors, &accessor, 1, sizeof accessor) &&
            json_array_append_new(json_object_get(gltf->root, "accessors"), json_object()) == 0 &&
            json_object_set_new(object, key, json_real(index)) == 0) ||
           mb_fail_memory(gltf->scene.input);
}

static bool receive(mb_gltf *gltf, const job *j, FILE *input)
{
    uint64_t counts[2]; /* of vertices and of triangles */
    if (fread(counts, sizeof counts, 1, input) != 1 || (counts[0] | counts[1]) > UINT32_MAX / 3) {
        return false;
    }
    /* Draco gives a list of triangles also for a strip, and no indices for points. */
    const mb_accessor indices = {
        .count = (size_t)(3 * counts[1]), .components = 1, .type = {'u', 4, false}};
    json_object_del(j->primitive, "indices");
    if (json_object_set_new(j->primitive, "mode", json_real(counts[1] > 0 ? 4 : 0)) != 0) {
        return mb_fail_memory(gltf->scene.input);
    }
    bool received =
        counts[1] == 0 || receive_accessor(gltf, input, j->primitive, "indices", indices);
    for (size_t k = 0; received && k < j->count; k++) {
        const mb_accessor values = {.count = (size_t)counts[0],
                                    .components = j->attributes[k].components,
                                    .type = {'f', 8, false},
                                    .largest = j->largest[k]};
        received = receive_accessor(gltf, input, json_object_get(j->primitive, "attributes"),
                                    j->keys[k], values);
    }
    return received;
}

static bool receive_all(void *context, FILE *input)
{
    const batch *const b = context;
    bool received = true;
    for (size_t i = 0; received && i < b->jobs.count; i++) {
        received = receive(b->gltf, (const job *)b->jobs.items + i, input);
    }
    return received;
}

static bool run(batch *b)
{
    return mb_read_in_child(b->gltf->scene.reader, "Draco", b->bytes, decode_all, receive_all, b);
}

#else

static bool run(batch *b)
{
    return mb_refuse(b->gltf->scene.input,
                     "this build has no Draco, which KHR_draco_mesh_compression needs");
}

#endif

/* Takes an attribute in, unless it places no vertex or the file also has it uncompressed. */
static bool add_attribute(mb_gltf *gltf, job *j, const json_t *ids, const char *key)
{
    const bool is_position = strcmp(key, "POSITION") == 0;
    const json_t *const reference =
        json_object_get(json_object_get(j->primitive, "attributes"), key);
    if (!reference || j->count == MAX_ATTRIBUTES ||
        !(is_position || strncmp(key, "JOINTS_", 7) == 0 || strncmp(key, "WEIGHTS_", 8) == 0)) {
        return true;
    }
    size_t index;
    uint64_t id;
    mb_accessor accessor;
    const json_t *const json = mb_gltf_item(gltf, "accessors", reference, &index);
    if (!json || !mb_gltf_describe_accessor(gltf, json, &accessor) ||
        !mb_gltf_count(gltf, ids, key, MB_GLTF_REQUIRED, &id)) {
        return false;
    }
    if (!json_object_get(json, "bufferView")) {
        j->keys[j->count] = key;
        j->largest[j->count] = accessor.largest;
        j->attributes[j->count++] = (mb_draco_attribute){(uint32_t)id, is_position ? 3 : 4};
    }
    return true;
}

static bool add_job(batch *b, json_t *primitive)
{
    mb_gltf *const gltf = b->gltf;
    const json_t *const extension =
        mb_gltf_extension(gltf, primitive, "KHR_draco_mesh_compression");
    json_t *const ids = mb_gltf_member(gltf, extension, "attributes", JSON_OBJECT);
    job j = {.primitive = primitive};
    for (void *at = json_object_iter(ids); at; at = json_object_iter_next(ids, at)) {
        if (!add_attribute(gltf, &j, ids, json_object_iter_key(at))) {
            return false;
        }
    }
    if (j.count == 0) {
        return true;
    }
    job *const added = mb_gltf_view(gltf, extension, &j.packed)
                           ? mb_scene_append(&gltf->scene, &b->jobs, 1, sizeof j)
                           : NULL;
    if (added) {
        *added = j;
        b->bytes += j.packed.size;
    }
    return added && mb_scene_spend(&gltf->scene, j.packed.size, 1);
}

bool mb_gltf_unpack_draco(mb_gltf *gltf)
{
    const json_t *const meshes = json_object_get(gltf->root, "meshes");
    batch b = {.gltf = gltf};
    bool succeeded = true;
    for (size_t i = 0; i < json_array_size(meshes); i++) {
        const json_t *const primitives = json_object_get(json_array_get(meshes, i), "primitives");
        for (size_t k = 0; succeeded && k < json_array_size(primitives); k++) {
            succeeded = add_job(&b, json_array_get(primitives, k));
        }
    }
    succeeded = succeeded && (b.jobs.count == 0 || run(&b));
    free(b.jobs.items);
    return succeeded;
}
