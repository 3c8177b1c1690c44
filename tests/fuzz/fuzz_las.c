/* The LAS reader, with its labels, extra bytes and units. The input is the file. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const labels[] = {NULL, "classification", "9"};
    minbox_read_options options = minbox_default_read_options();
    options.format = "las";
    options.unit = "m";
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        options.label = labels[i];
        check_file(NULL, &options, data, size);
    }
    return 0;
}
