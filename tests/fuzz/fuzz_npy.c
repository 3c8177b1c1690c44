/* The NPY reader: as points or records, as an image, and as a volume. The input is the file. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    minbox_read_options options = minbox_default_read_options();
    options.format = "npy";
    check_file(NULL, &options, data, size);
    options.voxel[0] = options.voxel[1] = 0.5;
    check_file(NULL, &options, data, size);
    options.voxel[2] = 3;
    check_file(NULL, &options, data, size);
    return 0;
}
