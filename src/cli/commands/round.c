/* ball and ellipsoid. */
#include "commands/commands.h"

static const mb_named_method ball_methods[] = {
    {"welzl", "exact; the default in few dimensions", MINBOX_METHOD_WELZL, false},
    {"fischer", "exact; the default in many dimensions", MINBOX_METHOD_FISCHER, false},
    {"ritter", "fast, and not the smallest", MINBOX_METHOD_RITTER, true},
    {0},
};

static minbox_status solve_ball(mb_problem *problem, const minbox_options *options)
{
    minbox_ball *ball = NULL;
    const minbox_status status =
        minbox_min_ball(&problem->points, options, &ball, &problem->report);
    problem->allocated = ball;
    return status;
}

static void print_ball(const mb_problem *problem, mb_printer *printer)
{
    const minbox_ball *ball = problem->allocated;
    mb_print_number(printer, "radius", ball->radius);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_vector(printer, "center", ball->center, ball->dimension, MB_LOOK_PLAIN);
    /* A table's rows all have one length. */
    if (printer->style == &mb_json_style ||
        (printer->style == &mb_text_style && ball->support_count > 0)) {
        mb_print_records(printer, problem, "support", ball->support, ball->support_count);
    }
}

static void draw_ball(const mb_problem *problem, mb_figure *figure)
{
    const minbox_ball *ball = problem->allocated;
    minbox_figure_add_ball(figure->containers, ball, problem->heading.label);
    mb_set_caption(figure, ball->dimension == 2 ? "circle" : "ball", "radius", ball->radius);
}

const mb_command mb_ball_command = {
    .name = "ball",
    .operands = "FILE...",
    .summary = "the smallest ball or circle",
    .description = "Finds the exact smallest ball around the points, in any dimension. The support "
                   "lists the points that fix it, counting the file's records from 0.",
    .example = "part.obj --output ball.obj",
    .table_keys = "radius center",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(METHOD) | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT),
    .methods = ball_methods,
    .solve = solve_ball,
    .print = print_ball,
    .draw = draw_ball,
};

static minbox_status solve_ellipsoid(mb_problem *problem, const minbox_options *options)
{
    minbox_ellipsoid *ellipsoid = NULL;
    const minbox_status status =
        minbox_min_ellipsoid(&problem->points, options, &ellipsoid, &problem->report);
    problem->allocated = ellipsoid;
    return status;
}

static void print_ellipsoid(const mb_problem *problem, mb_printer *printer)
{
    const minbox_ellipsoid *ellipsoid = problem->allocated;
    const size_t dimension = ellipsoid->dimension;
    mb_print_vector(printer, "radii", ellipsoid->radii, dimension, MB_LOOK_SIDES);
    mb_print_number(printer, "volume", problem->report.value);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_number(printer, "rank", problem->report.rank);
    mb_print_vector(printer, "center", ellipsoid->center, dimension, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "axes", ellipsoid->axes, dimension, dimension, MB_LOOK_UNIT);
}

static void draw_ellipsoid(const mb_problem *problem, mb_figure *figure)
{
    const bool is_planar = problem->points.dimension == 2;
    minbox_figure_add_ellipsoid(figure->containers, problem->allocated, problem->heading.label);
    mb_set_caption(figure, is_planar ? "ellipse" : "ellipsoid", is_planar ? "area" : "volume",
                   problem->report.value);
}

const mb_command mb_ellipsoid_command = {
    .name = "ellipsoid",
    .operands = "FILE...",
    .summary = "the smallest ellipsoid or ellipse",
    .description = "Finds the ellipsoid of least volume, in any dimension, by default to a "
                   "tolerance of 1e-6. No ellipsoid does better than the lower bound. The rows of "
                   "axes are the directions of the radii.",
    .example = "grain.ply --output grain.svg",
    .table_keys = "radii volume",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT),
    .solve = solve_ellipsoid,
    .print = print_ellipsoid,
    .draw = draw_ellipsoid,
};
