/* Reading a file through the accumulator, which holds only the outer points. */
#include "files.h"

#include <stdlib.h>

/* The reader's chunks are gathered into blocks of this many points. A chunk holds only a line or
 * two of a scan, with no inside to drop, and would cost the accumulator a hull of it all. */
enum { BLOCK_POINTS = 1 << 20 };

typedef struct stream {
    mb_file_task *input;
    bool has_wrong_dimension;
    char *memory;
    minbox_points block;   /* views `memory` */
    uint64_t first_record; /* of the block */
} stream;

static minbox_status start_stream(stream *state, const minbox_points *first_chunk)
{
    state->memory = malloc(BLOCK_POINTS * first_chunk->point_stride);
    if (state->memory == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    state->block = *first_chunk;
    state->block.data = state->memory;
    state->block.count = 0;
    minbox_options options = mb_plain_options(state->input->task.request);
    options.flags = MINBOX_SKIP_NON_FINITE;
    return minbox_accumulator_create(first_chunk->dimension, &options, &state->input->accumulator);
}

static minbox_status add_block(stream *state)
{
    const double start = mb_now();
    const minbox_status status =
        minbox_accumulator_add(state->input->accumulator, &state->block, state->first_record);
    state->input->task.seconds += mb_now() - start;
    state->first_record += state->block.count;
    state->block.count = 0;
    mb_task *task = &state->input->task;
    task->has_stopped =
        !mb_report_progress(task->request, MB_STAGE_READING, (double)state->first_record);
    return task->has_stopped ? MINBOX_ERROR_EMPTY : status;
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

/* Where streaming was only a precaution, a file that fits one block keeps all its points. */
static bool is_worth_keeping(const stream *state)
{
    const mb_file_task *input = state->input;
    return state->first_record == 0 && input->report.missing == 0 &&
           mb_format_has(input->report.format, MINBOX_FORMAT_IS_SCENE) &&
           !mb_given(input->task.request, MB_WITH(STREAM));
}

static minbox_status finish_stream(stream *state)
{
    mb_file_task *input = state->input;
    minbox_status status = add_block(state);
    if (status >= 0) {
        const double start = mb_now();
        minbox_points *points = &input->task.input.points;
        *points = minbox_points_f64(NULL, 0);
        status = minbox_accumulator_points(input->accumulator, points, &input->task.input.records);
        points->coordinate_stride = sizeof(double);
        points->point_stride = points->dimension * sizeof(double);
        input->task.seconds += mb_now() - start;
    }
    if (status < 0) {
        snprintf(input->report.error, sizeof input->report.error, "%s", minbox_status_text(status));
    }
    return status;
}

minbox_status mb_read_outer_points(mb_file_task *input)
{
    const minbox_source source = mb_source_of(input->task.name, input->spool);
    stream state = {.input = input};
    minbox_status status =
        minbox_read_chunks(&source, &input->reading, gather, &state, &input->report);
    if (status >= 0 && is_worth_keeping(&state)) {
        input->task.input.points = state.block;
        input->block = state.memory;
        return status;
    }
    status = status >= 0 ? finish_stream(&state) : status;
    mb_report_progress(input->task.request, MB_STAGE_DONE, 0);
    free(state.memory);
    if (state.has_wrong_dimension) {
        snprintf(input->report.error, sizeof input->report.error,
                 "--stream takes points with 2 or 3 coordinates");
        return MINBOX_ERROR_DIMENSION;
    }
    return status;
}
