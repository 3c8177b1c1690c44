/* aabb and kdop. */
#include "commands.h"

#include <stdlib.h>

static minbox_status solve_aabb(mb_result *result, const minbox_options *options)
{
    minbox_aabb *aabb = NULL;
    const minbox_status status =
        result->exact != NULL
            ? minbox_shape_aabb(result->exact, options, &aabb, &result->report)
            : minbox_min_aabb(&result->part.points, options, &aabb, &result->report);
    result->allocated = aabb;
    return status;
}

static void describe_aabb(const mb_result *result, mb_printer *printer)
{
    const minbox_aabb *aabb = result->allocated;
    double extents[MINBOX_MAX_DIMENSION];
    for (size_t k = 0; k < aabb->dimension; ++k) {
        extents[k] = aabb->max[k] - aabb->min[k];
    }
    mb_print_vector(printer, "min", MB_NUMBER, aabb->min, aabb->dimension);
    mb_print_vector(printer, "max", MB_NUMBER, aabb->max, aabb->dimension);
    mb_print_vector(printer, "extents", MB_SIDES, extents, aabb->dimension);
    mb_print_number(printer, "volume", result->report.value);
    if (result->exact != NULL || printer->has_deviation_column) {
        mb_print_lower_bound(printer, result);
    }
}

static void draw_aabb(const mb_result *result, mb_drawing *drawing)
{
    minbox_figure_add_aabb(drawing->figure, result->allocated, mb_label_of(result));
    mb_set_caption(drawing, "axis-aligned box",
                   result->part.points.dimension == 2 ? "area" : "volume", result->report.value);
}

const mb_command mb_aabb_command = {
    .name = "aabb",
    .summary = "the axis-aligned box",
    .description = "Finds the least and the greatest value of each coordinate, in any dimension.",
    .example = "tiles/*.las --csv",
    .summary_keys = "min max extents",
    .options = MB_CONTAINER_OPTIONS,
    .takes_shapes = true,
    .solve = solve_aabb,
    .describe = describe_aabb,
    .draw = draw_aabb,
};

static size_t side_count(const mb_request *request, size_t dimension)
{
    const char *k = request->texts[MB_OPTION_K];
    return k != NULL ? (size_t)strtol(k, NULL, 10) : dimension == 2 ? 8 : 26;
}

static const char *refuse_kdop(const mb_request *request, size_t dimension)
{
    const size_t k = side_count(request, dimension);
    if (mb_given(request, MB_WITH(DIRECTION))) {
        return request->direction_dimension == dimension ? NULL : "--direction must have as many";
    }
    if (dimension == 2) {
        return k == 4 || k == 8 ? NULL : "--k must then be 4 or 8";
    }
    if (dimension == 3) {
        return k != 4 ? NULL : "--k must then be 6, 8, 14, 18 or 26";
    }
    return "only --direction takes other than 2 or 3";
}

static minbox_status solve_kdop(mb_result *result, const minbox_options *options)
{
    const mb_request *request = result->task->request;
    const minbox_points *points = &result->part.points;
    const size_t slabs = request->directions.length / (points->dimension * sizeof(double));
    minbox_kdop *kdop = NULL;
    const minbox_status status =
        slabs > 0 ? minbox_min_slabs(points, (const void *)request->directions.bytes, slabs,
                                     options, &kdop, &result->report)
                  : minbox_min_kdop(points, side_count(request, points->dimension), options, &kdop,
                                    &result->report);
    result->allocated = kdop;
    return status;
}

static void describe_kdop(const mb_result *result, mb_printer *printer)
{
    const minbox_kdop *kdop = result->allocated;
    if (printer->audience != MB_FOR_PEOPLE) {
        mb_print_matrix(printer, "directions", MB_NUMBER, kdop->directions, kdop->slab_count,
                        kdop->dimension);
        mb_print_vector(printer, "min", MB_NUMBER, kdop->min, kdop->slab_count);
        mb_print_vector(printer, "max", MB_NUMBER, kdop->max, kdop->slab_count);
        return;
    }
    /* People read a slab at a time. */
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        mb_print_vector(printer, "along", MB_NUMBER, kdop->directions + slab * kdop->dimension,
                        kdop->dimension);
        mb_print_vector(printer, "range", MB_NUMBER, (double[]){kdop->min[slab], kdop->max[slab]},
                        2);
    }
}

static void draw_kdop(const mb_result *result, mb_drawing *drawing)
{
    const minbox_kdop *kdop = result->allocated;
    minbox_figure_add_kdop(drawing->figure, kdop, &result->part.points, mb_label_of(result));
    mb_set_caption(drawing, "k-DOP", "k =", 2 * (double)kdop->slab_count);
}

const mb_command mb_kdop_command = {
    .name = "kdop",
    .summary = "slabs along fixed directions, or along your own",
    .description = "Finds the least and the greatest value of direction . point for each of a set "
                   "of directions, which are not scaled to unit length. Your own directions work "
                   "in any dimension.",
    .example = "part.stl --k 14 --output collider.obj",
    .summary_keys = "min max",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(K) | MB_WITH(DIRECTION),
    .refuse = refuse_kdop,
    .solve = solve_kdop,
    .describe = describe_kdop,
    .draw = draw_kdop,
};
