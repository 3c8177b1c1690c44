/* Errors, notices and progress, on standard error. */
#include "print/print.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

static const double seconds_before_progress = 1;
static const double seconds_between_updates = 0.1;

void mb_message(const char *file, const char *label, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    fputs("minbox: ", stderr);
    if (file != NULL) {
        mb_put_harmless(file, stderr);
        fputs(": ", stderr);
    }
    if (label != NULL) {
        fputs("label ", stderr);
        mb_put_harmless(label, stderr);
        fputs(": ", stderr);
    }
    mb_put_harmless(text, stderr);
    fputc('\n', stderr);
}

bool mb_flush_standard_output(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return true;
    }
    mb_message("standard output", NULL, "cannot write: %s", strerror(errno));
    return false;
}

mb_progress mb_progress_start(void)
{
    return (mb_progress){.next_time = mb_is_terminal(stderr) ? mb_now() + seconds_before_progress
                                                             : (double)INFINITY};
}

void mb_progress_show(mb_progress *progress, const char *format, ...)
{
    const double now = mb_now();
    if (now < progress->next_time) {
        return;
    }
    progress->next_time = now + seconds_between_updates;
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int width = (int)strlen(text);
    progress->shown_width = width > progress->shown_width ? width : progress->shown_width;
    fprintf(stderr, "\r%-*s", progress->shown_width, text);
}

void mb_progress_clear(mb_progress *progress)
{
    if (progress->shown_width > 0) {
        fprintf(stderr, "\r%*s\r", progress->shown_width, "");
        progress->shown_width = 0;
    }
}
