/* --cartons: a table with a name and three sides in each row. The file library reads it as labelled
 * points, so it takes whatever a spreadsheet saves. */
#include "commands/commands.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* The titles that a wider table's sides may have. The height is last, as --up needs it. */
static const char *const titled_sides[] = {
    "length,width,height", "width,depth,height", "length,depth,height", "l,w,h", "w,d,h", "x,y,z"};

typedef struct table {
    const char *path;
    FILE *spool;
    double scale; /* from the titles' unit to that of --unit */
    minbox_read_report report;
} table;

/* Returns NULL, with the cause in the report, if the table cannot be read this way. */
static minbox_file *read_columns(table *from, const char *name, const char *sides)
{
    minbox_read_options reading = minbox_default_read_options();
    reading.format = "csv";
    reading.label = name;
    reading.columns = sides;
    reading.scale = from->scale;
    reading.flags = MINBOX_READ_ALLOW_INFINITY;
    const minbox_source source = mb_source_of(from->path, from->spool);
    minbox_file *file = NULL;
    from->report = minbox_empty_read_report();
    minbox_read_file(&source, &reading, &file, &from->report);
    return file;
}

/* Are the names just one of the sides again, since the first column holds that side? A name is read
 * only up to a decimal comma, so they may differ by a fraction. */
static bool lacks_names(const table *from, const minbox_file *cartons)
{
    for (int k = 0; k < 3; ++k) {
        size_t equal = 0;
        for (size_t i = 0; i < cartons->points.count; ++i) {
            char *end = NULL;
            const double number = strtod(mb_carton_name(cartons, i), &end);
            const double side = mb_carton_sides(cartons, i)[k] / from->scale;
            equal += (*end == '\0' || *end == ',') &&
                     (number == side || fabs(number - side) < (*end == ',' ? 1 : 1e-9 * number));
        }
        if (equal == cartons->points.count) {
            return true;
        }
    }
    return false;
}

static minbox_file *refuse(table *from, minbox_file *file, const char *cause)
{
    minbox_file_free(file);
    snprintf(from->report.error, sizeof from->report.error, "%s", cause);
    return NULL;
}

/* The report has a dimension once the columns are found, so that a later fault is the table's. */
static minbox_file *read_table(table *from)
{
    for (size_t i = 0; i < MB_COUNT_OF(titled_sides); ++i) {
        minbox_file *file = read_columns(from, "name", titled_sides[i]);
        if (from->report.dimension > 0) {
            return file;
        }
        file = read_columns(from, "1", titled_sides[i]);
        if (from->report.dimension > 0) {
            return file != NULL && lacks_names(from, file)
                       ? refuse(from, file, "its first column is a side, and none is titled name")
                       : file;
        }
    }
    /* In a wider table, a price or a weight could be taken for a side. */
    minbox_file *wider = read_columns(from, "5", "2,3,4");
    return from->report.dimension > 0
               ? refuse(from, wider,
                        "it has more than four columns; title the sides length, width and height")
               : read_columns(from, "1", "2,3,4");
}

static bool check_cartons(const table *from, const minbox_file *cartons)
{
    if (from->report.missing > 0) {
        mb_message(from->path, NULL, "%" PRIu64 " of its %" PRIu64 " cartons lack a side",
                   from->report.missing, from->report.records);
        return false;
    }
    for (size_t i = 0; i < cartons->points.count; ++i) {
        if (mb_carton_name(cartons, i)[0] == '\0') {
            mb_message(from->path, NULL, "carton %zu has no name", i + 1);
            return false;
        }
        if (!mb_are_sides(mb_carton_sides(cartons, i), 3)) {
            mb_message(from->path, NULL,
                       "the carton '%s' needs three positive sides, of which two may be inf",
                       mb_carton_name(cartons, i));
            return false;
        }
    }
    return true;
}

/* The reader's errors name its options and advise on them, but the user has none for this table. */
static const char *without_options(char *error)
{
    static const char prefix[] = "options.";
    char *advice = strrchr(error, ';');
    if (advice != NULL && strstr(advice, prefix) != NULL) {
        *advice = '\0';
    }
    const char *rest = strchr(error, ' ');
    return strncmp(error, prefix, sizeof prefix - 1) == 0 && rest != NULL ? rest + 1 : error;
}

/* Counts the titles such as "length (cm)" or "length [cm]" on a line. */
static size_t count_titles_in(const char *line, const char *unit)
{
    const size_t length = strlen(unit);
    size_t count = 0;
    for (const char *at = strpbrk(line, "(["); at != NULL; at = strpbrk(at + 1, "([")) {
        count +=
            strncmp(at + 1, unit, length) == 0 && (at[1 + length] == ')' || at[1 + length] == ']');
    }
    return count;
}

/* Takes the unit from the first line that names one for three titles. Zero bytes are skipped, which
 * also serves UTF-16. Returns false after a message. */
static bool take_titled_unit(table *from, const mb_settings *settings)
{
    char start[4096];
    size_t length = 0;
    rewind(from->spool);
    for (int c = getc(from->spool); c != EOF && length + 1 < sizeof start; c = getc(from->spool)) {
        start[length] = (char)(c == '\n' || c == '\r' ? '\0' : tolower(c));
        length += c != 0;
    }
    start[length] = '\0';
    for (const char *line = start; line < start + length; line += strlen(line) + 1) {
        size_t titles = 0;
        for (const mb_named_unit *unit = mb_units; unit->name != NULL; ++unit) {
            const size_t count = count_titles_in(line, unit->name);
            titles += count;
            if (count >= 3 && mb_given(settings, MB_WITH(UNIT))) {
                from->scale = unit->millimetres / settings->unit;
            } else if (count >= 3) {
                mb_message(from->path, NULL,
                           "notice: its sides are in '%s', and the parts are taken to be too; "
                           "--unit converts both",
                           unit->name);
            }
            if (count >= 3) {
                return true;
            }
        }
        if (titles >= 3) {
            mb_message(from->path, NULL, "its titles name different units");
            return false;
        }
    }
    return true;
}

bool mb_read_cartons(mb_settings *settings)
{
    const char *path = settings->texts[MB_OPTION_CARTONS];
    table from = {.path = path, .spool = mb_spool(path), .scale = 1};
    if (from.spool == NULL) {
        mb_message(path, NULL, "cannot read: %s", strerror(errno));
        return false;
    }
    const bool has_one_unit = take_titled_unit(&from, settings);
    settings->cartons = has_one_unit ? read_table(&from) : NULL;
    fclose(from.spool);
    if (has_one_unit && settings->cartons == NULL) {
        mb_message(path, NULL, "not a table of a name and three sides: %s",
                   without_options(from.report.error));
    }
    return settings->cartons != NULL && check_cartons(&from, settings->cartons);
}

const double *mb_carton_sides(const minbox_file *cartons, size_t index)
{
    return (const double *)cartons->points.data + 3 * index;
}

const char *mb_carton_name(const minbox_file *cartons, size_t index)
{
    return cartons->label_names[cartons->labels[index]];
}
