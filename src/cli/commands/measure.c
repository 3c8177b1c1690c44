#include "commands/commands.h"

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    return minbox_measure(&problem->points, options, &problem->measures, &problem->report);
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const minbox_measures *measures = &problem->measures;
    /* In the plane, volume, flatness and sphericity are 0. */
    printer->table_keys = problem->points.dimension == 2
                              ? "extents diameter width hull_area elongation"
                              : mb_measure_command.table_keys;
    mb_print_vector(printer, "extents", measures->box.extents, 3, MB_LOOK_SIDES);
    mb_print_number(printer, "volume", minbox_box_volume(&measures->box));
    mb_print_number(printer, "diameter", measures->diameter);
    mb_print_number(printer, "width", measures->width);
    mb_print_number(printer, "ball_radius", measures->ball_radius);
    mb_print_number(printer, "hull_volume", measures->hull_volume);
    mb_print_number(printer, "hull_area", measures->hull_area);
    mb_print_number(printer, "elongation", measures->elongation);
    mb_print_number(printer, "flatness", measures->flatness);
    mb_print_number(printer, "sphericity", measures->sphericity);
}

const mb_command mb_measure_command = {
    .name = "measure",
    .operands = "FILE...",
    .summary = "the usual measures of a grain or particle, in one row",
    .description =
        "Gives the extents and volume of the smallest box, the diameter, the least width, the "
        "smallest ball's radius, and the hull's volume and area. Elongation is the middle extent "
        "over the longest, and flatness the shortest over the middle. Sphericity is the area of a "
        "ball of the hull's volume, over the hull's area.",
    .example = "labels.npy --voxel 2,0.5,0.5 --csv",
    .table_keys = "extents hull_volume elongation flatness sphericity",
    .options = MB_MEASURE_OPTIONS | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .print = print,
};
