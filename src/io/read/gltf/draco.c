/* KHR_draco_mesh_compression. Draco's decoder trusts the sizes in its stream, so it runs in a
 * reader program, which is started once for all primitives. */
#include <stdlib.h>

#include "gltf.h"
#include "io/programs/draco/messages.h"
#include "io/read/program.h"

/* A small file that needs more is broken or malicious. The rates leave room for slow machines. */
static const mb_program_kind draco = {"draco", "Draco", .seconds = {0.8, 10e-6},
                                      .bytes = {150e6, 200}};

typedef struct job {
    json_t *primitive;
    mb_gltf_bytes packed;
    mb_draco_request request;
    const char *keys[MB_DRACO_MAX_ATTRIBUTES];
    double largest[MB_DRACO_MAX_ATTRIBUTES]; /* as in mb_accessor */
} job;

typedef struct batch {
    mb_gltf *gltf;
    mb_list jobs;
    uint64_t bytes;
} batch;

/* Makes the object's member refer to a new accessor, with the data that comes next. */
static bool receive_accessor(mb_gltf *gltf, mb_program *program, json_t *object, const char *key,
                             mb_accessor accessor)
{
    accessor.type.big_endian = mb_is_native(true);
    accessor.stride = accessor.components * accessor.type.size;
    char *const data = mb_gltf_allocate(gltf, accessor.count, accessor.stride);
    if (!data || !mb_program_receive(program, data, accessor.count * accessor.stride)) {
        return false;
    }
    accessor.data = data;
    const double index = (double)gltf->accessors.count;
    return (mb_list_append(&gltf->accessors, &accessor, 1, sizeof accessor) &&
            json_array_append_new(json_object_get(gltf->root, "accessors"), json_object()) == 0 &&
            json_object_set_new(object, key, json_real(index)) == 0) ||
           mb_fail_memory(gltf->scene.input);
}

static bool decode(mb_gltf *gltf, const job *j, mb_program *program)
{
    mb_draco_counts counts;
    if (!mb_program_send(program, &j->request, sizeof j->request) ||
        !mb_program_send_block(program, j->packed.data, j->packed.size) ||
        !mb_program_receive(program, &counts, sizeof counts) || counts.triangles > UINT32_MAX / 3) {
        return false;
    }
    /* Draco gives a list of triangles also for a strip, and no indices for points. */
    const mb_accessor indices = {
        .count = 3 * (size_t)counts.triangles, .components = 1, .type = {'u', 4, false}};
    json_object_del(j->primitive, "indices");
    if (json_object_set_new(j->primitive, "mode", json_real(counts.triangles > 0 ? 4 : 0)) != 0) {
        return mb_fail_memory(gltf->scene.input);
    }
    bool received =
        counts.triangles == 0 || receive_accessor(gltf, program, j->primitive, "indices", indices);
    for (size_t k = 0; received && k < j->request.attribute_count; k++) {
        const mb_accessor values = {.count = counts.vertices,
                                    .components = j->request.attributes[k].components,
                                    .type = {'f', 8, false},
                                    .largest = j->largest[k]};
        received = receive_accessor(gltf, program, json_object_get(j->primitive, "attributes"),
                                    j->keys[k], values);
    }
    return received;
}

static bool decode_all(const batch *b)
{
    if (!MB_HAVE_DRACO) {
        return mb_refuse(b->gltf->scene.input,
                         "this build has no Draco, which KHR_draco_mesh_compression needs");
    }
    mb_program *const program = mb_program_start(b->gltf->scene.reader, &draco, b->bytes);
    bool decoded = program != NULL;
    for (size_t i = 0; decoded && i < b->jobs.count; i++) {
        decoded = decode(b->gltf, (const job *)b->jobs.items + i, program);
    }
    mb_program_stop(program);
    return decoded;
}

/* Takes an attribute in, unless it places no vertex or the file also has it uncompressed. */
static bool add_attribute(mb_gltf *gltf, job *j, const json_t *ids, const char *key)
{
    const bool is_position = strcmp(key, "POSITION") == 0;
    const json_t *const reference =
        json_object_get(json_object_get(j->primitive, "attributes"), key);
    if (!reference || j->request.attribute_count == MB_DRACO_MAX_ATTRIBUTES ||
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
        const size_t k = j->request.attribute_count++;
        j->keys[k] = key;
        j->largest[k] = accessor.largest;
        j->request.attributes[k] = (mb_draco_attribute){(uint32_t)id, is_position ? 3 : 4};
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
    if (j.request.attribute_count == 0) {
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
    succeeded = succeeded && (b.jobs.count == 0 || decode_all(&b));
    free(b.jobs.items);
    return succeeded;
}
