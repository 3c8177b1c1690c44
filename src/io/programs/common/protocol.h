/* What passes between the file library and a reader program.
 *
 * The library writes an mb_program_settings to the program's standard input, and then requests. The
 * program writes frames to its standard output: an mb_frame, and its bytes. The data frames join
 * into a stream of replies, so a failure can be reported in the middle of one. The two sides take
 * turns, or both could wait for room in their pipes. The end of the input ends the program.
 *
 * Both sides come from one build, so structs travel as they lie in memory. Each program describes
 * its requests and replies in its messages.h. */
#ifndef MB_PROGRAMS_PROTOCOL_H
#define MB_PROGRAMS_PROTOCOL_H

#include <minbox.h>

enum {
    MB_PROTOCOL_VERSION =
        (MINBOX_VERSION_MAJOR * 1000 + MINBOX_VERSION_MINOR) * 1000 + MINBOX_VERSION_PATCH,
    MB_FRAME_BYTES = 1 << 16 /* at most */
};

typedef struct mb_program_settings {
    uint64_t version;
    double seconds; /* of processor time */
    uint64_t bytes; /* of memory, beyond what the program has at its start */
} mb_program_settings;

/* A negative kind is the minbox_status of a failure. It and a notice carry a message. */
enum { MB_FRAME_DATA = 0, MB_FRAME_NOTICE = 1 };

typedef struct mb_frame {
    int32_t kind;
    uint32_t size;
} mb_frame;

#endif
