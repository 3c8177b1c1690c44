/* The units that a table states outside its header: in a row of units, in a line such as "Units:
 * mm", in a column of units, or in its cells. A rewritten table states its new unit in each. */
#include "io/read/records/names.h"
#include "sample.h"

/* The first words of lines that state the unit of the coordinates, and not of something else. */
static const char statement_words[] =
    "unit units einheit all coordinates dimensions sizes lengths length linear distance";

static mb_slice without_brackets(mb_slice cell)
{
    mb_slice rest = cell;
    return mb_starts_with(cell, "(") || mb_starts_with(cell, "[") ? mb_next_bracketed(&rest) : cell;
}

bool mb_is_row_of_units(mb_slice line, char delimiter, bool follows_header)
{
    const mb_slice comment = mb_comment_text(line);
    mb_row row = mb_start_row(comment.begin ? comment : line, delimiter);
    size_t units = 0;
    size_t filled = 0;
    for (mb_slice cell; mb_next_cell(&row, &cell);) {
        units += mb_unit_named(without_brackets(cell)) != NULL;
        filled += !mb_is_empty(cell);
    }
    /* The comment "# in mm" is also two names of units. */
    if (comment.begin) {
        return units == filled && units >= 3;
    }
    return follows_header ? units > 0 : units == filled && units >= 2;
}

void mb_take_row_of_units(mb_reader *reader, mb_slice text, char delimiter)
{
    mb_row row = mb_start_row(text, delimiter);
    mb_slice cell;
    for (size_t i = 0; i < reader->column_count && mb_next_cell(&row, &cell); i++) {
        const mb_known_unit *const unit = mb_unit_named(without_brackets(cell));
        reader->columns[i].unit = unit ? unit : reader->columns[i].unit;
    }
}

size_t mb_find_unit_column(const mb_reader *reader)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        if (mb_is_listed(mb_slice_of(reader->columns[i].name), "unit units uom einheit")) {
            return i;
        }
    }
    return MB_NO_COLUMN;
}

static const mb_known_unit *find_statement(mb_slice text, mb_slice *word)
{
    mb_slice rest = text;
    return mb_is_listed(mb_next_title_word(&rest), statement_words)
               ? mb_find_unit(text, false, word)
               : NULL;
}

/* Returns the unit that the lines above the data state for all columns, if they do. */
static const mb_known_unit *read_leading_lines(const mb_sample *s, mb_input preview,
                                               mb_table *table)
{
    const mb_known_unit *stated = NULL;
    mb_slice line;
    while (preview.line < table->lines_before_data && mb_next_row(&preview, s->delimiter, &line)) {
        const mb_slice text = mb_without_comment_sign(line);
        const bool follows_header = s->header && line.begin > s->header->start;
        mb_slice word;
        if (s->header && line.begin == s->header->start) {
            table->header_line = preview.line;
        } else if (mb_is_row_of_units(line, s->delimiter, follows_header)) {
            mb_take_row_of_units(s->reader, text, s->delimiter);
            table->units_line = preview.line;
        } else if (!stated) {
            stated = find_statement(text, &word);
        }
    }
    return stated;
}

void mb_find_table_units(const mb_sample *s, mb_input preview, mb_table *table)
{
    mb_reader *const reader = s->reader;
    const mb_known_unit *const stated = read_leading_lines(s, preview, table);
    const size_t titled = mb_find_unit_column(reader);
    const mb_known_unit *const of_row =
        mb_unit_named(mb_sample_cell(s, &s->rows[s->first_data], titled));
    table->unit_column = of_row ? titled : MB_NO_COLUMN;
    for (size_t i = 0; i < reader->column_count; i++) {
        mb_column *const column = &reader->columns[i];
        column->unit = column->unit ? column->unit : of_row ? of_row : stated;
    }
    for (const mb_sample_row *row = s->rows + s->first_data; row < s->rows + s->count; row++) {
        mb_row cursor = mb_start_row(row->text, s->delimiter);
        mb_slice cell;
        for (size_t i = 0; i < reader->column_count && mb_next_cell(&cursor, &cell); i++) {
            const mb_known_unit *const unit = row->is_comment ? NULL : mb_take_unit(&cell);
            if (unit && !reader->columns[i].unit && mb_is_number_cell(cell, s->delimiter)) {
                reader->columns[i].unit = unit;
                table->needs_cell_units = true;
            }
        }
    }
}

bool mb_convert_row(mb_reader *reader, const mb_table *table)
{
    const mb_known_unit *of_row = NULL;
    if (table->unit_column != MB_NO_COLUMN) {
        of_row = mb_unit_named(reader->cells[table->unit_column]);
        if (!of_row) {
            return mb_fail_here(&reader->input, "'%s' is not a unit",
                                mb_show(reader->cells[table->unit_column]).text);
        }
    }
    for (size_t k = 0; k < reader->dimension; k++) {
        const size_t i = reader->chosen[k];
        mb_slice cell = reader->cells[i];
        const mb_known_unit *unit = mb_take_unit(&cell);
        unit = unit ? unit : of_row;
        if (unit && unit->millimetres == 0) {
            return mb_refuse_degrees(reader);
        }
        if (unit ? !reader->columns[i].unit : table->needs_cell_units && fabs(reader->row[i]) > 0) {
            return mb_fail_here(&reader->input,
                                "'%s' in column %zu has %s unit, unlike other cells; give all "
                                "their unit, or name the unit of all with " MB_OPTION(file_unit),
                                mb_show(reader->cells[i]).text, i + 1, unit ? "a" : "no");
        }
        reader->row[i] *= unit ? unit->millimetres / reader->columns[i].unit->millimetres : 1;
    }
    return true;
}

void mb_rewrite_unit(mb_reader *reader, const mb_known_unit *unit, mb_slice word)
{
    const char *const name = reader->outcome.report.unit;
    if (unit && name && unit->name != name) {
        mb_replace(&reader->input, word, mb_slice_of(name));
    }
}

void mb_rewrite_titles(mb_reader *reader, const mb_table *table, mb_slice line, bool is_header)
{
    const bool is_units_line = reader->input.line == table->units_line;
    mb_row row = mb_start_row(mb_without_comment_sign(line), table->dialect.delimiter);
    mb_slice word;
    if (!is_header && !is_units_line) {
        const mb_known_unit *const unit = find_statement(row.rest, &word);
        if (unit && unit->millimetres > 0) {
            mb_rewrite_unit(reader, unit, word);
        }
        return;
    }
    mb_slice cell;
    for (size_t i = 0; (is_header ? mb_next_name : mb_next_cell)(&row, &cell); i++) {
        word = without_brackets(cell);
        const mb_known_unit *const unit =
            is_header ? mb_find_unit(cell, true, &word) : mb_unit_named(word);
        mb_rewrite_unit(reader, mb_is_chosen(reader, i) ? unit : NULL, word);
    }
}
