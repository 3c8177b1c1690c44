/* The part that each point belongs to: its label, its body or its cluster. */
#include "task.h"

#include <inttypes.h>
#include <stdlib.h>

static uint32_t find_root(uint32_t *parents, uint32_t group)
{
    while (parents[group] != group) {
        group = parents[group] = parents[parents[group]];
    }
    return group;
}

/* Clusters go by the distances between points, but must not cut through a face or a line. */
static void join_along_triangles(const mb_part *whole, const minbox_groups *groups,
                                 uint32_t *parents)
{
    for (size_t corner = 0; corner < 3 * whole->triangle_count; ++corner) {
        const uint32_t first = groups->group_of[whole->triangles[corner - corner % 3]];
        const uint32_t other = groups->group_of[whole->triangles[corner]];
        if (first != MINBOX_NO_GROUP && other != MINBOX_NO_GROUP) {
            const uint32_t root = find_root(parents, first);
            parents[find_root(parents, other)] = root;
        }
    }
}

/* Makes a part of each group, in the order of their first points. */
static bool adopt_groups(mb_task *task, const mb_part *whole, const minbox_groups *groups)
{
    uint32_t *parents = calloc(2 * groups->count + 1, sizeof *parents);
    if (parents == NULL) {
        return mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
    }
    uint32_t *numbers = parents + groups->count; /* from 1; 0 is none yet */
    for (uint32_t group = 0; group < groups->count; ++group) {
        parents[group] = group;
    }
    join_along_triangles(whole, groups, parents);
    uint32_t count = 0;
    for (size_t point = 0; point < groups->point_count; ++point) {
        uint32_t part = groups->group_of[point];
        if (part != MINBOX_NO_GROUP) {
            uint32_t *number = &numbers[find_root(parents, part)];
            *number = *number != 0 ? *number : ++count;
            part = *number - 1;
        }
        task->parts.part_of[mb_origin_of(task, whole, point)] = part;
    }
    free(parents);
    task->parts.count = count;
    return mb_sort_parts(task);
}

const char *mb_explain_bodies(minbox_status status)
{
    return status == MINBOX_ERROR_UNSUPPORTED
               ? "the drawing's outer rectangle may be a sheet's border, or a plate with parts in "
                 "its holes; delete the border, or freeze its layer"
               : NULL;
}

static bool split_into_bodies(mb_task *task)
{
    const mb_part whole = mb_part_at(task, 0);
    if (whole.triangle_count == 0) {
        return mb_error(task->request, task->name,
                        "it has no faces to join into bodies; --split clusters takes points alone");
    }
    if (whole.points.dimension == 2 && mb_given(task->request, MB_WITH(COLUMNS))) {
        return mb_error(task->request, task->name,
                        "bodies need all three coordinates; --dim 2 gives each one's footprint");
    }
    const minbox_options options = mb_plain_options(task->request);
    minbox_groups *bodies = NULL;
    const minbox_status status = minbox_find_bodies(&whole.points, whole.triangles,
                                                    whole.triangle_count, &options, &bodies, NULL);
    const bool is_split =
        status >= 0 ? adopt_groups(task, &whole, bodies)
                    : mb_succeeded(task->request, task->name, status, mb_explain_bodies(status));
    minbox_free(bodies);
    const size_t loose = is_split ? whole.points.count - task->parts.starts[task->parts.count] : 0;
    if (loose > 0) {
        mb_inform(task->request, task->name,
                  "left out %zu of %zu points, which belong to no face or outline", loose,
                  task->input.points.count);
    }
    return is_split;
}

/* Strays are found with wider gaps than clusters are, so a few points at the fringe of a cluster
 * survive, and would become clusters of their own. */
