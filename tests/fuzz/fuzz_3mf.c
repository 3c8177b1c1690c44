/* The 3MF reader. The input is a ZIP archive, or the XML parts that wrap_3mf() puts into one. */
#include <stdlib.h>

#include "io/scenes/containers.h"
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > 0 && data[0] == 'P') {
        check_scene("3mf", data, size);
        return 0;
    }
    const blob package = wrap_3mf((const char *)data, size);
    check_scene("3mf", package.data, package.size);
    free(package.data);
    return 0;
}
