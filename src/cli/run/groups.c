/* --by: a counting sort of the points by label. */
#include "run/run.h"

#include <stdlib.h>

/* Turns each label's count into the place of its first point. */
static void make_problems(const mb_input *input, size_t *counts, mb_groups *groups)
{
    const minbox_file *file = input->file;
    size_t first = 0;
    for (size_t label = 0; label < file->label_count; ++label) {
        const size_t count = counts[label];
        mb_problem *problem = &groups->problems[groups->count++];
        *problem = input->whole;
        problem->heading.label = file->label_names[label];
        problem->heading.points = count;
        problem->points.data = groups->coordinates + first * problem->points.point_stride;
        problem->points.count = count;
        problem->records = groups->records + first;
        counts[label] = first;
        first += count;
    }
}

bool mb_group_by_label(const mb_input *input, mb_groups *groups)
{
    const minbox_file *file = input->file;
    const size_t stride = file->points.point_stride;
    size_t *places = calloc(file->label_count, sizeof *places);
    *groups = (mb_groups){.problems = calloc(file->label_count, sizeof *groups->problems),
                          .coordinates = calloc(file->points.count, stride),
                          .records = calloc(file->points.count, sizeof *groups->records)};
    const bool has_memory = places != NULL && groups->problems != NULL &&
                            groups->coordinates != NULL && groups->records != NULL;
    if (has_memory) {
        for (size_t point = 0; point < file->points.count; ++point) {
            ++places[file->labels[point]];
        }
        make_problems(input, places, groups);
        for (size_t point = 0; point < file->points.count; ++point) {
            const size_t place = places[file->labels[point]]++;
            memcpy(groups->coordinates + place * stride,
                   (const char *)file->points.data + point * stride, stride);
            groups->records[place] = file->records != NULL ? file->records[point] : point;
        }
    }
    free(places);
    return has_memory;
}

void mb_groups_free(mb_groups *groups)
{
    free(groups->problems);
    free(groups->coordinates);
    free(groups->records);
}
