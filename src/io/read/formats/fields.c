/* Lines of numbers separated by blanks, as in the text forms of the mesh and cloud formats. */
#include "io/read/input/digits.h"
#include "io/read/reader.h"

bool mb_next_filled_line(mb_input *input, char comment, mb_slice *line)
{
    while (mb_next_line(input, line)) {
        *line = comment ? mb_before(*line, comment) : *line;
        mb_skip_blanks(line);
        if (!mb_is_empty(*line)) {
            return true;
        }
    }
    return false;
}

static bool fail_word(mb_input *input, mb_slice rest, const char *expected)
{
    const mb_slice word = mb_next_word(&rest);
    if (mb_is_empty(word)) {
        return mb_fail_here(input, "the line ends where %s should be", expected);
    }
    return mb_fail_here(input, "'%s' is not %s", mb_show(word).text, expected);
}

static inline bool take_number(mb_input *input, mb_slice *rest, double *value, mb_slice *cell)
{
    mb_skip_blanks(rest);
    const char *const end =
        mb_is_empty(*rest)
            ? NULL
            : mb_parse_padded_number(rest->begin, '.', &input->usual_decimals, value);
    if (!end || (end != rest->end && (end > rest->end || !mb_is_blank(*end)))) {
        return fail_word(input, *rest, "a number");
    }
    *cell = (mb_slice){rest->begin, end};
    rest->begin = end;
    return true;
}

bool mb_take_count(mb_input *input, mb_slice *rest, const char *what, uint64_t *count)
{
    const mb_slice start = *rest;
    return mb_parse_count(mb_next_word(rest), count) || fail_word(input, start, what);
}

bool mb_take_column(mb_reader *reader, mb_slice *rest, size_t column)
{
    if (reader->columns[column].is_parsed) {
        return take_number(&reader->input, rest, &reader->row[column], &reader->cells[column]);
    }
    reader->cells[column] = mb_next_word(rest);
    return !mb_is_empty(reader->cells[column]) || fail_word(&reader->input, *rest, "a number");
}

bool mb_take_numbers(mb_reader *reader, mb_slice *rest, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!take_number(&reader->input, rest, &reader->row[i], &reader->cells[i])) {
            return false;
        }
    }
    return true;
}

bool mb_take_some_numbers(mb_reader *reader, mb_slice *rest, size_t most, size_t *taken)
{
    size_t i = 0;
    for (; i < most && mb_has_word(rest); i++) {
        if (!take_number(&reader->input, rest, &reader->row[i], &reader->cells[i])) {
            return false;
        }
    }
    *taken = i;
    return true;
}

bool mb_skip_numbers(mb_input *input, mb_slice *rest, uint64_t count)
{
    for (uint64_t i = 0; i < count; i++) {
        double value;
        mb_slice cell;
        if (!take_number(input, rest, &value, &cell)) {
            return false;
        }
    }
    return true;
}

bool mb_expect_line_end(mb_input *input, mb_slice rest)
{
    mb_skip_blanks(&rest);
    return mb_is_empty(rest) ||
           mb_fail_here(input, "unexpected '%s' at the end of the line", mb_show(rest).text);
}

bool mb_expect_no_more_lines(mb_input *input, char comment)
{
    mb_slice line;
    return !mb_next_filled_line(input, comment, &line) ||
           mb_fail_here(input, "the file holds more lines than its header announces");
}
