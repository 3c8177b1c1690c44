/* The limits and the messages for a foreign parser that runs in a child process. */
#include "io/system/child.h"

#include "reader.h"

/* A small file that asks for more than the least is malicious or broken. The rates leave room for
 * compressed files, and for slow machines. */
static const double least_seconds = 0.8;
static const double seconds_per_byte = 10e-6;
static const double least_bytes = 150e6;
static const double bytes_per_byte = 200;

bool mb_read_in_child(mb_reader *reader, const char *who, uint64_t input_bytes,
                      bool (*produce)(void *context, FILE *out),
                      bool (*consume)(void *context, FILE *in), void *context)
{
    mb_input *const input = &reader->input;
    const double size = fmin((double)input_bytes, 1e15);
    mb_child_limits limits = {reader->options.scene_seconds, reader->options.scene_bytes};
    limits.seconds = limits.seconds > 0 ? limits.seconds : least_seconds + seconds_per_byte * size;
    limits.bytes =
        limits.bytes > 0 ? limits.bytes : (uint64_t)(least_bytes + bytes_per_byte * size);
    switch (mb_run_child(limits, produce, consume, context)) {
    case MB_CHILD_SUCCEEDED:
        return true;
    case MB_CHILD_NOT_STARTED:
        return mb_fail_system(input);
    case MB_CHILD_TIMED_OUT:
        return mb_fail(input, "%s did not finish this file within its limit of %" PRIu64 " ms", who,
                       (uint64_t)fmin(1000 * limits.seconds, 1e15));
    case MB_CHILD_CRASHED:
        return mb_fail(input, "%s crashed on this file, or ran past its limit of %" PRIu64 " MB",
                       who, limits.bytes / 1000000);
    case MB_CHILD_FAILED:
        break;
    }
    return mb_fail(input, "%s could not read this file", who);
}
