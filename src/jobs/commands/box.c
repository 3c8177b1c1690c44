#include "commands.h"

#include <stdlib.h>

const mb_named_method mb_box_methods[] = {
    {"certified", "the default: the least box, with a lower bound that shows it",
     MINBOX_METHOD_CERTIFIED, false},
    {"jylanki", "every frame that three hull edges fix", MINBOX_METHOD_JYLANKI, false},
    {"orourke", "calipers on every pair of hull edges: exact, in cubic time", MINBOX_METHOD_OROURKE,
     false},
    {"face-flush", "the best box that lies on a face of the hull", MINBOX_METHOD_FACE_FLUSH, false},
    {"coreset", "within 1 + tolerance (default 0.01) of the least", MINBOX_METHOD_CORESET, true},
    {"grid", "the best box along the directions of a grid", MINBOX_METHOD_GRID, false},
    {"all-pairs", "the best box along any two hull vertices", MINBOX_METHOD_ALL_PAIRS, false},
    {"diameter", "the best box along the diameter", MINBOX_METHOD_DIAMETER, false},
    {"constant", "within a constant factor, in linear time and in any dimension",
     MINBOX_METHOD_CONSTANT, true},
    {"pca", "the principal axes of the hull's surface, with no guarantee", MINBOX_METHOD_PCA,
     false},
    {0},
};

static const char *refuse(const mb_request *request, size_t dimension)
{
    const uint64_t for_space = MB_WITH(UP) | MB_WITH(PAD) | MB_WITH(REFERENCE) | MB_WITH(ALL) |
                               MB_WITH(CORNERS) | MB_WITH(TRANSFORMS) | MB_WITH(CERTIFICATE);
    if (mb_is_in_space(dimension)) {
        return NULL;
    }
    if (request->method == NULL || request->method->value != MINBOX_METHOD_CONSTANT) {
        return "only --method constant takes other than 2 or 3";
    }
    return mb_given(request, for_space) ? "--up, --pad, --reference, --all, --corners, "
                                          "--transforms and --certificate take 2 or 3"
                                        : NULL;
}

static minbox_status solve(mb_result *result, const minbox_options *options)
{
    const minbox_points *points = &result->part.points;
    minbox_status status = MINBOX_OK;
    if (result->exact != NULL) {
        status = minbox_shape_box(result->exact, options, result->shape, &result->report);
    } else if (!mb_is_in_space(points->dimension)) {
        minbox_options plain = *options;
        plain.method = MINBOX_METHOD_DEFAULT;
        minbox_box_nd *box = NULL;
        status = minbox_approximate_box_nd(points, &plain, &box, &result->report);
        result->allocated = box;
    } else if (mb_asks_for(result, MB_WITH(ALL))) {
        minbox_box_list *list = NULL;
        status = minbox_all_min_boxes(points, options, &list, &result->report);
        result->allocated = list;
    } else if (mb_asks_for(result, MB_WITH(CERTIFICATE) | MB_WITH(CERTIFY))) {
        minbox_certificate *certificate = NULL;
        status = minbox_certify_box(points, result->part.records, options, result->shape,
                                    &certificate, &result->report);
        result->allocated = certificate;
    } else {
        status = minbox_min_box(points, options, result->shape, &result->report);
    }
    return status;
}

static bool solve_batch(mb_result *results, size_t count, const minbox_options *options)
{
    if (!mb_is_in_space(results->part.points.dimension) || mb_asks_for(results, MB_WITH(ALL))) {
        return false;
    }
    minbox_points *sets = calloc(count, sizeof *sets);
    minbox_box *boxes = calloc(count, sizeof *boxes);
    minbox_report *reports = calloc(count, sizeof *reports);
    minbox_status *statuses = calloc(count, sizeof *statuses);
    const bool has_memory = sets != NULL && boxes != NULL && reports != NULL && statuses != NULL;
    if (has_memory) {
        for (size_t i = 0; i < count; ++i) {
            sets[i] = results[i].part.points;
            reports[i] = minbox_empty_report();
        }
        minbox_min_box_batch(sets, count, options, boxes, reports, statuses);
        for (size_t i = 0; i < count; ++i) {
            memcpy(results[i].shape, &boxes[i], sizeof boxes[i]);
            results[i].report = reports[i];
            results[i].status = statuses[i];
        }
    }
    free(sets);
    free(boxes);
    free(reports);
    free(statuses);
    return has_memory;
}

