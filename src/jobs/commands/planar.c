/* rect and parallelogram. */
#include "commands.h"

static const char *refuse(const mb_request *request, size_t dimension)
{
    (void)request;
    return dimension == 2 ? NULL : "this command takes 2, or 3 with one z; --dim 2 takes x and y";
}

static minbox_status solve_rect(mb_result *result, const minbox_options *options)
{
    minbox_rect *rect = result->shape;
    const minbox_status status =
        minbox_min_rect(&result->part.points, options, rect, &result->report);
    for (int k = 0; k < 2 && status >= 0; ++k) {
        rect->extents[k] += 2 * result->task->pad;
    }
    return status;
}

static void describe_rect(const mb_result *result, mb_printer *printer)
{
    const minbox_rect *rect = result->shape;
    const double angle = mb_degrees(minbox_rect_angle(rect));
    mb_print_vector(printer, "extents", MB_SIDES, rect->extents, 2);
    mb_print_number(printer, "area", rect->extents[0] * rect->extents[1]);
    mb_print_number(printer, "length", rect->extents[0] + rect->extents[1]);
    mb_print_number(printer, "angle", fmin(angle, nextafter(180, 0)));
    mb_print_vector(printer, "center", MB_NUMBER, rect->center, 2);
    mb_print_matrix(printer, "axes", MB_COSINES, rect->axes, 2, 2);
    if (mb_asks_for(result, MB_WITH(CORNERS))) {
        double corners[4][2];
        minbox_rect_corners(rect, corners);
        mb_print_matrix(printer, "corners", MB_NUMBER, corners, 4, 2);
    }
}

static void draw_rect(const mb_result *result, mb_drawing *drawing)
{
    const minbox_rect *rect = result->shape;
    minbox_figure_add_rect(drawing->figure, rect, mb_label_of(result));
    mb_set_caption(drawing, "rectangle", "area", rect->extents[0] * rect->extents[1]);
}

const mb_command mb_rect_command = {
    .name = "rect",
    .summary = "the smallest rectangle around points in the plane",
    .description = "Finds the exact smallest rectangle around points in the plane. The objective "
                   "is its area (default), its length, which is half its perimeter, or its width. "
                   "The angle is that of the long side, in degrees from x, in [0, 180).",
    .example = "footprint.csv --objective width",
    .summary_keys = "extents area angle",
    .objectives = "area|length|width",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(OBJECTIVE) | MB_WITH(PAD) | MB_WITH(CORNERS),
    .refuse = refuse,
    .solve = solve_rect,
    .describe = describe_rect,
    .draw = draw_rect,
};

static minbox_status solve_parallelogram(mb_result *result, const minbox_options *options)
{
    return minbox_min_parallelogram(&result->part.points, options, result->shape, &result->report);
}

static void describe_parallelogram(const mb_result *result, mb_printer *printer)
{
    const minbox_parallelogram *parallelogram = result->shape;
    double corners[4][2];
    minbox_parallelogram_corners(parallelogram, corners);
    mb_print_number(printer, "area", result->report.value);
    mb_print_vector(printer, "widths", MB_NUMBER, parallelogram->widths, 2);
    mb_print_vector(printer, "center", MB_NUMBER, parallelogram->center, 2);
    mb_print_matrix(printer, "normals", MB_COSINES, parallelogram->normals, 2, 2);
    mb_print_matrix(printer, "corners", MB_NUMBER, corners, 4, 2);
}

static void draw_parallelogram(const mb_result *result, mb_drawing *drawing)
{
    minbox_figure_add_parallelogram(drawing->figure, result->shape, mb_label_of(result));
    mb_set_caption(drawing, "parallelogram", "area", result->report.value);
}

const mb_command mb_parallelogram_command = {
    .name = "parallelogram",
    .summary = "the smallest parallelogram around points in the plane",
    .description = "Finds the exact parallelogram of least area around points in the plane. Each "
                   "width is the distance between two parallel sides, along their normal.",
    .example = "footprint.csv",
    .summary_keys = "area widths",
    .options = MB_CONTAINER_OPTIONS,
    .refuse = refuse,
    .solve = solve_parallelogram,
    .describe = describe_parallelogram,
    .draw = draw_parallelogram,
};
