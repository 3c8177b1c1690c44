/* Loading a file, whole or through the accumulator. */
#include "run/run.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static const int64_t bytes_worth_streaming = 1000000000;

/* The reader's chunks are gathered into blocks of this many points. A chunk holds only a line or
 * two of a scan, with no inside to drop, and would cost the accumulator a hull of it all. */
enum { BLOCK_POINTS = 1 << 20 };

typedef struct stream {
    mb_input *input;
    mb_progress progress;
    bool has_wrong_dimension;
    char *memory;
    minbox_points block;   /* views `memory` */
    uint64_t first_record; /* of the block */
} stream;

static bool should_stream(const mb_settings *settings, const char *path)
{
    const bool is_possible = !mb_given(settings, MB_WITH(NO_STREAM) | MB_WITH(BY)) &&
                             !(settings->method != NULL && settings->method->needs_inner_points);
    return mb_given(settings, MB_WITH(STREAM)) ||
           (is_possible && mb_regular_file_size(path) > bytes_worth_streaming);
}

static minbox_status start_stream(stream *state, const minbox_points *first_chunk)
{
    state->memory = malloc(BLOCK_POINTS * first_chunk->point_stride);
    if (state->memory == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    state->block = *first_chunk;
    state->block.data = state->memory;
    state->block.count = 0;
    minbox_options options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    options.threads = state->input->whole.settings->library.threads;
    return minbox_accumulator_create(first_chunk->dimension, &options, &state->input->accumulator);
}

static minbox_status add_block(stream *state)
{
    const double start = mb_now();
    const minbox_status status =
        minbox_accumulator_add(state->input->accumulator, &state->block, state->first_record);
    state->input->whole.seconds += mb_now() - start;
    state->first_record += state->block.count;
    state->block.count = 0;
    mb_progress_show(&state->progress, "minbox: read %" PRIu64 " points", state->first_record);
    return status;
}

static minbox_status gather(void *context, const minbox_chunk *chunk)
{
    stream *state = context;
    const minbox_points *points = &chunk->points;
    if (points->dimension != 2 && points->dimension != 3) {
        state->has_wrong_dimension = true;
        return MINBOX_ERROR_DIMENSION;
    }
    minbox_status status = state->memory == NULL ? start_stream(state, points) : MINBOX_OK;
    for (size_t taken = 0; status >= 0 && taken < points->count;) {
        const size_t room = BLOCK_POINTS - state->block.count;
        const size_t count = points->count - taken < room ? points->count - taken : room;
        memcpy(state->memory + state->block.count * points->point_stride,
               (const char *)points->data + taken * points->point_stride,
               count * points->point_stride);
        state->block.count += count;
        taken += count;
        status = count == room ? add_block(state) : MINBOX_OK;
    }
    return status < 0 ? status : MINBOX_OK;
}

static bool finish_stream(stream *state)
{
    mb_input *input = state->input;
    minbox_status status = add_block(state);
    if (status >= 0) {
        const double start = mb_now();
        input->whole.points = minbox_points_f64(NULL, 0);
        status = minbox_accumulator_points(input->accumulator, &input->whole.points,
                                           &input->whole.records);
        input->whole.seconds += mb_now() - start;
    }
    if (status < 0) {
        snprintf(input->report.error, sizeof input->report.error, "%s", minbox_status_text(status));
    }
    return status >= 0;
}

static bool read_whole(mb_input *input, const minbox_source *source,
                       const minbox_read_options *reading)
{
    minbox_read_options options = *reading;
    options.flags |= mb_given(input->whole.settings, MB_WITH(OUTPUT)) ? MINBOX_READ_TRIANGLES : 0;
    if (minbox_read_file(source, &options, &input->file, &input->report) < 0) {
        return false;
    }
    input->whole.points = input->file->points;
    input->whole.records = input->file->records;
    return true;
}

static bool read_outer_points(mb_input *input, const minbox_source *source,
                              const minbox_read_options *reading)
{
    stream state = {.input = input, .progress = mb_progress_start()};
    const bool is_read = minbox_read_chunks(source, reading, gather, &state, &input->report) >= 0 &&
                         finish_stream(&state);
    mb_progress_clear(&state.progress);
    free(state.memory);
    if (state.has_wrong_dimension) {
        snprintf(input->report.error, sizeof input->report.error,
                 "--stream takes points with 2 or 3 coordinates");
    }
    const bool was_our_choice = !mb_given(input->whole.settings, MB_WITH(STREAM));
    return state.has_wrong_dimension && was_our_choice ? read_whole(input, source, reading)
                                                       : is_read;
}

bool mb_load_input(const mb_settings *settings, const char *path, mb_input *input)
{
    *input = (mb_input){
        .whole = {.settings = settings, .heading.file = path, .report = minbox_empty_report()}};
    minbox_read_options reading = mb_reading_options(settings);
    minbox_source source = mb_source_named(path);
    input->report = minbox_empty_read_report();
    if (settings->command->refuse && settings->command->refuse(settings, 3)) {
        reading.flags |= MINBOX_READ_EXPECT_PLANE;
    }
    if (settings->command->rewrites_input && mb_regular_file_size(path) < 0) {
        source.stream = input->whole.spool = mb_spool(path);
        if (source.stream == NULL || fseek(source.stream, 0, SEEK_SET) != 0) {
            mb_message(path, NULL, "cannot read: %s", strerror(errno));
            return false;
        }
    }
    const minbox_read_report *report = &input->report;
    if (!(should_stream(settings, path) ? read_outer_points : read_whole)(input, &source,
                                                                          &reading)) {
        mb_message(path, NULL, "%s", report->error);
        return false;
    }
    for (const char *line = report->notices; *line != '\0'; line = strchr(line, '\n') + 1) {
        mb_message(path, NULL, "notice: %.*s", (int)strcspn(line, "\n"), line);
    }
    if (report->missing > 0) {
        mb_message(path, NULL, "notice: dropped %" PRIu64 " of %" PRIu64 " points as missing (NaN)",
                   report->missing, report->records);
    }
    input->whole.heading.points = report->records - report->missing;
    input->whole.format = report->format;
    return true;
}

void mb_input_free(mb_input *input)
{
    if (input->whole.spool != NULL) {
        fclose(input->whole.spool);
    }
    minbox_accumulator_destroy(input->accumulator);
    minbox_file_free(input->file);
}
