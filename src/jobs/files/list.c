/* The points command. Each of its records holds the `coordinates` of consecutive records of the
 * file, so that a row's number among them all is its index. A point that is left out is NaN. */
#include "files.h"

/* Rows of `points` from `first` on, or as many that are left out if `points` has no data. */
typedef struct rows {
    minbox_points points;
    size_t first;
} rows;

static double coordinate_at(const void *data, size_t i)
{
    const rows *run = data;
    const size_t dimension = run->points.dimension;
    return run->points.data != NULL
               ? mb_coordinate(&run->points, run->first + i / dimension, i % dimension)
               : (double)NAN;
}

static bool print_rows(mb_task *task, const rows *run, size_t count, const char *label)
{
    mb_printer *printer = task->printer;
    if (mb_has_labels(task)) {
        mb_print_text(printer, "label", label);
    }
    printer->field(printer, &(mb_field){"coordinates", MB_NUMBER, 2, count, run->points.dimension,
                                        true, run, coordinate_at});
    const char *failure = printer->end(printer);
    task->has_stopped = (failure != NULL && !mb_error(task->request, task->name, "%s", failure)) ||
                        (printer->stream != NULL && ferror(printer->stream));
    return !task->has_stopped;
}

static minbox_status print_chunk(void *task, const minbox_chunk *chunk)
{
    return print_rows(task, &(rows){chunk->points, 0}, chunk->points.count, NULL)
               ? MINBOX_OK
               : MINBOX_CANCELLED;
}

static bool list_as_read(mb_file_task *input)
{
    const minbox_source source = mb_source_of(input->task.name, input->spool);
    input->report = minbox_empty_read_report();
    const minbox_status status =
        minbox_read_chunks(&source, &input->reading, print_chunk, &input->task, &input->report);
    if (status == MINBOX_OK) {
        mb_tell_of_reading(input);
    }
    return mb_succeeded(input->task.request, input->task.name, status, input->report.error);
}

/* `point` is an index of the file's points, or their count for a missing record. */
static bool print_row(mb_task *task, size_t point)
{
    rows run = {task->input.points, point};
    const uint32_t part = point < run.points.count ? task->parts.part_of[point] : MINBOX_NO_GROUP;
    const char *const *names = task->input.label_names;
    char number[MINBOX_NUMBER_TEXT];
    minbox_number_text((double)part + 1, number);
    run.points.dimension -= task->keeps_only_xy;
    run.points.data = part != MINBOX_NO_GROUP ? run.points.data : NULL;
    return print_rows(task, &run, 1, part == MINBOX_NO_GROUP ? NULL : names ? names[part] : number);
}

/* The file's points are in the order of their records. After them come the repeats of those
 * vertices that several objects share. */
static bool list_in_parts(mb_file_task *input)
{
    mb_task *task = &input->task;
    bool is_listed = mb_load_file(input) && mb_find_parts(task);
    const uint64_t *records = task->input.records;
    const size_t count = task->input.points.count;
    size_t next = 0;
    for (uint64_t record = 0; is_listed && (record < input->report.records || next < count);
         ++record) {
        const bool is_there = next < count && (record >= input->report.records || records == NULL ||
                                               records[next] == record);
        is_listed = print_row(task, is_there ? next++ : count);
    }
    return is_listed;
}

bool mb_list_points(mb_file_task *input)
{
    return mb_given(input->task.request, MB_PARTING_OPTIONS) ? list_in_parts(input)
                                                             : list_as_read(input);
}
