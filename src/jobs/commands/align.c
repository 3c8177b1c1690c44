/* align, and the resting pose that the bindings ask for alone. jobs/files/ does the writing. */
#include "commands.h"

/* A planar file has no z to write. */
static const char *refuse(const mb_request *request, size_t dimension)
{
    const double *up = request->up;
    if (dimension != 2) {
        return mb_refuse_beyond_space(request, dimension);
    }
    if (up[0] != 0 || up[1] != 0) {
        return "any --up but z would turn them out of their plane";
    }
    if (mb_given(request, MB_CARTON_OPTIONS) && !mb_has_sheets(request)) {
        return "a size then takes two sides, which keep them in their plane";
    }
    return mb_given(request, MB_WITH(REST)) ? "--rest takes 3" : NULL;
}

static minbox_status solve_rest(mb_result *result, const minbox_options *options)
{
    const mb_part *part = &result->part;
    return minbox_find_rest(&part->points, part->triangles, part->triangle_count, options,
                            result->shape, &result->report);
}

/* Planar points are turned within their plane, and never over, which would mirror them. */
static void face_up(minbox_box *box)
{
    const double extent = fmax(box->extents[1], box->extents[2]);
    memcpy(box->axes[1], (double[]){0 - box->axes[0][1], box->axes[0][0], 0}, sizeof box->axes[1]);
    memcpy(box->axes[2], (double[]){0, 0, 1}, sizeof box->axes[2]);
    memcpy(box->extents + 1, (double[]){extent, 0}, 2 * sizeof extent);
}

/* Whichever call it makes, the shape starts with the box of the pose. */
static minbox_status solve(mb_result *result, const minbox_options *options)
{
    /* The file library refuses the same for a whole file. */
    if (result->part.triangle_count > 0 && !result->task->is_drawing &&
        (mb_asks_for(result, MB_WITH(COLUMNS)) ||
         result->task->request->values[MB_OPTION_DIM] == 2)) {
        result->refusal = "a mesh cannot be rewritten with --columns or --dim";
        return MINBOX_ERROR_UNSUPPORTED;
    }
    if (mb_asks_for(result, MB_CARTON_OPTIONS)) {
        /* The tightest pose is often slanted, which only a resting part cannot be. */
        minbox_options fitting = *options;
        fitting.flags |= mb_asks_for(result, MB_WITH(REST)) ? 0 : MINBOX_ANY_POSE;
        return mb_solve_fit(result, &fitting);
    }
    if (mb_asks_for(result, MB_WITH(REST))) {
        return solve_rest(result, options);
    }
    const minbox_status status =
        result->exact != NULL
            ? minbox_shape_box(result->exact, options, result->shape, &result->report)
            : minbox_min_box(&result->part.points, options, result->shape, &result->report);
    if (status >= 0 && result->part.points.dimension == 2 && !mb_asks_for(result, MB_WITH(UP))) {
        face_up(result->shape);
    }
    return status;
}

minbox_motion mb_motion_of(const mb_result *result)
{
    const bool is_on_bed =
        mb_asks_for(result, MB_WITH(REST)) && !mb_asks_for(result, MB_WITH(ORIGIN));
    const int origin =
        is_on_bed ? MB_ORIGIN_BASE : (int)result->task->request->values[MB_OPTION_ORIGIN];
    const minbox_box *box = result->shape;
    minbox_motion motion;
    memcpy(motion.origin, box->center, sizeof motion.origin);
    memcpy(motion.rotation, box->axes, sizeof motion.rotation);
    for (int k = 0; k < 3; ++k) {
        const bool rests = origin == MB_ORIGIN_CORNER || (origin == MB_ORIGIN_BASE && k == 2);
        motion.shift[k] = rests ? box->extents[k] / 2 : 0;
    }
    return motion;
}

static void describe_rest(const mb_result *result, mb_printer *printer)
{
    const minbox_rest *rest = result->shape;
    mb_print_box_size(printer, &rest->box);
    mb_print_number(printer, "contact_area", rest->contact_area);
    mb_print_box_pose(printer, result, &rest->box);
}

static void describe(const mb_result *result, mb_printer *printer)
{
    const minbox_motion motion = mb_motion_of(result);
    double transform[4][4];
    minbox_box_from_world(result->shape, transform);
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            transform[row][column] *= result->task->factor;
        }
        transform[row][3] += motion.shift[row];
    }
    mb_print_text(printer, "output", result->output);
    mb_print_matrix(printer, "transform", MB_NUMBER, transform, 4, 4);
    if (mb_asks_for(result, MB_CARTON_OPTIONS)) {
        mb_describe_fit(result, printer);
    } else if (mb_asks_for(result, MB_WITH(REST))) {
        describe_rest(result, printer);
    } else {
        mb_print_box_size(printer, result->shape);
        mb_print_lower_bound(printer, result);
        mb_print_box_pose(printer, result, result->shape);
    }
}

const mb_command mb_rest_command = {.name = "rest",
                                    .refuse = mb_refuse_beyond_space,
                                    .solve = solve_rest,
                                    .describe = describe_rest};

const mb_command mb_align_command = {
    .name = "align",
    .operands = "IN OUT",
    .summary = "move a part into its box's frame, onto a print bed or into a carton",
    .description =
        "Copies a file, moved so that its smallest box has its longest extent along x and its "
        "shortest along z. With --up, that direction becomes z. The objective is volume (default), "
        "area or length, as for box. --rest, --size and --cartons choose the pose in other ways. "
        "In STL, OBJ, "
        "PLY, OFF and text only coordinates and normals change, and OUT's extension can ask for "
        "another of the first four. The transform that is printed takes a column (x, y, z, 1) of "
        "IN to OUT. A part in another unit is written in millimetres, unless --unit is given.",
    .example = "--rest --output-dir flat *.stl",
    .summary_keys = "output fits carton extents contact_area",
    .options = MB_BASIC_OPTIONS | MB_BOX_OPTIONS | MB_WITH(ORIGIN) | MB_WITH(REST) |
               MB_CARTON_OPTIONS | MB_WITH(ANY_POSE) | MB_WITH(CLEARANCE) | MB_WITH(SPLIT) |
               MB_WITH(OUTPUT_DIR) | MB_WITH(FORCE),
    .objectives = "volume|area|length",
    .methods = mb_box_methods,
    .refuse = refuse,
    .takes_shapes = true,
    .solve = solve,
    .describe = describe,
};
