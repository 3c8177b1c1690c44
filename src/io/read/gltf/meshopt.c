/* EXT_meshopt_compression. The only file that knows meshoptimizer. */
#include "gltf.h"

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

bool mb_gltf_unpack_meshopt(mb_gltf *gltf, const json_t *extension, mb_gltf_bytes *bytes)
{
    mb_input *const input = gltf->scene.input;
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
                              "EXT_meshopt_compression");
    }
    char *const data = mb_gltf_allocate(gltf, count, (size_t)stride);
    if (!data || !decode(mode, filter, packed, data, (size_t)count, (size_t)stride)) {
        return mb_fail(input, "a view's meshopt data cannot be decoded; the file is garbled");
    }
    *bytes = (mb_gltf_bytes){data, (size_t)(count * stride)};
    return true;
}

#else

bool mb_gltf_unpack_meshopt(mb_gltf *gltf, const json_t *extension, mb_gltf_bytes *bytes)
{
    (void)extension;
    (void)bytes;
    return mb_refuse(gltf->scene.input,
                     "this build has no meshoptimizer, which EXT_meshopt_compression needs");
}

#endif
