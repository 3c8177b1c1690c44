/* Chooses the coordinates and the label among a file's columns. */
#include "io/read/reader.h"
#include "names.h"

enum { NAME_LIST = 200 };

mb_column *mb_add_column(mb_reader *reader, mb_slice name)
{
    if (reader->column_count == MB_READ_MAX_COLUMNS) {
        mb_fail_here(&reader->input, "more columns than the limit of %d", MB_READ_MAX_COLUMNS);
        return NULL;
    }
    mb_column *const column = &reader->columns[reader->column_count++];
    mb_slice word;
    *column = (mb_column){.unit = mb_find_unit(name, true, &word), .is_numeric = true};
    const size_t length = mb_slice_length(name);
    memcpy(column->name, name.begin, length < MB_COLUMN_NAME ? length : MB_COLUMN_NAME - 1);
    return column;
}

static mb_slice name_of(const mb_reader *reader, size_t column)
{
    return mb_slice_of(reader->columns[column].name);
}

/* For a message: what the user can choose from. */
static const char *describe_columns(const mb_reader *reader, char text[NAME_LIST])
{
    size_t length = 0;
    for (size_t i = 0; i < reader->column_count; i++) {
        const mb_excerpt name = mb_show(name_of(reader, i));
        if (length + strlen(name.text) + sizeof ", , ..." > NAME_LIST) {
            snprintf(text + length, NAME_LIST - length, ", ...");
            break;
        }
        if (name.text[0]) {
            length += (size_t)snprintf(text + length, NAME_LIST - length, "%s%s",
                                       length ? ", " : "the columns are ", name.text);
        }
    }
    if (length == 0) {
        snprintf(text, NAME_LIST, "the columns are numbered 1 to %zu", reader->column_count);
    }
    return text;
}

static bool find_column(mb_reader *reader, mb_slice wanted, const char *option, size_t *column)
{
    int best = 0;
    size_t ties = 0;
    for (size_t i = 0; i < reader->column_count && !mb_is_empty(wanted); i++) {
        const int match = mb_name_match(name_of(reader, i), wanted);
        if (match > best) {
            best = match;
            ties = 0;
            *column = i;
        } else if (match > 0 && match == best) {
            ties++;
        }
    }
    if (ties > 0) {
        return mb_fail(&reader->input, "%s: several columns are called '%s'; give its number",
                       option, mb_show(wanted).text);
    }
    uint64_t number;
    if (best == 0 && mb_parse_count(wanted, &number) && number - 1 < reader->column_count) {
        *column = (size_t)number - 1;
        return true;
    }
    char names[NAME_LIST];
    return best > 0 || mb_fail(&reader->input, "%s: there is no column '%s'; %s", option,
                               mb_show(wanted).text, describe_columns(reader, names));
}

bool mb_is_chosen(const mb_reader *reader, size_t column)
{
    for (size_t k = 0; k < reader->dimension; k++) {
        if (reader->chosen[k] == column) {
            return true;
        }
    }
    return false;
}

bool mb_holds_degrees(const mb_column *column)
{
    return column->unit ? column->unit->millimetres == 0
                        : mb_is_angle_name(mb_slice_of(column->name));
}

static bool fail_dimension(mb_reader *reader)
{
    return mb_fail(&reader->input, "more coordinates than the limit of %d", MINBOX_MAX_DIMENSION);
}

static bool choose_as_asked(mb_reader *reader)
{
    const mb_slice list = mb_slice_of(reader->options.columns);
    for (const char *at = list.begin; at <= list.end;) {
        const mb_slice item = mb_before((mb_slice){at, list.end}, ',');
        size_t column = 0;
        if (!find_column(reader, mb_trim(item), MB_OPTION(columns), &column)) {
            return false;
        }
        if (mb_is_chosen(reader, column)) {
            return mb_fail(&reader->input, MB_OPTION(columns) ": '%s' is given twice",
                           mb_show(item).text);
        }
        if (reader->dimension == MINBOX_MAX_DIMENSION) {
            return fail_dimension(reader);
        }
        reader->chosen[reader->dimension++] = column;
        at = item.end + 1;
    }
    const size_t asked = reader->options.dimension;
    return asked == 0 || asked == reader->dimension ||
           mb_fail(&reader->input,
                   MB_OPTION(dimension) " is %zu, but " MB_OPTION(columns) " lists %zu", asked,
                   reader->dimension);
}

