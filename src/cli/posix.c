#include "cli.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

void mb_prepare_process(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool mb_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) != 0;
}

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

void mb_remove_on_interrupt(const char *path)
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
