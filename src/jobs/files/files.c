/* Takes each file through the pipeline. */
#include "files.h"

#include <stdlib.h>

/* `align IN -o OUT` means `align IN OUT`. */
static bool find_aligned_path(mb_file_run *run)
{
    mb_request *request = run->request;
    if (mb_given(request, MB_WITH(OUTPUT_DIR))) {
        return true;
    }
    if (run->input_count == 2) {
        run->aligned_path = run->inputs[--run->input_count];
    } else if (run->input_count == 1 && mb_given(request, MB_WITH(OUTPUT))) {
        run->aligned_path = request->texts[MB_OPTION_OUTPUT];
        request->texts[MB_OPTION_OUTPUT] = NULL;
        request->given &= ~MB_WITH(OUTPUT);
    }
    return run->aligned_path != NULL;
}

static bool check_operands(mb_file_run *run)
{
    const mb_request *request = run->request;
    const mb_command *command = request->command;
    const bool aligns = command == &mb_align_command;
    if (run->input_count == 0 || (aligns && !find_aligned_path(run)) ||
        (command == &mb_points_command && run->input_count > 1)) {
        return mb_error(request, NULL, "usage: minbox %s %s [options]%s", command->name,
                        command->operands != NULL ? command->operands : "FILE...",
                        aligns ? ", or minbox align --output-dir DIR FILE..." : "");
    }
    if (run->aligned_path != NULL && mb_given(request, MB_WITH(SPLIT))) {
        return mb_error(request, NULL,
                        "align --split writes a file for each part, so it needs --output-dir");
    }
    const char *cartons = request->texts[MB_OPTION_CARTONS];
    for (size_t i = 0; i < run->input_count; ++i) {
        const bool is_piped = strcmp(run->inputs[i], "-") == 0;
        if (is_piped && mb_given(request, MB_WITH(OUTPUT_DIR))) {
            return mb_error(request, NULL, "standard input has no name to take in --output-dir");
        }
        if (is_piped && cartons != NULL && strcmp(cartons, "-") == 0) {
            return mb_error(request, NULL,
                            "standard input cannot hold both the cartons and a part");
        }
    }
    return true;
}

bool mb_read_cartons(mb_request *request)
{
    const char *path = request->texts[MB_OPTION_CARTONS];
    if (path == NULL || mb_given(request, MB_WITH(SIZE))) { /* both together are refused */
        return true;
    }
    const minbox_source source =
        strcmp(path, "-") == 0 ? minbox_source_stream(stdin, path) : minbox_source_path(path);
    minbox_read_report report = minbox_empty_read_report();
    const minbox_status status =
        minbox_read_cartons(&source, NULL, &request->cartons_read, &report);
    if (status >= 0) {
        request->cartons = *request->cartons_read;
    }
    return mb_succeeded(request, path, status, report.error);
}

static bool mixes_models_and_points(const mb_file_run *run)
{
    size_t models = 0;
    for (size_t i = 0; i < run->input_count; ++i) {
        models += mb_format_has(minbox_format_of_path(run->inputs[i]), MINBOX_FORMAT_HAS_MODEL);
    }
    return models > 0 && models < run->input_count;
}

static mb_exit run_file(mb_file_task *input)
{
    if (!mb_open_input(input)) {
        return MB_EXIT_ERROR;
    }
    if (input->task.request->command == &mb_points_command) {
        return mb_list_points(input) ? MB_EXIT_SUCCESS : MB_EXIT_ERROR;
    }
    mb_exit status = mb_load_file(input) ? mb_run_task(&input->task) : MB_EXIT_ERROR;
    if (input->task.needs_checked_points) {
        status = mb_load_checked_points(input) ? mb_run_task(&input->task) : MB_EXIT_ERROR;
    }
    const bool is_drawn = status == MB_EXIT_ERROR || input->drawing.figure == NULL ||
                          (mb_flush_printer(input->task.printer) && mb_write_drawing(input));
    return is_drawn ? status : MB_EXIT_ERROR;
}

mb_exit mb_run_files(mb_request *request, const char *const *files, size_t count,
                     mb_printer *printer)
{
    mb_file_run run = {request, files, .input_count = count};
    const bool is_sound = check_operands(&run) && mb_read_cartons(request) &&
                          mb_settle_request(request, true) && mb_check_destinations(&run);
    mb_exit status = is_sound ? MB_EXIT_SUCCESS : MB_EXIT_ERROR;
    printer->has_unit_column &= run.input_count > 1; /* a later file may be the first with a unit */
    printer->has_deviation_column = printer->has_unit_column && mixes_models_and_points(&run);
    bool has_stopped = !is_sound;
    for (size_t i = 0; i < run.input_count && !has_stopped; ++i) {
        mb_file_task input = {.task = {request, printer, files[i], .write = mb_write_result},
                              .run = &run,
                              .reading = mb_reading_options(request)};
        status = mb_graver(status, run_file(&input));
        has_stopped = !mb_flush_printer(printer) || input.task.has_stopped;
        mb_unload_file(&input);
        mb_task_free(&input.task);
        minbox_figure_destroy(input.drawing.figure);
        free(input.output_path);
        if (input.spool != NULL) {
            fclose(input.spool);
        }
    }
    free(run.kept.bytes);
    return has_stopped ? MB_EXIT_ERROR : status;
}

minbox_file *mb_read_input(mb_request *request, const minbox_source *source, uint32_t flags,
                           minbox_read_report *report)
{
    const char *name = source->path != NULL && source->path[0] != '\0' ? source->path : NULL;
    minbox_read_options reading = mb_reading_options(request);
    reading.flags |= flags;
    minbox_file *file = NULL;
    const minbox_status status = minbox_read_file(source, &reading, &file, report);
    if (mb_succeeded(request, name, status, report->error)) {
        mb_pass_notices(request, name, report);
    }
    return file;
}
