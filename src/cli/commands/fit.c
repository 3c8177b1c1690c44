#include "commands/commands.h"

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    return minbox_fit_carton(&problem->points, problem->settings->carton, options, &problem->fit,
                             &problem->report);
}

static mb_exit conclude(const mb_problem *problem)
{
    const minbox_verdict verdict = problem->fit.verdict;
    return verdict == MINBOX_FIT_YES  ? MB_EXIT_SUCCESS
           : verdict == MINBOX_FIT_NO ? MB_EXIT_NO
                                      : MB_EXIT_UNDECIDED;
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const minbox_fit *fit = &problem->fit;
    if (fit->verdict == MINBOX_FIT_UNDECIDED) {
        mb_print_literal(printer, "fits", "null");
    } else {
        mb_print_flag(printer, "fits", fit->verdict == MINBOX_FIT_YES);
    }
    mb_print_number(printer, "scale", fit->scale);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_vector(printer, "extents", fit->box.extents, 3, MB_LOOK_SIDES);
    mb_print_box_pose(printer, &fit->box, problem->settings);
}

static void draw(const mb_problem *problem, mb_figure *figure)
{
    minbox_box carton = problem->fit.box;
    memcpy(carton.extents, problem->settings->carton, sizeof carton.extents);
    minbox_figure_add_box(figure->containers, &carton, problem->heading.label);
    mb_set_caption(figure, "carton", "scale needed", problem->fit.scale);
}

const mb_command mb_fit_command = {
    .name = "fit",
    .operands = "FILE... --size A,B,C",
    .summary = "does it go into this carton, in any orientation?",
    .description =
        "Finds the least scale on the carton that makes the points fit, by default to a tolerance "
        "of 1e-6. The extents and axes of the best pose follow the carton's sides in your order. "
        "The exit status is 0 if it fits, 1 if it does not, and 3 if the work limit came first.",
    .example = "part.stl --size 590,290,160",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(SIZE) | MB_WITH(UP) | MB_WITH(TOLERANCE) |
               MB_WITH(WORK_LIMIT) | MB_WITH(CORNERS) | MB_WITH(TRANSFORMS),
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .conclude = conclude,
    .print = print,
    .draw = draw,
};
