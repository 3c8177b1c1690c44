/* The PTX reader. The input is the file. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_scene("ptx", data, size);
    return 0;
}
