#include "scene_check.h"

#include <math.h>
#include <stdlib.h>

static bool is_usable(const minbox_file *file)
{
    const size_t count = file->points.count;
    bool holds = count > 0;
    for (size_t i = 0; i < file->points.dimension * count; i++) {
        const double value = file->points.scalar == MINBOX_F32
                                 ? ((const float *)file->points.data)[i]
                                 : ((const double *)file->points.data)[i];
        holds &= fabs(value) <= MINBOX_MAX_COORDINATE;
        holds &= !file->labels || file->labels[i / file->points.dimension] < file->label_count;
    }
    for (size_t i = 0; holds && i < 3 * file->triangle_count; i++) {
        holds = file->triangles[i] < count &&
                (!file->labels ||
                 file->labels[file->triangles[i]] == file->labels[file->triangles[i - i % 3]]);
    }
    return holds;
}

void check_file(const char *name, const minbox_read_options *options, const void *data, size_t size)
{
    const minbox_source source = minbox_source_memory(data, size, name);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file = NULL;
    const bool succeeded = minbox_read_file(&source, options, &file, &report) == MINBOX_OK;
    if (succeeded != (report.error[0] == '\0') || (succeeded && !is_usable(file))) {
        abort();
    }
    minbox_file_free(file);
}

void check_scene(const char *format, const void *data, size_t size)
{
    minbox_read_options options = minbox_default_read_options();
    options.format = format;
    options.flags = size % 4 == 0 ? 0 : MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;
    check_file(NULL, &options, data, size);
}
