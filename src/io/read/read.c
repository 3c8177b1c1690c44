/* What every reading call does: check its arguments, open the source, find the format and run that
 * format's reader. */
#include <stdlib.h>

#include "io/sized.h"
#include "reader.h"
#include "step/model.h"

enum {
    WHOLE_FILE_FLAGS = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS | MINBOX_READ_LINES,
    KNOWN_FLAGS = WHOLE_FILE_FLAGS | MINBOX_READ_VOXEL_CENTERS | MINBOX_READ_IN_PLACE |
                  MINBOX_READ_EXPECT_PLANE | MINBOX_READ_ALLOW_INFINITY | MINBOX_READ_SOLIDS |
                  MINBOX_READ_VOLUMES
};

static bool fail_argument(mb_reader *reader, const char *message)
{
    return mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT, message);
}

static bool open_source(mb_reader *reader, const minbox_source *given,
                        const minbox_read_options *options)
{
    minbox_source source = minbox_source_path(NULL);
    reader->input.outcome = &reader->outcome;
    reader->label_column = MB_NO_COLUMN;
    if (!mb_load_sized(&source, sizeof source, given) ||
        !mb_load_sized(&reader->options, sizeof reader->options, options) ||
        (reader->options.flags & ~(uint32_t)KNOWN_FLAGS)) {
        return fail_argument(reader,
                             "the source or the options have a wrong size or unknown flags");
    }
    if (source.stream ? source.data != NULL : !source.path && !source.data) {
        return fail_argument(reader, "the source needs one of a path, a stream and memory");
    }
    reader->outcome.option_names = reader->options.option_names;
    reader->program_folder = source.program_folder;
    reader->path = source.path ? source.path : "";
    return mb_start_units(reader) && mb_input_open(&reader->input, &source, &reader->outcome);
}

static bool check_options(mb_reader *reader)
{
    const minbox_read_options *const options = &reader->options;
    if (!reader->format->is_table && (options->delimiter || options->decimal)) {
        return mb_fail(&reader->input, MB_OPTION(delimiter) " and " MB_OPTION(
                                           decimal) " are only for text columns");
    }
    if (mb_wants_voxels(reader) && !reader->format->is_array) {
        return mb_refuse(&reader->input, MB_OPTION(voxel) " is only for NPY arrays");
    }
    if (mb_wants_voxels(reader) && (options->label || (options->flags & MINBOX_READ_OBJECTS))) {
        return fail_argument(reader,
                             "with " MB_OPTION(voxel) ", the labels are those of the cells");
    }
    if (!mb_wants_voxels(reader) && (options->flags & MINBOX_READ_VOXEL_CENTERS)) {
        return fail_argument(reader, "the centres of cells need " MB_OPTION(voxel));
    }
    if (options->label && (options->flags & MINBOX_READ_OBJECTS)) {
        return fail_argument(reader, "points take their labels from objects or from " MB_OPTION(
                                         label) ", not from both");
    }
    return true;
}

bool mb_make_seekable(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    size_t length;
    if (input->size != MB_UNKNOWN_SIZE) {
        return true;
    }
    reader->piped_bytes = mb_take_block(input, MB_UNKNOWN_SIZE, "its data", &length);
    if (!reader->piped_bytes) {
        return false;
    }
    const minbox_source memory = minbox_source_memory(reader->piped_bytes, length, NULL);
    mb_input_close(input);
    return mb_input_open(input, &memory, &reader->outcome);
}

bool mb_go_to(mb_input *input, uint64_t offset, const char *what)
{
    char nothing;
    const uint64_t ahead = offset - mb_offset(input);
    if (input->size == MB_UNKNOWN_SIZE || ahead <= mb_slice_length(input->unread)) {
        return mb_skip(input, ahead, what);
    }
    return offset > input->size ? mb_fail_truncated(input, what)
                                : mb_read_at(input, offset, &nothing, 0);
}

bool mb_read_all(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    const minbox_read_report *const report = &reader->outcome.report;
    if (!reader->format->read(reader) || mb_failed(input) || !mb_flush_chunk(reader) ||
        !mb_end_objects(reader)) {
        return false;
    }
    if (report->records == report->missing) {
        return mb_fail_with(
            input, MINBOX_ERROR_EMPTY,
            report->records == 0
                ? "the file holds no points"
                : "the file holds no points: every record is NaN or marked as missing");
    }
    mb_end_units(reader);
    return mb_update_copy(input);
}

static minbox_status tell(const mb_outcome *outcome, minbox_read_report *report)
{
    if (report) {
        const size_t size = report->size;
        memcpy(report, &outcome->report, size < sizeof *report ? size : sizeof *report);
        report->size = size;
    }
    return outcome->status;
}

minbox_status mb_run_reader(const minbox_source *source, const minbox_read_options *options,
                            mb_reader_job job, void *context, minbox_read_report *report)
{
    if (report && report->size < offsetof(minbox_read_report, rounding)) { /* the size in 1.1 */
        return MINBOX_ERROR_ARGUMENT;
    }
    mb_reader *const reader = calloc(1, sizeof *reader);
    if (!reader) {
        mb_outcome outcome = {.status = MINBOX_OK};
        mb_fail_memory(&(mb_input){.outcome = &outcome});
        return tell(&outcome, report);
    }
    reader->callers_mode = mb_enter_default_mode();
    if (!context) {
        reader->input.outcome = &reader->outcome;
        fail_argument(reader, minbox_status_text(MINBOX_ERROR_ARGUMENT));
    } else if (!(open_source(reader, source, options) && mb_detect_format(reader) &&
                 check_options(reader) && job(reader, context))) {
        mb_fail(&reader->input, "the file cannot be read"); /* unless a cause was given */
    }
    const minbox_status status = tell(&reader->outcome, report);
    mb_input_close(&reader->input);
    free(reader->piped_bytes);
    mb_label_index_free(&reader->label_index);
    mb_mesh_parts_free(&reader->mesh);
    mb_grain_sizes_free(&reader->grains);
    mb_unmap(&reader->mapping);
    mb_assembly_free(reader->assembly);
    mb_set_float_mode(reader->callers_mode);
    free(reader);
    return status;
}

typedef struct destination {
    minbox_chunk_sink sink;
    void *context;
    const mb_reader *reader;
} destination;

static minbox_status call_sink(void *context, const minbox_chunk *chunk)
{
    const destination *const to = context;
    const mb_float_mode ours = mb_set_float_mode(to->reader->callers_mode);
    const minbox_status status = to->sink(to->context, chunk);
    mb_set_float_mode(ours);
    return status;
}

static bool deliver_chunks(mb_reader *reader, void *context)
{
    destination *const to = context;
    if (reader->options.flags & WHOLE_FILE_FLAGS) {
        return mb_refuse(&reader->input,
                         "faces and objects need the whole file, and do not come in chunks");
    }
    to->reader = reader;
    reader->sink = call_sink;
    reader->sink_context = to;
    return mb_read_all(reader);
}

minbox_status minbox_read_chunks(const minbox_source *source, const minbox_read_options *options,
                                 minbox_chunk_sink sink, void *context, minbox_read_report *report)
{
    destination to = {sink, context, NULL};
    return mb_run_reader(source, options, deliver_chunks, sink ? &to : NULL, report);
}
