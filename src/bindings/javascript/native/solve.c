/* Jobs on arrays. Nothing here reaches a reader, so the linker leaves them all out. */
#include "native.h"

void mb_js_solve(const void *data, size_t count, size_t stride, uint32_t dimension, bool are_floats,
                 const uint32_t *triangles, size_t triangle_count, const uint32_t *labels,
                 size_t label_count)
{
    const size_t size = are_floats ? sizeof(float) : sizeof(double);
    const minbox_file input = {.points = {sizeof(minbox_points), data, count, stride * size, size,
                                          dimension, are_floats ? MINBOX_F32 : MINBOX_F64},
                               .triangle_count = triangle_count,
                               .triangles = triangles,
                               .label_count = label_count,
                               .labels = labels};
    mb_run_points(&mb_js_request, &input, &mb_js_printer);
}