/* All that were found: the ties with --all, and otherwise one. */
static minbox_box_list boxes_of(const mb_result *result)
{
    return mb_asks_for(result, MB_WITH(ALL)) ? *(const minbox_box_list *)result->allocated
                                             : (minbox_box_list){1, result->shape};
}

static minbox_box as_requested(const mb_result *result, const minbox_box *box)
{
    const minbox_box padded = minbox_box_padded(box, result->task->pad);
    return mb_asks_for(result, MB_WITH(REFERENCE))
               ? minbox_box_nearest_frame(&padded, result->task->request->reference,
                                          mb_asks_for(result, MB_UPRIGHT_OPTIONS))
               : padded;
}

static void describe_in_any_dimension(const mb_result *result, mb_printer *printer)
{
    const minbox_box_nd *box = result->allocated;
    mb_print_vector(printer, "extents", MB_SIDES, box->extents, box->dimension);
    mb_print_number(printer, "volume", result->report.value);
    mb_print_lower_bound(printer, result);
    mb_print_rank(printer, result);
    mb_print_vector(printer, "center", MB_NUMBER, box->center, box->dimension);
    mb_print_matrix(printer, "axes", MB_COSINES, box->axes, box->dimension, box->dimension);
}

static void describe_ties(const mb_result *result, mb_printer *printer)
{
    const minbox_box_list list = boxes_of(result);
    if (printer->audience == MB_FOR_BINDINGS) { /* whose columns cannot nest */
        printer->field(printer,
                       &(mb_field){"boxes", MB_NUMBER, 2, list.count,
                                   sizeof *list.boxes / sizeof(double), true, .data = list.boxes});
        return;
    }
    for (size_t i = 0; i < list.count; ++i) {
        const minbox_box box = as_requested(result, &list.boxes[i]);
        printer->field(printer,
                       &(mb_field){"boxes", MB_ITEM, .rows = i + 1, .columns = list.count});
        mb_print_box_size(printer, &box);
        mb_print_box_pose(printer, result, &box);
    }
    printer->field(printer, &(mb_field){"boxes", .type = MB_ITEM});
}

static void describe(const mb_result *result, mb_printer *printer)
{
    if (!mb_is_in_space(result->part.points.dimension)) {
        describe_in_any_dimension(result, printer);
        return;
    }
    const minbox_box best = as_requested(result, boxes_of(result).boxes);
    mb_print_box_size(printer, &best);
    mb_print_lower_bound(printer, result);
    mb_print_rank(printer, result);
    mb_print_box_pose(printer, result, &best);
    if (mb_asks_for(result, MB_WITH(ALL))) {
        describe_ties(result, printer);
    }
    if (mb_asks_for(result, MB_WITH(CERTIFY))) {
        mb_print_text(printer, "certificate",
                      ((const minbox_certificate *)result->allocated)->text);
    }
}

static void draw(const mb_result *result, mb_drawing *drawing)
{
    const minbox_box_list list = boxes_of(result);
    for (size_t i = 0; i < list.count; ++i) {
        const minbox_box box = as_requested(result, &list.boxes[i]);
        minbox_figure_add_box(drawing->figure, &box, mb_label_of(result));
        mb_set_caption(drawing, "box", "volume", minbox_box_volume(&box));
    }
}

const mb_command mb_box_command = {
    .name = "box",
    .summary = "the smallest box in any orientation, with a lower bound",
    .description =
        "Finds the smallest box around the points, in any orientation. The objective is its volume "
        "(default), its surface area, or its length, the sum of its three extents. No box does "
        "better than the lower bound, and by default the search goes on until it is within 1e-10 "
        "of that. The rows of axes are the directions of the extents.",
    .example = "part.stl --output box.svg",
    .summary_keys = "extents volume yaw",
    .options = MB_CONTAINER_OPTIONS | MB_BOX_OPTIONS | MB_WITH(PAD) | MB_WITH(REFERENCE) |
               MB_WITH(ALL) | MB_WITH(CORNERS) | MB_WITH(TRANSFORMS) | MB_WITH(CERTIFICATE) |
               MB_WITH(CERTIFY),
    .objectives = "volume|area|length",
    .methods = mb_box_methods,
    .refuse = refuse,
    .takes_shapes = true,
    .solve = solve,
    .solve_batch = solve_batch,
    .describe = describe,
    .draw = draw,
};
