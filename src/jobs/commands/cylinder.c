/* cylinder and capsule. */
#include "commands.h"

static minbox_status solve_cylinder(mb_result *result, const minbox_options *options)
{
    minbox_cylinder *cylinder = result->shape;
    const minbox_status status =
        result->exact != NULL
            ? minbox_shape_cylinder(result->exact, options, cylinder, &result->report)
            : minbox_min_cylinder(&result->part.points, options, cylinder, &result->report);
    if (status >= 0) {
        cylinder->radius += result->task->pad;
        cylinder->height += 2 * result->task->pad;
    }
    return status;
}

static void describe_cylinder(const mb_result *result, mb_printer *printer)
{
    const minbox_cylinder *cylinder = result->shape;
    mb_print_number(printer, "radius", cylinder->radius);
    mb_print_number(printer, "height", cylinder->height);
    mb_print_number(printer, "volume", minbox_cylinder_volume(cylinder));
    mb_print_lower_bound(printer, result);
    mb_print_vector(printer, "center", MB_NUMBER, cylinder->center, 3);
    mb_print_vector(printer, "axis", MB_COSINES, cylinder->axis, 3);
    const minbox_box box = minbox_cylinder_box(cylinder);
    mb_print_frame(printer, result, &box);
}

static void draw_cylinder(const mb_result *result, mb_drawing *drawing)
{
    minbox_figure_add_cylinder(drawing->figure, result->shape, mb_label_of(result));
    mb_set_caption(drawing, "cylinder", "volume", minbox_cylinder_volume(result->shape));
}

const mb_command mb_cylinder_command = {
    .name = "cylinder",
    .summary = "the smallest cylinder, with a lower bound",
    .description = "Finds the smallest cylinder around the points, by default to a tolerance of "
                   "1e-6. The objective is its volume (default), which gives the bar for a turned "
                   "part. By its radius, it is the narrowest tube that the part passes through, "
                   "with a disc on its edge. With --up, that is its axis.",
    .example = "shaft.stl --table",
    .objectives = "volume|radius",
    .summary_keys = "radius height volume",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(OBJECTIVE) | MB_UPRIGHT_OPTIONS | MB_WITH(PAD) |
               MB_WITH(TRANSFORMS) | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .takes_shapes = true,
    .solve = solve_cylinder,
    .describe = describe_cylinder,
    .draw = draw_cylinder,
};

static minbox_status solve_capsule(mb_result *result, const minbox_options *options)
{
    minbox_capsule *capsule = result->shape;
    const minbox_status status =
        minbox_tight_capsule(&result->part.points, options, capsule, &result->report);
    if (status >= 0) {
        capsule->radius += result->task->pad;
    }
    return status;
}

static void describe_capsule(const mb_result *result, mb_printer *printer)
{
    const minbox_capsule *capsule = result->shape;
    mb_print_number(printer, "radius", capsule->radius);
    mb_print_number(printer, "volume", minbox_capsule_volume(capsule));
    mb_print_number(printer, "lower_bound", result->report.lower_bound);
    mb_print_matrix(printer, "ends", MB_NUMBER, capsule->ends, 2, 3);
    const minbox_box box = minbox_capsule_box(capsule);
    const double(*ends)[3] = capsule->ends;
    mb_print_number(
        printer, "height",
        hypot(hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]), ends[1][2] - ends[0][2]));
    mb_print_vector(printer, "center", MB_NUMBER, box.center, 3);
    mb_print_frame(printer, result, &box);
}

static void draw_capsule(const mb_result *result, mb_drawing *drawing)
{
    minbox_figure_add_capsule(drawing->figure, result->shape, mb_label_of(result));
    mb_set_caption(drawing, "capsule", "volume", minbox_capsule_volume(result->shape));
}

const mb_command mb_capsule_command = {
    .name = "capsule",
    .summary = "a tight capsule, for a collider",
    .description = "Finds a capsule of small volume around the points: all that lies within the "
                   "radius of the segment between its two ends. It is the best of several local "
                   "optima, and need not be the least. The lower bound holds, but is loose.",
    .example = "link.stl --output collider.obj",
    .summary_keys = "radius height volume",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(WORK_LIMIT) | MB_WITH(PAD) | MB_WITH(TRANSFORMS),
    .refuse = mb_refuse_beyond_space,
    .solve = solve_capsule,
    .describe = describe_capsule,
    .draw = draw_capsule,
};