static bool find_axis(mb_reader *reader, int axis, size_t *column)
{
    size_t rival = MB_NO_COLUMN;
    int best = 0;
    *column = MB_NO_COLUMN;
    for (size_t i = 0; i < reader->column_count; i++) {
        const mb_slice name = name_of(reader, i);
        if (i == reader->label_column || mb_axis_of_name(name) != axis) {
            continue;
        }
        const int rank = mb_axis_name_rank(name, axis);
        if (rank > best) {
            best = rank;
            rival = MB_NO_COLUMN;
            *column = i;
        } else if (rank == best) {
            rival = i;
        }
    }
    return rival == MB_NO_COLUMN ||
           mb_fail(&reader->input,
                   "columns %zu ('%s') and %zu ('%s') could each be %s; choose with " MB_OPTION(
                       columns),
                   *column + 1, mb_show(name_of(reader, *column)).text, rival + 1,
                   mb_show(name_of(reader, rival)).text, mb_axis_letters[axis]);
}

/* Chooses none unless there are both an x and a y. */
static bool choose_by_name(mb_reader *reader)
{
    size_t found = 0;
    for (; found < MB_AXES; found++) {
        if (!find_axis(reader, (int)found, &reader->chosen[found])) {
            return false;
        }
        if (reader->chosen[found] == MB_NO_COLUMN) {
            break;
        }
    }
    reader->dimension = found >= 2 ? found : 0;
    return true;
}

static bool is_candidate(const mb_reader *reader, size_t column)
{
    const mb_slice name = name_of(reader, column);
    /* pandas leaves the name of its row numbers empty. */
    const bool is_counter =
        mb_is_counter_name(name) || (column == 0 && mb_is_empty(name) && reader->column_count > 1 &&
                                     reader->columns[1].name[0]);
    return reader->columns[column].is_numeric && column != reader->label_column && !is_counter;
}

/* Where columns are in degrees, choosing among them would not help. */
static bool fail_unnamed_axes(mb_reader *reader)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        if (mb_is_angle_name(name_of(reader, i)) && mb_holds_degrees(&reader->columns[i]) &&
            !mb_refuse_degrees(reader)) {
            return false;
        }
    }
    char names[NAME_LIST];
    return mb_fail(&reader->input,
                   "no columns are called x and y (%s); choose with " MB_OPTION(columns),
                   describe_columns(reader, names));
}

/* Returns 0 after an error. */
static size_t fallback_dimension(mb_reader *reader, mb_fallback fallback)
{
    size_t candidates = 0;
    bool are_named = false;
    for (size_t i = 0; i < reader->column_count; i++) {
        if (is_candidate(reader, i)) {
            candidates++;
            are_named |= reader->columns[i].name[0] != '\0';
        }
    }
    if (fallback == MB_NO_FALLBACK || (are_named && candidates > MB_AXES)) {
        fail_unnamed_axes(reader);
        return 0;
    }
    if (candidates < 2) {
        mb_fail(&reader->input, "a point needs two columns of numbers, and there %s",
                candidates ? "is one; " MB_OPTION(dimension) " 1 reads it alone" : "are none");
        return 0;
    }
    return fallback == MB_ALL_COLUMNS || candidates < MB_AXES ? candidates : MB_AXES;
}

/* Three columns with other names than x, y and z are a point only if the names form a series. */
static bool check_series(mb_reader *reader)
{
    for (size_t k = 1; k < reader->dimension && reader->dimension > 2; k++) {
        const mb_slice before = name_of(reader, reader->chosen[k - 1]);
        const mb_slice name = name_of(reader, reader->chosen[k]);
        if (!(mb_is_empty(before) && mb_is_empty(name)) && !mb_continues_series(before, name)) {
            return fail_unnamed_axes(reader);
        }
    }
    return true;
}

