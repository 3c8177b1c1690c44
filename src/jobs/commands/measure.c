#include "commands.h"

static minbox_status solve(mb_result *result, const minbox_options *options)
{
    return minbox_measure(&result->part.points, options, result->shape, &result->report);
}

static void describe(const mb_result *result, mb_printer *printer)
{
    const minbox_measures *measures = result->shape;
    if (result->part.points.dimension == 2) { /* where volume, flatness and sphericity are 0 */
        printer->summary_keys = "extents diameter width hull_area elongation";
    }
    mb_print_vector(printer, "extents", MB_SIDES, measures->box.extents, 3);
    mb_print_number(printer, "volume", minbox_box_volume(&measures->box));
    mb_print_number(printer, "diameter", measures->diameter);
    mb_print_number(printer, "width", measures->width);
    mb_print_number(printer, "ball_radius", measures->ball_radius);
    mb_print_number(printer, "hull_volume", measures->hull_volume);
    mb_print_number(printer, "hull_area", measures->hull_area);
    mb_print_number(printer, "elongation", measures->elongation);
    mb_print_number(printer, "flatness", measures->flatness);
    mb_print_number(printer, "sphericity", measures->sphericity);
    mb_print_converged(printer, result);
    if (printer->audience == MB_FOR_BINDINGS) {
        mb_print_number(printer, "lower_bound", result->report.lower_bound);
        mb_print_rank(printer, result);
        mb_print_box_pose(printer, result, &measures->box);
    }
}

const mb_command mb_measure_command = {
    .name = "measure",
    .summary = "the usual measures of a grain or particle, in one row",
    .description =
        "Gives the extents and volume of the smallest box, the diameter, the least width, the "
        "smallest ball's radius, and the hull's volume and area. Elongation is the middle extent "
        "over the longest, and flatness the shortest over the middle. Sphericity is the area of a "
        "ball of the hull's volume, over the hull's area.",
    .example = "labels.npy --voxel 2,0.5,0.5 --csv",
    .summary_keys = "extents hull_volume elongation flatness sphericity",
    .options = MB_MEASURE_OPTIONS | MB_SEARCH_OPTIONS,
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .describe = describe,
};
