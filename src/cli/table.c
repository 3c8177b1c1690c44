/* --table: a short row for each result, for people. The rows are held until the last is known, so
 * that the columns line up. A result that lacks a column, such as the unit, leaves it blank. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>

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
    mb_type type;
    int whole_width; /* of the numbers, up to the decimal point */
    int width;       /* from there on, or of the text */
} column;

typedef struct cell {
    size_t column;
    size_t text;     /* its start in the table's texts */
    int whole_width; /* 0 for text, which is set to the left */
    int width;
} cell;

typedef struct result_table {
    mb_printer printer;
    mb_buffer column_bytes, cell_bytes, texts; /* each text is ended by a zero */
    column *columns;
    size_t column_count;
    cell *cells; /* row by row; a row starts with its file, in column 0 */
    size_t cell_count;
} result_table;

static result_table held;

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
static size_t find_column(const result_table *table, const char *key, size_t index)
{
    size_t found = 0;
    while (found < table->column_count &&
           (table->columns[found].index != index || strcmp(table->columns[found].key, key) != 0)) {
        ++found;
    }
    return found;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static bool is_out_of_memory(const result_table *table)
{
    return table->column_bytes.is_out_of_memory || table->cell_bytes.is_out_of_memory ||
           table->texts.is_out_of_memory;
}

static void add_cell(result_table *table, const mb_field *field, size_t index, const char *text,
                     size_t whole_width)
{
    const size_t place = find_column(table, field->key, index);
    const cell added = {place, table->texts.length, (int)whole_width,
                        mb_harmless_width(text + whole_width)};
    if (place == table->column_count) {
        mb_buffer_add(&table->column_bytes, &(column){field->key, index, field->type, 0, 0},
                      sizeof(column));
    }
    mb_buffer_add(&table->cell_bytes, &added, sizeof added);
    mb_buffer_add(&table->texts, text, strlen(text) + 1);
    table->columns = (void *)table->column_bytes.bytes;
    table->cells = (void *)table->cell_bytes.bytes;
    if (!is_out_of_memory(table)) {
        table->column_count += place == table->column_count;
        ++table->cell_count;
        column *home = &table->columns[place];
        home->whole_width = larger(home->whole_width, added.whole_width);
        home->width = larger(home->width, added.width);
    }
}

static void put_field(mb_printer *printer, const mb_field *field)
{
    result_table *table = (result_table *)printer;
    if (!is_listed(printer->summary_keys, field->key) && !is_listed(common_keys, field->key)) {
        return;
    }
    if (mb_words_of(field) != NULL) {
        add_cell(table, field, 0, mb_words_of(field), 0);
        return;
    }
    for (size_t i = 0; i < field->columns; ++i) {
        const double number = mb_field_number(field, i);
        mb_short_text digits;
        if (field->type == MB_COSINES) {
            const bool shows_as_zero = fabs(number) < 0.5 * pow(10, 1 - DIGITS);
            snprintf(digits.text, sizeof digits.text, "%.*f", DIGITS - 1,
                     shows_as_zero ? 0 : number);
        } else if (fabs(number) + 0.5 >= whole_from && fabs(number) < whole_below) {
            snprintf(digits.text, sizeof digits.text, "%.0f", number);
        } else {
            snprintf(digits.text, sizeof digits.text, "%.*g", DIGITS, number);
        }
        add_cell(table, field, i, digits.text, strcspn(digits.text, ".e"));
    }
}

static const char *end_record(mb_printer *printer)
{
    return is_out_of_memory((result_table *)printer) ? "out of memory" : NULL;
}

static const char *gap_before(const column *next)
{
    return next->index > 0 && next->type == MB_SIDES ? sides_gap : column_gap;
}

/* The column after this one from left to right, or column_count. A vector's columns stay together,
 * also where a later result has more of them. */
static size_t next_column(const result_table *table, size_t current)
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
static void put_titles(result_table *table)
{
    int blanks = 0;
    for (size_t at = 0, next = 0; at < table->column_count; at = next) {
        column *current = &table->columns[at];
        if (current->index == 0) {
            const mb_short_text title = mb_title_of(current->key);
            put_after(&blanks, title.text);
            blanks = -(int)strlen(title.text);
        }
        blanks += current->whole_width + current->width;
        next = next_column(table, at);
        const bool is_last = next == table->column_count;
        if (blanks < 0 && (is_last || table->columns[next].index == 0)) {
            *(current->whole_width > 0 && current->index == 0 ? &current->whole_width
                                                              : &current->width) -= blanks;
            blanks = 0;
        }
        blanks += is_last ? 0 : (int)strlen(gap_before(&table->columns[next]));
    }
    putchar('\n');
}

static void put_row(const result_table *table, const cell *first, const cell *end)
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

void mb_finish_table(void)
{
    result_table *table = &held;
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
}

mb_printer *mb_table_printer(void)
{
    held.printer = (mb_printer){MB_FOR_TABLES, put_field, end_record, .stream = stdout};
    return &held.printer;
}
