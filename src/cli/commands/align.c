#include "commands/destination.h"

#include <stdlib.h>

static bool prepare(mb_settings *settings)
{
    if (mb_given(settings, MB_WITH(REST)) && !mb_given(settings, MB_WITH(ORIGIN))) {
        settings->origin = MB_ORIGIN_BASE;
    }
    if (mb_given(settings, MB_WITH(SIZE))) {
        settings->library.flags |= MINBOX_ANY_POSE;
    }
    return (!mb_given(settings, MB_WITH(SIZE)) || mb_prepare_fit(settings)) &&
           mb_prepare_destinations(settings);
}

/* A planar file has no z to write. */
static const char *refuse(const mb_settings *settings, size_t dimension)
{
    const double *up = settings->library.up;
    if (dimension != 2) {
        return mb_refuse_beyond_space(settings, dimension);
    }
    if (up[0] != 0 || up[1] != 0) {
        return "any --up but z would turn them out of their plane";
    }
    if (mb_given(settings, MB_WITH(SIZE)) && !settings->is_sheet) {
        return "--size then takes two sides, which keep them in their plane";
    }
    return mb_given(settings, MB_WITH(REST)) ? "--rest takes 3" : NULL;
}

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
    /* The file library refuses the same for a whole file. */
    if (problem->triangle_count > 0 && (mb_given(problem->settings, MB_WITH(COLUMNS)) ||
                                        problem->settings->reading.dimension == 2)) {
        problem->refusal = "a mesh cannot be rewritten with --columns or --dim";
        return MINBOX_ERROR_UNSUPPORTED;
    }
    if (mb_given(problem->settings, MB_WITH(SIZE))) {
        return mb_solve_fit(problem, options);
    }
    if (mb_given(problem->settings, MB_WITH(REST))) {
        return minbox_find_rest(&problem->points, problem->triangles, problem->triangle_count,
                                options, &problem->rest, &problem->report);
    }
    const minbox_status status =
        minbox_min_box(&problem->points, options, &problem->box, &problem->report);
    if (status >= 0 && problem->points.dimension == 2 &&
        !mb_given(problem->settings, MB_WITH(UP))) {
        /* Planar points are turned within their plane, and never over, which would mirror them. */
        double(*axes)[3] = problem->box.axes;
        const double extent = fmax(problem->box.extents[1], problem->box.extents[2]);
        memcpy(axes[1], (double[]){0 - axes[0][1], axes[0][0], 0}, sizeof axes[1]);
        memcpy(axes[2], (double[]){0, 0, 1}, sizeof axes[2]);
        memcpy(problem->box.extents + 1, (double[]){extent, 0}, 2 * sizeof extent);
    }
    return status;
}

static const minbox_box *box_of(const mb_problem *problem)
{
    return mb_given(problem->settings, MB_WITH(SIZE))   ? &problem->fit.box
           : mb_given(problem->settings, MB_WITH(REST)) ? &problem->rest.box
                                                        : &problem->box;
}

static minbox_motion motion_of(const mb_problem *problem)
{
    const mb_origin origin = problem->settings->origin;
    const minbox_box *box = box_of(problem);
    minbox_motion motion;
    memcpy(motion.origin, box->center, sizeof motion.origin);
    memcpy(motion.rotation, box->axes, sizeof motion.rotation);
    for (int k = 0; k < 3; ++k) {
        const bool rests = origin == MB_ORIGIN_CORNER || (origin == MB_ORIGIN_BASE && k == 2);
        motion.shift[k] = rests ? box->extents[k] / 2 : 0;
    }
    return motion;
}

typedef struct writing {
    const mb_problem *problem;
    minbox_format format;
    char failure[1024];
} writing;

static const char *write_whole_file(void *context, FILE *stream)
{
    writing *job = context;
    const mb_problem *problem = job->problem;
    const minbox_motion motion = motion_of(problem);
    const minbox_source source = mb_source_of(problem->heading.file, problem->spool);
    minbox_read_report report = minbox_empty_read_report();
    const minbox_status status = minbox_rewrite_file(&source, &problem->settings->reading, &motion,
                                                     job->format, stream, &report);
    if (status >= 0) {
        return NULL;
    }
    const bool is_input_at_fault = !ferror(stream);
    snprintf(job->failure, sizeof job->failure, "%s%s%s",
             is_input_at_fault ? problem->heading.file : "", is_input_at_fault ? ": " : "",
             report.error);
    return job->failure;
}

