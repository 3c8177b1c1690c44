/* A command is a library call, and how to print and draw its result. */
#ifndef MB_CLI_COMMANDS_H
#define MB_CLI_COMMANDS_H

#include "print/print.h"
#include "settings.h"

#include <math.h>

/* What --output writes. */
typedef struct mb_figure {
    minbox_figure *containers;
    size_t count;
    char caption[128];
} mb_figure;

/* After each container: "box, volume 8", or for several "box x 5". */
void mb_set_caption(mb_figure *figure, const char *container, const char *quantity, double value);

/* The points of one file, or of one label in it, and what was found for them. */
typedef struct mb_problem {
    const mb_settings *settings;
    mb_heading heading;
    minbox_points points;
    const uint64_t *records; /* each point's record in the file; NULL if that is its index */
    FILE *spool;             /* a copy of input that cannot be read twice, or NULL */
    minbox_format format;

    minbox_status status;
    minbox_report report;
    double seconds;
    void *allocated; /* a result that goes to minbox_free() */
    union {
        minbox_box box;
        minbox_fit fit;
        minbox_rect rect;
        minbox_parallelogram parallelogram;
        minbox_width width;
        minbox_diameter diameter;
    };
} mb_problem;

typedef struct mb_named_method {
    const char *name; /* NULL ends a list */
    const char *summary;
    minbox_method value;
    bool needs_inner_points; /* so streaming, which drops them, would change its result */
} mb_named_method;

typedef struct mb_command {
    const char *name;
    const char *operands;
    const char *summary;
    const char *description;
    const char *example;
    uint64_t options;
    const mb_named_method *methods;
    bool rewrites_input;

    /* Makes the library call and nothing else, since it is timed. */
    minbox_status (*solve)(mb_problem *problem, const minbox_options *options);
    void (*print)(const mb_problem *problem, mb_printer *printer);

    /* The rest may be NULL. */

    /* Returns NULL, or why the command cannot take points of this dimension. */
    const char *(*refuse)(const mb_settings *settings, size_t dimension);

    /* Sets every problem's status, or returns false to have them solved one by one. */
    bool (*solve_batch)(mb_problem *problems, size_t count, const minbox_options *options);

    /* Runs before the result is printed. After MB_EXIT_ERROR and its message, nothing is. */
    mb_exit (*conclude)(const mb_problem *problem);

    void (*draw)(const mb_problem *problem, mb_figure *figure);
} mb_command;

#define MB_READING_OPTIONS                                                                         \
    (MB_WITH(FORMAT) | MB_WITH(COLUMNS) | MB_WITH(DIM) | MB_WITH(DELIMITER) | MB_WITH(DECIMAL) |   \
     MB_WITH(STREAM) | MB_WITH(NO_STREAM))
#define MB_BASIC_OPTIONS                                                                           \
    (MB_READING_OPTIONS | MB_WITH(THREADS) | MB_WITH(JSON) | MB_WITH(CSV) | MB_WITH(TIME))
#define MB_MEASURE_OPTIONS (MB_BASIC_OPTIONS | MB_WITH(BY))
#define MB_CONTAINER_OPTIONS (MB_MEASURE_OPTIONS | MB_WITH(OUTPUT))
#define MB_BOX_SEARCH_OPTIONS                                                                      \
    (MB_WITH(OBJECTIVE) | MB_WITH(UP) | MB_WITH(METHOD) | MB_WITH(TOLERANCE) |                     \
     MB_WITH(WORK_LIMIT) | MB_WITH(IMPROVE) | MB_WITH(EXTRUDE) | MB_WITH(APPROX) |                 \
     MB_WITH(DUDLEY) | MB_WITH(XYZ_GRID) | MB_WITH(GRID_SIZE))

extern const mb_command mb_box_command, mb_fit_command, mb_align_command, mb_rect_command,
    mb_parallelogram_command, mb_diameter_command, mb_width_command, mb_ball_command,
    mb_ellipsoid_command, mb_aabb_command, mb_kdop_command, mb_hull_command;

/* In the order of the help text, and ended by NULL. */
extern const mb_command *const mb_commands[];

extern const char *const mb_objective_names[MINBOX_OBJECTIVE_WIDTH + 1];
extern const mb_named_method mb_box_methods[];

/* The settings' options for reading, with the flags as their names. */
minbox_read_options mb_reading_options(const mb_settings *settings);

bool mb_is_kdop_size(size_t k, size_t dimension);
const char *mb_refuse_beyond_space(const mb_settings *settings, size_t dimension);

/* The parts of a box's result. The pose includes what --up, --corners and --transforms add. */
void mb_print_box_size(mb_printer *printer, const minbox_box *box);
void mb_print_box_pose(mb_printer *printer, const minbox_box *box, const mb_settings *settings);
void mb_print_lower_bound(mb_printer *printer, const minbox_report *report);

static inline double mb_degrees(double radians)
{
    return radians / 3.14159265358979323846 * 180;
}

#endif
