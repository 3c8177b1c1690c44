/* The unit that a file declares, and the factor that takes its coordinates to the caller's. */
#include <float.h>

#include "io/read/reader.h"

typedef struct unit {
    const char *name;
    double millimetres;
} unit;

static const unit units[] = {{"nm", 1e-6},
                             {"um", 1e-3},
                             {"mm", 1},
                             {"cm", 10},
                             {"dm", 100},
                             {"m", 1000},
                             {"km", 1e6},
                             {"mil", 0.0254},
                             {"in", 25.4},
                             {"ft", 304.8},
                             {"yd", 914.4},
                             {"mi", 1609344},
                             {"us-ft", 1200000.0 / 3937}};

/* Relative. Some formats store the unit as a float, and the two feet differ by 2e-6. */
static const double same_unit_tolerance = 2 * FLT_EPSILON;

static const unit *unit_named(const char *name)
{
    for (size_t i = 0; name && i < MB_COUNT_OF(units); i++) {
        if (strcmp(name, units[i].name) == 0) {
            return &units[i];
        }
    }
    return NULL;
}

static double scale_of(const mb_reader *reader)
{
    return reader->options.scale == 0 ? 1 : reader->options.scale;
}

bool mb_start_units(mb_reader *reader)
{
    const unit *const wanted = unit_named(reader->options.unit);
    reader->factor = scale_of(reader);
    reader->outcome.report.unit = wanted ? wanted->name : NULL;
    if (reader->options.unit && !wanted) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT,
                            MB_OPTION(unit) " must be mm, cm, m, in or ft");
    }
    return (reader->factor > 0 && isfinite(reader->factor)) ||
           mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT,
                        MB_OPTION(scale) " must be a positive number");
}

void mb_set_unit(mb_reader *reader, double metres_per_unit)
{
    unit declared = {NULL, 1000 * metres_per_unit};
    if (!(declared.millimetres > 0 && isfinite(declared.millimetres))) {
        return;
    }
    for (size_t i = 0; i < MB_COUNT_OF(units); i++) {
        if (fabs(declared.millimetres / units[i].millimetres - 1) <= same_unit_tolerance) {
            declared = units[i];
        }
    }
    const unit *const wanted = unit_named(reader->options.unit);
    reader->outcome.report.declared_unit = declared.millimetres;
    reader->outcome.report.unit = wanted ? wanted->name : declared.name;
    reader->factor = scale_of(reader) * (wanted ? declared.millimetres / wanted->millimetres : 1);
    reader->holds_floats &= reader->factor == 1;
}

void mb_end_units(mb_reader *reader)
{
    const minbox_read_report *const report = &reader->outcome.report;
    if (reader->options.unit && report->declared_unit == 0) {
        mb_notice(&reader->input, "the file declares no unit, and is taken to be in %s",
                  report->unit);
    } else if (!report->unit && report->declared_unit != 0) {
        char size[MINBOX_NUMBER_TEXT];
        minbox_number_text(report->declared_unit, size);
        mb_notice(&reader->input, "the file's unit is %s mm; " MB_OPTION(unit) " converts it",
                  size);
    }
}
