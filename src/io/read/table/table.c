/* Settles the columns of a text table from its first rows. */
#include "io/read/records/names.h"
#include "sample.h"

enum { LEAST_COUNTING_ROWS = 3 }; /* before 1, 2, 3 in a column looks like point numbers */

static bool declare_names(const mb_sample *s)
{
    mb_reader *const reader = s->reader;
    mb_row cursor = mb_start_row(s->header->text, s->delimiter);
    mb_slice name;
    size_t named = 0;
    while (mb_next_name(&cursor, &name)) {
        if (!mb_add_column(reader, name)) {
            return false;
        }
        named = mb_is_empty(name) ? named : reader->column_count;
    }
    reader->column_count = named;
    if (reader->options.columns && !mb_is_letter(reader->options.columns[0])) {
        return true;
    }
    const bool has_too_few = named < s->typical->cells;
    const bool has_too_many = named > s->typical->cells && s->delimiter == ' ' &&
                              mb_axis_of_name(mb_slice_of(reader->columns[0].name)) < 0;
    return !(has_too_few || has_too_many) ||
           mb_fail(&reader->input,
                   "line %" PRIu64 ": the header names %zu columns, but line %" PRIu64
                   " has %zu; choose by number with " MB_OPTION(columns),
                   s->header->line, named, s->typical->line, s->typical->cells);
}

/* A column is numeric if any row has a number in it, so that a bad cell is reported. */
static bool declare_columns(const mb_sample *s)
{
    mb_reader *const reader = s->reader;
    reader->input.line = s->typical->line; /* for errors */
    if (s->header && !declare_names(s)) {
        return false;
    }
    while (reader->column_count < s->typical->cells) {
        if (!mb_add_column(reader, mb_slice_of(""))) {
            return false;
        }
    }
    reader->input.line = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        reader->columns[i].is_numeric = false;
    }
    for (const mb_sample_row *row = s->rows + s->first_data; row < s->rows + s->count; row++) {
        mb_row cursor = mb_start_row(row->text, s->delimiter);
        mb_slice cell;
        for (size_t i = 0;
             !row->is_comment && i < reader->column_count && mb_next_cell(&cursor, &cell); i++) {
            reader->columns[i].is_numeric =
                reader->columns[i].is_numeric || mb_is_number_cell(cell, s->delimiter);
        }
    }
    return true;
}

/* Does a number in the column have a decimal mark? */
static bool holds_fractions(const mb_sample *s, size_t column)
{
    for (const mb_sample_row *row = s->rows + s->first_data; row < s->rows + s->count; row++) {
        const mb_slice cell = mb_sample_cell(s, row, column);
        if (!row->is_comment && mb_is_number_cell(cell, s->delimiter) &&
            mb_before(mb_before(cell, '.'), ',').end < cell.end) {
            return true;
        }
    }
    return false;
}

/* Does the column number the points? Surveyors skip numbers, so any rising whole numbers count
 * if the next column holds fractions. */
static bool counts_rows(const mb_sample *s, size_t column)
{
    const bool may_skip = holds_fractions(s, column + 1);
    uint64_t previous = 0;
    size_t rows = 0;
    for (const mb_sample_row *row = s->rows + s->first_data; row < s->rows + s->count; row++) {
        uint64_t number;
        if (row->is_comment) {
            continue;
        }
        if (!mb_parse_count(mb_sample_cell(s, row, column), &number) ||
            (rows++ > 0 && (may_skip ? number <= previous : number != previous + 1))) {
            return false;
        }
        previous = number;
    }
    return rows >= LEAST_COUNTING_ROWS;
}

/* Does the first row's number, which equals its column, differ in kind from those below it? They
 * may all have a decimal mark, or lie farther from it than from one another. */
static bool stands_apart(const mb_sample *s, size_t column, char decimal)
{
    double low = INFINITY;
    double high = -INFINITY;
    size_t rows = 0;
    bool all_have_marks = true;
    for (const mb_sample_row *row = s->rows + s->first_data + 1; row < s->rows + s->count; row++) {
        const double value = mb_sample_number(s, row, column, decimal);
        if (!row->is_comment && !isnan(value)) {
            const mb_slice cell = mb_sample_cell(s, row, column);
            all_have_marks &= mb_before(mb_before(cell, decimal), 'e').end < cell.end;
            low = fmin(low, value);
            high = fmax(high, value);
            rows++;
        }
    }
    const double gap = fmax(low - (double)column, (double)column - high);
    return (rows > 0 && all_have_marks) || (rows >= LEAST_COUNTING_ROWS && gap > high - low);
}

