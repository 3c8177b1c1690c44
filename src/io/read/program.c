#include "program.h"

#include <errno.h>
#include <stdlib.h>

#include "io/programs/common/protocol.h"
#include "io/system/process.h"
#include "io/system/system.h"

enum { PATH_BYTES = 4096 };

/* From the folder of the library, or of the program that it is linked into. The build gives them.
 */
static const char *const nearby_folders[] = {MB_NEARBY_PROGRAM_FOLDERS};

struct mb_program {
    mb_input errors; /* holds only the outcome */
    const char *library;
    mb_program_settings settings;
    mb_process process;
    bool is_running;
    mb_slice unread; /* of the last frame */
    char frame[MB_FRAME_BYTES + 1];
};

/* A program that uses no processor time may only be waiting its turn on a busy machine. */
static double seconds_to_wait(const mb_program *program)
{
    return 60 + 20 * program->settings.seconds;
}

/* Returns an error number, or 0. The folder is relative to the file `beside`, or absolute. */
static int start_from(mb_program *program, const char *beside, const char *folder, const char *name)
{
    char file[PATH_BYTES];
    snprintf(file, sizeof file, "%s/minbox-read-%s", folder, name);
    char *const path = mb_path_beside(beside, file);
    program->is_running =
        path && mb_process_start(&program->process, path, seconds_to_wait(program));
    const int error = program->is_running ? 0 : errno;
    free(path);
    return error;
}

/* PATH and the working folder are never searched, since anyone's program may lie there. */
static bool find_and_start(mb_program *program, const char *callers_folder, const char *name)
{
    int error = callers_folder ? start_from(program, "", callers_folder, name) : ENOENT;
    char *const own_path = mb_own_path();
    for (size_t i = 0; own_path && error == ENOENT && i < MB_COUNT_OF(nearby_folders); i++) {
        error = start_from(program, own_path, nearby_folders[i], name);
    }
    free(own_path);
#ifdef MB_INSTALLED_PROGRAM_FOLDER
    error = error == ENOENT ? start_from(program, "", MB_INSTALLED_PROGRAM_FOLDER, name) : error;
#endif
    if (error == ENOENT) {
        return mb_refuse(&program->errors,
                         "this file needs the program minbox-read-%s, which is missing from "
                         "minbox's libexec folder; reinstall minbox",
                         name);
    }
    errno = error;
    return error == 0 || mb_fail_system(&program->errors);
}

static double limit_for(double chosen, mb_allowance allowance, uint64_t file_bytes)
{
    const double most = 1e15; /* keeps the conversions to integers defined */
    return fmin(chosen > 0 ? chosen : allowance.least + allowance.per_byte * (double)file_bytes,
                most);
}

mb_program *mb_program_start(mb_reader *reader, const mb_program_kind *kind, uint64_t file_bytes)
{
    mb_program *const program = calloc(1, sizeof *program);
    if (!program) {
        mb_fail_memory(&reader->input);
        return NULL;
    }
    mb_program_report_to(program, reader->input.outcome);
    program->library = kind->library;
    program->settings = (mb_program_settings){
        MB_PROTOCOL_VERSION, limit_for(reader->options.scene_seconds, kind->seconds, file_bytes),
        (uint64_t)limit_for((double)reader->options.scene_bytes, kind->bytes, file_bytes)};
    if (find_and_start(program, reader->program_folder, kind->name) &&
        mb_program_send(program, &program->settings, sizeof program->settings)) {
        return program;
    }
    mb_program_stop(program);
    return NULL;
}

void mb_program_report_to(mb_program *program, mb_outcome *outcome)
{
    program->errors.outcome = outcome;
}

static mb_process_end end_process(mb_program *program, bool at_once)
{
    const bool was_running = program->is_running;
    program->is_running = false;
    return was_running ? mb_process_stop(&program->process, at_once) : MB_PROCESS_ENDED;
}

/* Says why the program has stopped replying. */
static bool fail_by_end(mb_program *program, bool at_once)
{
    mb_input *const errors = &program->errors;
    switch (end_process(program, at_once)) {
    case MB_PROCESS_TIMED_OUT:
        return mb_fail(errors, "%s did not finish this file within its limit of %" PRIu64 " ms",
                       program->library, (uint64_t)(1000 * program->settings.seconds));
    case MB_PROCESS_LACKS_LIBRARY:
        return mb_refuse(errors,
                         "this file needs the %s library, which cannot be loaded; install it",
                         program->library);
    default:
        return mb_fail(errors, "%s crashed on this file, or ran past its limit of %" PRIu64 " MB",
                       program->library, program->settings.bytes / 1000000);
    }
}

static bool receive_frame(mb_program *program)
{
    mb_frame frame;
    if (!program->is_running || !mb_process_read(&program->process, &frame, sizeof frame)) {
        return fail_by_end(program, false);
    }
    const bool is_corrupt = frame.size > MB_FRAME_BYTES || frame.kind > MB_FRAME_NOTICE;
    if (is_corrupt || !mb_process_read(&program->process, program->frame, frame.size)) {
        return fail_by_end(program, is_corrupt);
    }
    program->frame[frame.size] = '\0';
    if (frame.kind < 0) {
        end_process(program, false);
        return mb_fail_with(&program->errors, (minbox_status)frame.kind, program->frame);
    }
    if (frame.kind == MB_FRAME_NOTICE) {
        mb_notice(&program->errors, "%s", program->frame);
    } else {
        program->unread = (mb_slice){program->frame, program->frame + frame.size};
    }
    return true;
}

bool mb_program_receive(mb_program *program, void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const size_t held = mb_slice_length(program->unread);
        const size_t taken = count - done < held ? count - done : held;
        if (taken > 0) {
            memcpy((char *)bytes + done, program->unread.begin, taken);
            program->unread.begin += taken;
            done += taken;
        } else if (!receive_frame(program)) {
            return false;
        }
    }
    return true;
}

bool mb_program_send(mb_program *program, const void *bytes, size_t count)
{
    if (program->is_running && mb_process_write(&program->process, bytes, count)) {
        return true;
    }
    while (!program->process.is_hung && receive_frame(program)) {
        /* The program has ended, and its last frame may say why. */
    }
    return fail_by_end(program, true);
}

bool mb_program_send_block(mb_program *program, const void *bytes, size_t count)
{
    const uint64_t size = count;
    return mb_program_send(program, &size, sizeof size) && mb_program_send(program, bytes, count);
}

/* The program sees its pipes close and ends within a tenth of a second, even if it is busy. */
void mb_program_stop(mb_program *program)
{
    if (program) {
        end_process(program, false);
        free(program);
    }
}
