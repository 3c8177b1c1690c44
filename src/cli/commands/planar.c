/* rect and parallelogram. */
#include "commands/commands.h"

static const char *refuse(const mb_settings *settings, size_t dimension)
{
    (void)settings;
    return dimension == 2 ? NULL : "this command takes 2, which --dim 2 or --columns can choose";
}

static minbox_status solve_rect(mb_problem *problem, const minbox_options *options)
{
    return minbox_min_rect(&problem->points, options, &problem->rect, &problem->report);
}

static void print_rect(const mb_problem *problem, mb_printer *printer)
{
    const minbox_rect *rect = &problem->rect;
    const double angle = mb_degrees(minbox_rect_angle(rect));
    mb_print_vector(printer, "extents", rect->extents, 2, MB_LOOK_SIDES);
    mb_print_number(printer, "area", rect->extents[0] * rect->extents[1]);
    mb_print_number(printer, "length", rect->extents[0] + rect->extents[1]);
    mb_print_number(printer, "angle", fmin(angle, nextafter(180, 0)));
    mb_print_vector(printer, "center", rect->center, 2, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "axes", rect->axes, 2, 2, MB_LOOK_UNIT);
    if (mb_given(problem->settings, MB_WITH(CORNERS))) {
        double corners[4][2];
        minbox_rect_corners(rect, corners);
        mb_print_matrix(printer, "corners", corners, 4, 2, MB_LOOK_PLAIN);
    }
}

static void draw_rect(const mb_problem *problem, mb_figure *figure)
{
    minbox_figure_add_rect(figure->containers, &problem->rect, problem->heading.label);
    mb_set_caption(figure, "rectangle", "area",
                   problem->rect.extents[0] * problem->rect.extents[1]);
}

const mb_command mb_rect_command = {
    .name = "rect",
    .operands = "FILE...",
    .summary = "the smallest rectangle around points in the plane",
    .description = "Finds the exact smallest rectangle around points in the plane. The objective "
                   "is its area (default), its length, which is half its perimeter, or its width. "
                   "The angle is that of the long side, in degrees from x, in [0, 180).",
    .example = "footprint.csv --objective width",
    .table_keys = "extents area angle",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(OBJECTIVE) | MB_WITH(CORNERS),
    .refuse = refuse,
    .solve = solve_rect,
    .print = print_rect,
    .draw = draw_rect,
};

static minbox_status solve_parallelogram(mb_problem *problem, const minbox_options *options)
{
    return minbox_min_parallelogram(&problem->points, options, &problem->parallelogram,
                                    &problem->report);
}

static void print_parallelogram(const mb_problem *problem, mb_printer *printer)
{
    const minbox_parallelogram *parallelogram = &problem->parallelogram;
    double corners[4][2];
    minbox_parallelogram_corners(parallelogram, corners);
    mb_print_number(printer, "area", problem->report.value);
    mb_print_vector(printer, "widths", parallelogram->widths, 2, MB_LOOK_PLAIN);
    mb_print_vector(printer, "center", parallelogram->center, 2, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "normals", parallelogram->normals, 2, 2, MB_LOOK_UNIT);
    mb_print_matrix(printer, "corners", corners, 4, 2, MB_LOOK_PLAIN);
}

static void draw_parallelogram(const mb_problem *problem, mb_figure *figure)
{
    minbox_figure_add_parallelogram(figure->containers, &problem->parallelogram,
                                    problem->heading.label);
    mb_set_caption(figure, "parallelogram", "area", problem->report.value);
}

const mb_command mb_parallelogram_command = {
    .name = "parallelogram",
    .operands = "FILE...",
    .summary = "the smallest parallelogram around points in the plane",
    .description = "Finds the exact parallelogram of least area around points in the plane. Each "
                   "width is the distance between two parallel sides, along their normal.",
    .example = "footprint.csv",
    .table_keys = "area widths",
    .options = MB_CONTAINER_OPTIONS,
    .refuse = refuse,
    .solve = solve_parallelogram,
    .print = print_parallelogram,
    .draw = draw_parallelogram,
};
