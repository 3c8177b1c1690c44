/* A counting sort of the input's points, and of its triangles, by part. */
#include "task.h"

#include <stdlib.h>

static void free_sorted(mb_parts *parts)
{
    free(parts->starts);
    free(parts->triangle_starts);
    free(parts->triangles);
    free(parts->coordinates);
    free(parts->origins);
    free(parts->records);
    *parts = (mb_parts){parts->count, parts->part_of, .strays = parts->strays};
}

void mb_parts_free(mb_parts *parts)
{
    free_sorted(parts);
    free(parts->part_of);
    free(parts->strays);
}

static size_t scalar_size(const minbox_points *points)
{
    return points->scalar == MINBOX_F64 ? sizeof(double) : sizeof(float);
}

/* Part i's count arrives in starts[i + 2]. This leaves its first place in starts[i + 1], from where
 * placing its items moves it on to the first place of the next part. */
static void accumulate(size_t *starts, size_t part_count)
{
    for (size_t part = 0; part < part_count; ++part) {
        starts[part + 2] += starts[part + 1];
    }
}

static void copy_point(const minbox_points *points, size_t index, char *place)
{
    const size_t size = scalar_size(points);
    const char *point = (const char *)points->data + (ptrdiff_t)(index * points->point_stride);
    for (size_t k = 0; k < points->dimension; ++k) {
        memcpy(place + k * size, point + (ptrdiff_t)(k * points->coordinate_stride), size);
    }
}

static bool sort_points(const minbox_file *input, mb_parts *parts)
{
    const size_t count = input->points.count;
    bool is_in_order = true;
    for (size_t point = 0; point < count; ++point) {
        const uint32_t part = parts->part_of[point];
        is_in_order &= part != MINBOX_NO_GROUP && (point == 0 || parts->part_of[point - 1] <= part);
        parts->starts[part != MINBOX_NO_GROUP ? (size_t)part + 2 : 0] += part != MINBOX_NO_GROUP;
    }
    accumulate(parts->starts, parts->count);
    if (is_in_order) {
        memmove(parts->starts, parts->starts + 1, (parts->count + 1) * sizeof *parts->starts);
        return true;
    }
    const size_t stride = input->points.dimension * scalar_size(&input->points);
    parts->coordinates = calloc(count, stride);
    parts->origins = calloc(count, sizeof *parts->origins);
    parts->records = calloc(count, sizeof *parts->records);
    if (parts->coordinates == NULL || parts->origins == NULL || parts->records == NULL) {
        return false;
    }
    for (size_t point = 0; point < count; ++point) {
        if (parts->part_of[point] != MINBOX_NO_GROUP) {
            const size_t place = parts->starts[parts->part_of[point] + 1]++;
            copy_point(&input->points, point, parts->coordinates + place * stride);
            parts->records[place] = input->records != NULL ? input->records[point] : point;
            parts->origins[place] = (uint32_t)point;
        }
    }
    return true;
}

/* A triangle whose corners lie in different parts belongs to none. */
static uint32_t part_of_triangle(const mb_parts *parts, const uint32_t corners[3])
{
    const uint32_t part = parts->part_of[corners[0]];
    return parts->part_of[corners[1]] == part && parts->part_of[corners[2]] == part
               ? part
               : MINBOX_NO_GROUP;
}

static void place_triangles(const minbox_file *input, mb_parts *parts, const uint32_t *places)
{
    for (size_t i = 0; i < input->triangle_count; ++i) {
        const uint32_t part = part_of_triangle(parts, input->triangles + 3 * i);
        if (part != MINBOX_NO_GROUP) {
            ++parts->triangle_starts[(size_t)part + 2];
        }
    }
    accumulate(parts->triangle_starts, parts->count);
    for (size_t i = 0; i < input->triangle_count; ++i) {
        const uint32_t *corners = input->triangles + 3 * i;
        const uint32_t part = part_of_triangle(parts, corners);
        if (part != MINBOX_NO_GROUP) {
            uint32_t *sorted = parts->triangles + 3 * parts->triangle_starts[part + 1]++;
            for (int k = 0; k < 3; ++k) {
                sorted[k] = places[corners[k]] - (uint32_t)parts->starts[part];
            }
        }
    }
}

static bool sort_triangles(const minbox_file *input, mb_parts *parts)
{
    uint32_t *places = calloc(input->points.count, sizeof *places);
    parts->triangle_starts = calloc(parts->count + 2, sizeof *parts->triangle_starts);
    parts->triangles = calloc(input->triangle_count, 3 * sizeof *parts->triangles);
    const bool has_memory =
        places != NULL && parts->triangle_starts != NULL && parts->triangles != NULL;
    for (uint32_t place = 0; has_memory && place < parts->starts[parts->count]; ++place) {
        places[parts->origins != NULL ? parts->origins[place] : place] = place;
    }
    if (has_memory) {
        place_triangles(input, parts, places);
    }
    free(places);
    return has_memory;
}

bool mb_sort_parts(mb_task *task)
{
    mb_parts *parts = &task->parts;
    free_sorted(parts);
    parts->starts = calloc(parts->count + 2, sizeof *parts->starts);
    const bool has_memory =
        parts->starts != NULL && sort_points(&task->input, parts) &&
        (task->input.triangle_count == 0 || sort_triangles(&task->input, parts));
    return mb_task_succeeded(task, has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY);
}

mb_part mb_part_at(const mb_task *task, size_t index)
{
    const minbox_file *input = &task->input;
    const mb_parts *parts = &task->parts;
    mb_part part = {input->points, input->triangles, input->triangle_count, input->records, 0,
                    index};
    if (parts->starts == NULL) {
        return part;
    }
    if (parts->coordinates != NULL) {
        part.points.data = parts->coordinates;
        part.points.coordinate_stride = scalar_size(&part.points);
        part.points.point_stride = part.points.dimension * part.points.coordinate_stride;
        part.records = parts->records;
    }
    const size_t start = parts->starts[index];
    part.points.data =
        (const char *)part.points.data + (ptrdiff_t)(start * part.points.point_stride);
    part.points.count = parts->starts[index + 1] - start;
    part.records = part.records != NULL ? part.records + start : NULL;
    part.first_record = start;
    if (parts->triangles != NULL) {
        part.triangles = parts->triangles + 3 * parts->triangle_starts[index];
        part.triangle_count = parts->triangle_starts[index + 1] - parts->triangle_starts[index];
    }
    return part;
}

size_t mb_origin_of(const mb_task *task, const mb_part *part, size_t point)
{
    const size_t place = (size_t)part->first_record + point;
    return task->parts.origins != NULL ? task->parts.origins[place] : place;
}
