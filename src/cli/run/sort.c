/* A counting sort of a file's points, and of its triangles, by part. */
#include "run/run.h"

#include <stdlib.h>

static void free_sorted(mb_parts *parts)
{
    free(parts->problems);
    free(parts->origins);
    free(parts->coordinates);
    free(parts->records);
    free(parts->triangles);
    free(parts->numbers);
    *parts = (mb_parts){
        .count = parts->count, .part_of = parts->part_of, .stray_count = parts->stray_count};
}

void mb_parts_free(mb_parts *parts)
{
    free_sorted(parts);
    free(parts->part_of);
}

/* Turns each part's count into the place of its first item. */
static void accumulate(size_t *counts, size_t part_count)
{
    size_t first = 0;
    for (size_t part = 0; part < part_count; ++part) {
        const size_t count = counts[part];
        counts[part] = first;
        first += count;
    }
}

static void start_problems(const mb_loaded_file *input, mb_parts *parts)
{
    const minbox_file *file = input->file;
    const bool is_labelled = mb_given(input->whole.settings, MB_LABELLING_OPTIONS);
    for (size_t part = 0; part < parts->count; ++part) {
        mb_problem *problem = &parts->problems[part];
        *problem = input->whole;
        problem->triangles = NULL;
        problem->triangle_count = 0;
        problem->cells = file->cell_counts != NULL ? file->cell_counts[part] : 0;
        if (is_labelled) {
            problem->number = part + 1;
            parts->numbers[part] = mb_exact_digits((double)problem->number);
            problem->heading.label =
                file->labels != NULL ? file->label_names[part] : parts->numbers[part].text;
        }
    }
}

/* `places` starts with a zero for each part. */
static void sort_points(const minbox_file *file, mb_parts *parts, size_t *places)
{
    const size_t stride = file->points.point_stride;
    for (size_t point = 0; point < file->points.count; ++point) {
        if (parts->part_of[point] != MINBOX_NO_GROUP) {
            ++places[parts->part_of[point]];
        }
    }
    for (size_t part = 0; part < parts->count; ++part) {
        parts->problems[part].heading.points = parts->problems[part].points.count = places[part];
    }
    accumulate(places, parts->count);
    for (size_t part = 0; part < parts->count; ++part) {
        parts->problems[part].points.data = parts->coordinates + places[part] * stride;
        parts->problems[part].records = parts->records + places[part];
    }
    for (size_t point = 0; point < file->points.count; ++point) {
        if (parts->part_of[point] != MINBOX_NO_GROUP) {
            const size_t place = places[parts->part_of[point]]++;
            memcpy(parts->coordinates + place * stride,
                   (const char *)file->points.data + point * stride, stride);
            parts->records[place] = file->records != NULL ? file->records[point] : point;
            parts->origins[place] = (uint32_t)point;
        }
    }
}

/* A triangle whose corners lie in different parts belongs to none. */
static uint32_t part_of_triangle(const mb_parts *parts, const uint32_t corners[3])
{
    const uint32_t part = parts->part_of[corners[0]];
    return parts->part_of[corners[1]] == part && parts->part_of[corners[2]] == part
               ? part
               : MINBOX_NO_GROUP;
}

/* `renumbered` has room for each point's index in its part. */
static void sort_triangles(const minbox_file *file, mb_parts *parts, size_t *places,
                           uint32_t *renumbered)
{
    const uint32_t *origin = parts->origins;
    for (size_t part = 0; part < parts->count; ++part) {
        for (uint32_t i = 0; i < parts->problems[part].points.count; ++i) {
            renumbered[*origin++] = i;
        }
        places[part] = 0;
    }
    for (size_t i = 0; i < file->triangle_count; ++i) {
        const uint32_t part = part_of_triangle(parts, file->triangles + 3 * i);
        if (part != MINBOX_NO_GROUP) {
            parts->problems[part].triangle_count = ++places[part];
        }
    }
    accumulate(places, parts->count);
    for (size_t part = 0; part < parts->count; ++part) {
        parts->problems[part].triangles = parts->triangles + 3 * places[part];
    }
    for (size_t i = 0; i < file->triangle_count; ++i) {
        const uint32_t *corners = file->triangles + 3 * i;
        const uint32_t part = part_of_triangle(parts, corners);
        if (part != MINBOX_NO_GROUP) {
            uint32_t *sorted = parts->triangles + 3 * places[part]++;
            for (int k = 0; k < 3; ++k) {
                sorted[k] = renumbered[corners[k]];
            }
        }
    }
}

bool mb_sort_parts(const mb_loaded_file *input, mb_parts *parts)
{
    const minbox_file *file = input->file;
    const size_t point_count = file->points.count;
    const bool keeps_triangles =
        file->triangle_count > 0 && (input->whole.settings->command->rewrites_input ||
                                     mb_given(input->whole.settings, MB_WITH(DROP_STRAYS)));
    free_sorted(parts);
    parts->problems = calloc(parts->count, sizeof *parts->problems);
    parts->numbers = calloc(parts->count, sizeof *parts->numbers);
    parts->origins = calloc(point_count, sizeof *parts->origins);
    parts->coordinates = calloc(point_count, file->points.point_stride);
    parts->records = calloc(point_count, sizeof *parts->records);
    parts->triangles = keeps_triangles ? calloc(file->triangle_count, 3 * sizeof(uint32_t)) : NULL;
    uint32_t *renumbered = keeps_triangles ? calloc(point_count, sizeof *renumbered) : NULL;
    size_t *places = calloc(parts->count, sizeof *places);
    const bool has_memory = parts->problems != NULL && parts->numbers != NULL &&
                            parts->origins != NULL && parts->coordinates != NULL &&
                            parts->records != NULL && places != NULL &&
                            (!keeps_triangles || (parts->triangles != NULL && renumbered != NULL));
    if (has_memory) {
        start_problems(input, parts);
        sort_points(file, parts, places);
    }
    if (has_memory && keeps_triangles) {
        sort_triangles(file, parts, places, renumbered);
    }
    free(renumbered);
    free(places);
    return mb_succeeded(input, has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY) && has_memory;
}
