#include "commands.h"

static minbox_status solve(mb_result *result, const minbox_options *options)
{
    minbox_hull *hull = NULL;
    const minbox_status status =
        minbox_convex_hull(&result->part.points, options, &hull, &result->report);
    result->allocated = hull;
    return status;
}

static double vertex_coordinate(const void *data, size_t i)
{
    const mb_result *result = data;
    const minbox_hull *hull = result->allocated;
    return mb_coordinate(&result->part.points, hull->vertices[i / hull->dimension],
                         i % hull->dimension);
}

static void describe(const mb_result *result, mb_printer *printer)
{
    const minbox_hull *hull = result->allocated;
    mb_print_value(printer, "vertex_count", MB_INTEGER, (double)hull->vertex_count);
    mb_print_value(printer, "face_count", MB_INTEGER, (double)hull->face_count);
    mb_print_number(printer, "volume", hull->volume);
    mb_print_number(printer, "area", hull->area);
    mb_print_rank(printer, result);
    if (printer->audience >= MB_FOR_JSON) {
        mb_print_records(printer, result, "indices", hull->vertices, hull->vertex_count, true);
    }
    if (printer->audience == MB_FOR_BINDINGS) {
        printer->field(printer, &(mb_field){"vertices", MB_NUMBER, 2, hull->vertex_count,
                                            hull->dimension, true, result, vertex_coordinate});
        mb_print_list(printer, "_face_starts", mb_size_at, hull->face_starts, hull->face_count + 1);
        mb_print_records(printer, result, "_face_indices", hull->face_vertices,
                         hull->face_starts[hull->face_count], true);
    }
}

static void draw(const mb_result *result, mb_drawing *drawing)
{
    minbox_figure_add_hull(drawing->figure, result->allocated, &result->part.points,
                           mb_label_of(result));
    mb_set_caption(drawing, "convex hull", result->part.points.dimension == 2 ? "area" : "volume",
                   result->report.value);
}

const mb_command mb_hull_command = {
    .name = "hull",
    .summary = "the convex hull, with its volume and area",
    .description = "Finds the convex hull in the plane or in space, with coplanar faces merged. "
                   "--json adds the indices of its vertices, counting the file's records from 0, "
                   "and --output writes its faces.",
    .example = "part.stl --output hull.ply",
    .summary_keys = "vertex_count face_count volume area",
    .options = MB_CONTAINER_OPTIONS,
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .describe = describe,
    .draw = draw,
};
