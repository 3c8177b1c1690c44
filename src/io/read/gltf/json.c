/* Members of JSON objects. One of the wrong type is an error, never taken for a missing one. */
#include "gltf.h"

static json_t *present(const json_t *object, const char *key)
{
    json_t *const member = json_object_get(object, key);
    return json_is_null(member) ? NULL : member;
}

json_t *mb_gltf_member(mb_gltf *gltf, const json_t *object, const char *key, json_type type)
{
    json_t *const member = present(object, key);
    if (member && json_typeof(member) != type) {
        mb_fail(gltf->scene.input, "\"%s\" must be %s", key,
                type == JSON_ARRAY    ? "an array"
                : type == JSON_OBJECT ? "an object"
                : type == JSON_STRING ? "a string"
                                      : "a number");
        return NULL;
    }
    return member;
}

json_t *mb_gltf_extension(mb_gltf *gltf, const json_t *object, const char *name)
{
    return mb_gltf_member(gltf, json_object_get(object, "extensions"), name, JSON_OBJECT);
}

mb_slice mb_gltf_string(const json_t *object, const char *key)
{
    const char *const text = json_string_value(json_object_get(object, key));
    return mb_slice_of(text ? text : "");
}

static bool is_count(const json_t *json)
{
    const double value = json_number_value(json);
    return json_is_number(json) && value >= 0 && value < 0x1p53 && value == floor(value);
}

bool mb_gltf_count(mb_gltf *gltf, const json_t *object, const char *key, uint64_t fallback,
                   uint64_t *count)
{
    const json_t *const member = present(object, key);
    *count = is_count(member) ? (uint64_t)json_number_value(member) : fallback;
    return (member ? is_count(member) : fallback != MB_GLTF_REQUIRED) ||
           mb_fail(gltf->scene.input, "\"%s\" must be a whole number from 0 to 2^53", key);
}

bool mb_gltf_reals(mb_gltf *gltf, const json_t *object, const char *key, double *values,
                   size_t count)
{
    const json_t *const member = present(object, key);
    bool is_valid = !member || json_array_size(member) == count;
    for (size_t i = 0; member && is_valid && i < count; i++) {
        is_valid = json_is_number(json_array_get(member, i));
        values[i] = json_number_value(json_array_get(member, i));
    }
    return is_valid ||
           mb_fail(gltf->scene.input, "\"%s\" must be %" PRIu64 " numbers", key, (uint64_t)count);
}

json_t *mb_gltf_item(mb_gltf *gltf, const char *array, const json_t *reference, size_t *index)
{
    const double number = json_number_value(reference);
    const bool exists = is_count(reference) && number < (double)mb_gltf_item_count(gltf, array);
    *index = exists ? (size_t)number : 0;
    json_t *const item = json_array_get(json_object_get(gltf->root, array), *index);
    if (exists && json_is_object(item)) {
        return item;
    }
    if (is_count(reference)) {
        mb_fail(gltf->scene.input, "the file refers to %s[%.0f], which it lacks", array, number);
    } else {
        mb_fail(gltf->scene.input, "a reference to one of the %s is missing or no index", array);
    }
    return NULL;
}
