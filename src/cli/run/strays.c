/* --drop-strays, for a whole file or for each of its labels. */
#include "run/run.h"

#include <stdlib.h>

typedef struct gaps {
    double least;
    double most;
} gaps;

/* `origins` gives the points' indices in the file, or is NULL if they are the file's. */
static bool mark(const mb_loaded_file *input, const mb_problem *mesh, const uint32_t *origins,
                 bool *is_stray, gaps *used)
{
    const minbox_options options = mb_plain_options(input->whole.settings);
    minbox_strays *strays = NULL;
    if (!mb_succeeded(
            input, minbox_find_mesh_strays(&mesh->points, mesh->triangles, mesh->triangle_count,
                                           input->whole.settings->gap, &options, &strays, NULL))) {
        return false;
    }
    for (size_t i = 0; i < strays->count; ++i) {
        is_stray[origins != NULL ? origins[strays->indices[i]] : strays->indices[i]] = true;
    }
    *used = (gaps){fmin(used->least, strays->gap), fmax(used->most, strays->gap)};
    minbox_free(strays);
    return true;
}

static bool mark_in_each_label(const mb_loaded_file *input, mb_parts *parts, bool *is_stray,
                               gaps *used)
{
    bool is_marked = mb_sort_parts(input, parts);
    const uint32_t *origins = parts->origins;
    for (size_t part = 0; is_marked && part < parts->count; ++part) {
        is_marked = mark(input, &parts->problems[part], origins, is_stray, used);
        origins += parts->problems[part].points.count;
    }
    return is_marked;
}

static void leave_out(const mb_loaded_file *input, const bool *is_stray, gaps used, mb_parts *parts)
{
    const size_t count = input->file->points.count;
    for (size_t point = 0; point < count; ++point) {
        if (is_stray[point]) {
            parts->part_of[point] = MINBOX_NO_GROUP;
            ++parts->stray_count;
        }
    }
    if (mb_given(input->whole.settings, MB_WITH(GAP))) {
        return;
    }
    char text[64];
    if (used.least < used.most) {
        snprintf(text, sizeof text, "gaps of %.4g to %.4g", used.least, used.most);
    } else {
        snprintf(text, sizeof text, "a gap of %.4g", used.most);
    }
    mb_message(input->whole.heading.file, NULL,
               "notice: dropped %zu of %zu points as strays, with %s from the points' spacing; "
               "--gap sets another",
               parts->stray_count, count, text);
}

bool mb_drop_strays(const mb_loaded_file *input, mb_parts *parts, double *gap)
{
    const minbox_file *file = input->file;
    bool *is_stray = calloc(file->points.count, sizeof *is_stray);
    if (is_stray == NULL) {
        return mb_succeeded(input, MINBOX_ERROR_MEMORY);
    }
    gaps used = {INFINITY, 0};
    const mb_problem whole = {.points = file->points,
                              .triangles = file->triangles,
                              .triangle_count = file->triangle_count};
    const bool is_marked = file->labels != NULL ? mark_in_each_label(input, parts, is_stray, &used)
                                                : mark(input, &whole, NULL, is_stray, &used);
    if (is_marked) {
        leave_out(input, is_stray, used, parts);
        *gap = used.most;
    }
    free(is_stray);
    return is_marked;
}
