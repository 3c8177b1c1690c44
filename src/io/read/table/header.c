/* Tells the titles, the header and the data apart. Whatever could be a damaged row of data is taken
 * as one, so that it is reported and not skipped. */
#include "io/read/records/names.h"
#include "sample.h"

static bool is_asked_for(const minbox_read_options *options, mb_slice name)
{
    mb_row cursor = mb_start_row(mb_slice_of(options->columns ? options->columns : ""), ',');
    mb_slice asked;
    while (mb_next_cell(&cursor, &asked)) {
        if (mb_same_text(asked, name)) {
            return true;
        }
    }
    return options->label && mb_equals(name, options->label);
}

bool mb_numbers_columns(const mb_sample *s, const mb_sample_row *row, size_t first)
{
    for (size_t i = first; i < row->cells; i++) {
        uint64_t number;
        if (!mb_parse_count(mb_sample_cell(s, row, i), &number) || number != i - first) {
            return false;
        }
    }
    return !row->is_comment && row->cells >= first + 2 && row->cells == s->typical->cells;
}

/* Is the row a header? A comment is usually prose, so it needs a name for each cell of the data. */
static bool names_columns(const mb_sample *s, const mb_sample_row *row)
{
    unsigned axes = 0;
    size_t names = 0;
    bool has_asked = false;
    mb_row cursor = mb_start_row(row->text, s->delimiter);
    mb_slice name;
    for (size_t i = 1; mb_next_name(&cursor, &name); i++) {
        if (!mb_is_empty(name) && !mb_is_number_cell(name, s->delimiter)) {
            const int axis = mb_axis_of_name(name);
            axes |= axis >= 0 ? 1U << axis : 0;
            has_asked |= is_asked_for(&s->reader->options, name);
            names = i;
        }
    }
    const bool has_x_and_y = (axes & 3) == 3;
    if (row->is_comment) {
        return names == s->typical->cells &&
               (has_asked || axes == 7 || (has_x_and_y && names == 2));
    }
    return (has_x_and_y || has_asked) && row->numbers < s->typical->numbers;
}

bool mb_is_count_row(const mb_sample *s, const mb_sample_row *row, uint64_t *count)
{
    return !row->is_comment && row->cells == 1 && s->typical->numbers > 1 &&
           mb_parse_count(mb_sample_cell(s, row, 0), count);
}

/* Compares a leading row with the typical one, cell by cell. */
static bool resembles_data(const mb_sample *s, const mb_sample_row *row)
{
    uint64_t count;
    if (row->is_comment || mb_is_count_row(s, row, &count)) {
        return false;
    }
    mb_row cursor = mb_start_row(row->text, s->delimiter);
    mb_row model = mb_start_row(s->typical->text, s->delimiter);
    mb_slice cell;
    mb_slice model_cell;
    size_t compared = 0;
    size_t shared = 0;
    const bool is_as_long = row->cells == s->typical->cells;
    while (mb_next_cell(&cursor, &cell) && mb_next_cell(&model, &model_cell)) {
        if (mb_is_number_cell(model_cell, s->delimiter)) {
            const bool is_number = mb_is_number_cell(cell, s->delimiter);
            if (compared++ == 0 && is_number && (is_as_long || !mb_parse_count(cell, &count))) {
                return true;
            }
            shared += is_number;
        }
    }
    return shared >= 2 || (shared == 1 && is_as_long && s->typical->numbers <= 2) ||
           mb_is_row_of_numbers(row->text);
}

/* A row of units or a line of dashes may stand under the header. */
static bool is_subheader(const mb_sample *s, const mb_sample_row *row)
{
    mb_row cursor = mb_start_row(row->text, s->delimiter);
    mb_slice cell;
    bool has_unit = false;
    while (mb_next_cell(&cursor, &cell)) {
        const bool is_bracketed = mb_starts_with(cell, "(") || mb_starts_with(cell, "[");
        has_unit |= is_bracketed || mb_unit_named(cell) || mb_is_listed(cell, "px s -") ||
                    mb_starts_with(cell, "--") || mb_starts_with(cell, "==");
    }
    return has_unit && row->numbers == 0;
}

static void find_named_header(mb_sample *s)
{
    for (size_t i = 0; i < s->count; i++) {
        const mb_sample_row *const row = &s->rows[i];
        const bool is_plain_header = s->header && !s->header->is_comment;
        const bool is_full_row = !row->is_comment && row->numbers >= s->typical->numbers &&
                                 row->cells >= s->typical->cells;
        if (names_columns(s, row) && !(row->is_comment && is_plain_header)) {
            s->header = row;
            s->first_data = i + 1;
        } else if (is_full_row || (s->header && resembles_data(s, row))) {
            return;
        }
    }
}

bool mb_find_data(mb_sample *s)
{
    find_named_header(s);
    /* pandas writes ",0,1,2" above its row numbers and columns without names. */
    if (!s->header && s->count > 1 && mb_is_empty(mb_sample_cell(s, &s->rows[0], 0)) &&
        !mb_is_empty(mb_sample_cell(s, &s->rows[1], 0)) && mb_numbers_columns(s, &s->rows[0], 1)) {
        s->header = &s->rows[0];
        s->first_data = 1;
    }
    if (s->header && s->header->is_comment) {
        s->first_data = 0;
    }
    s->typical = mb_find_typical_row(s, s->first_data);
    if (!s->typical) {
        return false;
    }
    const bool follows_header = s->first_data > 0;
    const mb_sample_row *last_title = NULL;
    for (; s->rows + s->first_data < s->typical; s->first_data++) {
        const mb_sample_row *const row = &s->rows[s->first_data];
        uint64_t count;
        if (row->is_comment || mb_is_count_row(s, row, &count) || is_subheader(s, row)) {
            continue;
        }
        if (follows_header || resembles_data(s, row)) {
            break;
        }
        last_title = row;
    }
    if (!s->header && last_title && last_title->numbers == 0 &&
        last_title->cells == s->typical->cells) {
        s->header = last_title;
    }
    return true;
}
