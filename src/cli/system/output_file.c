/* The library's output files, removed also when the command is interrupted. */
#include "system/system.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32

static void remove_on_interrupt(const char *path)
{
    (void)path; /* Windows cannot remove a file that is open */
}

#else

#include <unistd.h>

static char *_Atomic unfinished_path;

static void remove_and_end(int signal_number)
{
    const char *path = unfinished_path;
    if (path != NULL) {
        unlink(path);
    }
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void remove_on_interrupt(const char *path)
{
    const int interrupts[] = {SIGHUP, SIGINT, SIGTERM};
    char *earlier = unfinished_path;
    unfinished_path = path != NULL ? strdup(path) : NULL;
    free(earlier);
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; ++i) {
        if (signal(interrupts[i], remove_and_end) == SIG_IGN) {
            signal(interrupts[i], SIG_IGN);
        }
    }
}

#endif

bool mb_output_open(mb_output_file *file, const char *path)
{
    if (minbox_output_open(path, &file->output) < 0) {
        return false;
    }
    file->stream = minbox_output_stream(file->output);
    remove_on_interrupt(minbox_output_temporary_path(file->output));
    return true;
}

void mb_output_discard(mb_output_file *file)
{
    minbox_output_discard(file->output);
    remove_on_interrupt(NULL);
}

bool mb_output_commit(mb_output_file *file)
{
    const bool is_committed = minbox_output_commit(file->output) == MINBOX_OK;
    remove_on_interrupt(NULL);
    return is_committed;
}
