/* --cartons: a table with a name and three sides in each row, or two for sheets. The file library
 * reads it as labelled points, so it takes whatever a spreadsheet saves. */
#include "commands/titles.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* The titles that the sides may have. The height is last, as --up needs it, and sheets come after
 * all cartons. */
static const char *const titled_sides[] = {"length,width,height",
                                           "width,depth,height",
                                           "length,depth,height",
                                           "length,breadth,height",
                                           "length,width,depth",
                                           "length,width,thickness",
                                           "width,height,thickness",
                                           "l,w,h",
                                           "w,d,h",
                                           "l,b,h",
                                           "l,w,d",
                                           "l,w,t",
                                           "x,y,z",
                                           "length,width",
                                           "length,breadth",
                                           "width,height",
                                           "l,w",
                                           "w,h",
                                           "x,y"};

typedef struct table {
    const char *path;
    FILE *spool;
    bool goes_by_position; /* since no titles name the sides */
    minbox_read_report report;
} table;

/* Returns NULL, with the cause in the report, if the table cannot be read this way. */
static minbox_file *read_columns(table *from, const char *name, const char *sides)
{
    minbox_read_options reading = minbox_default_read_options();
    reading.format = "csv";
    reading.label = name;
    reading.columns = sides;
    reading.flags = MINBOX_READ_ALLOW_INFINITY;
    const minbox_source source = mb_source_of(from->path, from->spool);
    minbox_file *file = NULL;
    from->report = minbox_empty_read_report();
    minbox_read_file(&source, &reading, &file, &from->report);
    return file;
}

static bool has_column(table *from, const char *number)
{
    minbox_file_free(read_columns(from, number, "2,3"));
    return from->report.dimension > 0;
}

/* Are the names just one of the sides again, since the first column holds that side? A name is read
 * only up to a decimal comma, so they may differ by a fraction. */
static bool lacks_names(const minbox_file *cartons)
{
    for (size_t k = 0; k < cartons->points.dimension; ++k) {
        size_t equal = 0;
        for (size_t i = 0; i < cartons->points.count; ++i) {
            char *end = NULL;
            const double number = strtod(mb_carton_name(cartons, i), &end);
            const double side = mb_coordinate(&cartons->points, i, k);
            equal += (*end == '\0' || *end == ',') &&
                     (number == side || fabs(number - side) < (*end == ',' ? 1 : 1e-9 * number));
        }
        if (equal == cartons->points.count) {
            return true;
        }
    }
    return false;
}

static bool are_named_by_numbers(const minbox_file *cartons)
{
    for (size_t i = 0; i < cartons->label_count; ++i) {
        const char *name = cartons->label_names[i];
        if (name[strspn(name, "0123456789.,")] != '\0' && strcmp(name, "inf") != 0) {
            return false;
        }
    }
    return true;
}

static minbox_file *refuse(table *from, minbox_file *file, const char *cause)
{
    minbox_file_free(file);
    snprintf(from->report.error, sizeof from->report.error, "%s", cause);
    return NULL;
}

static minbox_file *read_by_position(table *from)
{
    from->goes_by_position = true;
    if (has_column(from, "5")) { /* a price or a weight could be taken for a side */
        return refuse(from, NULL,
                      "it has more than four columns; title the sides length, width and height");
    }
    if (has_column(from, "4")) {
        return read_columns(from, "1", "2,3,4");
    }
    minbox_file *sheets = read_columns(from, "1", "2,3");
    return sheets != NULL && are_named_by_numbers(sheets)
               ? refuse(from, sheets,
                        "its first column could be a side; add names, or for sheets the titles "
                        "name, length and width")
               : sheets;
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
            return file != NULL && lacks_names(file)
                       ? refuse(from, file, "its first column is a side, and none is titled name")
                       : file;
        }
    }
    return read_by_position(from);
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

