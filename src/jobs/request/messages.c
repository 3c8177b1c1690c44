/* Errors and notices. They are written with the command line's options, and spelled again here for
 * a front end that has keywords. */
#include "request.h"

#include <stdarg.h>

enum { MESSAGE_BYTES = 2048 };

static void append(char *text, size_t size, const char *more, size_t length)
{
    const size_t used = strlen(text);
    snprintf(text + used, size - used, "%.*s", (int)length, more);
}

static void append_text(char *text, size_t size, const char *more)
{
    append(text, size, more, strlen(more));
}

/* The length of the option's value that starts here: the given one, one of its words, or a number.
 */
static size_t value_at(const mb_request *request, mb_option option, const char *text)
{
    const char *given = request->texts[option];
    const char *choices = mb_options[option].placeholder;
    const size_t word = strcspn(text, " ,;:");
    if (given != NULL && strlen(given) >= word && strncmp(text, given, strlen(given)) == 0) {
        return strlen(given);
    }
    const bool is_number = text[0] >= '0' && text[0] <= '9';
    return choices != NULL && (is_number || mb_find_choice(choices, text, word) >= 0) ? word : 0;
}

/* Writes the option that `text` starts with as a keyword, and returns the bytes that it took. */
static size_t append_keyword(const mb_request *request, const char *text, char *spelled)
{
    const size_t length = 2 + strspn(text + 2, "abcdefghijklmnopqrstuvwxyz-");
    const mb_option option = mb_find_option(text + 2, length - 2);
    if (option == MB_OPTION_COUNT) {
        append(spelled, MESSAGE_BYTES, text, length);
        return length;
    }
    for (size_t i = 2; i < length; ++i) {
        append(spelled, MESSAGE_BYTES, text[i] == '-' ? "_" : text + i, 1);
    }
    const size_t value = text[length] == ' ' ? value_at(request, option, text + length + 1) : 0;
    const char *assignment = request->front_end->assignment;
    append(spelled, MESSAGE_BYTES, assignment, value > 0 ? strlen(assignment) : 1);
    if (value == 0) {
        return length;
    }
    const char *quote = strchr("0123456789", text[length + 1]) != NULL ? "" : "\"";
    append_text(spelled, MESSAGE_BYTES, quote);
    append(spelled, MESSAGE_BYTES, text + length + 1, value);
    append_text(spelled, MESSAGE_BYTES, quote);
    return length + 1 + value;
}

void mb_send(const mb_request *request, mb_message message)
{
    char spelled[MESSAGE_BYTES] = "";
    if (request->front_end->assignment != NULL) {
        const char *rest = message.text;
        for (const char *at = strstr(rest, "--"); at != NULL; at = strstr(rest, "--")) {
            append(spelled, sizeof spelled, rest, (size_t)(at - rest));
            rest = at + append_keyword(request, at, spelled);
        }
        append_text(spelled, sizeof spelled, rest);
        message.text = spelled;
    }
    request->front_end->message(request->front_end, &message);
}

bool mb_error(const mb_request *request, const char *file, const char *format, ...)
{
    char text[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return mb_succeeded(request, file, MINBOX_ERROR_ARGUMENT, text);
}

void mb_inform(const mb_request *request, const char *file, const char *format, ...)
{
    char text[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    mb_send(request, (mb_message){.file = file, .text = text});
}

bool mb_succeeded(const mb_request *request, const char *file, minbox_status status,
                  const char *text)
{
    if (status < 0) {
        mb_send(request, (mb_message){.status = status,
                                      .file = file,
                                      .text = text != NULL ? text : minbox_status_text(status)});
    }
    return status >= 0;
}

mb_phrase mb_spell_options(const mb_request *request, uint64_t options)
{
    mb_phrase phrase = {""};
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        if (mb_given(request, options & UINT64_C(1) << option)) {
            const char *value = request->texts[option];
            const size_t used = strlen(phrase.text);
            snprintf(phrase.text + used, sizeof phrase.text - used, "%s--%s%s%s",
                     used > 0 ? " with " : "", mb_options[option].name, value != NULL ? " " : "",
                     value != NULL ? value : "");
        }
    }
    return phrase;
}

mb_phrase mb_spell_choices(const char *choices)
{
    mb_phrase phrase = {""};
    for (const char *bar = strchr(choices, '|'); bar != NULL; bar = strchr(choices, '|')) {
        append(phrase.text, sizeof phrase.text, choices, (size_t)(bar - choices));
        choices = bar + 1;
        append_text(phrase.text, sizeof phrase.text, strchr(choices, '|') != NULL ? ", " : " or ");
    }
    append_text(phrase.text, sizeof phrase.text, choices);
    return phrase;
}

void mb_pass_notices(mb_request *request, const char *file, const minbox_read_report *report)
{
    for (const char *rest = report->notices; *rest != '\0';) {
        char line[sizeof report->notices] = "";
        const size_t length = strcspn(rest, "\n");
        append(line, sizeof line, rest, length);
        rest += length + (rest[length] == '\n');
        const bool says_no_unit = strstr(line, "declares no unit") != NULL;
        if (!says_no_unit || !request->has_said_no_unit) {
            mb_inform(request, file, "%s", line);
        }
        request->has_said_no_unit |= says_no_unit;
    }
}
