#include "commands/commands.h"

static const mb_named_method methods[] = {
    {"auto", "the default: a sieve for the outer points, then the tree", MINBOX_METHOD_DEFAULT,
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

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    return minbox_find_diameter(&problem->points, options, &problem->diameter, &problem->report);
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    mb_print_number(printer, "diameter", problem->diameter.length);
    mb_print_number(printer, "upper_bound", problem->report.upper_bound);
    mb_print_flag(printer, "converged", problem->report.converged != 0);
    mb_print_records(printer, problem, "indices", problem->diameter.indices, 2);
}

const mb_command mb_diameter_command = {
    .name = "diameter",
    .operands = "FILE...",
    .summary = "the two points that are farthest apart",
    .description = "Finds the two points that are farthest apart, in any dimension: exactly by "
                   "default, or within 1 + tolerance. No two points are farther apart than the "
                   "upper bound. Indices count the file's records from 0.",
    .example = "features.csv --dim 8 --tolerance 0.01",
    .table_keys = "diameter",
    .options = MB_MEASURE_OPTIONS | MB_WITH(METHOD) | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT) |
               MB_WITH(GRID_CLEANING),
    .methods = methods,
    .solve = solve,
    .print = print,
};
