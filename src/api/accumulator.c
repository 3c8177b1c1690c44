/* Points in chunks. */
#include "api/call.h"
#include "convex/hull/reservoir.h"

struct minbox_accumulator {
    minbox_options options; /* of each call's job */
    mb_reservoir reservoir;
};

typedef struct create_request {
    size_t dimension;
    minbox_accumulator **accumulator;
} create_request;

static minbox_status create(mb_job *job, void *context)
{
    const create_request *request = context;
    MB_TRY(mb_check_options(&job->options, 0));
    if (request->dimension != 2 && request->dimension != 3) {
        return MINBOX_ERROR_DIMENSION;
    }
    minbox_accumulator *created = mb_alloc(job, 1, sizeof *created);
    if (created == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    *created = (minbox_accumulator){job->options, {.dimension = request->dimension}};
    created->options.allocator = mb_lasting_allocator(job);
    created->options.progress = NULL;
    created->options.work_limit = MINBOX_NO_WORK_LIMIT;
    *request->accumulator = created;
    return MINBOX_OK;
}

minbox_status minbox_accumulator_create(size_t dimension, const minbox_options *options,
                                        minbox_accumulator **accumulator)
{
    MB_TRY(MB_CLEAR_RESULT(accumulator));
    create_request request = {dimension, accumulator};
    return mb_job_run(options, create, &request);
}

void minbox_accumulator_destroy(minbox_accumulator *accumulator)
{
    if (accumulator != NULL) {
        const mb_job job = {.options = accumulator->options};
        mb_reservoir_release(&job, &accumulator->reservoir);
        mb_release(&job, accumulator);
    }
}

typedef struct add_request {
    mb_reservoir *reservoir;
    const minbox_points *chunk;
    const uint64_t *indices;
    uint64_t first_index;
} add_request;

static minbox_status add(mb_job *job, void *context)
{
    const add_request *request = context;
    mb_expect_passes(job, request->chunk);
    return mb_reservoir_add(job, request->reservoir, request->chunk, request->indices,
                            request->first_index);
}

static minbox_status add_chunk(minbox_accumulator *accumulator, const minbox_points *chunk,
                               const uint64_t *indices, uint64_t first_index)
{
    minbox_points view;
    MB_TRY(accumulator == NULL ? MINBOX_ERROR_ARGUMENT : mb_check_points(chunk, &view));
    if (view.dimension != accumulator->reservoir.dimension) {
        return MINBOX_ERROR_DIMENSION;
    }
    if (view.count > 0 && first_index > UINT64_MAX - (view.count - 1)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    add_request request = {&accumulator->reservoir, &view, indices, first_index};
    return mb_job_run(&accumulator->options, add, &request);
}

minbox_status minbox_accumulator_add(minbox_accumulator *accumulator, const minbox_points *chunk,
                                     uint64_t first_index)
{
    return add_chunk(accumulator, chunk, NULL, first_index);
}

minbox_status minbox_accumulator_add_indexed(minbox_accumulator *accumulator,
                                             const minbox_points *chunk, const uint64_t *indices)
{
    if (indices == NULL && chunk != NULL && chunk->size >= sizeof *chunk && chunk->count > 0) {
        return MINBOX_ERROR_ARGUMENT;
    }
    return add_chunk(accumulator, chunk, indices, 0);
}

minbox_status minbox_accumulator_merge(minbox_accumulator *accumulator,
                                       const minbox_accumulator *other)
{
    if (other == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    const minbox_points kept = mb_reservoir_points(&other->reservoir);
    return add_chunk(accumulator, &kept, other->reservoir.labels, 0);
}

static minbox_status settle(mb_job *job, void *reservoir)
{
    return mb_reservoir_settle(job, reservoir);
}

minbox_status minbox_accumulator_points(minbox_accumulator *accumulator, minbox_points *points,
                                        const uint64_t **indices)
{
    if (accumulator == NULL || points == NULL || points->size < sizeof *points) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_TRY(mb_job_run(&accumulator->options, settle, &accumulator->reservoir));
    const size_t size = points->size;
    *points = mb_reservoir_points(&accumulator->reservoir);
    points->size = size;
    if (indices != NULL) {
        *indices = accumulator->reservoir.labels;
    }
    return MINBOX_OK;
}
