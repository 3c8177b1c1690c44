/* --by, --voxel and --split: the part that each point belongs to. */
#include "run/run.h"

#include <stdlib.h>

/* Gives each point that is still in its group's number. Groups that the strays have emptied get
 * none. Returns through `ungrouped` how many points had no group. */
static bool adopt(const mb_loaded_file *input, const minbox_groups *groups, mb_parts *parts,
                  size_t *ungrouped)
{
    uint32_t *numbers = calloc(groups->count + 1, sizeof *numbers); /* from 1; 0 is none yet */
    if (numbers == NULL) {
        return mb_succeeded(input, MINBOX_ERROR_MEMORY);
    }
    parts->count = 0;
    for (size_t point = 0; point < groups->point_count; ++point) {
        const uint32_t group = groups->group_of[point];
        if (parts->part_of[point] == MINBOX_NO_GROUP) {
            continue;
        }
        if (group == MINBOX_NO_GROUP) {
            parts->part_of[point] = MINBOX_NO_GROUP;
            ++*ungrouped;
            continue;
        }
        if (numbers[group] == 0) {
            numbers[group] = (uint32_t)++parts->count;
        }
        parts->part_of[point] = numbers[group] - 1;
    }
    free(numbers);
    return mb_succeeded(input, parts->count > 0 ? MINBOX_OK : MINBOX_ERROR_EMPTY);
}

static bool split_into_bodies(const mb_loaded_file *input, mb_parts *parts)
{
    const minbox_file *file = input->file;
    const char *path = input->whole.heading.file;
    if (file->triangle_count == 0) {
        mb_message(path, NULL,
                   "it has no faces to join into bodies; --split clusters takes points alone");
        return false;
    }
    const minbox_options options = mb_plain_options(input->whole.settings);
    minbox_groups *bodies = NULL;
    size_t loose = 0;
    const bool is_split =
        mb_succeeded(input, minbox_find_bodies(&file->points, file->triangles, file->triangle_count,
                                               &options, &bodies, NULL)) &&
        adopt(input, bodies, parts, &loose);
    if (loose > 0) {
        mb_message(path, NULL, "notice: left out %zu of %zu points, which belong to no face", loose,
                   file->points.count);
    }
    if (is_split && file->points.dimension == 2) {
        mb_message(path, NULL,
                   "notice: bodies are found in the plane, where a cavity is a body of its own and "
                   "parts with a corner above each other's are one");
    }
    minbox_free(bodies);
    return is_split;
}

static bool split_into_clusters(const mb_loaded_file *input, double gap, mb_parts *parts)
{
    const mb_settings *settings = input->whole.settings;
    const char *path = input->whole.heading.file;
    const minbox_options options = mb_plain_options(settings);
    minbox_groups *clusters = NULL;
    size_t none = 0;
    const bool is_split = mb_succeeded(input, minbox_find_clusters(&input->file->points, gap,
                                                                   &options, &clusters, NULL)) &&
                          adopt(input, clusters, parts, &none);
    if (is_split && !mb_given(settings, MB_WITH(GAP) | MB_WITH(DROP_STRAYS))) {
        mb_message(path, NULL,
                   "notice: found %zu cluster%s, with a gap of %.4g from the points' spacing; "
                   "--gap sets another",
                   parts->count, parts->count == 1 ? "" : "s", clusters->gap);
    }
    if (is_split && input->file->triangle_count > 0 && input->whole.format != MINBOX_FORMAT_DXF) {
        mb_message(path, NULL,
                   "notice: clusters go by the vertices alone, and can cut through a face; "
                   "--split bodies follows the faces");
    }
    minbox_free(clusters);
    return is_split;
}

/* A label's result counts its own strays, and any other those of the file. */
static void count_strays(const minbox_file *file, mb_parts *parts)
{
    for (size_t part = 0; file->labels == NULL && part < parts->count; ++part) {
        parts->problems[part].strays = parts->stray_count;
    }
    for (size_t point = 0; file->labels != NULL && point < file->points.count; ++point) {
        parts->problems[file->labels[point]].strays += parts->part_of[point] == MINBOX_NO_GROUP;
    }
}

/* A drawing has thousands of points on a round hole and two on a long edge, so a gap from their
 * spacing would keep the hole and drop the outline. */
static bool can_cluster(const mb_loaded_file *input)
{
    const mb_settings *settings = input->whole.settings;
    if (input->whole.format != MINBOX_FORMAT_DXF ||
        (!mb_given(settings, MB_WITH(DROP_STRAYS)) && settings->split != MB_SPLIT_CLUSTERS)) {
        return true;
    }
    const bool has_gap = mb_given(settings, MB_WITH(GAP));
    mb_message(input->whole.heading.file, NULL, "%s",
               has_gap ? "notice: clusters and strays go by a drawing's points alone, so a line "
                         "that is longer than the gap does not join its ends"
                       : "the spacing of a drawing's points says nothing of its lines; give a "
                         "--gap that is longer than they are, or use --split objects");
    return has_gap;
}

bool mb_find_parts(const mb_loaded_file *input, mb_parts *parts)
{
    const mb_settings *settings = input->whole.settings;
    const minbox_file *file = input->file;
    *parts = (mb_parts){.count = file->labels != NULL ? file->label_count : 1,
                        .part_of = calloc(file->points.count, sizeof *parts->part_of)};
    if (parts->part_of == NULL || file->points.count > MINBOX_MAX_POINTS) {
        return mb_succeeded(input,
                            parts->part_of == NULL ? MINBOX_ERROR_MEMORY : MINBOX_ERROR_TOO_LARGE);
    }
    if (file->labels != NULL) {
        memcpy(parts->part_of, file->labels, file->points.count * sizeof *parts->part_of);
    }
    const double start = mb_now();
    double gap = settings->gap;
    if (!can_cluster(input) ||
        (mb_given(settings, MB_WITH(DROP_STRAYS)) && !mb_drop_strays(input, parts, &gap)) ||
        (settings->split == MB_SPLIT_BODIES && !split_into_bodies(input, parts)) ||
        (settings->split == MB_SPLIT_CLUSTERS && !split_into_clusters(input, gap, parts))) {
        return false;
    }
    const double seconds = mb_now() - start;
    if (!mb_sort_parts(input, parts)) {
        return false;
    }
    count_strays(file, parts);
    for (size_t part = 0; part < parts->count; ++part) {
        parts->problems[part].seconds = seconds / (double)parts->count;
    }
    return true;
}
