#include "cli.h"

#include <signal.h>
#include <stdatomic.h>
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

static void remove_unfinished(void)
{
    const char *path = unfinished_path;
    if (path != NULL) {
        unlink(path);
    }
}

static void remove_and_end(int signal_number)
{
    remove_unfinished();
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

static char truncation_message[FILENAME_MAX];

/* Several threads may get the signal at once. The first ends the process, and the others wait. */
static void end_as_truncated(int signal_number)
{
    static atomic_flag is_ending = ATOMIC_FLAG_INIT;
    (void)signal_number;
    while (atomic_flag_test_and_set(&is_ending)) {
        pause();
    }
    remove_unfinished();
    (void)!write(STDERR_FILENO, truncation_message, strlen(truncation_message));
    _exit(MB_EXIT_ERROR);
}

void mb_fail_if_truncated(const char *path)
{
    FILE *message = fmemopen(truncation_message, sizeof truncation_message - 1, "w");
    if (message != NULL) {
        fputs("minbox: ", message);
        mb_put_harmless(path, message);
        fputs(": the file was truncated, or its disk failed, while it was being read\n", message);
        fclose(message);
    }
    sigaction(SIGBUS, &(struct sigaction){.sa_handler = end_as_truncated}, NULL);
}
