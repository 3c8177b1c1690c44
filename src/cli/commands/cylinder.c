/* cylinder and capsule. */
#include "commands/commands.h"

static minbox_status solve_cylinder(mb_problem *problem, const minbox_options *options)
{
    return minbox_min_cylinder(&problem->points, options, &problem->cylinder, &problem->report);
}

static void print_cylinder(const mb_problem *problem, mb_printer *printer)
{
    const minbox_cylinder *cylinder = &problem->cylinder;
    mb_print_number(printer, "radius", cylinder->radius);
    mb_print_number(printer, "height", cylinder->height);
    mb_print_number(printer, "volume", minbox_cylinder_volume(cylinder));
    mb_print_lower_bound(printer, &problem->report);
    mb_print_vector(printer, "center", cylinder->center, 3, MB_LOOK_PLAIN);
    mb_print_vector(printer, "axis", cylinder->axis, 3, MB_LOOK_UNIT);
}

static void draw_cylinder(const mb_problem *problem, mb_figure *figure)
{
    const bool is_by_radius = problem->settings->library.objective == MINBOX_OBJECTIVE_RADIUS;
    minbox_figure_add_cylinder(figure->containers, &problem->cylinder, problem->heading.label);
    mb_set_caption(figure, "cylinder", is_by_radius ? "radius" : "volume", problem->report.value);
}

const mb_command mb_cylinder_command = {
    .name = "cylinder",
    .operands = "FILE...",
    .summary = "the smallest cylinder, with a lower bound",
    .description = "Finds the smallest cylinder around the points, by default to a tolerance of "
                   "1e-6. The objective is its volume (default), or its radius, which gives the "
                   "thinnest bar that the part can be turned from. With --up, that is its axis.",
    .example = "shaft.stl --objective radius",
    .table_keys = "radius height volume",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(OBJECTIVE) | MB_WITH(UP) | MB_WITH(TOLERANCE) |
               MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve_cylinder,
    .print = print_cylinder,
    .draw = draw_cylinder,
};

static minbox_status solve_capsule(mb_problem *problem, const minbox_options *options)
{
    return minbox_tight_capsule(&problem->points, options, &problem->capsule, &problem->report);
}

static void print_capsule(const mb_problem *problem, mb_printer *printer)
{
    const minbox_capsule *capsule = &problem->capsule;
    mb_print_number(printer, "radius", capsule->radius);
    mb_print_number(printer, "volume", minbox_capsule_volume(capsule));
    mb_print_number(printer, "lower_bound", problem->report.lower_bound);
    mb_print_matrix(printer, "ends", capsule->ends, 2, 3, MB_LOOK_PLAIN);
}

static void draw_capsule(const mb_problem *problem, mb_figure *figure)
{
    minbox_figure_add_capsule(figure->containers, &problem->capsule, problem->heading.label);
    mb_set_caption(figure, "capsule", "volume", minbox_capsule_volume(&problem->capsule));
}

const mb_command mb_capsule_command = {
    .name = "capsule",
    .operands = "FILE...",
    .summary = "a tight capsule, for a collider",
    .description = "Finds a capsule of small volume around the points: all that lies within the "
                   "radius of the segment between its two ends. It is the best of several local "
                   "optima, and need not be the least. The lower bound holds, but is loose.",
    .example = "link.stl --output collider.obj",
    .table_keys = "radius volume",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve_capsule,
    .print = print_capsule,
    .draw = draw_capsule,
};
