/* The pipeline: find the parts, solve each, and give its record. */
#include "task.h"

#include <stdlib.h>

/* Parts are solved this many at a time, which keeps threads busy and memory small. */
enum { PARTS_PER_ROUND = 256 };

bool mb_have_one_height(const minbox_points *points)
{
    double height = NAN;
    for (size_t i = 0; points->dimension == 3 && i < points->count; ++i) {
        const double z = mb_coordinate(points, i, 2);
        if (mb_is_finite(z) && mb_is_finite(height) && z != height) {
            return false;
        }
        height = mb_is_finite(z) ? z : height;
    }
    return true;
}

/* A drawing has a z, though it is the same throughout, so a planar command drops it. */
static bool check_dimension(mb_task *task)
{
    const mb_request *request = task->request;
    const mb_command *command = request->command;
    const minbox_points *points = &task->input.points;
    task->keeps_only_xy |= points->dimension == 3 && command->refuse != NULL &&
                           command->refuse(request, 3) != NULL &&
                           command->refuse(request, 2) == NULL && mb_have_one_height(points);
    const unsigned dimension = task->keeps_only_xy ? 2 : points->dimension;
    const char *refusal = command->refuse != NULL ? command->refuse(request, dimension) : NULL;
    if (refusal == NULL && dimension != 2 && dimension != 3) {
        refusal = mb_given(request, MB_WITH(OUTPUT))        ? "--output takes 2 or 3"
                  : mb_given(request, MB_WITH(DROP_STRAYS)) ? "--drop-strays takes 2 or 3"
                  : mb_splits(request, MB_SPLIT_CLUSTERS)   ? "--split clusters takes 2 or 3"
                                                            : NULL;
    }
    return refusal == NULL || mb_error(request, task->name, "the points have %u coordinate%s; %s",
                                       dimension, dimension == 1 ? "" : "s", refusal);
}

/* ---- Solving --------------------------------------------------------------------------------- */

/* A library call reports its own progress, which stands for `count` parts from `first` on. */
typedef struct search {
    mb_task *task;
    size_t first;
    size_t count;
} search;

static bool pass_progress(void *context, uint64_t work, double fraction)
{
    (void)work;
    const search *now = context;
    const double done = (double)now->first + fraction * (double)now->count;
    now->task->has_stopped |= !mb_report_progress(now->task->request, MB_STAGE_SEARCHING,
                                                  done / (double)now->task->parts.count);
    return !now->task->has_stopped;
}

static bool start_result(const mb_task *task, size_t index, mb_result *result)
{
    memset(result, 0, offsetof(mb_result, storage));
    result->task = task;
    result->part = mb_part_at(task, index);
    result->part.points.dimension -= task->keeps_only_xy;
    result->report = minbox_empty_report();
    result->seconds = task->seconds / (double)task->parts.count;
    result->shape = &result->storage;
    mb_attach_model(result);
    if (task->input.labels == NULL && mb_has_labels(task)) {
        snprintf(result->number, sizeof result->number, "%zu", index + 1);
    }
    result->point_count =
        task->parts.starts != NULL ? result->part.points.count : task->point_count;
    return !mb_given(task->request, MB_WITH(FLOOR)) ||
           mb_task_succeeded(task, mb_extend_to_floor(result));
}

static double read_clock(const mb_task *task)
{
    return mb_given(task->request, MB_WITH(TIME)) ? mb_now() : 0;
}

static void solve_round(mb_task *task, mb_result *results, size_t count)
{
    const mb_command *command = task->request->command;
    search now = {task, results->part.index, count};
    minbox_options options = mb_library_options(task->request, task->request->given);
    options.rounding = task->rounding;
    memcpy(options.up, task->up, sizeof options.up);
    options.progress = task->request->front_end->progress != NULL ? pass_progress : NULL;
    options.progress_context = &now;
    options.method = results->exact != NULL ? MINBOX_METHOD_DEFAULT : options.method;
    double start = read_clock(task);
    if (task->has_stopped || (now.first > 0 && !pass_progress(&now, 0, 0))) {
        return;
    }
    if (count > 1 && results->exact == NULL && command->solve_batch &&
        command->solve_batch(results, count, &options)) {
        const double share = (read_clock(task) - start) / (double)count;
        for (size_t i = 0; i < count; ++i) {
            results[i].seconds += share;
        }
        return;
    }
    for (size_t i = 0; i < count && !task->has_stopped; ++i) {
        now = (search){task, results[i].part.index, 1};
        start = read_clock(task);
        results[i].status = command->solve(&results[i], &options);
        results[i].seconds += read_clock(task) - start;
    }
}

/* ---- Records --------------------------------------------------------------------------------- */

static void print_heading(const mb_result *result, mb_printer *printer)
{
    const mb_task *task = result->task;
    printer->summary_keys = task->request->command->summary_keys;
    if (task->name != NULL) {
        mb_print_text(printer, "file", task->name);
    }
    if (mb_label_of(result) != NULL) {
        mb_print_text(printer, "label", mb_label_of(result));
    }
    mb_print_value(printer, "points", MB_INTEGER,
                   result->status < 0 ? 0 : (double)(result->point_count - result->report.skipped));
}

