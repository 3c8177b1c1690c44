#include "commands/commands.h"

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    minbox_hull *hull = NULL;
    const minbox_status status =
        minbox_convex_hull(&problem->points, options, &hull, &problem->report);
    problem->allocated = hull;
    return status;
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const minbox_hull *hull = problem->allocated;
    mb_print_number(printer, "vertex_count", (double)hull->vertex_count);
    mb_print_number(printer, "face_count", (double)hull->face_count);
    mb_print_number(printer, "volume", hull->volume);
    mb_print_number(printer, "area", hull->area);
    mb_print_number(printer, "rank", problem->report.rank);
    if (printer->style == &mb_json_style) {
        mb_print_records(printer, problem, "indices", hull->vertices, hull->vertex_count);
    }
}

static void draw(const mb_problem *problem, mb_figure *figure)
{
    minbox_figure_add_hull(figure->containers, problem->allocated, &problem->points,
                           problem->heading.label);
    mb_set_caption(figure, "convex hull", problem->points.dimension == 2 ? "area" : "volume",
                   problem->report.value);
}

const mb_command mb_hull_command = {
    .name = "hull",
    .operands = "FILE...",
    .summary = "the convex hull, with its volume and area",
    .description = "Finds the convex hull in the plane or in space, with coplanar faces merged. "
                   "--json adds the indices of its vertices, counting the file's records from 0, "
                   "and --output writes its faces.",
    .example = "part.stl --output hull.ply",
    .table_keys = "vertex_count face_count volume area",
    .options = MB_CONTAINER_OPTIONS,
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .print = print,
    .draw = draw,
};
