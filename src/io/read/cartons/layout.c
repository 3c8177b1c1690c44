/* Finds the header, the first row, the units and the decimal mark of a table of cartons. */
#include "cartons.h"

/* A row with one number may give a diameter. It may also be a damaged carton, which must be
 * reported and not skipped. */
static bool resembles_carton(const mb_carton_table *table, size_t numbers)
{
    return numbers >= 2 || (numbers == 1 && !mb_is_empty(table->header)) ||
           (numbers == 1 && table->dialect.delimiter != ' ' && table->cell_count > 2);
}

static size_t count_titles(mb_slice text, char delimiter)
{
    mb_row row = mb_start_row(text, delimiter);
    size_t count = 0;
    mb_slice title;
    for (size_t i = 1; mb_next_name(&row, &title); i++) {
        count = mb_is_empty(title) ? count : i;
    }
    return count;
}

/* Sets the header, and returns the first row of data, whose begin is NULL if there is none. One row
 * such as "Date;2024;10" may stand above a header with known titles. */
static mb_slice find_rows(mb_carton_table *table, mb_input preview)
{
    const char delimiter = table->dialect.delimiter;
    mb_slice first = {NULL, NULL};
    mb_slice other = table->header; /* the last row that may be a header, if the data suits it */
    mb_slice line;
    for (uint64_t before = 0; mb_next_row(&preview, delimiter, &line); before = preview.line) {
        const mb_slice text = mb_without_comment_sign(line);
        const size_t numbers = mb_split_carton_row(table, text);
        const bool is_titled = numbers == 0 && mb_is_carton_header(text, delimiter);
        if (mb_comment_text(line).begin) {
            other = is_titled && !first.begin ? text : other;
        } else if (is_titled) {
            table->header = text;
            first.begin = NULL;
        } else if (resembles_carton(table, numbers)) {
            if (first.begin) {
                break;
            }
            first = line;
            table->lines_before_data = before;
            if (numbers > 2 || !mb_is_empty(table->header)) {
                break;
            }
        } else if (!first.begin && table->cell_count > 0 &&
                   !mb_is_row_of_units(line, delimiter, true)) {
            other = text;
        }
    }
    if (first.begin && mb_is_empty(table->header)) {
        mb_split_carton_row(table, first);
        table->header = count_titles(other, delimiter) == table->cell_count ? other : table->header;
    }
    return first;
}

static bool declare_columns(mb_carton_table *table, mb_slice first)
{
    mb_reader *const reader = table->reader;
    const size_t titles = count_titles(table->header, table->dialect.delimiter);
    mb_row row = mb_start_row(table->header, table->dialect.delimiter);
    for (mb_slice title; reader->column_count < titles && mb_next_name(&row, &title);) {
        if (!mb_add_column(reader, title)) {
            return false;
        }
    }
    mb_split_carton_row(table, first);
    while (titles == 0 && reader->column_count < table->cell_count) {
        mb_add_column(reader, mb_slice_of(""));
    }
    table->unit_column = mb_find_unit_column(reader);
    if (!mb_unit_named(mb_carton_cell(table, table->unit_column))) {
        table->unit_column = MB_NO_COLUMN;
    }
    return mb_choose_sides(table);
}

/* Sides without a unit of their own take the one that a title, a comment or the title of the names
 * mentions, as in "Cartons (cm)". */
static bool find_units(mb_carton_table *table, mb_input preview)
{
    mb_reader *const reader = table->reader;
    const char delimiter = table->dialect.delimiter;
    const mb_known_unit *mentioned = reader->columns[table->name_column].unit;
    bool differ = false;
    for (mb_slice line; mb_next_row(&preview, delimiter, &line);) {
        const mb_slice text = mb_without_comment_sign(line);
        const bool is_above = preview.line <= table->lines_before_data;
        const bool follows_header = !mb_is_empty(table->header) && text.begin > table->header.begin;
        mb_slice word;
        if (is_above && mb_is_row_of_units(line, delimiter, follows_header)) {
            mb_take_row_of_units(reader, text, delimiter);
        } else if (text.begin != table->header.begin && (is_above || mb_comment_text(line).begin)) {
            const mb_known_unit *const unit = mb_find_unit(text, false, &word);
            differ |= unit && mentioned && unit != mentioned;
            mentioned = unit ? unit : mentioned;
        }
    }
    for (size_t k = 0; k < table->side_count; k++) {
        if (reader->columns[table->sides[k].column].unit) {
            return true;
        }
    }
    for (size_t k = 0; k < table->side_count; k++) {
        reader->columns[table->sides[k].column].unit = mentioned;
    }
    return !differ || mb_fail(&reader->input, "it mentions different units; give each side a title "
                                              "such as 'length (cm)'");
}

static bool find_decimal(mb_carton_table *table, mb_input preview)
{
    mb_mark_evidence seen = {.lists_sizes = true};
    for (mb_slice line; mb_next_row(&preview, table->dialect.delimiter, &line);) {
        if (preview.line > table->lines_before_data && !mb_comment_text(line).begin) {
            mb_split_carton_row(table, line);
            for (size_t k = 0; k < table->side_count; k++) {
                mb_weigh_marks(mb_side_text(table, k), table->dialect.delimiter, preview.line,
                               &seen);
            }
        }
    }
    return mb_settle_marks(table->reader, &seen, &table->dialect);
}

bool mb_study_cartons(mb_carton_table *table)
{
    mb_reader *const reader = table->reader;
    if (!mb_looks_like_text(reader->input.unread)) {
        return mb_refuse(&reader->input, "the table is not text; save the sheet as CSV");
    }
    const mb_input preview = mb_preview(&reader->input);
    if (!mb_find_delimiter(reader, preview, mb_count_sides, &table->dialect.delimiter)) {
        return false;
    }
    table->header = mb_slice_of("");
    const mb_slice first = find_rows(table, preview);
    if (!first.begin) {
        return mb_fail(&reader->input, "no row holds a name and two or three sides");
    }
    return declare_columns(table, first) && find_units(table, preview) &&
           find_decimal(table, preview);
}