static void drop_small_clusters(mb_task *task, const mb_part *whole, minbox_groups *clusters,
                                uint32_t *group_of)
{
    enum { LARGEST_OVER_SMALLEST = 100 }; /* as in minbox_find_strays() */
    size_t largest = 0;
    for (size_t group = 0; group < clusters->count; ++group) {
        largest = clusters->sizes[group] > largest ? clusters->sizes[group] : largest;
    }
    for (size_t point = 0; point < whole->points.count; ++point) {
        const uint32_t group = clusters->group_of[point];
        const size_t size = group != MINBOX_NO_GROUP ? clusters->sizes[group] : largest;
        const bool is_stray = size * LARGEST_OVER_SMALLEST < largest || (size == 1 && largest > 1);
        group_of[point] = is_stray ? MINBOX_NO_GROUP : group;
        task->parts.strays[0] += is_stray;
    }
    clusters->group_of = group_of;
}

static bool adopt_clusters(mb_task *task, const mb_part *whole, minbox_groups clusters)
{
    if (task->parts.strays == NULL || whole->triangle_count > 0) {
        return adopt_groups(task, whole, &clusters);
    }
    uint32_t *group_of = calloc(whole->points.count, sizeof *group_of);
    if (group_of == NULL) {
        return mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
    }
    drop_small_clusters(task, whole, &clusters, group_of);
    const bool is_adopted = adopt_groups(task, whole, &clusters);
    free(group_of);
    return is_adopted;
}

static bool split_into_clusters(mb_task *task)
{
    /* A drawing has thousands of points on a round hole and two on a long edge. */
    if (task->is_drawing && task->gap == 0) {
        return mb_error(task->request, task->name,
                        "the spacing of a drawing's points says nothing of its parts; give a "
                        "--gap, or use --split bodies");
    }
    const mb_part whole = mb_part_at(task, 0);
    const minbox_options options = mb_plain_options(task->request);
    minbox_groups *clusters = NULL;
    const bool is_split =
        mb_task_succeeded(
            task, minbox_find_clusters(&whole.points, task->gap, &options, &clusters, NULL)) &&
        adopt_clusters(task, &whole, *clusters);
    if (is_split && task->gap == 0) {
        mb_inform(task->request, task->name,
                  "found %zu cluster%s by the points' spacing; --gap sets the distance instead",
                  task->parts.count, task->parts.count == 1 ? "" : "s");
    }
    minbox_free(clusters);
    return is_split;
}

static bool start_from_labels(mb_task *task)
{
    const minbox_file *input = &task->input;
    mb_parts *parts = &task->parts;
    if (input->points.count > MINBOX_MAX_POINTS) {
        return mb_task_succeeded(task, MINBOX_ERROR_TOO_LARGE);
    }
    parts->part_of = calloc(input->points.count + 1, sizeof *parts->part_of);
    if (parts->part_of == NULL) {
        return mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
    }
    if (input->labels == NULL) {
        return true;
    }
    parts->count = input->label_count;
    memcpy(parts->part_of, input->labels, input->points.count * sizeof *parts->part_of);
    return mb_sort_parts(task);
}

static void tell_of_strays(const mb_task *task)
{
    uint64_t total = 0;
    for (size_t label = 0; label < (task->input.labels != NULL ? task->parts.count : 1); ++label) {
        total += task->parts.strays[label];
    }
    mb_inform(task->request, task->name, "dropped %" PRIu64 " of %zu points as strays", total,
              task->input.points.count);
}

/* The bodies of a CAD file are its solids, which come as labels. */
bool mb_find_parts(mb_task *task)
{
    const mb_request *request = task->request;
    task->parts.count = 1;
    memcpy(task->up, request->up, sizeof task->up);
    if (task->input.labels == NULL && !mb_given(request, MB_PARTING_OPTIONS)) {
        return true;
    }
    const double start = mb_now();
    const bool are_found = start_from_labels(task) &&
                           (!mb_given(request, MB_WITH(FLOOR)) || mb_drop_floor(task)) &&
                           (!mb_given(request, MB_WITH(DROP_STRAYS)) || mb_drop_strays(task)) &&
                           (!mb_splits(request, MB_SPLIT_BODIES) || task->input.labels != NULL ||
                            split_into_bodies(task)) &&
                           (!mb_splits(request, MB_SPLIT_CLUSTERS) || split_into_clusters(task));
    task->seconds += mb_now() - start;
    if (are_found && task->parts.strays != NULL && task->gap == 0) {
        tell_of_strays(task);
    }
    return are_found;
}
