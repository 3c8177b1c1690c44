/* The input as lines of text. */
#include "input.h"

/* The next LF, CR or NUL. The position of each is remembered, so that a file without one is
 * searched for it only once in each block. */
static const char *next_stop(mb_input *input, const char *from)
{
    static const char stop_bytes[] = {'\n', '\r', '\0'};
    const char *first = input->unread.end;
    for (size_t i = 0; i < sizeof stop_bytes; i++) {
        if (!input->stops[i] || input->stops[i] < from) {
            const char *const found =
                memchr(from, stop_bytes[i], (size_t)(input->unread.end - from));
            input->stops[i] = found ? found : input->unread.end;
        }
        first = input->stops[i] < first ? input->stops[i] : first;
    }
    return first;
}

/* Takes the rest of the file, given a NUL after `line`. A run of them inside a line is refused,
 * since a file whose writing was interrupted ends that way. */
static bool take_final_nuls(mb_input *input, mb_slice *line)
{
    const size_t length = mb_slice_length(*line);
    mb_peek(input, MB_READ_MAX_LINE + 1);
    *line = (mb_slice){input->unread.begin, input->unread.begin + length};
    mb_slice rest = {line->end, input->unread.end};
    if (!input->exhausted || (length > 0 && mb_slice_length(rest) > 1) || mb_has_word(&rest)) {
        return mb_fail_here(input, "binary data where text should be");
    }
    input->unread.begin = input->unread.end;
    return !mb_failed(input);
}

/* Takes a line, of which the first `known` bytes need no search for its end. */
static bool take_line(mb_input *input, size_t known, mb_slice *line)
{
    const char *stop = next_stop(input, input->unread.begin + known);
    /* One byte past the stop must be in view, to tell CR from CRLF. */
    while (input->unread.end - stop < 2 && !input->exhausted &&
           stop - input->unread.begin <= MB_READ_MAX_LINE) {
        known = (size_t)(stop - input->unread.begin);
        mb_refill(input, mb_slice_length(input->unread) + 1);
        stop = next_stop(input, input->unread.begin + known);
    }
    *line = (mb_slice){input->unread.begin, stop};
    input->line++;
    if (mb_slice_length(*line) > MB_READ_MAX_LINE) {
        return mb_fail_here(input, "the line is longer than the limit of %d bytes",
                            MB_READ_MAX_LINE);
    }
    if (stop < input->unread.end) {
        if (*stop == '\0') {
            return take_final_nuls(input, line);
        }
        stop += stop[0] == '\r' && stop[1] == '\n' && stop + 1 < input->unread.end ? 2 : 1;
    }
    input->unread.begin = stop;
    return !mb_failed(input);
}

bool mb_next_line(mb_input *input, mb_slice *line)
{
    return mb_peek(input, 1) && take_line(input, 0, line);
}

void mb_unread_line(mb_input *input, mb_slice line)
{
    input->unread.begin = line.begin;
    input->line--;
    memset(input->stops, 0, sizeof input->stops);
}

bool mb_extend_line(mb_input *input, mb_slice *line)
{
    const size_t known = (size_t)(input->unread.begin - line->begin);
    const size_t length = mb_slice_length(*line);
    input->unread.begin = line->begin;
    if (mb_peek(input, known + 1)) {
        return take_line(input, known, line);
    }
    *line = (mb_slice){input->unread.begin, input->unread.begin + length};
    input->unread.begin += known;
    return false;
}

mb_input mb_preview(mb_input *input)
{
    mb_peek(input, MB_READ_MAX_LINE + 1);
    mb_input preview = *input;
    preview.exhausted = true;
    memset(preview.stops, 0, sizeof preview.stops);
    if (!input->exhausted) {
        const char *end = preview.unread.end;
        while (end > preview.unread.begin && end[-1] != '\n' && end[-1] != '\r') {
            end--;
        }
        preview.unread.end = end > preview.unread.begin ? end : preview.unread.end;
    }
    return preview;
}
