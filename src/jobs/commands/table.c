/* The table of commands. A new container is a file in this folder, and its name in this list. */
#include "jobs/jobs.h"

#define EACH_COMMAND(DO)                                                                           \
    DO(box)                                                                                        \
    DO(fit)                                                                                        \
    DO(align)                                                                                      \
    DO(measure) DO(cylinder) DO(capsule) DO(parallelepiped) DO(rect) DO(parallelogram)             \
        DO(diameter) DO(width) DO(ball) DO(ellipsoid) DO(aabb) DO(kdop) DO(hull) DO(points)        \
            DO(rest) DO(clusters) DO(bodies) DO(strays)

#define DECLARE(name) extern const mb_command mb_##name##_command;
#define LIST(name) &mb_##name##_command,

EACH_COMMAND(DECLARE)

const mb_command *const mb_commands[] = {EACH_COMMAND(LIST) NULL};

const mb_command *mb_find_command(const char *name)
{
    const mb_command *const *command = mb_commands;
    while (*command != NULL && strcmp((*command)->name, name) != 0) {
        ++command;
    }
    return *command;
}
