/* The unit that a file declares, the factors that take its coordinates to the caller's unit, and
 * the rounding of its numbers, which converted points no longer show. */
#include <float.h>

#include "io/read/reader.h"

/* A file's last chunk may be so short that its numbers seem rounder than they are. */
enum { LEAST_TELLING_RECORDS = 64 };

static double scale_of(const mb_reader *reader)
{
    return reader->options.scale == 0 ? 1 : reader->options.scale;
}

static void declare_unit(mb_reader *reader, double millimetres)
{
    const mb_known_unit *const known = mb_unit_of_length(millimetres);
    minbox_read_report *const report = &reader->outcome.report;
    report->declared_unit = known ? known->millimetres : millimetres;
    reader->factor = scale_of(reader);
    if (reader->options.unit) {
        reader->factor *= report->declared_unit / minbox_unit_millimetres(report->unit);
    } else {
        report->unit = known ? known->name : NULL;
    }
    reader->holds_floats &= reader->factor == 1;
}

static bool check_unit_option(mb_reader *reader, const char *name, const char *message)
{
    return !name || minbox_unit_millimetres(name) > 0 ||
           mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT, message);
}

bool mb_start_units(mb_reader *reader)
{
    const minbox_read_options *const options = &reader->options;
    reader->factor = scale_of(reader);
    if (!check_unit_option(reader, options->unit, MB_OPTION(unit) " must be mm, cm, m, in or ft") ||
        !check_unit_option(reader, options->file_unit,
                           MB_OPTION(file_unit) " must be mm, cm, m, in or ft")) {
        return false;
    }
    if (!(reader->factor > 0 && isfinite(reader->factor))) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT,
                            MB_OPTION(scale) " must be a positive number");
    }
    if (options->unit) {
        reader->outcome.report.unit = mb_unit_named(mb_slice_of(options->unit))->name;
    }
    if (options->file_unit) {
        declare_unit(reader, minbox_unit_millimetres(options->file_unit));
    }
    return true;
}

void mb_set_unit(mb_reader *reader, double metres_per_unit)
{
    const double millimetres = 1000 * metres_per_unit;
    if (!reader->options.file_unit && millimetres > 0 && isfinite(millimetres)) {
        declare_unit(reader, millimetres);
    }
}

bool mb_refuse_degrees(mb_reader *reader)
{
    return reader->options.file_unit ||
           mb_refuse(&reader->input,
                     "the coordinates are in degrees, such as longitude and latitude, which are "
                     "not lengths; project the points first, such as to UTM");
}

static mb_column *chosen_column(mb_reader *reader, size_t k)
{
    return &reader->columns[reader->chosen[k]];
}

/* Brackets that hold no known unit, as in "x (px)", may still show that the units differ. */
static bool check_unknown_units(mb_reader *reader)
{
    mb_slice first = {NULL, NULL};
    bool has_known = false;
    bool differ = false;
    for (size_t k = 0; k < reader->dimension; k++) {
        const mb_column *const column = chosen_column(reader, k);
        mb_slice name = mb_slice_of(column->name);
        const mb_slice unknown = mb_next_bracketed(&name);
        has_known |= column->unit != NULL;
        if (!column->unit && !mb_is_empty(unknown) && mb_is_letter(*unknown.begin)) {
            first = first.begin ? first : unknown;
            differ |= !mb_same_text(first, unknown) && !reader->options.columns;
        }
    }
    return !first.begin || !(has_known || differ) ||
           mb_fail(&reader->input,
                   "the columns' units differ, and '%s' cannot be converted; if all are in one "
                   "unit, name it with " MB_OPTION(file_unit),
                   mb_show(first).text);
}

/* A title such as "x, y, z (mm)" is taken for all coordinates, but none is converted on its word.
 */
static bool share_column_units(mb_reader *reader, const mb_column *model)
{
    bool differ = reader->options.unit && model->unit->name != reader->outcome.report.unit;
    const mb_column *lacking = NULL;
    for (size_t k = 0; k < reader->dimension; k++) {
        mb_column *const column = chosen_column(reader, k);
        lacking = column->unit ? lacking : column;
        column->unit = column->unit ? column->unit : model->unit;
        reader->has_mixed_units |= column->unit != model->unit;
    }
    differ |= reader->has_mixed_units;
    return !lacking || !differ ||
           mb_fail(&reader->input,
                   "column %zu is in %s, but column %zu names no unit; give each its unit, or name "
                   "the unit of all with " MB_OPTION(file_unit),
                   (size_t)(model - reader->columns) + 1, model->unit->name,
                   (size_t)(lacking - reader->columns) + 1);
}

