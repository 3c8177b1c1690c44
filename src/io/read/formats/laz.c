/* LAZ is LAS whose points are compressed. The reader program for LASzip restores their records. */
#include <stdlib.h>

#include "io/programs/laszip/messages.h"
#include "io/read/program.h"
#include "las.h"

/* The time is for one message. A chunk, which LASzip may hold whole, can be all of the file. */
static const mb_program_kind laszip = {"laszip", "LASzip", .seconds = {2, 0.1e-6},
                                       .bytes = {150e6, 2}};

/* Answers one message of the program, and counts down the records that are `left`. */
static bool answer(mb_reader *reader, mb_las_file *file, mb_program *program, char *block,
                   uint64_t *left)
{
    mb_laz_message message;
    if (!mb_program_receive(program, &message, sizeof message)) {
        return false;
    }
    if (message.kind == MB_LAZ_WANTS_BYTES && message.count <= MB_LAZ_MAX_BYTES) {
        return mb_read_at(&reader->input, message.offset, block, message.count) &&
               mb_program_send(program, block, message.count);
    }
    if (message.count > *left || message.count > MB_LAZ_MAX_BYTES / file->record_size) {
        return mb_fail(&reader->input, "LASzip gave more points than it was asked for");
    }
    *left -= message.count;
    return mb_program_receive(program, block, message.count * file->record_size) &&
           mb_add_las_points(reader, file, block, message.count);
}

bool mb_read_laz_points(mb_reader *reader, mb_las_file *file)
{
    const mb_laz_request request = {.file_size = reader->input.size,
                                    .start = file->start,
                                    .count = file->count,
                                    .standard_size = (uint32_t)file->standard_size,
                                    .record_size = (uint32_t)file->record_size,
                                    .is_long = file->has_long_format,
                                    .wants_labels = reader->options.label != NULL};
    char *const block = malloc(MB_LAZ_MAX_BYTES);
    if (!block) {
        return mb_fail_memory(&reader->input);
    }
    mb_program *const program = mb_program_start(reader, &laszip, request.file_size);
    bool is_read = program && mb_program_send(program, &request, sizeof request);
    for (uint64_t left = file->count; is_read && left > 0;) {
        is_read = answer(reader, file, program, block, &left);
    }
    mb_program_stop(program);
    free(block);
    return is_read;
}
