#include "commands.h"

static minbox_status solve(mb_result *result, const minbox_options *options)
{
    return minbox_min_parallelepiped(&result->part.points, options, result->shape, &result->report);
}

static void describe(const mb_result *result, mb_printer *printer)
{
    const minbox_parallelepiped *shape = result->shape;
    double corners[8][3];
    minbox_parallelepiped_corners(shape, corners);
    mb_print_number(printer, "volume", minbox_parallelepiped_volume(shape));
    mb_print_lower_bound(printer, result);
    mb_print_vector(printer, "widths", MB_NUMBER, shape->widths, 3);
    mb_print_vector(printer, "center", MB_NUMBER, shape->center, 3);
    mb_print_matrix(printer, "normals", MB_COSINES, shape->normals, 3, 3);
    mb_print_matrix(printer, "corners", MB_NUMBER, corners, 8, 3);
}

static void draw(const mb_result *result, mb_drawing *drawing)
{
    const minbox_parallelepiped *shape = result->shape;
    minbox_figure_add_parallelepiped(drawing->figure, shape, mb_label_of(result));
    mb_set_caption(drawing, "parallelepiped", "volume", minbox_parallelepiped_volume(shape));
}

const mb_command mb_parallelepiped_command = {
    .name = "parallelepiped",
    .summary = "the smallest parallelepiped: a box that may lean",
    .description = "Finds the exact parallelepiped of least volume around the points. Each width "
                   "is the distance between two parallel faces, along their normal.",
    .example = "crystal.obj --output cell.svg",
    .summary_keys = "volume widths",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .describe = describe,
    .draw = draw,
};
