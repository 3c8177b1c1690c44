#include "run/run.h"

#include <errno.h>

static mb_exit graver(mb_exit a, mb_exit b)
{
    return a == MB_EXIT_ERROR || b == MB_EXIT_ERROR ? MB_EXIT_ERROR : a > b ? a : b;
}

/* Problems that are solved one by one share one line of progress. */
typedef struct search_progress {
    mb_progress line;
    size_t finished;
    size_t count;
} search_progress;

static bool show_progress(void *context, uint64_t work, double fraction)
{
    (void)work;
    search_progress *progress = context;
    mb_progress_show(
        &progress->line, "minbox: searching, %.0f%%",
        floor(100 * ((double)progress->finished + fraction) / (double)progress->count));
    return true;
}

static void solve_all(mb_problem *problems, size_t count)
{
    const mb_command *command = problems->settings->command;
    search_progress progress = {mb_progress_start(), 0, 1};
    minbox_options options = problems->settings->library;
    options.progress = mb_errors_go_to_terminal() ? show_progress : NULL;
    options.progress_context = &progress;
    double start = mb_now();
    if (count > 1 && command->solve_batch && command->solve_batch(problems, count, &options)) {
        const double share = (mb_now() - start) / (double)count;
        for (size_t i = 0; i < count; ++i) {
            problems[i].seconds += share;
        }
    } else {
        for (progress.count = count; progress.finished < count; ++progress.finished) {
            mb_problem *problem = &problems[progress.finished];
            start = mb_now();
            problem->status = command->solve(problem, &options);
            problem->seconds += mb_now() - start;
        }
    }
    mb_progress_clear(&progress.line);
}

static mb_exit present(const mb_problem *problem, mb_printer *printer)
{
    const mb_command *command = problem->settings->command;
    mb_explain_status(problem);
    if (problem->status < 0) {
        return MB_EXIT_ERROR;
    }
    const mb_exit status = command->conclude ? command->conclude(problem) : MB_EXIT_SUCCESS;
    if (status == MB_EXIT_ERROR) {
        return status;
    }
    printer->style->begin(printer, &problem->heading);
    command->print(problem, printer);
    if (mb_given(problem->settings, MB_WITH(TIME))) {
        mb_print_number(printer, "seconds", problem->seconds);
    }
    const char *failure = printer->style->end(printer);
    if (failure != NULL) {
        mb_message(problem->heading.file, problem->heading.label, "%s", failure);
    }
    return failure != NULL ? MB_EXIT_ERROR : status;
}

/* Returns NULL, or why no file was written. */
static const char *write_figure(const mb_input *input, const mb_figure *figure, const char *path)
{
    const mb_problem *whole = &input->whole;
    const char *slash = strrchr(whole->heading.file, '/');
    minbox_picture picture = minbox_empty_picture();
    picture.title = slash != NULL ? slash + 1 : whole->heading.file;
    picture.caption = figure->caption;
    picture.points = &whole->points;
    picture.triangles = input->file != NULL ? input->file->triangles : NULL;
    picture.triangle_count = input->file != NULL ? input->file->triangle_count : 0;
    memcpy(picture.up, whole->settings->library.up, sizeof picture.up);
    mb_output_file file;
    if (!mb_output_open(&file, path)) {
        return strerror(errno);
    }
    const minbox_status status =
        minbox_write_figure(figure->containers, &picture, minbox_format_of_path(path), file.stream);
    if (status >= 0) {
        return mb_output_commit(&file) ? NULL : strerror(errno);
    }
    mb_output_discard(&file);
    return status == MINBOX_ERROR_FILE ? strerror(errno)
           : status == MINBOX_ERROR_UNSUPPORTED
               ? "the slabs do not close; add a --direction across them"
           : status == MINBOX_ERROR_EMPTY
               ? "a point or a line has no face for STL to hold; use OBJ or PLY"
               : minbox_status_text(status);
}

