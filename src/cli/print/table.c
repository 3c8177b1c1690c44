/* --table: a short row for each result, for people. The rows are held until the last is known, so
 * that the columns line up. A result that lacks a column, such as the unit, leaves it blank. */
#include "print/print.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Five digits are more than a workshop measures. A larger number keeps its whole part. */
enum { DIGITS = 5 };
static const double whole_from = 1e5;
static const double whole_below = 1e12;

/* Shown besides the keys that the command names. */
static const char common_keys[] = "file label seconds cells strays unit";

static const char column_gap[] = "  ";
static const char sides_gap[] = " x ";

/* Each number of a vector has a column of its own, and they stand together under one title. */
typedef struct column {
    const char *key;
    size_t index;
    mb_look look;
    int whole_width; /* of the numbers, up to the decimal point */
    int width;       /* from there on, or of the text */
} column;

typedef struct cell {
    size_t column;
    size_t text;     /* its start in the table's texts */
    int whole_width; /* 0 for text, which is set to the left */
    int width;
} cell;

struct mb_result_table {
    column *columns;
    size_t column_count;
    cell *cells; /* row by row; a row starts with its file, in column 0 */
    size_t cell_count;
    size_t cell_capacity;
    mb_line texts; /* each ended by a zero */
};

static bool is_listed(const char *keys, const char *key)
{
    const size_t length = strlen(key);
    for (const char *at = strstr(keys, key); at != NULL; at = strstr(at + 1, key)) {
        if ((at == keys || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

/* Returns column_count if there is none. */
static size_t find_column(const mb_result_table *table, const char *key, size_t index)
{
    size_t found = 0;
    while (found < table->column_count &&
           (table->columns[found].index != index || strcmp(table->columns[found].key, key) != 0)) {
        ++found;
    }
    return found;
}

static bool make_room(mb_result_table *table, bool for_column)
{
    if (for_column) {
        column *columns = realloc(table->columns, (table->column_count + 1) * sizeof *columns);
        if (columns == NULL) {
            return false;
        }
        table->columns = columns;
    }
    if (table->cell_count == table->cell_capacity) {
        const size_t capacity = 2 * table->cell_capacity + 64;
        cell *cells = realloc(table->cells, capacity * sizeof *cells);
        if (cells == NULL) {
            return false;
        }
        table->cells = cells;
        table->cell_capacity = capacity;
    }
    return true;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static void add_cell(mb_printer *printer, const mb_field *field, size_t index, const char *text,
                     size_t whole_width)
{
    mb_result_table *table = printer->table;
    const size_t place = find_column(table, field->key, index);
    const cell added = {place, table->texts.length, (int)whole_width,
                        mb_harmless_width(text + whole_width)};
    if (!make_room(table, place == table->column_count) || !mb_line_append(&table->texts, text)) {
        printer->is_out_of_memory = true;
        return;
    }
    ++table->texts.length; /* keeps the final zero */
    if (place == table->column_count) {
        table->columns[table->column_count++] = (column){field->key, index, field->look, 0, 0};
    }
    column *home = &table->columns[place];
    home->whole_width = larger(home->whole_width, added.whole_width);
    home->width = larger(home->width, added.width);
    table->cells[table->cell_count++] = added;
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    if (printer->is_out_of_memory ||
        !(is_listed(printer->table_keys, field->key) || is_listed(common_keys, field->key))) {
        return;
    }
    if (field->text != NULL || field->literal != NULL) {
        add_cell(printer, field, 0, field->text != NULL ? field->text : mb_plain_literal(field), 0);
        return;
    }
    for (size_t i = 0; i < field->columns; ++i) {
        const double number = mb_field_number(field, 0, i);
        mb_digits digits;
        if (field->look == MB_LOOK_UNIT) {
            const bool shows_as_zero = fabs(number) < 0.5 * pow(10, 1 - DIGITS);
            snprintf(digits.text, sizeof digits.text, "%.*f", DIGITS - 1,
                     shows_as_zero ? 0 : number);
        } else if (fabs(number) + 0.5 >= whole_from && fabs(number) < whole_below) {
            snprintf(digits.text, sizeof digits.text, "%.0f", number);
        } else {
            snprintf(digits.text, sizeof digits.text, "%.*g", DIGITS, number);
        }
        add_cell(printer, field, i, digits.text, strcspn(digits.text, ".e"));
    }
}

static void begin_result(mb_printer *printer, const mb_heading *heading)
{
    if (printer->table == NULL) {
        printer->table = calloc(1, sizeof *printer->table);
        printer->is_out_of_memory = printer->table == NULL;
    }
    mb_print_heading_as_fields(printer, heading);
}

static const char *end_result(mb_printer *printer)
{
    return printer->is_out_of_memory ? "out of memory" : NULL;
}

static const char *gap_before(const column *next)
{
    return next->index > 0 && next->look == MB_LOOK_SIDES ? sides_gap : column_gap;
}

/* The column after this one from left to right, or column_count. A vector's columns stay together,
 * also where a later result has more of them. */
static size_t next_column(const mb_result_table *table, size_t current)
{
    const char *key = table->columns[current].key;
    size_t next = find_column(table, key, table->columns[current].index + 1);
    if (next == table->column_count) {
        next = find_column(table, key, 0) + 1;
        while (next < table->column_count && table->columns[next].index > 0) {
            ++next;
        }
    }
    return next;
}

/* Blanks are owed, and only written before more text, so that no line ends in them. */
static void put_after(int *blanks, const char *text)
{
    printf("%*s", *blanks, "");
    mb_put_harmless(text, stdout);
    *blanks = 0;
}

/* Widens the last column under a title that is longer than they are. */
static void put_titles(mb_result_table *table)
{
    int blanks = 0;
    for (size_t at = 0, next = 0; at < table->column_count; at = next) {
        column *current = &table->columns[at];
        if (current->index == 0) {
            const mb_title title = mb_title_of(current->key);
            put_after(&blanks, title.text);
            blanks = -(int)strlen(title.text);
        }
        blanks += current->whole_width + current->width;
        next = next_column(table, at);
        const column *following = next < table->column_count ? &table->columns[next] : NULL;
        if (blanks < 0 && (following == NULL || following->index == 0)) {
            *(current->whole_width > 0 && current->index == 0 ? &current->whole_width
                                                              : &current->width) -= blanks;
            blanks = 0;
        }
        blanks += following != NULL ? (int)strlen(gap_before(following)) : 0;
    }
    putchar('\n');
}

static void put_row(const mb_result_table *table, const cell *first, const cell *end)
{
    int blanks = 0;
    for (size_t at = 0; at < table->column_count; at = next_column(table, at)) {
        const column *current = &table->columns[at];
        const cell *found = first;
        while (found < end && found->column != at) {
            ++found;
        }
        const char *gap = at > 0 ? gap_before(current) : "";
        if (found != end && gap == sides_gap) {
            put_after(&blanks, gap);
        } else {
            blanks += (int)strlen(gap);
        }
        if (found == end) {
            blanks += current->whole_width + current->width;
            continue;
        }
        blanks += current->whole_width - found->whole_width;
        put_after(&blanks, table->texts.bytes + found->text);
        blanks = current->width - found->width;
    }
    putchar('\n');
}

static void finish(mb_printer *printer)
{
    mb_result_table *table = printer->table;
    if (table == NULL) {
        return;
    }
    if (table->cell_count > 0) {
        put_titles(table);
    }
    for (size_t first = 0, end = 0; first < table->cell_count; first = end) {
        do {
            ++end;
        } while (end < table->cell_count && table->cells[end].column != 0);
        put_row(table, table->cells + first, table->cells + end);
    }
    free(table->columns);
    free(table->cells);
    free(table->texts.bytes);
    free(table);
}

const mb_style mb_table_style = {
    .begin = begin_result, .field = put_field, .end = end_result, .finish = finish};
