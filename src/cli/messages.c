/* Errors, notices and progress, on standard error. */
#include "cli.h"

#include <math.h>

static const double seconds_before_progress = 1;
static const double seconds_between_updates = 0.1;

static double next_update;
static int shown_width;

static bool show_progress(mb_front_end *self, mb_stage stage, double amount)
{
    (void)self;
    const double now = mb_now();
    if (stage == MB_STAGE_DONE && shown_width > 0) {
        fprintf(stderr, "\r%*s\r", shown_width, "");
        shown_width = 0;
    }
    if (stage == MB_STAGE_DONE || now < next_update) {
        return true;
    }
    next_update = now + seconds_between_updates;
    char text[64];
    const int width =
        stage == MB_STAGE_READING
            ? snprintf(text, sizeof text, "minbox: read %.0f points", amount)
            : snprintf(text, sizeof text, "minbox: searching, %.0f%%", floor(100 * amount));
    shown_width = width > shown_width ? width : shown_width;
    fprintf(stderr, "\r%-*s", shown_width, text);
    return true;
}

static void put_prefix(const char *word, const char *text)
{
    if (text != NULL) {
        fputs(word, stderr);
        mb_put_harmless(text, stderr);
        fputs(": ", stderr);
    }
}

static void put_message(mb_front_end *self, const mb_message *message)
{
    (void)self;
    fputs("minbox: ", stderr);
    put_prefix("", message->file);
    put_prefix("label ", message->label);
    put_prefix("", message->status == MINBOX_OK ? "notice" : NULL);
    mb_put_harmless(message->text, stderr);
    fputc('\n', stderr);
}

mb_front_end *mb_terminal_front_end(void)
{
    static mb_front_end terminal = {
        .message = put_message, .writing = mb_remove_on_interrupt, .mapping = mb_fail_if_truncated};
    terminal.progress = mb_is_terminal(stderr) ? show_progress : NULL;
    next_update = mb_now() + seconds_before_progress;
    return &terminal;
}
