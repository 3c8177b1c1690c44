/* Text with a point in each row: XYZ, PWN, PTS, CSV and the like. */
#include "io/read/formats/plain.h"
#include "io/read/input/digits.h"
#include "table.h"

/* The common case, in one pass: a bare number that fills its cell. */
static inline bool take_bare_number(mb_row *row, char decimal, size_t *usual, double *value,
                                    mb_slice *cell)
{
    mb_skip_padding(row);
    const char *const begin = row->rest.begin;
    const char *const end =
        mb_is_empty(row->rest) ? NULL : mb_parse_padded_number(begin, decimal, usual, value);
    if (!end || end > row->rest.end || (end < row->rest.end && *end != row->delimiter)) {
        return false;
    }
    *cell = (mb_slice){begin, end};
    row->is_done = end == row->rest.end;
    row->rest.begin = end + !row->is_done;
    return true;
}

bool mb_read_number_cell(mb_reader *reader, const mb_dialect *dialect, mb_slice cell, size_t column,
                         double *value)
{
    const mb_spelling spelling = mb_parse_cell(cell, dialect->delimiter, dialect->decimal, value);
    if (spelling > MB_DOUBTFUL || (spelling == MB_DOUBTFUL && dialect->is_grouped)) {
        return true;
    }
    if (mb_is_empty(cell)) {
        return mb_fail_here(&reader->input, "column %zu is empty", column + 1);
    }
    if (mb_is_number_cell(cell, dialect->delimiter)) {
        return mb_fail_here(&reader->input,
                            "'%s' in column %zu does not fit the decimal mark '%c' of the other "
                            "rows; correct it, or state the mark with " MB_OPTION(decimal),
                            mb_show(cell).text, column + 1, dialect->decimal);
    }
    return mb_fail_here(&reader->input, "'%s' in column %zu is not a number", mb_show(cell).text,
                        column + 1);
}

static bool check_extra_cells(mb_reader *reader, const mb_table *table, mb_row *row)
{
    mb_slice cell;
    for (size_t i = reader->column_count; mb_next_cell(row, &cell); i++) {
        if (i >= table->most_cells && !mb_is_empty(cell)) {
            return mb_fail_here(&reader->input,
                                "'%s' lies beyond the %zu columns of the other rows; if that is "
                                "meant, choose with " MB_OPTION(columns),
                                mb_show(cell).text, table->most_cells);
        }
    }
    return !row->has_open_quote || mb_fail_here(&reader->input, "a quote is never closed");
}

/* A spreadsheet's row of sums would pass for a point. */
static bool check_text_cell(mb_reader *reader, mb_slice cell)
{
    return reader->options.columns || !mb_is_summary(cell) ||
           mb_fail_here(&reader->input,
                        "'%s' looks like a summary, not a point; delete the row, or to read it, "
                        "pass " MB_OPTION(columns),
                        mb_show(cell).text);
}

static bool split_row(mb_reader *reader, const mb_table *table, mb_slice line)
{
    const mb_dialect dialect = table->dialect;
    const bool allows_bare = dialect.decimal != dialect.delimiter;
    bool has_units = table->needs_cell_units || table->unit_column != MB_NO_COLUMN;
    mb_row row = mb_start_row(line, dialect.delimiter);
    for (size_t i = 0; i < reader->column_count; i++) {
        const bool is_parsed = reader->columns[i].is_parsed;
        if (is_parsed && allows_bare &&
            take_bare_number(&row, dialect.decimal, &reader->input.usual_decimals, &reader->row[i],
                             &reader->cells[i])) {
            continue;
        }
        if (!mb_next_cell(&row, &reader->cells[i])) {
            if (i >= table->least_cells) {
                break;
            }
            return mb_fail_here(&reader->input, "the row ends after %zu of %zu columns", i,
                                table->least_cells);
        }
        mb_slice cell = reader->cells[i];
        has_units |= is_parsed && mb_take_unit(&cell);
        if (!(is_parsed ? mb_read_number_cell(reader, &dialect, cell, i, &reader->row[i])
                        : check_text_cell(reader, cell))) {
            return false;
        }
    }
    return ((row.is_done && !row.has_open_quote) || check_extra_cells(reader, table, &row)) &&
           (!has_units || reader->options.file_unit || mb_convert_row(reader, table));
}

/* A cell that had a unit gets the new one. */
static void rewrite_cell(mb_reader *reader, const mb_dialect *dialect, size_t column, mb_slice line)
{
    const mb_slice cell = reader->cells[column];
    mb_slice old_number = cell;
    const char *const unit = mb_take_unit(&old_number) ? reader->outcome.report.unit : NULL;
    const bool has_space = unit && *old_number.end == ' ';
    char number[MINBOX_NUMBER_TEXT];
    mb_format_number(reader->row[column], dialect->decimal, number);
    const char *const quote =
        strchr(number, dialect->delimiter) && !mb_is_quoted(cell, line) ? "\"" : "";
    char text[2 * MINBOX_NUMBER_TEXT];
    snprintf(text, sizeof text, "%s%s%s%s%s", quote, number, has_space ? " " : "", unit ? unit : "",
             quote);
    mb_replace(&reader->input, cell, mb_slice_of(text));
}

