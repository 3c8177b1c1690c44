/* Finds a table's delimiter and decimal mark. */
#include "table.h"

/* The earlier one wins a tie. */
static const char delimiters[] = {'\t', ';', '|', ',', ' '};
enum { TAB = 0, BLANK = sizeof delimiters - 1 };

enum { DELIMITER_ROWS = 100 }; /* rows with numbers that are enough to tell */

typedef struct row_profile {
    size_t cells; /* up to the last that is not empty */
    size_t filled;
    size_t numbers;
    size_t number_bytes;
    bool has_run_on_number; /* a cell such as "5 2", which blanks would split better */
} row_profile;

bool mb_is_number_cell(mb_slice cell, char delimiter)
{
    double value;
    mb_take_unit(&cell);
    return mb_parse_cell(cell, delimiter, '.', &value) != MB_NO_NUMBER ||
           mb_parse_cell(cell, delimiter, ',', &value) != MB_NO_NUMBER;
}

static row_profile profile_row(mb_slice line, char delimiter, mb_number_counter count)
{
    row_profile profile = {.cells = 0};
    mb_row row = mb_start_row(line, delimiter);
    mb_slice cell;
    for (size_t i = 1; mb_next_cell(&row, &cell); i++) {
        if (!mb_is_empty(cell)) {
            const size_t numbers =
                count ? count(cell, delimiter) : mb_is_number_cell(cell, delimiter);
            const bool is_number = numbers > 0;
            profile.cells = i;
            profile.filled++;
            profile.numbers += numbers;
            profile.number_bytes += is_number ? mb_slice_length(cell) : 0;
            mb_slice rest = cell;
            profile.has_run_on_number |= !is_number && mb_is_number_cell(mb_next_word(&rest), ' ');
        }
    }
    return profile;
}

bool mb_is_row_of_numbers(mb_slice line)
{
    for (size_t i = 0; i < sizeof delimiters; i++) {
        const row_profile profile = profile_row(line, delimiters[i], NULL);
        if (profile.numbers >= 2 && profile.numbers == profile.filled) {
            return true;
        }
    }
    return false;
}

typedef struct tally {
    mb_number_counter count;
    size_t scores[sizeof delimiters];
    row_profile first_tabbed;
    bool tabs_are_padding;
} tally;

/* A delimiter scores the bytes of the cells that it leaves as numbers: in "1,5 2,5" blanks score
 * six, and commas two. Blanks score no more than another delimiter that fits, or they would win by
 * numbers inside text such as "car 12". Returns whether the line has any number. */
static bool score_line(mb_slice line, char decimal, tally *all)
{
    size_t cap = SIZE_MAX;
    bool has_numbers = false;
    for (size_t i = 0; i < sizeof delimiters; i++) {
        const row_profile profile = profile_row(line, delimiters[i], all->count);
        const bool splits_numbers =
            delimiters[i] == decimal && !memchr(line.begin, '"', mb_slice_length(line));
        if (profile.cells < 2 || profile.numbers == 0 || splits_numbers) {
            continue;
        }
        has_numbers = true;
        all->scores[i] += i == BLANK && cap < profile.number_bytes ? cap : profile.number_bytes;
        if (profile.numbers >= 2 && !profile.has_run_on_number && cap == SIZE_MAX) {
            cap = profile.number_bytes;
        }
        /* Tabs that only line columns up give rows of unequal length. */
        if (i == TAB && profile.numbers >= 2) {
            const row_profile first = all->first_tabbed.cells ? all->first_tabbed : profile;
            all->tabs_are_padding |= profile.filled == first.filled && profile.cells != first.cells;
            all->first_tabbed = first;
        }
    }
    return has_numbers;
}

static char best_delimiter(mb_input preview, char decimal, mb_number_counter count)
{
    tally all = {.count = count};
    mb_slice line;
    for (size_t rows = 0; rows < DELIMITER_ROWS && mb_next_line(&preview, &line);) {
        rows += !mb_comment_text(line).begin && score_line(line, decimal, &all);
    }
    size_t best = BLANK;
    for (size_t i = BLANK; i-- > 0;) {
        const bool loses_ties = i == TAB && all.tabs_are_padding;
        if (all.scores[i] > 0 && all.scores[i] >= all.scores[best] + loses_ties) {
            best = i;
        }
    }
    return delimiters[best];
}

