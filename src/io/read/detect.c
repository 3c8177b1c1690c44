/* Finds a file's format. A name that the user gives decides. Otherwise each format weighs the file,
 * and the strongest evidence wins. */
#include "reader.h"

mb_slice mb_first_statement(mb_slice head)
{
    mb_skip_blanks(&head);
    while (mb_starts_with(head, "#")) {
        head.begin += strcspn(head.begin, "\r\n");
        mb_skip_blanks(&head);
    }
    return (mb_slice){head.begin, head.begin + strcspn(head.begin, "\r\n")};
}

bool mb_has_line_starting(mb_slice head, const char *words)
{
    for (mb_slice line = mb_first_statement(head); !mb_is_empty(line);
         line = mb_first_statement(head)) {
        head.begin = line.end;
        if (mb_is_listed(mb_next_word(&line), words)) {
            return true;
        }
    }
    return false;
}

mb_slice mb_first_word(mb_slice head)
{
    mb_slice line = mb_first_statement(head);
    return mb_next_word(&line);
}

static bool is_for_input(const mb_format *format)
{
    return format->read || format->refusal;
}

static mb_evidence weigh(const mb_format *format, const mb_reader *reader)
{
    for (size_t i = 0; i < MB_COUNT_OF(format->signatures) && format->signatures[i]; i++) {
        const char *const signature = format->signatures[i];
        if (strncmp(reader->input.unread.begin, signature, strlen(signature)) == 0) {
            return MB_CERTAIN;
        }
    }
    const mb_evidence evidence = format->recognize ? format->recognize(reader) : MB_NO_EVIDENCE;
    const bool is_named = mb_is_listed(mb_extension_of(reader->path), format->extensions);
    return evidence < MB_NAMED && is_named ? MB_NAMED : evidence;
}

/* Leaves the best format, if there is any, in the reader. */
static mb_evidence guess_format(mb_reader *reader)
{
    mb_evidence best = MB_NO_EVIDENCE;
    reader->format = NULL;
    for (size_t i = 0; mb_format_at(i); i++) {
        const mb_format *const format = mb_format_at(i);
        const mb_evidence evidence = is_for_input(format) ? weigh(format, reader) : MB_NO_EVIDENCE;
        if (evidence > best) {
            best = evidence;
            reader->format = format;
            reader->extension = evidence == MB_NAMED
                                    ? mb_extension_of(reader->path)
                                    : mb_before(mb_slice_of(format->extensions), ' ');
        }
    }
    return best;
}

static bool take_given_format(mb_reader *reader)
{
    char known[sizeof reader->outcome.report.error] = "";
    reader->extension = mb_slice_of(reader->options.format);
    for (size_t i = 0; mb_format_at(i); i++) {
        const mb_format *const format = mb_format_at(i);
        if (is_for_input(format) &&
            (mb_is_listed(reader->extension, format->extensions) ||
             (format->other_names && mb_is_listed(reader->extension, format->other_names)))) {
            reader->format = format;
            return true;
        }
        if (format->read) {
            const size_t length = strlen(known);
            snprintf(known + length, sizeof known - length, " %s", format->extensions);
        }
    }
    return mb_fail(&reader->input, MB_OPTION(format) ": '%s' is none of%s",
                   mb_show(reader->extension).text, known);
}

bool mb_detect_format(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    if (!mb_peek(input, 1)) {
        return mb_fail_with(input, MINBOX_ERROR_EMPTY, "the file is empty");
    }
    /* The bytes are weighed as they are first, since binary data may look like UTF-16. */
    if (guess_format(reader) != MB_CERTAIN) {
        mb_start_text(input);
        guess_format(reader);
    }
    if (reader->options.format && !take_given_format(reader)) {
        return false;
    }
    if (!reader->format) {
        return mb_fail(input,
                       "byte 0: binary data in no known format; name it with " MB_OPTION(format));
    }
    reader->outcome.report.format = mb_format_number_of(reader->format);
    return reader->format->refusal ? mb_refuse(input, "%s", reader->format->refusal)
                                   : !mb_failed(input);
}
