#include "run/run.h"

#include <stdlib.h>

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
    options.progress = mb_is_terminal(stderr) ? show_progress : NULL;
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

/* These come last, so that they move no other column of CSV. */
static void print_common_fields(const mb_problem *problem, mb_printer *printer)
{
    if (mb_given(problem->settings, MB_WITH(TIME))) {
        mb_print_number(printer, "seconds", problem->seconds);
    }
    if (mb_given(problem->settings, MB_WITH(VOXEL))) {
        mb_print_number(printer, "cells", (double)problem->cells);
    }
    if (mb_given(problem->settings, MB_WITH(DROP_STRAYS))) {
        mb_print_number(printer, "strays", (double)problem->strays);
    }
    if (!mb_print_unit(printer, problem->unit) && problem->number <= 1) {
        mb_message(problem->heading.file, NULL,
                   "notice: its unit is %s, and the table began without a column for that; --unit "
                   "adds one",
                   problem->unit);
    }
}

static mb_exit present(mb_problem *problem, mb_printer *printer)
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
    print_common_fields(problem, printer);
    const char *failure = printer->style->end(printer);
    if (failure != NULL) {
        mb_message(problem->heading.file, problem->heading.label, "%s", failure);
    }
    return failure != NULL ? MB_EXIT_ERROR : status;
}

static mb_exit run_problems(const mb_loaded_file *input, mb_problem *problems, size_t count,
                            const uint32_t *part_of, mb_printer *printer)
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
        fflush(stdout) == 0 && !ferror(stdout) &&
        !mb_write_containers(input, problems, count, part_of)) {
        status = MB_EXIT_ERROR;
    }
    for (size_t i = 0; i < count; ++i) {
        minbox_free(problems[i].allocated);
        minbox_free(problems[i].certificate);
        free(problems[i].owned_text);
    }
    return status;
}

static mb_exit run_parts(const mb_loaded_file *input, mb_printer *printer)
{
    mb_parts parts;
    const mb_exit status =
        mb_find_parts(input, &parts)
            ? run_problems(input, parts.problems, parts.count, parts.part_of, printer)
            : MB_EXIT_ERROR;
    mb_parts_free(&parts);
    return status;
}

static mb_exit run_file(const mb_settings *settings, const char *path, mb_printer *printer)
{
    if (settings->command == &mb_points_command) {
        return mb_list_points(settings, path) ? MB_EXIT_SUCCESS : MB_EXIT_ERROR;
    }
    mb_exit status = MB_EXIT_ERROR;
    mb_loaded_file input;
    if (mb_load_input(settings, path, &input)) {
        status = mb_given(settings, MB_PARTING_OPTIONS)
                     ? run_parts(&input, printer)
                     : run_problems(&input, &input.whole, 1, NULL, printer);
    }
    mb_loaded_file_free(&input);
    return status;
}

/* CSV's header is printed before the later files are read, so their names must tell whether one of
 * them may declare a unit. */
static bool may_meet_units(const mb_settings *settings)
{
    for (size_t i = 1; i < settings->file_count; ++i) {
        const minbox_format format = minbox_format_of_path(settings->files[i]);
        if (mb_is_scene_format(format) || format == MINBOX_FORMAT_LAS) {
            return true;
        }
    }
    return false;
}

static const mb_style *style_of(const mb_settings *settings)
{
    return mb_given(settings, MB_WITH(JSON))    ? &mb_json_style
           : mb_given(settings, MB_WITH(CSV))   ? &mb_csv_style
           : mb_given(settings, MB_WITH(TABLE)) ? &mb_table_style
                                                : &mb_text_style;
}

mb_exit mb_run_files(const mb_settings *settings)
{
    mb_printer printer = {.style = style_of(settings),
                          .table_keys = settings->command->table_keys,
                          .has_unit_column = may_meet_units(settings)};
    mb_exit status = MB_EXIT_SUCCESS;
    bool can_print = true;
    for (size_t i = 0; i < settings->file_count && can_print; ++i) {
        status = graver(status, run_file(settings, settings->files[i], &printer));
        can_print = mb_flush_standard_output();
    }
    mb_printer_finish(&printer);
    return can_print && mb_flush_standard_output() ? status : MB_EXIT_ERROR;
}
