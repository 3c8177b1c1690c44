/* EXT_meshopt_compression and KHR_meshopt_compression, which adds version 1 of the bitstream.
 * The only file that knows meshoptimizer. */
#include "gltf.h"

/* A view that this build cannot decode may also have its data uncompressed, in a file. */
static bool read_fallback(mb_gltf *gltf, const json_t *view, const char *problem,
                          mb_gltf_bytes *bytes)
{
    size_t index;
    const json_t *const buffer =
        mb_gltf_item(gltf, "buffers", json_object_get(view, "buffer"), &index);
    return json_object_get(buffer, "uri")
               ? mb_gltf_slice(gltf, view, bytes)
               : mb_refuse(gltf->scene.input, "%s; export the model without compression", problem);
}

#if MB_HAVE_MESHOPT

#include <meshoptimizer.h>

/* The extension's rules, which meshoptimizer asserts instead of checking. */
static bool is_valid(mb_slice mode, mb_slice filter, uint64_t count, uint64_t stride)
{
    const bool is_filtered = !mb_is_empty(filter) && !mb_equals(filter, "NONE");
    if (!mb_equals(mode, "ATTRIBUTES")) {
        return (mb_equals(mode, "INDICES") || (mb_equals(mode, "TRIANGLES") && count % 3 == 0)) &&
               (stride == 2 || stride == 4) && !is_filtered;
    }
    return stride > 0 && stride % 4 == 0 && stride <= 256 &&
           (!is_filtered || mb_equals(filter, "EXPONENTIAL") ||
            (mb_equals(filter, "OCTAHEDRAL") && stride <= 8) ||
            (mb_equals(filter, "QUATERNION") && stride == 8));
}

static bool decode(mb_slice mode, mb_slice filter, mb_gltf_bytes packed, void *data, size_t count,
                   size_t stride)
{
    const unsigned char *const from = (const unsigned char *)packed.data;
    if (mb_equals(mode, "TRIANGLES")) {
        return meshopt_decodeIndexBuffer(data, count, stride, from, packed.size) == 0;
    }
    if (mb_equals(mode, "INDICES")) {
        return meshopt_decodeIndexSequence(data, count, stride, from, packed.size) == 0;
    }
    if (meshopt_decodeVertexBuffer(data, count, stride, from, packed.size) != 0) {
        return false;
    }
    if (mb_equals(filter, "EXPONENTIAL")) {
        meshopt_decodeFilterExp(data, count, stride);
    } else if (mb_equals(filter, "OCTAHEDRAL")) {
        meshopt_decodeFilterOct(data, count, stride);
    } else if (mb_equals(filter, "QUATERNION")) {
        meshopt_decodeFilterQuat(data, count, stride);
    }
    return true;
}

/* meshoptimizer decodes version 1 since its release 0.23. */
static bool is_too_new(mb_gltf_bytes packed)
{
    enum { VERSION_1_HEADER = 0xA1 };
    return MESHOPTIMIZER_VERSION < 230 && packed.size > 0 &&
           (unsigned char)packed.data[0] == VERSION_1_HEADER;
}

bool mb_gltf_unpack_meshopt(mb_gltf *gltf, const json_t *view, mb_gltf_bytes *bytes)
{
    mb_input *const input = gltf->scene.input;
    const json_t *const extension = mb_gltf_meshopt(gltf, view);
    const mb_slice mode = mb_gltf_string(extension, "mode");
    const mb_slice filter = mb_gltf_string(extension, "filter");
    mb_gltf_bytes packed;
    uint64_t count;
    uint64_t stride;
    if (!mb_gltf_slice(gltf, extension, &packed) ||
        !mb_gltf_count(gltf, extension, "count", MB_GLTF_REQUIRED, &count) ||
        !mb_gltf_count(gltf, extension, "byteStride", MB_GLTF_REQUIRED, &stride)) {
        return false;
    }
    if (!is_valid(mode, filter, count, stride)) {
        return mb_fail(input, "a view's mode, filter, count and stride break the rules of "
                              "meshopt compression");
    }
    if (is_too_new(packed)) {
        return read_fallback(gltf, view,
                             "version 1 of meshopt compression needs a build with "
                             "meshoptimizer 0.23 or later",
                             bytes);
    }
    char *const data = mb_gltf_allocate(gltf, count, (size_t)stride);
    if (!data || !decode(mode, filter, packed, data, (size_t)count, (size_t)stride)) {
        return mb_fail(input, "a view's meshopt data cannot be decoded; the file is garbled");
    }
    *bytes = (mb_gltf_bytes){data, (size_t)(count * stride)};
    return true;
}

#else

bool mb_gltf_unpack_meshopt(mb_gltf *gltf, const json_t *view, mb_gltf_bytes *bytes)
{
    return read_fallback(gltf, view, "this build has no meshoptimizer, which the file needs",
                         bytes);
}

#endif