/* Only a text table's titles are rewritten with its numbers. */
static bool check_copied_titles(mb_reader *reader)
{
    for (size_t k = 0; reader->motion && !reader->format->is_table && k < reader->dimension; k++) {
        const mb_column *const column = chosen_column(reader, k);
        if (column->unit && column->unit->name != reader->outcome.report.unit) {
            return mb_refuse(&reader->input,
                             "the name '%s' would be wrong for numbers in %s; write the file in "
                             "another format",
                             mb_show(mb_slice_of(column->name)).text, reader->outcome.report.unit);
        }
    }
    return true;
}

bool mb_take_column_units(mb_reader *reader)
{
    const mb_column *model = NULL;
    if (reader->options.file_unit) {
        return check_copied_titles(reader);
    }
    for (size_t k = reader->dimension; k-- > 0;) {
        const mb_column *const column = chosen_column(reader, k);
        if (mb_holds_degrees(column)) {
            return mb_refuse_degrees(reader);
        }
        model = column->unit ? column : model;
    }
    if (!check_unknown_units(reader) || (model && !share_column_units(reader, model))) {
        return false;
    }
    if (model) {
        declare_unit(reader, model->unit->millimetres);
    }
    return check_copied_titles(reader);
}

double mb_coordinate_factor(const mb_reader *reader, size_t k)
{
    if (!reader->has_mixed_units) {
        return reader->factor;
    }
    return scale_of(reader) * (reader->columns[reader->chosen[k]].unit->millimetres /
                               minbox_unit_millimetres(reader->outcome.report.unit));
}

void mb_add_rounding(mb_reader *reader, double rounding)
{
    reader->knows_rounding = true;
    reader->known_rounding = fmax(reader->known_rounding, rounding);
}

bool mb_convert_chunk(mb_reader *reader, const minbox_points *points)
{
    if (!mb_converts(reader)) {
        return true;
    }
    if (!reader->knows_rounding &&
        (reader->outcome.report.records == 0 || points->count >= LEAST_TELLING_RECORDS)) {
        reader->seen_rounding = fmax(reader->seen_rounding, minbox_estimate_rounding(points));
    }
    bool is_too_large = false;
    for (size_t k = 0; k < reader->dimension; k++) {
        const double factor = mb_coordinate_factor(reader, k);
        for (size_t i = 0; i < points->count; i++) {
            double *const value = &reader->chunk.doubles[i * reader->dimension + k];
            is_too_large |= fabs(*value) <= MINBOX_MAX_COORDINATE &&
                            fabs(*value * factor) > MINBOX_MAX_COORDINATE;
            *value *= factor;
        }
    }
    return !is_too_large ||
           mb_fail_with(&reader->input, MINBOX_ERROR_TOO_LARGE,
                        "a coordinate is beyond the limit of 1e100 once it is scaled");
}

/* Exact numbers get the least positive rounding. With 0, whole inches times 25.4 would be taken for
 * numbers that were rounded to one decimal. */
static double find_rounding(const mb_reader *reader)
{
    if (!reader->knows_rounding && !mb_converts(reader)) {
        return 0;
    }
    double factor = 0;
    for (size_t k = 0; k < reader->dimension; k++) {
        factor = fmax(factor, mb_coordinate_factor(reader, k));
    }
    const double own = reader->knows_rounding ? reader->known_rounding : reader->seen_rounding;
    return fmin(fmax(own * factor, DBL_MIN), MINBOX_MAX_COORDINATE);
}

void mb_end_units(mb_reader *reader)
{
    minbox_read_report *const report = &reader->outcome.report;
    report->rounding = find_rounding(reader);
    if (reader->options.unit && report->declared_unit == 0) {
        mb_notice(&reader->input, "the file declares no unit, and is taken to be in %s",
                  report->unit);
    } else if (!report->unit && report->declared_unit != 0) {
        char size[MINBOX_NUMBER_TEXT];
        minbox_number_text(report->declared_unit, size);
        mb_notice(&reader->input, "the file's unit is %s mm; " MB_OPTION(unit) " converts it",
                  size);
    } else if (reader->has_mixed_units && !reader->options.unit) {
        mb_notice(&reader->input, "the columns' units differ, and all were converted to %s",
                  report->unit);
    }
}