static mb_exit write_output(const mb_input *input, const mb_problem *problems, size_t count)
{
    const mb_problem *whole = &input->whole;
    const char *path = whole->settings->texts[MB_OPTION_OUTPUT];
    mb_figure figure = {.count = 0};
    const minbox_status status = minbox_figure_create(whole->points.dimension, &figure.containers);
    for (size_t i = 0; status >= 0 && i < count; ++i) {
        whole->settings->command->draw(&problems[i], &figure);
    }
    const char *failure =
        status < 0 ? minbox_status_text(status) : write_figure(input, &figure, path);
    if (failure != NULL) {
        mb_message(path, NULL, "cannot write: %s", failure);
    }
    minbox_figure_destroy(figure.containers);
    return failure != NULL ? MB_EXIT_ERROR : MB_EXIT_SUCCESS;
}

static mb_exit run_problems(const mb_input *input, mb_problem *problems, size_t count,
                            mb_printer *printer)
{
    solve_all(problems, count);
    mb_exit status = MB_EXIT_SUCCESS;
    for (size_t i = 0; i < count && !ferror(stdout); ++i) {
        status = graver(status, present(&problems[i], printer));
        if (problems[i].status == MINBOX_ERROR_UNSUPPORTED) {
            break; /* every other label would say the same */
        }
    }
    if (status != MB_EXIT_ERROR && mb_given(problems->settings, MB_WITH(OUTPUT)) &&
        fflush(stdout) == 0 && !ferror(stdout)) {
        status = graver(status, write_output(input, problems, count));
    }
    for (size_t i = 0; i < count; ++i) {
        minbox_free(problems[i].allocated);
    }
    return status;
}

static bool accepts_dimension(const mb_problem *problem)
{
    const mb_settings *settings = problem->settings;
    const unsigned dimension = problem->points.dimension;
    const char *refusal =
        settings->command->refuse ? settings->command->refuse(settings, dimension) : NULL;
    if (refusal == NULL && mb_given(settings, MB_WITH(OUTPUT)) && dimension != 2 &&
        dimension != 3) {
        refusal = "--output takes 2 or 3";
    }
    if (refusal != NULL) {
        mb_message(problem->heading.file, NULL, "its points have %u coordinate%s; %s", dimension,
                   dimension == 1 ? "" : "s", refusal);
    }
    return refusal == NULL;
}

static mb_exit run_labels(const mb_input *input, mb_printer *printer)
{
    mb_exit status = MB_EXIT_ERROR;
    mb_groups groups;
    if (mb_group_by_label(input, &groups)) {
        status = run_problems(input, groups.problems, groups.count, printer);
    } else {
        mb_message(input->whole.heading.file, NULL, "out of memory");
    }
    mb_groups_free(&groups);
    return status;
}

static mb_exit run_file(const mb_settings *settings, const char *path, mb_printer *printer)
{
    mb_exit status = MB_EXIT_ERROR;
    mb_input input;
    if (mb_load_input(settings, path, &input) && accepts_dimension(&input.whole)) {
        status = mb_given(settings, MB_WITH(BY)) ? run_labels(&input, printer)
                                                 : run_problems(&input, &input.whole, 1, printer);
    }
    mb_input_free(&input);
    return status;
}

mb_exit mb_run_files(const mb_settings *settings)
{
    mb_printer printer = {.style = mb_given(settings, MB_WITH(JSON))  ? &mb_json_style
                                   : mb_given(settings, MB_WITH(CSV)) ? &mb_csv_style
                                                                      : &mb_text_style};
    mb_exit status = MB_EXIT_SUCCESS;
    for (size_t i = 0; i < settings->file_count; ++i) {
        status = graver(status, run_file(settings, settings->files[i], &printer));
        if (!mb_flush_standard_output()) {
            status = MB_EXIT_ERROR;
            break;
        }
    }
    mb_printer_free(&printer);
    return status;
}
