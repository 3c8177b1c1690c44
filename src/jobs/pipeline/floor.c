/* --floor. A depth camera sees the lid of a parcel and little of its sides, so the floor gives the
 * parcel both its up and its bottom. */
#include "task.h"

#include <stdlib.h>

bool mb_drop_floor(mb_task *task)
{
    const minbox_points *points = &task->input.points;
    if (points->dimension != 3) {
        return mb_error(task->request, task->name, "--floor takes points with 3 coordinates");
    }
    const minbox_options options = mb_plain_options(task->request);
    minbox_floor *floor = NULL;
    if (!mb_task_succeeded(task, minbox_find_floor(points, &options, &floor, NULL))) {
        return false;
    }
    for (size_t point = 0, next = 0; point < points->count; ++point) {
        if (next < floor->count && floor->indices[next] == point) {
            ++next;
        } else {
            task->parts.part_of[point] = MINBOX_NO_GROUP;
        }
    }
    memcpy(task->up, floor->normal, sizeof task->up);
    task->floor_offset = floor->offset;
    minbox_free(floor);
    return mb_sort_parts(task);
}

/* One point on the floor, below any other, is enough for an upright container. */
minbox_status mb_extend_to_floor(mb_result *result)
{
    const mb_task *task = result->task;
    minbox_points *points = &result->part.points;
    if (points->count == 0) {
        return MINBOX_OK;
    }
    double *xyz = result->extended = calloc(points->count + 1, 3 * sizeof *xyz);
    if (xyz == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t i = 0; i < 3 * points->count; ++i) {
        xyz[i] = mb_coordinate(points, i / 3, i % 3);
    }
    const double *up = task->up;
    const double height = up[0] * xyz[0] + up[1] * xyz[1] + up[2] * xyz[2] - task->floor_offset;
    for (size_t k = 0; k < 3; ++k) {
        xyz[3 * points->count + k] = xyz[k] - height * up[k];
    }
    *points = minbox_points_f64(xyz, points->count + 1);
    points->point_stride = 3 * sizeof *xyz;
    points->coordinate_stride = sizeof *xyz;
    return MINBOX_OK;
}