static const char *write_part(void *context, FILE *stream)
{
    const writing *job = context;
    const mb_problem *problem = job->problem;
    const minbox_points *points = &problem->points;
    const minbox_motion motion = motion_of(problem);
    const size_t dimension = points->dimension;
    double *moved = calloc(points->count, dimension * sizeof *moved);
    if (moved == NULL) {
        return mb_failure_of(MINBOX_ERROR_MEMORY);
    }
    for (size_t i = 0; i < points->count * dimension; ++i) {
        const double *axis = motion.rotation[i % dimension];
        for (size_t k = 0; k < dimension; ++k) {
            moved[i] += axis[k] * (mb_coordinate(points, i / dimension, k) - motion.origin[k]);
        }
        moved[i] += motion.shift[i % dimension];
    }
    minbox_points view = minbox_points_f64(moved, points->count);
    view.dimension = points->dimension;
    const minbox_status status =
        minbox_write_mesh(&view, problem->triangles, problem->triangle_count, job->format, stream);
    const char *failure = status == MINBOX_ERROR_EMPTY ? "the part has no faces for STL to hold"
                                                       : mb_failure_of(status);
    free(moved);
    return failure;
}

static mb_exit conclude(mb_problem *problem)
{
    if (mb_given(problem->settings, MB_WITH(SIZE)) && problem->fit.verdict != MINBOX_FIT_YES) {
        return mb_exit_of_fit(&problem->fit);
    }
    fflush(stdout); /* OUT may be the same stream, and a question should follow earlier results */
    writing job = {.problem = problem, .format = mb_choose_destination(problem)};
    const bool is_written =
        job.format != MINBOX_FORMAT_UNKNOWN &&
        mb_write_file(problem->output, problem->number > 0 ? write_part : write_whole_file, &job) &&
        mb_claim_destination(problem);
    return is_written ? MB_EXIT_SUCCESS : MB_EXIT_ERROR;
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const minbox_box *box = box_of(problem);
    const minbox_motion motion = motion_of(problem);
    double transform[4][4];
    minbox_box_from_world(box, transform);
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            transform[row][column] *= problem->factor;
        }
        transform[row][3] += motion.shift[row];
    }
    mb_print_text_or_null(printer, "output", problem->output);
    mb_print_matrix(printer, "transform", transform, 4, 4, MB_LOOK_PLAIN);
    if (mb_given(problem->settings, MB_WITH(SIZE))) {
        mb_print_fit(problem, printer);
        return;
    }
    mb_print_box_size(printer, box);
    if (mb_given(problem->settings, MB_WITH(REST))) {
        mb_print_number(printer, "contact_area", problem->rest.contact_area);
    } else {
        mb_print_lower_bound(printer, &problem->report);
    }
    mb_print_box_pose(printer, box, problem->settings);
}

const mb_command mb_align_command = {
    .name = "align",
    .operands = "IN OUT",
    .summary = "move a part into its box's frame, onto a print bed or into a carton",
    .description =
        "Copies a file, moved so that its smallest box has its longest extent along x and its "
        "shortest along z. With --up, that direction becomes z. The objective is volume (default), "
        "area or length, as for box. --rest and --size choose the pose in other ways. In STL, OBJ, "
        "PLY, OFF and text only coordinates and normals change, and OUT's extension can ask for "
        "another of the first four. The transform that is printed takes a column (x, y, z, 1) of "
        "IN to OUT. On a terminal, it asks before it replaces a file other than IN.",
    .example = "--rest --output-dir flat *.stl",
    .table_keys = "output fits extents contact_area",
    .options = MB_BASIC_OPTIONS | MB_BOX_SEARCH_OPTIONS | MB_WITH(ORIGIN) | MB_WITH(REST) |
               MB_WITH(SIZE) | MB_WITH(CLEARANCE) | MB_WITH(SPLIT) | MB_WITH(OUTPUT_DIR),
    .methods = mb_box_methods,
    .rewrites_input = true,
    .prepare = prepare,
    .refuse = refuse,
    .solve = solve,
    .conclude = conclude,
    .print = print,
};
