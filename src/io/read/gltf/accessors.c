/* Accessors, which are glTF's typed arrays. Only a sparse one is copied out of its buffer. */
#include "gltf.h"

static bool read_component_type(mb_gltf *gltf, const json_t *object, mb_binary_type *type)
{
    enum { FIRST_CODE = 5120 }; /* OpenGL's GL_BYTE */
    static const mb_binary_type types[] = {{'i', 1, false}, {'u', 1, false}, {'i', 2, false},
                                           {'u', 2, false}, {'i', 4, false}, {'u', 4, false},
                                           {'f', 4, false}};
    uint64_t code;
    if (!mb_gltf_count(gltf, object, "componentType", MB_GLTF_REQUIRED, &code) ||
        code < FIRST_CODE || code - FIRST_CODE >= MB_COUNT_OF(types)) {
        return mb_fail(gltf->scene.input, "%" PRIu64 " is no componentType of glTF 2.0", code);
    }
    *type = types[code - FIRST_CODE];
    return true;
}

/* Gives 0 for MAT2 and MAT3, which nothing that we read may use. */
static size_t components_of(mb_slice type)
{
    static const char *const names[] = {"SCALAR", "VEC2", "VEC3", "VEC4"};
    for (size_t i = 0; i < MB_COUNT_OF(names); i++) {
        if (mb_equals(type, names[i])) {
            return i + 1;
        }
    }
    return mb_equals(type, "MAT4") ? 16 : 0;
}

bool mb_gltf_describe_accessor(mb_gltf *gltf, const json_t *json, mb_accessor *accessor)
{
    uint64_t count;
    *accessor = (mb_accessor){.components = components_of(mb_gltf_string(json, "type"))};
    if (!read_component_type(gltf, json, &accessor->type) ||
        !mb_gltf_count(gltf, json, "count", MB_GLTF_REQUIRED, &count)) {
        return false;
    }
    if (json_is_true(json_object_get(json, "normalized")) && accessor->type.kind != 'f') {
        accessor->largest = ldexp(1, 8 * accessor->type.size - (accessor->type.kind == 'i')) - 1;
    }
    accessor->count = (size_t)count;
    return count <= UINT32_MAX ||
           mb_fail(gltf->scene.input, "an accessor claims %" PRIu64 " elements", count);
}

/* Finds the elements in the view that `object` names. glTF 1.0 has the stride in the accessor. */
static bool locate(mb_gltf *gltf, const json_t *object, mb_accessor *accessor)
{
    const uint64_t size = accessor->components * accessor->type.size;
    mb_gltf_bytes bytes;
    uint64_t offset;
    uint64_t stride;
    const json_t *const view = mb_gltf_view(gltf, object, &bytes);
    if (!view || !mb_gltf_count(gltf, object, "byteOffset", 0, &offset) ||
        !mb_gltf_count(gltf, object, "byteStride", 0, &stride) ||
        !mb_gltf_count(gltf, view, "byteStride", stride, &stride)) {
        return false;
    }
    stride = stride > 0 ? stride : size;
    if (stride < size || stride > UINT16_MAX) {
        return mb_fail(gltf->scene.input, "a byteStride of %" PRIu64 " does not suit its accessor",
                       stride);
    }
    if (offset + (accessor->count > 0 ? (accessor->count - 1) * stride + size : 0) > bytes.size) {
        return mb_fail(gltf->scene.input,
                       "an accessor claims %" PRIu64 " elements, more than its view holds",
                       (uint64_t)accessor->count);
    }
    accessor->data = bytes.data + offset;
    accessor->stride = (size_t)stride;
    return true;
}

static bool apply_sparse(mb_gltf *gltf, const json_t *sparse, const mb_accessor *dense, char *data)
{
    const json_t *const where = mb_gltf_member(gltf, sparse, "indices", JSON_OBJECT);
    uint64_t count;
    if (!mb_gltf_count(gltf, sparse, "count", MB_GLTF_REQUIRED, &count) || count > dense->count) {
        return mb_fail(gltf->scene.input, "a sparse accessor replaces more elements than it has");
    }
    mb_accessor indices = {.count = (size_t)count, .components = 1};
    mb_accessor values = *dense;
    values.count = indices.count;
    if (!read_component_type(gltf, where, &indices.type) || !locate(gltf, where, &indices) ||
        !locate(gltf, mb_gltf_member(gltf, sparse, "values", JSON_OBJECT), &values)) {
        return false;
    }
    for (size_t i = 0; i < indices.count; i++) {
        const double index = mb_accessor_value(&indices, i, 0);
        if (!(index >= 0 && index < (double)dense->count)) {
            return mb_fail(gltf->scene.input,
                           "a sparse accessor replaces an element that it lacks");
        }
        memcpy(data + (size_t)index * dense->stride, values.data + i * values.stride,
               dense->stride);
    }
    return true;
}

/* Without a view, the elements start as zeros. */
static bool load(mb_gltf *gltf, const json_t *json, mb_accessor *accessor)
{
    const json_t *const sparse = mb_gltf_member(gltf, json, "sparse", JSON_OBJECT);
    if (json_object_get(json, "bufferView") && !locate(gltf, json, accessor)) {
        return false;
    }
    if (accessor->data && !sparse) {
        return true;
    }
    const size_t size = accessor->components * accessor->type.size;
    char *const data = mb_gltf_allocate(gltf, accessor->count, size);
    if (!data) {
        return false;
    }
    for (size_t i = 0; accessor->data && i < accessor->count; i++) {
        memcpy(data + i * size, accessor->data + i * accessor->stride, size);
    }
    accessor->is_blank = !accessor->data && !sparse;
    accessor->data = data;
    accessor->stride = size;
    return !sparse || apply_sparse(gltf, sparse, accessor, data);
}

bool mb_gltf_accessor(mb_gltf *gltf, const json_t *object, const char *key, size_t components,
                      mb_accessor *accessor)
{
    const json_t *const reference = mb_gltf_member(gltf, object, key, JSON_REAL);
    size_t index;
    const json_t *const json =
        reference ? mb_gltf_item(gltf, "accessors", reference, &index) : NULL;
    *accessor = (mb_accessor){0};
    if (!json) {
        return !mb_failed(gltf->scene.input);
    }
    mb_accessor *const kept = (mb_accessor *)gltf->accessors.items + index;
    if (!kept->data && !mb_gltf_describe_accessor(gltf, json, kept)) {
        return false;
    }
    if (kept->components != components) {
        return mb_fail(gltf->scene.input, "the accessor of %s has the wrong type, '%s'", key,
                       mb_show(mb_gltf_string(json, "type")).text);
    }
    if (!kept->data && !load(gltf, json, kept)) {
        return false;
    }
    *accessor = *kept;
    return true;
}
