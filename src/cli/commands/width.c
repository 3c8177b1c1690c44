#include "commands/commands.h"

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    return minbox_min_width(&problem->points, options, &problem->width, &problem->report);
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    mb_print_number(printer, "width", problem->width.width);
    mb_print_flag(printer, "converged", problem->report.converged != 0);
    mb_print_vector(printer, "direction", problem->width.direction, problem->points.dimension,
                    MB_LOOK_UNIT);
}

const mb_command mb_width_command = {
    .name = "width",
    .operands = "FILE...",
    .summary = "the least distance between two planes around the points",
    .description = "Finds the exact least distance between two parallel planes around the points, "
                   "or between two lines for points in the plane. The direction is their normal.",
    .example = "part.stl",
    .table_keys = "width direction",
    .options = MB_MEASURE_OPTIONS | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .print = print,
};
