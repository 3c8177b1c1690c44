/* The KITTI reader: by name, and as the guess for a .bin file that has no signature. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_scene("kitti", data, size);
    if (size > 0 && data[0] == 0) {
        check_file("scan.bin", NULL, data, size);
    }
    return 0;
}
