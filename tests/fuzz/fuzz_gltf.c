/* The glTF reader. The input is a file, or JSON and a binary chunk with a NUL between them. */
#include <stdlib.h>
#include <string.h>

#include "io/scenes/containers.h"
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *const nul = size > 0 && data[0] == '{' ? memchr(data, 0, size) : NULL;
    if (!nul) {
        check_scene("gltf", data, size);
        return 0;
    }
    const size_t json_size = (size_t)(nul - data);
    const blob glb = wrap_glb((const char *)data, json_size, nul + 1, size - json_size - 1);
    check_scene("gltf", glb.data, glb.size);
    free(glb.data);
    return 0;
}