/* A column that was not chosen may show that those that were are not the point. */
static bool check_spare_column(mb_reader *reader, size_t spare)
{
    const mb_excerpt x = mb_show(name_of(reader, reader->chosen[0]));
    const mb_excerpt y = mb_show(name_of(reader, reader->chosen[1]));
    mb_slice name = name_of(reader, spare);
    if (reader->dimension == 2) {
        return (reader->options.flags & MINBOX_READ_EXPECT_PLANE) || mb_is_attribute_name(name) ||
               mb_fail(&reader->input,
                       "column %zu ('%s') may be z or something else; choose with " MB_OPTION(
                           columns) " '%s,%s,%zu', or " MB_OPTION(dimension) " 2 for the plane",
                       spare + 1, mb_show(name).text, x.text, y.text, spare + 1);
    }
    mb_slice z = name_of(reader, reader->chosen[2]);
    return !mb_is_listed(mb_next_title_word(&z), "h ht hgt height depth hoehe") ||
           !mb_is_listed(mb_next_title_word(&name), "w width breite") ||
           mb_fail(&reader->input,
                   "beside a width, column %zu ('%s') may be a size and not z; choose the "
                   "coordinates with " MB_OPTION(columns),
                   reader->chosen[2] + 1, mb_show(name_of(reader, reader->chosen[2])).text);
}

static bool check_spare_columns(mb_reader *reader)
{
    for (size_t i = 0; i < reader->column_count; i++) {
        if (is_candidate(reader, i) && !mb_is_chosen(reader, i) && !check_spare_column(reader, i)) {
            return false;
        }
    }
    return true;
}

static bool choose_by_default(mb_reader *reader, mb_fallback fallback)
{
    if (!choose_by_name(reader)) {
        return false;
    }
    const bool are_named_as_axes = reader->dimension > 0;
    size_t wanted = reader->options.dimension ? reader->options.dimension : reader->dimension;
    wanted = wanted ? wanted : fallback_dimension(reader, fallback);
    if (wanted > MINBOX_MAX_DIMENSION) {
        return fail_dimension(reader);
    }
    for (size_t i = 0; i < reader->column_count && reader->dimension < wanted; i++) {
        if (is_candidate(reader, i) && !mb_is_chosen(reader, i)) {
            reader->chosen[reader->dimension++] = i;
        }
    }
    if (reader->dimension < wanted) {
        return mb_fail(&reader->input,
                       MB_OPTION(dimension) " is %zu, but only %zu columns hold coordinates",
                       wanted, reader->dimension);
    }
    reader->dimension = wanted;
    return reader->options.dimension > 0 ||
           (are_named_as_axes ? check_spare_columns(reader) : check_series(reader));
}

bool mb_choose_label(mb_reader *reader)
{
    const char *const label = reader->options.label;
    return !label || find_column(reader, mb_trim(mb_slice_of(label)), MB_OPTION(label),
                                 &reader->label_column);
}

static bool choose_coordinates(mb_reader *reader, mb_fallback fallback)
{
    const bool are_chosen =
        reader->options.columns ? choose_as_asked(reader) : choose_by_default(reader, fallback);
    if (!are_chosen || reader->dimension == 0 || !mb_take_column_units(reader)) {
        return false;
    }
    reader->capacity = MB_CHUNK_SCALARS / reader->dimension;
    reader->holds_floats = !mb_converts(reader);
    for (size_t k = 0; k < reader->dimension; k++) {
        mb_column *const column = &reader->columns[reader->chosen[k]];
        column->is_parsed = true;
        reader->holds_floats &= column->type.kind == 'f' && column->type.size <= sizeof(float);
    }
    reader->outcome.report.dimension = (uint32_t)reader->dimension;
    return true;
}

bool mb_choose_columns(mb_reader *reader, mb_fallback fallback)
{
    return mb_choose_label(reader) && choose_coordinates(reader, fallback);
}

static bool has_no_label(mb_reader *reader)
{
    return !reader->options.label ||
           mb_fail(&reader->input,
                   MB_OPTION(label) " needs a format with columns: text, PLY, PCD, LAS or NPY");
}

static bool choose_axes(mb_reader *reader, size_t count, mb_binary_type type)
{
    for (size_t axis = 0; axis < count; axis++) {
        mb_column *const column = mb_add_column(reader, mb_slice_of(mb_axis_letters[axis]));
        if (!column) {
            return false;
        }
        column->is_parsed = true;
        column->type = type;
        column->offset = axis * type.size;
    }
    return choose_coordinates(reader, MB_NO_FALLBACK);
}

bool mb_choose_xyz(mb_reader *reader, mb_binary_type type)
{
    return has_no_label(reader) && choose_axes(reader, MB_AXES, type);
}

bool mb_choose_xyz_before_label(mb_reader *reader, mb_binary_type type)
{
    return choose_axes(reader, MB_AXES, type);
}

bool mb_choose_xy(mb_reader *reader)
{
    return has_no_label(reader) && choose_axes(reader, 2, MB_TEXT_TYPE);
}