/* pandas heads unnamed columns with 0, 1, 2, which is also a valid point. */
static bool check_numbered_header(const mb_sample *s, char decimal)
{
    const mb_sample_row *const row = &s->rows[s->first_data];
    for (size_t k = 0; k < s->reader->dimension && !s->header && mb_numbers_columns(s, row, 0);
         k++) {
        if (stands_apart(s, s->reader->chosen[k], decimal)) {
            return mb_fail(&s->reader->input,
                           "line %" PRIu64 " may be a point, or a header that numbers the columns; "
                           "put the titles x, y and z above it or in its place",
                           row->line);
        }
    }
    return true;
}

/* Columns that were chosen by position alone must be the obvious ones. */
static bool check_guess(const mb_sample *s)
{
    mb_reader *const reader = s->reader;
    const size_t first = reader->chosen[0];
    if (reader->options.columns || reader->columns[first].name[0]) {
        return true;
    }
    const size_t last = reader->chosen[reader->dimension - 1];
    size_t numeric = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        const mb_slice cell = i > first && i < last && !reader->columns[i].is_numeric
                                  ? mb_sample_cell(s, s->typical, i)
                                  : mb_slice_of("");
        if (i != reader->label_column && !mb_is_empty(cell)) {
            return mb_fail(&reader->input,
                           "line %" PRIu64 ": '%s' is not a number; if column %zu is no "
                           "coordinate, choose with " MB_OPTION(columns),
                           s->typical->line, mb_show(cell).text, i + 1);
        }
        numeric += reader->columns[i].is_numeric && i != reader->label_column;
    }
    /* These formats put x first by definition. */
    const bool is_fixed = mb_is_listed(reader->extension, "pts pwn xyzn xyzrgb");
    return numeric == reader->dimension || is_fixed || !counts_rows(s, first) ||
           mb_fail(&reader->input,
                   "column %zu counts upwards, so it may be x or a point number; choose "
                   "with " MB_OPTION(columns) ", such as " MB_OPTION(columns) " %zu,%zu,%zu",
                   first + 1, first + 2, first + 3, first + 4);
}

/* Sets how many cells a row may have. One that ends before the last numeric column may have been
 * cut off. It may be longer than the others if it ends in free text, or if the user chose the
 * columns. */
static void limit_cells(const mb_sample *s, mb_table *table)
{
    const mb_reader *const reader = s->reader;
    const bool is_trusted = reader->options.columns != NULL;
    const bool has_fixed_places = s->header && s->delimiter != ' ';
    for (size_t i = 0; i < reader->column_count; i++) {
        const mb_column *const column = &reader->columns[i];
        if (column->is_parsed || i == reader->label_column || i == table->unit_column ||
            (column->is_numeric && !is_trusted && !has_fixed_places)) {
            table->least_cells = i + 1;
        }
    }
    const size_t last = reader->column_count - 1;
    const bool ends_in_words =
        s->delimiter == ' ' && !reader->columns[last].is_numeric && last != reader->label_column;
    table->most_cells = is_trusted || ends_in_words ? SIZE_MAX : reader->column_count;
}

bool mb_study_table(mb_reader *reader, mb_table *table)
{
    mb_input *const input = &reader->input;
    mb_input preview = mb_preview(input);
    mb_sample s = {.reader = reader};
    if (!mb_find_delimiter(reader, preview, NULL, &s.delimiter)) {
        return false;
    }
    mb_take_sample(&s, preview);
    s.typical = mb_find_typical_row(&s, 0);
    if (mb_failed(input) || !s.typical || !mb_find_data(&s)) {
        return mb_fail(input, "the file holds no points: it starts with no rows of numbers");
    }
    *table = (mb_table){.dialect.delimiter = s.delimiter,
                        .lines_before_data = s.rows[s.first_data].line - 1};
    for (size_t i = 0; i < s.first_data; i++) {
        table->count_line =
            mb_is_count_row(&s, &s.rows[i], &table->announced) ? s.rows[i].line : table->count_line;
    }
    if (!declare_columns(&s)) {
        return false;
    }
    mb_find_table_units(&s, preview, table);
    preview.unread.begin = s.rows[s.first_data].start;
    preview.line = table->lines_before_data;
    if (!mb_choose_columns(reader, MB_FIRST_THREE) || !check_guess(&s) ||
        !mb_find_decimal(reader, preview, &table->dialect)) {
        return false;
    }
    if (reader->motion) {
        if (reader->dimension != 2 && reader->dimension != 3) {
            return mb_fail(input, "only points of two or three coordinates can be rewritten");
        }
        mb_find_normals(&s, table);
    }
    limit_cells(&s, table);
    return check_numbered_header(&s, table->dialect.decimal);
}
