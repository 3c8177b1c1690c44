/* The points command: a line for each record, so that a line's number is the record's index. */
#include "run/run.h"

static void put_point(const minbox_points *points, size_t index)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        const mb_digits digits = mb_exact_digits(mb_coordinate(points, index, k));
        fputs(digits.text, stdout);
        putchar(k + 1 < points->dimension ? ' ' : '\n');
    }
}

static void put_left_out(size_t dimension)
{
    for (size_t k = 0; k < dimension; ++k) {
        fputs(k + 1 < dimension ? "nan " : "nan\n", stdout);
    }
}

static bool is_missing(const minbox_points *points, size_t index)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        if (!(fabs(mb_coordinate(points, index, k)) <= DBL_MAX)) {
            return true;
        }
    }
    return false;
}

static minbox_status put_chunk(void *context, const minbox_chunk *chunk)
{
    (void)context;
    for (size_t i = 0; i < chunk->points.count; ++i) {
        if (is_missing(&chunk->points, i)) {
            put_left_out(chunk->points.dimension);
        } else {
            put_point(&chunk->points, i);
        }
    }
    return ferror(stdout) ? MINBOX_CANCELLED : MINBOX_OK;
}

static bool list_as_read(const mb_settings *settings, const char *path)
{
    const minbox_source source = mb_source_of(path, NULL);
    minbox_read_report report = minbox_empty_read_report();
    const minbox_status status =
        minbox_read_chunks(&source, &settings->reading, put_chunk, NULL, &report);
    if (status < 0) {
        mb_message(path, NULL, "%s", report.error);
    } else if (status == MINBOX_OK) {
        mb_give_notices(path, &report);
    }
    return status == MINBOX_OK;
}

static bool list_without_strays(const mb_settings *settings, const char *path)
{
    mb_loaded_file input;
    mb_parts parts = {0};
    const bool is_found = mb_load_input(settings, path, &input) && mb_find_parts(&input, &parts);
    size_t next = 0;
    for (uint64_t record = 0; is_found && record < input.report.records; ++record) {
        const mb_problem *kept = &parts.problems[0];
        if (next < kept->points.count && kept->records[next] == record) {
            put_point(&kept->points, next++);
        } else {
            put_left_out(kept->points.dimension);
        }
    }
    mb_parts_free(&parts);
    mb_loaded_file_free(&input);
    return is_found;
}

bool mb_list_points(const mb_settings *settings, const char *path)
{
    return mb_given(settings, MB_WITH(DROP_STRAYS)) ? list_without_strays(settings, path)
                                                    : list_as_read(settings, path);
}