/* These come last, so that they move no other column of CSV. */
static void print_common_fields(const mb_result *result, mb_printer *printer)
{
    const mb_task *task = result->task;
    const size_t index = result->part.index;
    if (mb_given(task->request, MB_WITH(TIME))) {
        mb_print_number(printer, "seconds", result->seconds);
    }
    if (task->input.cell_counts != NULL) {
        mb_print_value(printer, "cells", MB_INTEGER, (double)task->input.cell_counts[index]);
    }
    if (task->parts.strays != NULL) {
        const uint64_t strays = task->parts.strays[task->input.labels != NULL ? index : 0];
        mb_print_value(printer, "strays", MB_INTEGER, (double)strays);
    }
    if (mb_given(task->request, MB_WITH(FLOOR))) {
        const double plane[4] = {task->up[0], task->up[1], task->up[2], task->floor_offset};
        mb_print_vector(printer, "floor", MB_NUMBER, plane, 4);
    }
    /* A picture and a moved copy show the mesh, whatever the result encloses. */
    const bool uses_mesh = task->is_mesh_of_model && (result->exact == NULL || task->writes_mesh);
    if (uses_mesh || printer->has_deviation_column) {
        mb_print_number(printer, "deviation", uses_mesh ? result->deviation : (double)NAN);
    }
    if (task->unit != NULL || printer->has_unit_column) {
        mb_print_text(printer, "unit", task->unit);
    }
}

static mb_exit present(mb_task *task, mb_result *result)
{
    mb_printer *printer = task->printer;
    const bool is_empty_label = result->status == MINBOX_ERROR_EMPTY && task->input.labels != NULL;
    if (is_empty_label && task->name != NULL) {
        return MB_EXIT_SUCCESS; /* all its points were the floor's */
    }
    if (!is_empty_label) {
        mb_explain_status(result);
        if (result->status < 0 || (task->write != NULL && !task->write(task, result))) {
            return MB_EXIT_ERROR;
        }
    }
    print_heading(result, printer);
    if (!is_empty_label) {
        task->request->command->describe(result, printer);
    }
    print_common_fields(result, printer);
    const char *failure = printer->end(printer);
    task->has_stopped |= printer->stream != NULL && ferror(printer->stream);
    return failure == NULL || mb_error(task->request, task->name, "%s", failure) ? result->verdict
                                                                                 : MB_EXIT_ERROR;
}

/* For points that may lie in their file, once they are solved. */
static bool were_points_sound(mb_task *task, minbox_status status)
{
    if (minbox_file_has_changed(task->file)) {
        return mb_error(task->request, task->name, "the file changed while it was being read");
    }
    task->needs_checked_points =
        status == MINBOX_ERROR_NON_FINITE || status == MINBOX_ERROR_TOO_LARGE;
    return !task->needs_checked_points;
}

static mb_exit run_round(mb_task *task, mb_result *results, size_t first, size_t count,
                         bool *is_refused)
{
    mb_exit status = MB_EXIT_SUCCESS;
    for (size_t i = 0; i < count; ++i) {
        task->has_stopped |= !start_result(task, first + i, &results[i]);
    }
    solve_round(task, results, count);
    mb_report_progress(task->request, MB_STAGE_DONE, 0);
    if (task->is_unchecked && !were_points_sound(task, results->status)) {
        *is_refused = true;
        status = MB_EXIT_ERROR;
    }
    for (size_t i = 0; i < count; ++i) {
        if (!task->has_stopped && !*is_refused) {
            status = mb_graver(status, present(task, &results[i]));
            /* Every other part would be refused for the same option. */
            *is_refused = results[i].status == MINBOX_ERROR_UNSUPPORTED;
        }
        minbox_free(results[i].allocated);
        free(results[i].extended);
    }
    return task->has_stopped ? MB_EXIT_ERROR : status;
}

mb_exit mb_run_task(mb_task *task)
{
    if (!check_dimension(task) || !mb_find_parts(task)) {
        return MB_EXIT_ERROR;
    }
    const size_t total = task->parts.count;
    mb_result *results =
        malloc((total < PARTS_PER_ROUND ? total + 1 : PARTS_PER_ROUND) * sizeof *results);
    if (results == NULL) {
        mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
        return MB_EXIT_ERROR;
    }
    mb_exit status = MB_EXIT_SUCCESS;
    bool is_refused = false;
    for (size_t first = 0; first < total && !is_refused && !task->has_stopped;
         first += PARTS_PER_ROUND) {
        const size_t count = total - first < PARTS_PER_ROUND ? total - first : PARTS_PER_ROUND;
        status = mb_graver(status, run_round(task, results, first, count, &is_refused));
    }
    free(results);
    return status;
}

void mb_task_free(mb_task *task)
{
    mb_parts_free(&task->parts);
    free(task->sides);
    free(task->tubes);
}

mb_exit mb_run_points(mb_request *request, const minbox_file *input, mb_printer *printer)
{
    const char *unit = request->texts[MB_OPTION_UNIT];
    mb_task task = {.request = request,
                    .printer = printer,
                    .input = *input,
                    .point_count = input->points.count,
                    .rounding = request->values[MB_OPTION_ROUNDING],
                    .keeps_only_xy =
                        request->values[MB_OPTION_DIM] == 2 && input->points.dimension == 3,
                    .is_mesh_of_model = input->model != NULL,
                    .deviation = input->model != NULL ? input->model->deviation : 0,
                    .factor = 1,
                    .unit = unit,
                    .unit_millimetres = unit != NULL ? minbox_unit_millimetres(unit) : 0};
    const bool is_sound = (request->command->solve != NULL ||
                           mb_error(request, NULL, "%s needs a file", request->command->name)) &&
                          (input->labels == NULL || !mb_given(request, MB_WITH(SPLIT)) ||
                           mb_error(request, NULL, "cannot use labels with --split: choose one")) &&
                          mb_settle_request(request, false) &&
                          mb_convert_lengths(&task, task.unit_millimetres);
    const mb_exit status = is_sound ? mb_run_task(&task) : MB_EXIT_ERROR;
    mb_task_free(&task);
    return status;
}
