/* aabb and kdop. */
#include "commands/commands.h"

static minbox_status solve_aabb(mb_problem *problem, const minbox_options *options)
{
    minbox_aabb *aabb = NULL;
    const minbox_status status =
        minbox_min_aabb(&problem->points, options, &aabb, &problem->report);
    problem->allocated = aabb;
    return status;
}

static void print_aabb(const mb_problem *problem, mb_printer *printer)
{
    const minbox_aabb *aabb = problem->allocated;
    double extents[MINBOX_MAX_DIMENSION];
    for (size_t k = 0; k < aabb->dimension; ++k) {
        extents[k] = aabb->max[k] - aabb->min[k];
    }
    mb_print_vector(printer, "min", aabb->min, aabb->dimension, MB_LOOK_PLAIN);
    mb_print_vector(printer, "max", aabb->max, aabb->dimension, MB_LOOK_PLAIN);
    mb_print_vector(printer, "extents", extents, aabb->dimension, MB_LOOK_SIDES);
    mb_print_number(printer, "volume", problem->report.value);
}

static void draw_aabb(const mb_problem *problem, mb_figure *figure)
{
    minbox_figure_add_aabb(figure->containers, problem->allocated, problem->heading.label);
    mb_set_caption(figure, "axis-aligned box", problem->points.dimension == 2 ? "area" : "volume",
                   problem->report.value);
}

const mb_command mb_aabb_command = {
    .name = "aabb",
    .operands = "FILE...",
    .summary = "the axis-aligned box",
    .description = "Finds the least and the greatest value of each coordinate, in any dimension.",
    .example = "tiles/*.las --csv",
    .table_keys = "min max extents",
    .options = MB_CONTAINER_OPTIONS,
    .solve = solve_aabb,
    .print = print_aabb,
    .draw = draw_aabb,
};

static size_t side_count(const mb_settings *settings, size_t dimension)
{
    return settings->k != 0 ? settings->k : dimension == 2 ? 8 : 26;
}

static const char *refuse_kdop(const mb_settings *settings, size_t dimension)
{
    if (settings->direction_count > 0) {
        return settings->direction_dimension == dimension ? NULL : "--direction must have as many";
    }
    if (mb_refuse_beyond_space(settings, dimension) != NULL) {
        return "only --direction takes other than 2 or 3";
    }
    if (mb_is_kdop_size(side_count(settings, dimension), dimension)) {
        return NULL;
    }
    return dimension == 2 ? "--k must then be 4 or 8" : "--k must then be 6, 8, 14, 18 or 26";
}

static minbox_status solve_kdop(mb_problem *problem, const minbox_options *options)
{
    const mb_settings *settings = problem->settings;
    const minbox_points *points = &problem->points;
    minbox_kdop *kdop = NULL;
    const minbox_status status =
        settings->direction_count > 0
            ? minbox_min_slabs(points, settings->directions, settings->direction_count, options,
                               &kdop, &problem->report)
            : minbox_min_kdop(points, side_count(settings, points->dimension), options, &kdop,
                              &problem->report);
    problem->allocated = kdop;
    return status;
}

static void print_kdop(const mb_problem *problem, mb_printer *printer)
{
    const minbox_kdop *kdop = problem->allocated;
    if (printer->style != &mb_text_style) {
        mb_print_matrix(printer, "directions", kdop->directions, kdop->slab_count, kdop->dimension,
                        MB_LOOK_PLAIN);
        mb_print_vector(printer, "min", kdop->min, kdop->slab_count, MB_LOOK_PLAIN);
        mb_print_vector(printer, "max", kdop->max, kdop->slab_count, MB_LOOK_PLAIN);
        return;
    }
    /* People read a slab at a time. */
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        fputs("  along", stdout);
        for (size_t k = 0; k < kdop->dimension; ++k) {
            printf(" %2g", kdop->directions[slab * kdop->dimension + k] + 0.0);
        }
        printf("   from %.10g to %.10g\n", kdop->min[slab], kdop->max[slab]);
    }
}

static void draw_kdop(const mb_problem *problem, mb_figure *figure)
{
    const minbox_kdop *kdop = problem->allocated;
    minbox_figure_add_kdop(figure->containers, kdop, &problem->points, problem->heading.label);
    mb_set_caption(figure, "k-DOP", "k =", 2 * (double)kdop->slab_count);
}

const mb_command mb_kdop_command = {
    .name = "kdop",
    .operands = "FILE...",
    .summary = "slabs along fixed directions, or along your own",
    .description = "Finds the least and the greatest value of direction . point for each of a set "
                   "of directions, which are not scaled to unit length. Your own directions work "
                   "in any dimension.",
    .example = "part.stl --k 14 --output collider.obj",
    .table_keys = "min max",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(K) | MB_WITH(DIRECTION),
    .refuse = refuse_kdop,
    .solve = solve_kdop,
    .print = print_kdop,
    .draw = draw_kdop,
};
