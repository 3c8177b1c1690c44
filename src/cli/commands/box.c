#include "commands/commands.h"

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

static bool is_in_space(size_t dimension)
{
    return dimension == 2 || dimension == 3;
}

static const char *refuse(const mb_settings *settings, size_t dimension)
{
    const uint64_t for_space = MB_WITH(UP) | MB_WITH(PAD) | MB_WITH(REFERENCE) | MB_WITH(ALL) |
                               MB_WITH(CORNERS) | MB_WITH(TRANSFORMS);
    if (is_in_space(dimension)) {
        return NULL;
    }
    if (settings->library.method != MINBOX_METHOD_CONSTANT) {
        return "only --method constant takes other than 2 or 3";
    }
    return mb_given(settings, for_space)
               ? "--up, --pad, --reference, --all, --corners and --transforms take 2 or 3"
               : NULL;
}

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    const minbox_points *points = &problem->points;
    minbox_status status = MINBOX_OK;
    if (!is_in_space(points->dimension)) {
        minbox_options plain = *options;
        plain.method = MINBOX_METHOD_DEFAULT;
        minbox_box_nd *box = NULL;
        status = minbox_approximate_box_nd(points, &plain, &box, &problem->report);
        problem->allocated = box;
    } else if (mb_given(problem->settings, MB_WITH(ALL))) {
        minbox_box_list *list = NULL;
        status = minbox_all_min_boxes(points, options, &list, &problem->report);
        problem->allocated = list;
    } else if (mb_given(problem->settings, MB_WITH(CERTIFICATE))) {
        status = minbox_certify_box(points, problem->records, options, &problem->box,
                                    &problem->certificate, &problem->report);
    } else {
        status = minbox_min_box(points, options, &problem->box, &problem->report);
    }
    return status;
}

static bool solve_batch(mb_problem *problems, size_t count, const minbox_options *options)
{
    if (!is_in_space(problems->points.dimension) || mb_given(problems->settings, MB_WITH(ALL))) {
        return false;
    }
    minbox_points *sets = calloc(count, sizeof *sets);
    minbox_box *boxes = calloc(count, sizeof *boxes);
    minbox_report *reports = calloc(count, sizeof *reports);
    minbox_status *statuses = calloc(count, sizeof *statuses);
    const bool has_memory = sets != NULL && boxes != NULL && reports != NULL && statuses != NULL;
    if (has_memory) {
        for (size_t i = 0; i < count; ++i) {
            sets[i] = problems[i].points;
            reports[i] = minbox_empty_report();
        }
        minbox_min_box_batch(sets, count, options, boxes, reports, statuses);
        for (size_t i = 0; i < count; ++i) {
            problems[i].box = boxes[i];
            problems[i].report = reports[i];
            problems[i].status = statuses[i];
        }
    }
    free(sets);
    free(boxes);
    free(reports);
    free(statuses);
    return has_memory;
}

static const char *write_certificate(void *context, FILE *stream)
{
    const minbox_certificate *certificate = context;
    const size_t written = fwrite(certificate->text, 1, certificate->length, stream);
    return mb_failure_of(written == certificate->length ? MINBOX_OK : MINBOX_ERROR_FILE);
}

static mb_exit conclude(mb_problem *problem)
{
    const char *path = problem->settings->texts[MB_OPTION_CERTIFICATE];
    return path == NULL || mb_write_file(path, write_certificate, problem->certificate)
               ? MB_EXIT_SUCCESS
               : MB_EXIT_ERROR;
}

/* All that were found: the ties with --all, and otherwise one. */
static minbox_box_list boxes_of(const mb_problem *problem)
{
    const minbox_box_list *list = problem->allocated;
    return list != NULL ? *list : (minbox_box_list){1, &problem->box};
}

static minbox_box as_requested(const minbox_box *box, const mb_settings *settings)
{
    const minbox_box padded = minbox_box_padded(box, settings->pad);
    return mb_given(settings, MB_WITH(REFERENCE))
               ? minbox_box_nearest_frame(&padded, settings->reference,
                                          mb_given(settings, MB_WITH(UP)))
               : padded;
}

static void print_in_any_dimension(const mb_problem *problem, mb_printer *printer)
{
    const minbox_box_nd *box = problem->allocated;
    mb_print_vector(printer, "extents", box->extents, box->dimension, MB_LOOK_SIDES);
    mb_print_number(printer, "volume", problem->report.value);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_number(printer, "rank", problem->report.rank);
    mb_print_vector(printer, "center", box->center, box->dimension, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "axes", box->axes, box->dimension, box->dimension, MB_LOOK_UNIT);
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const mb_settings *settings = problem->settings;
    if (!is_in_space(problem->points.dimension)) {
        print_in_any_dimension(problem, printer);
        return;
    }
    const minbox_box_list list = boxes_of(problem);
    const minbox_box best = as_requested(&list.boxes[0], settings);
    mb_print_box_size(printer, &best);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_number(printer, "rank", problem->report.rank);
    mb_print_box_pose(printer, &best, settings);
    for (size_t i = 0; mb_given(settings, MB_WITH(ALL)) && i < list.count; ++i) {
        const minbox_box box = as_requested(&list.boxes[i], settings);
        printer->style->begin_item(printer, "boxes", i, list.count);
        mb_print_box_size(printer, &box);
        mb_print_box_pose(printer, &box, settings);
        printer->style->end_item(printer, i + 1 == list.count);
    }
}

static void draw(const mb_problem *problem, mb_figure *figure)
{
    const minbox_box_list list = boxes_of(problem);
    for (size_t i = 0; i < list.count; ++i) {
        const minbox_box box = as_requested(&list.boxes[i], problem->settings);
        minbox_figure_add_box(figure->containers, &box, problem->heading.label);
        mb_set_caption(figure, "box", "volume", minbox_box_volume(&box));
    }
}

const mb_command mb_box_command = {
    .name = "box",
    .operands = "FILE...",
    .summary = "the smallest box in any orientation, with a lower bound",
    .description =
        "Finds the smallest box around the points, in any orientation. The objective is its volume "
        "(default), its surface area, or its length, the sum of its three extents. No box does "
        "better than the lower bound, and by default the search goes on until it is within 1e-10 "
        "of that. The rows of axes are the directions of the extents.",
    .example = "part.stl --output box.svg",
    .table_keys = "extents volume yaw",
    .options = MB_CONTAINER_OPTIONS | MB_BOX_SEARCH_OPTIONS | MB_WITH(PAD) | MB_WITH(REFERENCE) |
               MB_WITH(ALL) | MB_WITH(CORNERS) | MB_WITH(TRANSFORMS) | MB_WITH(CERTIFICATE),
    .methods = mb_box_methods,
    .refuse = refuse,
    .solve = solve,
    .solve_batch = solve_batch,
    .conclude = conclude,
    .print = print,
    .draw = draw,
};
