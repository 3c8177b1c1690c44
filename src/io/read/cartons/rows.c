/* Splits a row of cartons into cells. Between blanks, a name or a size may take several words. */
#include "cartons.h"

/* Between blanks, "Box 12,90x60x30" is more likely two cells and a comma. */
size_t mb_count_sides(mb_slice cell, char delimiter)
{
    const bool may_be_size = delimiter != ' ' || mb_before(cell, ',').end == cell.end;
    size_t count = 0;
    for (mb_slice piece; mb_next_factor(&cell, &piece); count++) {
        if (!mb_is_number_cell(piece, delimiter) || (count > 0 && !may_be_size)) {
            return 0;
        }
    }
    return count;
}

/* Does the next word continue the last cell, as in "Small box", "90 mm" and "90 x 60"? */
static bool continues_cell(const mb_carton_table *table, mb_slice word)
{
    const mb_slice last = table->reader->cells[table->cell_count - 1];
    mb_slice joined = {last.begin, word.end};
    if (mb_count_sides(joined, ' ') > 0) {
        return true;
    }
    if (mb_count_sides(last, ' ') > 0) {
        return mb_times_sign(word) == mb_slice_length(word);
    }
    return table->cell_count == 1 && mb_count_sides(word, ' ') == 0;
}

static void split(mb_carton_table *table, mb_slice line, bool joins_words)
{
    mb_slice *const cells = table->reader->cells;
    mb_row row = mb_start_row(line, table->dialect.delimiter);
    table->cell_count = 0;
    for (mb_slice cell; table->cell_count < MB_READ_MAX_COLUMNS && mb_next_cell(&row, &cell);) {
        if (joins_words && table->cell_count > 0 && continues_cell(table, cell)) {
            cells[table->cell_count - 1].end = cell.end;
        } else {
            cells[table->cell_count++] = cell;
        }
    }
    while (table->cell_count > 0 && mb_is_empty(cells[table->cell_count - 1])) {
        table->cell_count--;
    }
}

size_t mb_split_carton_row(mb_carton_table *table, mb_slice line)
{
    split(table, line, table->dialect.delimiter == ' ');
    if (table->dialect.delimiter == ' ' && table->cell_count < table->reader->column_count) {
        split(table, line, false);
    }
    size_t numbers = 0;
    for (size_t i = 0; i < table->cell_count; i++) {
        numbers += mb_count_sides(table->reader->cells[i], table->dialect.delimiter);
    }
    return numbers;
}

mb_slice mb_carton_cell(const mb_carton_table *table, size_t column)
{
    return column < table->cell_count ? table->reader->cells[column] : mb_slice_of("");
}

mb_slice mb_side_text(const mb_carton_table *table, size_t side)
{
    const mb_side_place place = table->sides[side];
    const mb_slice cell = mb_carton_cell(table, place.column);
    if (place.pieces == 1 || mb_count_sides(cell, table->dialect.delimiter) != place.pieces) {
        return cell;
    }
    mb_slice rest = cell;
    mb_slice piece = cell;
    for (size_t i = 0; i <= place.piece; i++) {
        mb_next_factor(&rest, &piece);
    }
    return piece;
}
