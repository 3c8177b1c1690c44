/* --cartons: a table with a name and three sides in each row. The file library reads it as labelled
 * points, so it takes whatever a spreadsheet saves. */
#include "commands/commands.h"

#include <errno.h>
#include <inttypes.h>

/* The titles that a wider table's sides may have. The height is last, as --up needs it. */
static const char *const titled_sides[] = {
    "length,width,height", "width,depth,height", "length,depth,height", "l,w,h", "w,d,h", "x,y,z"};

typedef struct table {
    const char *path;
    FILE *spool;
    minbox_read_report report;
} table;

/* Returns NULL, with the cause in the report, if the table cannot be read this way. */
static minbox_file *read_columns(table *from, const char *name, const char *sides)
{
    static const char *const option_names[] = {
        "columns", "a title row of name, length, width and height",
        "label",   "the names",
        "decimal", "another decimal mark",
        NULL};
    minbox_read_options reading = minbox_default_read_options();
    reading.format = "csv";
    reading.label = name;
    reading.columns = sides;
    reading.flags = MINBOX_READ_ALLOW_INFINITY;
    reading.option_names = option_names;
    const minbox_source source = mb_source_of(from->path, from->spool);
    minbox_file *file = NULL;
    from->report = minbox_empty_read_report();
    minbox_read_file(&source, &reading, &file, &from->report);
    return file;
}

static minbox_file *read_by_titles(table *from)
{
    minbox_file *file = NULL;
    for (size_t i = 0; file == NULL && i < MB_COUNT_OF(titled_sides); ++i) {
        file = read_columns(from, "name", titled_sides[i]);
        file = file != NULL ? file : read_columns(from, "1", titled_sides[i]);
    }
    return file;
}

/* In a wider table, a price or a weight could be taken for a side. */
static minbox_file *read_by_position(table *from)
{
    minbox_file *wider = read_columns(from, "5", "2,3,4");
    if (wider == NULL) {
        return read_columns(from, "1", "2,3,4");
    }
    minbox_file_free(wider);
    snprintf(from->report.error, sizeof from->report.error,
             "it has more than four columns; title the sides length, width and height");
    return NULL;
}

static bool check_sides(const table *from, const minbox_file *cartons)
{
    if (from->report.missing > 0) {
        mb_message(from->path, NULL, "%" PRIu64 " of its %" PRIu64 " cartons lack a side",
                   from->report.missing, from->report.records);
        return false;
    }
    for (size_t i = 0; i < cartons->points.count; ++i) {
        if (!mb_are_sides(mb_carton_sides(cartons, i), 3)) {
            mb_message(from->path, NULL,
                       "the carton '%s' needs three positive sides, of which two may be inf",
                       mb_carton_name(cartons, i));
            return false;
        }
    }
    return true;
}

bool mb_read_cartons(const char *path, minbox_file **cartons)
{
    table from = {.path = path, .spool = mb_spool(path)};
    if (from.spool == NULL) {
        mb_message(path, NULL, "cannot read: %s", strerror(errno));
        return false;
    }
    *cartons = read_by_titles(&from);
    *cartons = *cartons != NULL ? *cartons : read_by_position(&from);
    fclose(from.spool);
    if (*cartons == NULL) {
        mb_message(path, NULL, "not a table of a name and three sides: %s", from.report.error);
        return false;
    }
    return check_sides(&from, *cartons);
}

const double *mb_carton_sides(const minbox_file *cartons, size_t index)
{
    return (const double *)cartons->points.data + 3 * index;
}

const char *mb_carton_name(const minbox_file *cartons, size_t index)
{
    return cartons->label_names[cartons->labels[index]];
}
