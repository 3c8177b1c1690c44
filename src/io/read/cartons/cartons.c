/* Reads the rows of a table of cartons. */
#include "cartons.h"

#include <stdlib.h>

#include "io/sized.h"

typedef struct carton_list {
    minbox_cartons cartons; /* first, so that the caller's pointer leads back to the whole */
    mb_label_index distinct_names;
    mb_list names; /* of const char *, into those */
    mb_list sides; /* of double[3] */
    const mb_known_unit *unit;
} carton_list;

static bool add_name(const mb_carton_table *table, mb_slice line, carton_list *list)
{
    mb_input *const input = &table->reader->input;
    char buffer[MB_READ_MAX_LABEL + 1];
    mb_slice name = mb_carton_cell(table, table->name_column);
    if (mb_is_empty(name)) {
        return mb_fail_here(input, "the carton has no name");
    }
    if (mb_is_summary(name)) {
        return mb_fail_here(input, "'%s' looks like a summary, not a carton; delete the row",
                            mb_show(name).text);
    }
    const size_t known = list->distinct_names.count;
    uint32_t number;
    name = mb_is_quoted(name, line) ? mb_unescape(name, buffer) : name;
    if (!mb_number_label(&list->distinct_names, input, name, &number)) {
        return false;
    }
    /* "Sheet 1 100 200" and "Sheet 2 150 300" would be two cartons of one name. */
    if (number < known && table->dialect.delimiter == ' ' && mb_is_empty(table->header)) {
        return mb_fail_here(input,
                            "the name '%s' is repeated, so the number after it may be part of it; "
                            "put quotes around the names, or add titles",
                            mb_show(name).text);
    }
    const char *const text = list->distinct_names.names[number];
    return mb_list_append(&list->names, &text, 1, sizeof text) || mb_fail_memory(input);
}

/* A unit in a cell comes first, then that of the row, and then that of the column. */
static bool parse_sides(const mb_carton_table *table, double *sides, const mb_known_unit **units)
{
    mb_reader *const reader = table->reader;
    const mb_slice unit_cell = mb_carton_cell(table, table->unit_column);
    const mb_known_unit *const of_row = mb_unit_named(unit_cell);
    if (!of_row && !mb_is_empty(unit_cell)) {
        return mb_fail_here(&reader->input, "'%s' is not a unit", mb_show(unit_cell).text);
    }
    for (size_t k = 0; k < table->side_count; k++) {
        const mb_side_place place = table->sides[k];
        mb_slice size = mb_carton_cell(table, place.column);
        mb_slice text = mb_side_text(table, k);
        if (table->is_round && k == 2 && mb_is_empty(size)) {
            break; /* a bar without a length is endless */
        }
        if (place.pieces > 1 && mb_count_sides(size, table->dialect.delimiter) != place.pieces) {
            return mb_fail_here(&reader->input, "'%s' is not a size with %zu sides",
                                mb_show(size).text, place.pieces);
        }
        units[k] = mb_take_unit(&text);
        units[k] = units[k] ? units[k] : mb_take_unit(&size);
        units[k] = units[k] ? units[k] : of_row ? of_row : reader->columns[place.column].unit;
        if (!mb_read_number_cell(reader, &table->dialect, text, place.column, &sides[k])) {
            return false;
        }
    }
    return true;
}

static bool add_sides(const mb_carton_table *table, carton_list *list)
{
    mb_input *const input = &table->reader->input;
    double sides[MB_MOST_SIDES] = {INFINITY, INFINITY, INFINITY};
    const mb_known_unit *units[MB_MOST_SIDES] = {NULL, NULL, NULL};
    const bool others_have_units = list->unit != NULL;
    if (!parse_sides(table, sides, units)) {
        return false;
    }
    const char *need = mb_convert_sides(sides, units, table->side_count, &list->unit);
    if (!need && list->sides.count > 0 && others_have_units != (units[0] != NULL)) {
        need = units[0] ? "the rows above it to have a unit too" : "a unit, as the rows above have";
    }
    if (need) {
        return mb_fail_here(input, "'%s' needs %s",
                            mb_show(mb_carton_cell(table, table->name_column)).text, need);
    }
    return mb_list_append(&list->sides, sides, 1, sizeof sides) || mb_fail_memory(input);
}

static bool read_line(mb_carton_table *table, mb_slice line, carton_list *list)
{
    mb_reader *const reader = table->reader;
    const mb_slice comment = mb_comment_text(line);
    if (!mb_is_empty(comment) && mb_is_digit(*comment.begin)) {
        return mb_fail_here(&reader->input,
                            "a name cannot start with the sign of a comment; put a word before "
                            "it, or a blank after it if it is a comment");
    }
    if (reader->input.line <= table->lines_before_data ||
        mb_holds_no_data(reader, line, table->dialect.delimiter)) {
        return true;
    }
    mb_split_carton_row(table, line);
    const bool may_be_short = table->dialect.delimiter != ' ';
    if (table->cell_count > reader->column_count ||
        (table->cell_count < reader->column_count && !may_be_short)) {
        return mb_fail_here(&reader->input,
                            "the row has %zu columns, but the table has %zu; put quotes around a "
                            "name or a number that holds the delimiter",
                            table->cell_count, reader->column_count);
    }
    return add_name(table, line, list) && add_sides(table, list);
}

static bool read_cartons(mb_reader *reader, void *context)
{
    carton_list *const list = calloc(1, sizeof *list);
    *(minbox_cartons **)context = list ? &list->cartons : NULL;
    if (!list) {
        return mb_fail_memory(&reader->input);
    }
    mb_carton_table table = {.reader = reader};
    bool is_read = mb_study_cartons(&table);
    for (mb_slice line; is_read && mb_next_row(&reader->input, table.dialect.delimiter, &line);) {
        is_read = read_line(&table, line, list);
    }
    list->cartons =
        (minbox_cartons){.count = list->names.count,
                         .names = list->names.items,
                         .side_count = table.is_round ? MB_MOST_SIDES : table.side_count,
                         .is_round = table.is_round,
                         .sides = list->sides.items,
                         .unit = list->unit ? list->unit->name : NULL};
    minbox_read_report *const report = &reader->outcome.report;
    report->records = list->cartons.count;
    report->dimension = (uint32_t)list->cartons.side_count;
    report->unit = list->cartons.unit;
    report->declared_unit = minbox_unit_millimetres(report->unit);
    return is_read && !mb_failed(&reader->input);
}

minbox_status minbox_read_cartons(const minbox_source *source, const minbox_read_options *options,
                                  minbox_cartons **cartons, minbox_read_report *report)
{
    minbox_read_options given = minbox_default_read_options();
    const bool is_valid = mb_load_sized(&given, sizeof given, options) && cartons;
    const minbox_read_options applied = {.size = sizeof applied,
                                         .format = "csv",
                                         .delimiter = given.delimiter,
                                         .decimal = given.decimal,
                                         .option_names = given.option_names};
    minbox_cartons *result = NULL;
    const minbox_status status =
        mb_run_reader(source, &applied, read_cartons, is_valid ? &result : NULL, report);
    if (status != MINBOX_OK) {
        minbox_cartons_free(result);
    }
    if (cartons) {
        *cartons = status == MINBOX_OK ? result : NULL;
    }
    return status;
}

void minbox_cartons_free(minbox_cartons *cartons)
{
    carton_list *const list = (carton_list *)cartons;
    if (list) {
        mb_label_index_free(&list->distinct_names);
        free(list->names.items);
        free(list->sides.items);
        free(list);
    }
}
