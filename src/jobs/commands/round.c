/* ball and ellipsoid. */
#include "commands.h"

static const mb_named_method ball_methods[] = {
    {"welzl", "exact; the default in few dimensions", MINBOX_METHOD_WELZL, false},
    {"fischer", "exact; the default in many dimensions", MINBOX_METHOD_FISCHER, false},
    {"ritter", "fast, and not the smallest", MINBOX_METHOD_RITTER, true},
    {0},
};

static minbox_status solve_ball(mb_result *result, const minbox_options *options)
{
    minbox_ball *ball = NULL;
    const minbox_status status =
        result->exact != NULL
            ? minbox_shape_ball(result->exact, options, &ball, &result->report)
            : minbox_min_ball(&result->part.points, options, &ball, &result->report);
    result->allocated = ball;
    if (status >= 0) {
        ball->radius += result->task->pad;
    }
    return status;
}

static void describe_ball(const mb_result *result, mb_printer *printer)
{
    const minbox_ball *ball = result->allocated;
    mb_print_number(printer, "radius", ball->radius);
    mb_print_lower_bound(printer, result);
    mb_print_vector(printer, "center", MB_NUMBER, ball->center, ball->dimension);
    if (printer->audience >= (ball->support_count > 0 ? MB_FOR_PEOPLE : MB_FOR_JSON)) {
        mb_print_records(printer, result, "support", ball->support, ball->support_count, true);
    }
    mb_print_number(printer, "volume", minbox_ball_volume(ball));
    if (ball->dimension == 3) {
        minbox_box box = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
        memcpy(box.center, ball->center, sizeof box.center);
        mb_print_frame(printer, result, &box);
    }
}

static void draw_ball(const mb_result *result, mb_drawing *drawing)
{
    const minbox_ball *ball = result->allocated;
    minbox_figure_add_ball(drawing->figure, ball, mb_label_of(result));
    mb_set_caption(drawing, ball->dimension == 2 ? "circle" : "ball", "radius", ball->radius);
}

const mb_command mb_ball_command = {
    .name = "ball",
    .summary = "the smallest ball or circle",
    .description = "Finds the exact smallest ball around the points, in any dimension. The support "
                   "lists the points that fix it, counting the file's records from 0.",
    .example = "part.obj --output ball.obj",
    .summary_keys = "radius center",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(METHOD) | MB_SEARCH_OPTIONS | MB_WITH(PAD) |
               MB_WITH(TRANSFORMS),
    .methods = ball_methods,
    .refuse = mb_refuse_transforms,
    .takes_shapes = true,
    .solve = solve_ball,
    .describe = describe_ball,
    .draw = draw_ball,
};

static minbox_status solve_ellipsoid(mb_result *result, const minbox_options *options)
{
    minbox_ellipsoid *ellipsoid = NULL;
    const minbox_status status =
        minbox_min_ellipsoid(&result->part.points, options, &ellipsoid, &result->report);
    result->allocated = ellipsoid;
    return status;
}

static void describe_ellipsoid(const mb_result *result, mb_printer *printer)
{
    const minbox_ellipsoid *ellipsoid = result->allocated;
    const size_t dimension = ellipsoid->dimension;
    mb_print_vector(printer, "radii", MB_SIDES, ellipsoid->radii, dimension);
    mb_print_number(printer, "volume", result->report.value);
    mb_print_lower_bound(printer, result);
    mb_print_rank(printer, result);
    mb_print_vector(printer, "center", MB_NUMBER, ellipsoid->center, dimension);
    mb_print_matrix(printer, "axes", MB_COSINES, ellipsoid->axes, dimension, dimension);
    if (dimension == 3) {
        const minbox_box box = minbox_ellipsoid_box(ellipsoid);
        mb_print_frame(printer, result, &box);
    }
}

static void draw_ellipsoid(const mb_result *result, mb_drawing *drawing)
{
    const bool is_planar = result->part.points.dimension == 2;
    minbox_figure_add_ellipsoid(drawing->figure, result->allocated, mb_label_of(result));
    mb_set_caption(drawing, is_planar ? "ellipse" : "ellipsoid", is_planar ? "area" : "volume",
                   result->report.value);
}

const mb_command mb_ellipsoid_command = {
    .name = "ellipsoid",
    .summary = "the smallest ellipsoid or ellipse",
    .description = "Finds the ellipsoid of least volume, in any dimension, by default to a "
                   "tolerance of 1e-6. No ellipsoid does better than the lower bound. The rows of "
                   "axes are the directions of the radii.",
    .example = "grain.ply --output grain.svg",
    .summary_keys = "radii volume",
    .options = MB_CONTAINER_OPTIONS | MB_SEARCH_OPTIONS | MB_WITH(TRANSFORMS),
    .refuse = mb_refuse_transforms,
    .solve = solve_ellipsoid,
    .describe = describe_ellipsoid,
    .draw = draw_ellipsoid,
};
