/* Clusters, bodies and strays as results of their own, for the bindings. */
#include "commands.h"

static minbox_status solve_clusters(mb_result *result, const minbox_options *options)
{
    minbox_groups *groups = NULL;
    const minbox_status status = minbox_find_clusters(&result->part.points, result->task->gap,
                                                      options, &groups, &result->report);
    result->allocated = groups;
    return status;
}

static minbox_status solve_bodies(mb_result *result, const minbox_options *options)
{
    const mb_part *part = &result->part;
    if (part->triangle_count == 0) {
        result->refusal = "there are no triangles; clusters() splits bare points";
        return MINBOX_ERROR_EMPTY;
    }
    minbox_groups *groups = NULL;
    const minbox_status status = minbox_find_bodies(
        &part->points, part->triangles, part->triangle_count, options, &groups, &result->report);
    result->allocated = groups;
    result->refusal = mb_explain_bodies(status);
    return status;
}

static double group_at(const void *groups, size_t index)
{
    const uint32_t group = ((const uint32_t *)groups)[index];
    return group != MINBOX_NO_GROUP ? (double)group : -1;
}

static void describe_groups(const mb_result *result, mb_printer *printer)
{
    const minbox_groups *groups = result->allocated;
    mb_print_list(printer, "labels", group_at, groups->group_of, groups->point_count);
    mb_print_list(printer, "sizes", mb_size_at, groups->sizes, groups->count);
    mb_print_number(printer, "gap", groups->gap);
}

static minbox_status solve_strays(mb_result *result, const minbox_options *options)
{
    const mb_part *part = &result->part;
    minbox_strays *strays = NULL;
    const minbox_status status =
        minbox_find_mesh_strays(&part->points, part->triangles, part->triangle_count,
                                result->task->gap, options, &strays, &result->report);
    result->allocated = strays;
    return status;
}

static void describe_strays(const mb_result *result, mb_printer *printer)
{
    const minbox_strays *strays = result->allocated;
    mb_print_records(printer, result, "indices", strays->indices, strays->count, true);
    mb_print_number(printer, "gap", strays->gap);
}

const mb_command mb_clusters_command = {.name = "clusters",
                                        .options = MB_WITH(GAP),
                                        .refuse = mb_refuse_beyond_space,
                                        .solve = solve_clusters,
                                        .describe = describe_groups};

const mb_command mb_bodies_command = {.name = "bodies",
                                      .refuse = mb_refuse_beyond_space,
                                      .solve = solve_bodies,
                                      .describe = describe_groups};

const mb_command mb_strays_command = {.name = "strays",
                                      .options = MB_WITH(GAP),
                                      .refuse = mb_refuse_beyond_space,
                                      .solve = solve_strays,
                                      .describe = describe_strays};
