/* --drop-strays, for the whole input or for each of its labels. */
#include "task.h"

#include <stdlib.h>

/* Strays are found among points, so a line that is longer than the gap could be dropped by its
 * ends, though it passes right by the rest of the drawing. */
static bool check_lines(const mb_task *task)
{
    const minbox_file *input = &task->input;
    double longest = 0;
    for (size_t i = 0; i < input->triangle_count; ++i) {
        double length = 0;
        for (size_t k = 0; k < input->points.dimension; ++k) {
            length =
                hypot(length, mb_coordinate(&input->points, input->triangles[3 * i], k) -
                                  mb_coordinate(&input->points, input->triangles[3 * i + 1], k));
        }
        longest = fmax(longest, length);
    }
    return longest <= task->gap ||
           mb_error(task->request, task->name,
                    "strays are found among a drawing's points, so give a --gap above its longest "
                    "line, %.6g, or use --split objects",
                    longest);
}

static bool drop_from_part(mb_task *task, size_t index)
{
    const mb_part part = mb_part_at(task, index);
    const minbox_options options = mb_plain_options(task->request);
    minbox_strays *strays = NULL;
    const minbox_status status = minbox_find_mesh_strays(
        &part.points, part.triangles, part.triangle_count, task->gap, &options, &strays, NULL);
    if (status < 0) {
        return status == MINBOX_ERROR_EMPTY || mb_task_succeeded(task, status);
    }
    for (size_t i = 0; i < strays->count; ++i) {
        task->parts.part_of[mb_origin_of(task, &part, strays->indices[i])] = MINBOX_NO_GROUP;
    }
    task->parts.strays[index] = strays->count;
    minbox_free(strays);
    return true;
}

bool mb_drop_strays(mb_task *task)
{
    mb_parts *parts = &task->parts;
    parts->strays = calloc(parts->count + 1, sizeof *parts->strays);
    if (parts->strays == NULL) {
        return mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
    }
    if (task->is_drawing && !check_lines(task)) {
        return false;
    }
    uint64_t total = 0;
    for (size_t index = 0; index < parts->count; ++index) {
        if (!drop_from_part(task, index)) {
            return false;
        }
        total += parts->strays[index];
    }
    return total == 0 || mb_sort_parts(task);
}
