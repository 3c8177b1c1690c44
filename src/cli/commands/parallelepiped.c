#include "commands/commands.h"

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    return minbox_min_parallelepiped(&problem->points, options, &problem->parallelepiped,
                                     &problem->report);
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const minbox_parallelepiped *shape = &problem->parallelepiped;
    double corners[8][3];
    minbox_parallelepiped_corners(shape, corners);
    mb_print_number(printer, "volume", minbox_parallelepiped_volume(shape));
    mb_print_lower_bound(printer, &problem->report);
    mb_print_vector(printer, "widths", shape->widths, 3, MB_LOOK_PLAIN);
    mb_print_vector(printer, "center", shape->center, 3, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "normals", shape->normals, 3, 3, MB_LOOK_UNIT);
    mb_print_matrix(printer, "corners", corners, 8, 3, MB_LOOK_PLAIN);
}

static void draw(const mb_problem *problem, mb_figure *figure)
{
    const minbox_parallelepiped *shape = &problem->parallelepiped;
    minbox_figure_add_parallelepiped(figure->containers, shape, problem->heading.label);
    mb_set_caption(figure, "parallelepiped", "volume", minbox_parallelepiped_volume(shape));
}

const mb_command mb_parallelepiped_command = {
    .name = "parallelepiped",
    .operands = "FILE...",
    .summary = "the smallest parallelepiped: a box that may lean",
    .description = "Finds the exact parallelepiped of least volume around the points. Each width "
                   "is the distance between two parallel faces, along their normal.",
    .example = "crystal.obj --output cell.svg",
    .table_keys = "volume widths",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .print = print,
    .draw = draw,
};