/* A point that stays where it is keeps its text, unless that is in a unit of its own. */
static void rewrite_row(mb_reader *reader, const mb_table *table, mb_slice line)
{
    const bool moved = mb_transform_row(reader, reader->chosen, false);
    const bool turned = table->has_normals && mb_transform_row(reader, table->normals, true);
    for (size_t i = 0; i < table->least_cells; i++) {
        mb_slice cell = reader->cells[i];
        bool changed = mb_is_chosen(reader, i) &&
                       (moved || table->unit_column != MB_NO_COLUMN || mb_take_unit(&cell));
        for (size_t k = 0; k < reader->dimension; k++) {
            changed |= turned && table->normals[k] == i;
        }
        if (changed) {
            rewrite_cell(reader, &table->dialect, i, line);
        } else if (i == table->unit_column) {
            mb_rewrite_unit(reader, mb_unit_named(cell), cell);
        }
    }
}

static bool read_row(mb_reader *reader, const mb_table *table, mb_slice line)
{
    if (!split_row(reader, table, line)) {
        return false;
    }
    char label[MB_READ_MAX_LABEL + 1];
    const size_t column = reader->label_column;
    const mb_slice written = column == MB_NO_COLUMN ? line : reader->cells[column];
    const bool is_escaped = column != MB_NO_COLUMN && mb_is_quoted(written, line);
    if (is_escaped) {
        reader->cells[column] = mb_unescape(written, label);
    }
    const bool added = mb_add_row(reader);
    if (is_escaped) {
        reader->cells[column] = written;
    }
    if (added && reader->motion) {
        rewrite_row(reader, table, line);
    }
    return added;
}

/* Files that were joined end to end repeat their header. */
static bool repeats_header(const mb_reader *reader, mb_slice line, char delimiter)
{
    mb_row row = mb_start_row(line, delimiter);
    mb_slice cell;
    bool has_name = false;
    for (size_t i = 0; i < reader->column_count; i++) {
        if (!mb_next_name(&row, &cell) || !mb_equals(cell, reader->columns[i].name)) {
            return false;
        }
        has_name |= !mb_is_empty(cell);
    }
    return has_name;
}

bool mb_holds_no_data(const mb_reader *reader, mb_slice line, char delimiter)
{
    mb_skip_blanks(&line);
    if (!mb_is_empty(line) && (mb_is_digit(*line.begin) | (*line.begin == '-'))) {
        return false;
    }
    return mb_is_blank_row(line, delimiter) || mb_comment_text(line).begin ||
           repeats_header(reader, line, delimiter);
}

static bool is_plain_word(const mb_reader *reader, size_t column, mb_slice cell)
{
    return !mb_is_summary(cell) && !mb_equals(cell, reader->columns[column].name);
}

/* Returns how many rows it read. Where rows are seldom plain, trying each would only cost time. */
static uint64_t read_plain_rows(mb_reader *reader, const mb_table *table, uint64_t *next_try)
{
    enum { LINES_BETWEEN_TRIES = 32 };
    const mb_dialect dialect = table->dialect;
    const mb_plain_rows form = {0, dialect.delimiter, dialect.decimal, false, is_plain_word};
    if (reader->input.line < *next_try || table->needs_cell_units ||
        table->unit_column != MB_NO_COLUMN || dialect.decimal == dialect.delimiter) {
        return 0;
    }
    const uint64_t rows = mb_add_plain_rows(reader, &form, UINT64_MAX);
    *next_try = reader->input.line + (rows > 0 ? 0 : LINES_BETWEEN_TRIES);
    return rows;
}

static bool check_count(mb_input *input, const mb_table *table, uint64_t rows)
{
    return table->count_line == 0 || rows == table->announced ||
           mb_fail(input, "line %" PRIu64 ": announces %" PRIu64 " points, but %" PRIu64 " follow",
                   table->count_line, table->announced, rows);
}

static bool read_text(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    mb_table table;
    if (!mb_study_table(reader, &table)) {
        mb_blame_wkt(input);
        return false;
    }
    const char delimiter = table.dialect.delimiter;
    uint64_t rows = 0; /* since the last count */
    uint64_t next_try = 0;
    mb_slice line;
    while (mb_next_row(input, delimiter, &line)) {
        uint64_t count;
        if (input->line <= table.lines_before_data || mb_holds_no_data(reader, line, delimiter)) {
            if (reader->motion) {
                mb_rewrite_titles(
                    reader, &table, line,
                    input->line == table.header_line ||
                        repeats_header(reader, mb_without_comment_sign(line), delimiter));
            }
            continue;
        }
        /* PTS may hold several scans, each with its own count. */
        if (table.count_line > 0 && rows == table.announced &&
            mb_parse_count(mb_trim(line), &count)) {
            table.count_line = input->line;
            table.announced = count;
            rows = 0;
            continue;
        }
        if (!read_row(reader, &table, line)) {
            return false;
        }
        rows += 1 + read_plain_rows(reader, &table, &next_try);
    }
    return check_count(input, &table, rows);
}

static mb_evidence recognize(const mb_reader *reader)
{
    return mb_looks_like_text(reader->input.unread) ? MB_POSSIBLE : MB_NO_EVIDENCE;
}

const mb_format mb_text_format = {
    .name = "text",
    .extensions = "text txt xyz xyzn xyzrgb pwn pts csv tsv asc",
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_CAN_COPY | MINBOX_FORMAT_CAN_STREAM,
    .is_table = true,
    .recognize = recognize,
    .read = read_text,
};
