/* Errors and notices. */
#include "input.h"

#include <errno.h>
#include <stdarg.h>

#include "io/system/system.h"

enum { MESSAGE_BYTES = sizeof((minbox_read_report *)NULL)->error };

static const char *callers_name(const mb_outcome *outcome, mb_slice field)
{
    for (const char *const *pair = outcome->option_names; pair && pair[0] && pair[1]; pair += 2) {
        if (mb_equals(field, pair[0])) {
            return pair[1];
        }
    }
    return NULL;
}

/* Copies a message as one line, with each MB_OPTION() spelled out. */
static void spell(const mb_outcome *outcome, const char *message, char text[MESSAGE_BYTES])
{
    mb_slice rest = mb_slice_of(message);
    size_t length = 0;
    text[0] = '\0';
    for (bool is_field = false; !mb_is_empty(rest) && length < MESSAGE_BYTES; is_field ^= true) {
        const mb_slice piece = mb_before(rest, MB_OPTION_MARK[0]);
        const char *const name = is_field ? callers_name(outcome, piece) : NULL;
        const mb_slice words = name ? mb_slice_of(name) : piece;
        length += (size_t)snprintf(text + length, MESSAGE_BYTES - length, "%s%.*s",
                                   is_field && !name ? "options." : "", (int)mb_slice_length(words),
                                   words.begin);
        rest.begin = piece.end + (piece.end < rest.end);
    }
    for (char *c = strchr(text, '\n'); c; c = strchr(c, '\n')) {
        *c = ' ';
    }
}

bool mb_fail_with(mb_input *input, minbox_status status, const char *message)
{
    if (!mb_failed(input)) {
        input->outcome->status = status;
        spell(input->outcome, message, input->outcome->report.error);
    }
    return false;
}

/* Declares `message`, from the format and the arguments of the function that this stands in. */
#define FORMAT_MESSAGE(format)                                                                     \
    char message[MESSAGE_BYTES];                                                                   \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(message, sizeof message, format, arguments);                                         \
    va_end(arguments)

bool mb_fail(mb_input *input, const char *format, ...)
{
    FORMAT_MESSAGE(format);
    return mb_fail_with(input, MINBOX_ERROR_FORMAT, message);
}

bool mb_refuse(mb_input *input, const char *format, ...)
{
    FORMAT_MESSAGE(format);
    return mb_fail_with(input, MINBOX_ERROR_UNSUPPORTED, message);
}

bool mb_fail_here(mb_input *input, const char *format, ...)
{
    FORMAT_MESSAGE(format);
    if (input->line > 0) {
        return mb_fail(input, "line %" PRIu64 ": %s", input->line, message);
    }
    return mb_fail(input, "byte %" PRIu64 ": %s", mb_offset(input), message);
}

bool mb_fail_memory(mb_input *input)
{
    return mb_fail_with(input, MINBOX_ERROR_MEMORY, minbox_status_text(MINBOX_ERROR_MEMORY));
}

bool mb_fail_system(mb_input *input)
{
    char text[MESSAGE_BYTES];
    mb_describe_errno(errno, text, sizeof text);
    return mb_fail_with(input, MINBOX_ERROR_FILE, text);
}

bool mb_fail_truncated(mb_input *input, const char *what)
{
    input->unread.begin = input->unread.end;
    return mb_fail_here(input, "the file ends inside %s; it is truncated", what);
}

void mb_notice(mb_input *input, const char *format, ...)
{
    FORMAT_MESSAGE(format);
    char line[MESSAGE_BYTES];
    spell(input->outcome, message, line);
    minbox_read_report *const report = &input->outcome->report;
    const size_t length = strlen(report->notices);
    if (!strstr(report->notices, line) && length + strlen(line) + 1 < sizeof report->notices) {
        snprintf(report->notices + length, sizeof report->notices - length, "%s\n", line);
    }
}
