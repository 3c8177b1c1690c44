/* diameter and width. */
#include "commands.h"

static const mb_named_method methods[] = {
    {"auto", "the default: drops the inner points, then searches as heap", MINBOX_METHOD_DEFAULT,
     false},
    {"heap", "pairs of a fair-split tree, farthest first", MINBOX_METHOD_HEAP, false},
    {"wspd", "the tree's well-separated pairs", MINBOX_METHOD_WSPD, false},
    {"levels", "the tree's pairs, level by level", MINBOX_METHOD_LEVELS, false},
    {"directions", "as heap, but projecting pairs that are narrow enough", MINBOX_METHOD_DIRECTIONS,
     false},
    {"projection", "extremes along a net of directions", MINBOX_METHOD_PROJECTION, false},
    {"chan", "Chan's recursion, with a hull as its planar step", MINBOX_METHOD_CHAN, true},
    {"chan-tree", "Chan's recursion, with the tree as its planar step", MINBOX_METHOD_CHAN_TREE,
     true},
    {"axis-extremes", "extremes along the coordinate axes", MINBOX_METHOD_AXIS_EXTREMES, false},
    {"pca", "extremes along the principal axes", MINBOX_METHOD_PCA, true},
    {0},
};

static minbox_status solve_diameter(mb_result *result, const minbox_options *options)
{
    return minbox_find_diameter(&result->part.points, options, result->shape, &result->report);
}

static void describe_diameter(const mb_result *result, mb_printer *printer)
{
    const minbox_diameter *diameter = result->shape;
    mb_print_number(printer, "diameter", diameter->length);
    mb_print_number(printer, "upper_bound", result->report.upper_bound);
    mb_print_converged(printer, result);
    mb_print_records(printer, result, "indices", diameter->indices, 2, false);
}

const mb_command mb_diameter_command = {
    .name = "diameter",
    .summary = "the two points that are farthest apart",
    .description = "Finds the two points that are farthest apart, in any dimension: exactly by "
                   "default, or within 1 + tolerance. No two points are farther apart than the "
                   "upper bound. Indices count the file's records from 0.",
    .example = "features.csv --dim 8 --tolerance 0.01",
    .summary_keys = "diameter",
    .options = MB_MEASURE_OPTIONS | MB_WITH(METHOD) | MB_SEARCH_OPTIONS | MB_WITH(GRID_CLEANING),
    .methods = methods,
    .solve = solve_diameter,
    .describe = describe_diameter,
};

static minbox_status solve_width(mb_result *result, const minbox_options *options)
{
    return result->exact != NULL
               ? minbox_shape_width(result->exact, options, result->shape, &result->report)
               : minbox_min_width(&result->part.points, options, result->shape, &result->report);
}

static void describe_width(const mb_result *result, mb_printer *printer)
{
    const minbox_width *width = result->shape;
    mb_print_number(printer, "width", width->width);
    mb_print_converged(printer, result);
    mb_print_vector(printer, "direction", MB_COSINES, width->direction,
                    result->part.points.dimension);
    if (result->exact != NULL || printer->has_deviation_column) {
        mb_print_number(printer, "lower_bound", result->report.lower_bound);
    }
}

const mb_command mb_width_command = {
    .name = "width",
    .summary = "the least distance between two planes around the points",
    .description = "Finds the exact least distance between two parallel planes around the points, "
                   "or between two lines for points in the plane. The direction is their normal.",
    .example = "part.stl",
    .summary_keys = "width direction",
    .options = MB_MEASURE_OPTIONS | MB_WITH(WORK_LIMIT),
    .refuse = mb_refuse_beyond_space,
    .takes_shapes = true,
    .solve = solve_width,
    .describe = describe_width,
};
