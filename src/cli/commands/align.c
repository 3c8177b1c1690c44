#include "commands/commands.h"

#include <errno.h>

/* Into the box's frame, and then by `shift`. */
typedef struct motion {
    minbox_box box;
    double shift[3];
} motion;

static motion motion_of(const mb_problem *problem)
{
    const mb_origin origin = problem->settings->origin;
    motion result = {.box = problem->box};
    for (int k = 0; k < 3; ++k) {
        const bool rests = origin == MB_ORIGIN_CORNER || (origin == MB_ORIGIN_BASE && k == 2);
        result.shift[k] = rests ? problem->box.extents[k] / 2 : 0;
    }
    return result;
}

static const char *refuse(const mb_settings *settings, size_t dimension)
{
    const double *up = settings->library.up;
    return dimension == 2 && (up[0] != 0 || up[1] != 0)
               ? "any --up but z would turn them out of their plane"
               : mb_refuse_beyond_space(settings, dimension);
}

static minbox_status solve(mb_problem *problem, const minbox_options *options)
{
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

/* Does the name promise a format that the file would not have? */
static bool is_misleading(const char *path, minbox_format format)
{
    const minbox_format promised = minbox_format_of_path(path);
    return promised != MINBOX_FORMAT_UNKNOWN && promised != format;
}

static bool rewrite(const mb_problem *problem, mb_output_file *output)
{
    const motion how = motion_of(problem);
    minbox_motion moving;
    memcpy(moving.origin, how.box.center, sizeof moving.origin);
    memcpy(moving.rotation, how.box.axes, sizeof moving.rotation);
    memcpy(moving.shift, how.shift, sizeof moving.shift);
    const minbox_read_options reading = mb_reading_options(problem->settings);
    const minbox_source source = minbox_source_stream(problem->spool, problem->heading.file);
    if (problem->spool != NULL) {
        rewind(problem->spool);
    }
    minbox_read_report report = minbox_empty_read_report();
    if (minbox_rewrite_file(&source, &reading, &moving, problem->format, output->stream, &report) >=
        0) {
        return true;
    }
    if (ferror(output->stream)) {
        mb_message(problem->settings->aligned_path, NULL, "cannot write: %s", report.error);
    } else {
        mb_message(problem->heading.file, NULL, "%s", report.error);
    }
    return false;
}

static mb_exit conclude(const mb_problem *problem)
{
    const char *path = problem->settings->aligned_path;
    if (is_misleading(path, problem->format)) {
        mb_message(path, NULL, "align keeps the input's format, so OUT cannot have this extension");
        return MB_EXIT_ERROR;
    }
    mb_output_file output;
    if (mb_output_open(&output, path)) {
        if (!rewrite(problem, &output)) {
            mb_output_discard(&output);
            return MB_EXIT_ERROR;
        }
        if (mb_output_commit(&output)) {
            return MB_EXIT_SUCCESS;
        }
    }
    mb_message(path, NULL, "cannot write: %s", strerror(errno));
    return MB_EXIT_ERROR;
}

static void print(const mb_problem *problem, mb_printer *printer)
{
    const motion how = motion_of(problem);
    double transform[4][4];
    minbox_box_from_world(&how.box, transform);
    for (int k = 0; k < 3; ++k) {
        transform[k][3] += how.shift[k];
    }
    mb_print_text(printer, "output", problem->settings->aligned_path);
    mb_print_matrix(printer, "transform", transform, 4, 4, MB_LOOK_PLAIN);
    mb_print_box_size(printer, &how.box);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_box_pose(printer, &how.box, problem->settings);
}

const mb_command mb_align_command = {
    .name = "align",
    .operands = "IN OUT",
    .summary = "move a mesh or cloud into its box's frame, on its largest side",
    .description =
        "Copies an STL, OBJ or text file, moved so that its smallest box has its longest extent "
        "along x and its shortest along z. With --up, that direction becomes z. Only coordinates "
        "and normals change. The transform that is printed takes a column (x, y, z, 1) of IN to "
        "OUT. The objective is volume (default), area or length, as for box.",
    .example = "scan.stl flat.stl --origin base",
    .options = MB_BASIC_OPTIONS | MB_BOX_SEARCH_OPTIONS | MB_WITH(ORIGIN),
    .methods = mb_box_methods,
    .rewrites_input = true,
    .refuse = refuse,
    .solve = solve,
    .conclude = conclude,
    .print = print,
};
