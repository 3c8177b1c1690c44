/* The DXF reader. The input is the file, as text or binary. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_scene("dxf", data, size);
    return 0;
}
