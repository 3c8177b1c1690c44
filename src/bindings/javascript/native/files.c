/* Jobs on a file's bytes. There is no file system: the input and every output are in memory. */
#include "native.h"

#include <stdlib.h>

typedef struct output {
    struct output *next;
    char *bytes;
    size_t length;
    char path[];
} output;

static void *input_bytes;
static size_t input_length;
static output *outputs;

static FILE *open_output(const char *path)
{
    output *added = calloc(1, sizeof *added + strlen(path) + 1);
    if (added == NULL) {
        return NULL;
    }
    memcpy(added->path, path, strlen(path) + 1);
    added->next = outputs;
    outputs = added;
    return open_memstream(&added->bytes, &added->length);
}

static FILE *open_in_memory(const char *path, bool is_output)
{
    if (is_output) {
        return open_output(path);
    }
    /* fmemopen() takes no empty buffer. */
    return input_length > 0 ? fmemopen(input_bytes, input_length, "rb") : fmemopen(NULL, 1, "w+");
}

void mb_js_run(const char *name, void *data, size_t length)
{
    input_bytes = data;
    input_length = length;
    mb_js_request.front_end->open = open_in_memory;
    mb_run_files(&mb_js_request, &name, 1, &mb_js_printer);
    while (outputs != NULL) {
        output *done = outputs;
        outputs = done->next;
        mb_js_array(done->path, MB_JS_BYTES, done->bytes, done->length);
        free(done->bytes);
        free(done);
    }
}

void mb_js_read(const char *name, void *data, size_t length, uint32_t flags)
{
    const minbox_source source = minbox_source_memory(data, length, name);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file = mb_read_input(&mb_js_request, &source, flags, &report);
    if (file == NULL) {
        return;
    }
    const minbox_points *points = &file->points;
    mb_js_array("points", points->scalar == MINBOX_F32 ? MB_JS_FLOATS : MB_JS_DOUBLES, points->data,
                points->count * points->dimension);
    mb_js_array("triangles", MB_JS_INDICES, file->triangles, 3 * file->triangle_count);
    if (file->labels != NULL) {
        mb_js_array("labels", MB_JS_INDICES, file->labels, points->count);
    }
    mb_printer *printer = &mb_js_printer;
    mb_print_number(printer, "dim", points->dimension);
    mb_print_text(printer, "format", minbox_format_name(report.format));
    mb_print_text(printer, "unit", report.unit);
    mb_print_number(printer, "missing", (double)report.missing);
    mb_print_number(printer, "rounding", report.rounding);
    printer->end(printer);
    for (size_t i = 0; i < file->label_count; ++i) {
        mb_print_text(printer, "label", file->label_names[i]);
        printer->end(printer);
    }
    minbox_file_free(file);
}

static mb_text_printer csv;

void mb_js_csv_field(const char *key, mb_type type, int depth, size_t rows, size_t columns,
                     const void *data)
{
    if (csv.printer.field == NULL) {
        csv = mb_csv_printer(NULL);
    }
    csv.printer.field(&csv.printer, &(mb_field){key, type, depth, rows, columns, .data = data});
}

void mb_js_csv_end(bool is_last)
{
    const char *failure = csv.printer.end(&csv.printer);
    if (failure != NULL) {
        mb_error(&mb_js_request, NULL, "%s", failure);
    }
    if (is_last) {
        mb_js_array("csv", MB_JS_BYTES, csv.text.bytes, csv.text.length);
        mb_text_printer_free(&csv);
        csv = (mb_text_printer){.printer.field = NULL};
    }
}