static bool check_dialect_options(mb_reader *reader)
{
    const char delimiter = reader->options.delimiter;
    const char decimal = reader->options.decimal;
    if (decimal && decimal != '.' && decimal != ',') {
        return mb_fail(&reader->input, MB_OPTION(decimal) " must be '.' or ','");
    }
    return !delimiter ||
           !(mb_is_digit(delimiter) || mb_is_letter(delimiter) || strchr("+-.\"#", delimiter) ||
             (mb_is_blank(delimiter) && !strchr(" \t", delimiter))) ||
           mb_fail(&reader->input,
                   MB_OPTION(delimiter) " cannot be a letter, a quote, '#' or part of a number");
}

bool mb_find_delimiter(mb_reader *reader, mb_input preview, mb_number_counter count,
                       char *delimiter)
{
    *delimiter = reader->options.delimiter;
    if (!*delimiter) {
        *delimiter = best_delimiter(preview, reader->options.decimal, count);
    }
    return check_dialect_options(reader);
}

void mb_weigh_marks(mb_slice cell, char delimiter, uint64_t line, mb_mark_evidence *seen)
{
    double value;
    uint64_t whole;
    mb_take_unit(&cell);
    const mb_spelling with_point = mb_parse_cell(cell, delimiter, '.', &value);
    const mb_spelling with_comma = mb_parse_cell(cell, delimiter, ',', &value);
    seen->is_grouped |= with_point == MB_GROUPED || with_comma == MB_GROUPED;
    seen->has_hundreds |= mb_slice_length(cell) == 3 && mb_parse_count(cell, &whole);
    if (!seen->decimal && (with_point == MB_NO_NUMBER) != (with_comma == MB_NO_NUMBER)) {
        seen->decimal = with_point == MB_NO_NUMBER ? ',' : '.';
    }
    if (with_point == MB_DOUBTFUL ? seen->doubtful_mark != ','
                                  : with_comma == MB_DOUBTFUL && !seen->doubtful_mark) {
        seen->doubtful = cell;
        seen->doubtful_mark = with_point == MB_DOUBTFUL ? ',' : '.';
        seen->doubtful_line = line;
    }
}

/* Spreadsheets use semicolons where the comma is their decimal mark, so between semicolons the
 * unusual mark is the point. Beside 800, either mark may be that of a thousand. */
static bool is_in_doubt(const mb_mark_evidence *seen, char delimiter)
{
    if (seen->decimal || !seen->doubtful_mark) {
        return false;
    }
    if (delimiter == ';') {
        return seen->has_hundreds || (seen->lists_sizes && seen->doubtful_mark == '.');
    }
    return seen->doubtful_mark == ',' || (seen->lists_sizes && seen->has_hundreds);
}

bool mb_settle_marks(mb_reader *reader, const mb_mark_evidence *seen, mb_dialect *dialect)
{
    if (reader->options.decimal) {
        dialect->decimal = reader->options.decimal;
        dialect->is_grouped = true;
        return !mb_failed(&reader->input);
    }
    if (is_in_doubt(seen, dialect->delimiter)) {
        const bool is_comma = seen->doubtful_mark == ',';
        return mb_fail(
            &reader->input, "line %" PRIu64 ": the %s in '%s' may mark decimals or thousands; %s",
            seen->doubtful_line, is_comma ? "comma" : "point", mb_show(seen->doubtful).text,
            seen->lists_sizes ? "write thousands without a mark, or decimals with "
                                "another number of digits"
                              : "state the decimal mark, with " MB_OPTION(
                                    decimal) " , or " MB_OPTION(decimal) " .");
    }
    dialect->decimal = (char)(seen->decimal                ? seen->decimal
                              : seen->doubtful_mark == ',' ? ','
                                                           : '.');
    dialect->is_grouped = seen->is_grouped;
    return !mb_failed(&reader->input);
}

bool mb_find_decimal(mb_reader *reader, mb_input preview, mb_dialect *dialect)
{
    mb_mark_evidence seen = {.lists_sizes = false};
    mb_slice line;
    for (size_t rows = 0; mb_next_row(&preview, dialect->delimiter, &line); rows++) {
        mb_row row = mb_start_row(line, dialect->delimiter);
        mb_slice cell;
        const bool is_comment = mb_comment_text(line).begin;
        for (size_t i = 0; !is_comment && i < reader->column_count && mb_next_cell(&row, &cell);
             i++) {
            if (reader->columns[i].is_parsed) {
                mb_weigh_marks(cell, dialect->delimiter, preview.line, &seen);
            }
        }
        const bool may_hide_commas = dialect->delimiter != ',' || seen.doubtful_mark == ',';
        if (rows >= MB_SAMPLE_ROWS && (seen.decimal || !may_hide_commas)) {
            break;
        }
    }
    return mb_settle_marks(reader, &seen, dialect);
}