/* Tells of the columns that were chosen where the titles leave a doubt. */
static void explain_columns(table *from, const mb_titles *titles, bool are_sheets)
{
    if (from->goes_by_position && titles->are_present) {
        mb_message(from->path, NULL, "notice: the sides are found by position, not by title: %s",
                   are_sheets ? "columns 2 and 3 are taken as length and width"
                              : "columns 2, 3 and 4 are taken as length, width and height");
    } else if (are_sheets && has_column(from, "4")) {
        mb_message(from->path, NULL,
                   "notice: its titles name only two sides, so its rows are taken as sheets; "
                   "cartons need length, width and height");
    }
}

/* The factor from the table's unit to that of the results. */
static double find_factor(const char *path, const mb_titles *titles, const mb_settings *settings)
{
    if (titles->unit != NULL && mb_given(settings, MB_WITH(UNIT))) {
        return titles->unit->millimetres / settings->unit;
    }
    if (titles->unit != NULL) {
        mb_message(path, NULL,
                   "notice: its sides are in '%s', and the parts are taken to be too; "
                   "--unit converts both",
                   titles->unit->name);
    } else if (titles->mentioned != NULL && titles->mentioned->millimetres != settings->unit) {
        mb_message(path, NULL,
                   "notice: it mentions '%s', but its sides are taken in the unit of the results; "
                   "--unit converts them if each has a title such as 'length (%s)'",
                   titles->mentioned->name, titles->mentioned->name);
    }
    return 1;
}

/* A sheet's third side is infinite, as with --size. */
static bool take_sides(const char *path, double factor, mb_settings *settings)
{
    const minbox_points *rows = &settings->cartons->points;
    settings->carton_sides = calloc(rows->count, sizeof *settings->carton_sides);
    if (settings->carton_sides == NULL) {
        mb_message(path, NULL, "out of memory");
        return false;
    }
    for (size_t i = 0; i < rows->count; ++i) {
        double *sides = settings->carton_sides[i];
        const char *name = mb_carton_name(settings->cartons, i);
        for (size_t k = 0; k < 3; ++k) {
            sides[k] = k < rows->dimension ? factor * mb_coordinate(rows, i, k) : (double)INFINITY;
        }
        if (name[0] == '\0') {
            mb_message(path, NULL, "carton %zu has no name", i + 1);
            return false;
        }
        if (!mb_are_sides(sides, 3)) {
            mb_message(path, NULL, "'%s' needs %s may be inf", name,
                       settings->is_sheet ? "two positive sides, of which one"
                                          : "three positive sides, of which two");
            return false;
        }
    }
    return true;
}

static bool take_table(table *from, mb_settings *settings)
{
    settings->cartons = read_table(from);
    if (settings->cartons == NULL) {
        mb_message(from->path, NULL, "not a table of a name and two or three sides: %s",
                   without_options(from->report.error));
        return false;
    }
    if (from->report.missing > 0) {
        mb_message(from->path, NULL, "%" PRIu64 " of its %" PRIu64 " cartons lack a side",
                   from->report.missing, from->report.records);
        return false;
    }
    settings->is_sheet = settings->cartons->points.dimension == 2;
    const mb_titles titles = mb_read_titles(from->spool, settings->cartons->points.dimension);
    if (titles.mix_units) {
        mb_message(from->path, NULL, "its titles name different units");
        return false;
    }
    explain_columns(from, &titles, settings->is_sheet);
    return take_sides(from->path, find_factor(from->path, &titles, settings), settings);
}

bool mb_read_cartons(mb_settings *settings)
{
    const char *path = settings->texts[MB_OPTION_CARTONS];
    table from = {.path = path, .spool = mb_spool(path)};
    if (from.spool == NULL) {
        mb_message(path, NULL, "cannot read: %s", strerror(errno));
        return false;
    }
    const bool is_taken = take_table(&from, settings);
    fclose(from.spool);
    return is_taken;
}

const char *mb_carton_name(const minbox_file *cartons, size_t index)
{
    return cartons->label_names[cartons->labels[index]];
}
