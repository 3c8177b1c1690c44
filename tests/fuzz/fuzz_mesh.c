/* Faces and objects of OBJ, STL, PLY and OFF. The first byte chooses the format, and the rest is
 * the file. */
#include "scene_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"obj", "stl", "ply", "off"};
    minbox_read_options options = minbox_default_read_options();
    if (size > 0) {
        options.format = formats[data[0] % 4];
        options.flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;
        check_file(NULL, &options, data + 1, size - 1);
    }
    return 0;
}
