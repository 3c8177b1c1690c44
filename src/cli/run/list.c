/* The points command: a line for each record, so that a line's number is the record's index. */
#include "run/run.h"

static void put_point(const minbox_points *points, size_t index)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        const mb_digits digits = mb_exact_digits(mb_coordinate(points, index, k));
        fputs(k > 0 ? " " : "", stdout);
        fputs(digits.text, stdout);
    }
}

static void put_left_out(size_t dimension)
{
    for (size_t k = 0; k < dimension; ++k) {
        fputs(k > 0 ? " nan" : "nan", stdout);
    }
}

/* As one cell of text columns, and on one line whatever it holds. */
static void put_label(const char *label)
{
    static const char plain[] = "0123456789_-ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const bool is_quoted = label[0] == '\0' || label[strspn(label, plain)] != '\0';
    fputs(is_quoted ? " \"" : " ", stdout);
    while (*label != '\0') {
        const char *start = label;
        char character[sizeof "\xF0\x9F\x93\xA6"] = "";
        minbox_next_character(&label);
        memcpy(character, start, (size_t)(label - start));
        mb_put_harmless(*start == '"' ? "\"\"" : character, stdout);
    }
    fputs(is_quoted ? "\"" : "", stdout);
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
        putchar('\n');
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

/* `point` is an index of the file's points, or their count for a missing record. */
static void put_line(const mb_loaded_file *input, const mb_parts *parts, size_t point)
{
    const minbox_points *points = &input->file->points;
    const bool is_kept = point < points->count && parts->part_of[point] != MINBOX_NO_GROUP;
    if (is_kept) {
        put_point(points, point);
    } else {
        put_left_out(points->dimension);
    }
    if (mb_given(input->whole.settings, MB_LABELLING_OPTIONS)) {
        put_label(is_kept ? parts->problems[parts->part_of[point]].heading.label : "-");
    }
    putchar('\n');
}

/* The file's points are in the order of their records. After them come the repeats of those
 * vertices that several objects share. */
static void put_parts(const mb_loaded_file *input, const mb_parts *parts)
{
    const minbox_file *file = input->file;
    const size_t count = file->points.count;
    size_t next = 0;
    for (uint64_t record = 0; record < input->report.records && !ferror(stdout); ++record) {
        const bool is_there =
            next < count && (file->records == NULL || file->records[next] == record);
        put_line(input, parts, is_there ? next++ : count);
    }
    while (next < count && !ferror(stdout)) {
        put_line(input, parts, next++);
    }
}

static bool list_in_parts(const mb_settings *settings, const char *path)
{
    mb_loaded_file input;
    mb_parts parts = {0};
    const bool is_found = mb_load_input(settings, path, &input) && mb_find_parts(&input, &parts);
    if (is_found) {
        put_parts(&input, &parts);
    }
    mb_parts_free(&parts);
    mb_loaded_file_free(&input);
    return is_found;
}

bool mb_list_points(const mb_settings *settings, const char *path)
{
    return mb_given(settings, MB_PARTING_OPTIONS) ? list_in_parts(settings, path)
                                                  : list_as_read(settings, path);
}
