/* A command is a library call, and how to print and draw its result. */
#ifndef MB_CLI_COMMANDS_H
#define MB_CLI_COMMANDS_H

#include "print/print.h"
#include "settings.h"

#include <float.h>
#include <math.h>

/* What --output writes. */
typedef struct mb_figure {
    minbox_figure *containers;
    size_t count;
    char caption[128];
    char warning[64]; /* or empty */
    size_t misfits;   /* parts that are not shown to fit, */
    size_t undecided; /* and those of them that may */
} mb_figure;

/* After each container: "box, volume 8", or for several "box x 5". */
void mb_set_caption(mb_figure *figure, const char *container, const char *quantity, double value);

/* The points of one file, or of one part of it, and what was found for them. */
typedef struct mb_problem {
    const mb_settings *settings;
    mb_heading heading;
    minbox_points points;
    const uint64_t *records; /* each point's record in the file; NULL if that is its index */
    const uint32_t *triangles;
    size_t triangle_count;
    size_t number;    /* of a labelled part, from 1; 0 for a whole file */
    uint64_t strays;  /* points that --drop-strays left out */
    uint64_t cells;   /* of a grain */
    const char *unit; /* or NULL */
    double factor;    /* by which --unit and --scale have multiplied the file's coordinates */
    FILE *spool;      /* a copy of input that cannot be read twice, or NULL */
    minbox_format format;

    minbox_status status;
    const char *refusal; /* why it is an error, where the command knows better than the status */
    minbox_report report;
    double seconds;
    void *allocated; /* a result that goes to minbox_free() */
    minbox_certificate *certificate;
    size_t carton;      /* its index in the table */
    const char *output; /* the file that align wrote, or NULL */
    char *owned_text;   /* goes to free() */
    union {
        minbox_box box;
        minbox_fit fit;
        minbox_rect rect;
        minbox_parallelogram parallelogram;
        minbox_width width;
        minbox_diameter diameter;
        minbox_cylinder cylinder;
        minbox_capsule capsule;
        minbox_parallelepiped parallelepiped;
        minbox_measures measures;
        minbox_rest rest;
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
    const char *table_keys; /* what --table shows, separated by blanks */
    uint64_t options;
    const mb_named_method *methods;
    bool rewrites_input;

    /* Makes the library calls and nothing else, since it is timed. */
    minbox_status (*solve)(mb_problem *problem, const minbox_options *options);
    void (*print)(const mb_problem *problem, mb_printer *printer);

    /* The rest may be NULL. */

    /* Runs once, before any input is read. Returns false after a message. */
    bool (*prepare)(mb_settings *settings);

    /* Returns NULL, or why the command cannot take points of this dimension. */
    const char *(*refuse)(const mb_settings *settings, size_t dimension);

    /* Sets every problem's status, or returns false to have them solved one by one. */
    bool (*solve_batch)(mb_problem *problems, size_t count, const minbox_options *options);

    /* Runs before the result is printed. After MB_EXIT_ERROR and its message, nothing is. */
    mb_exit (*conclude)(mb_problem *problem);

    void (*draw)(const mb_problem *problem, mb_figure *figure);
} mb_command;

#define MB_COLUMN_OPTIONS (MB_WITH(COLUMNS) | MB_WITH(DIM) | MB_WITH(DELIMITER) | MB_WITH(DECIMAL))
#define MB_READING_OPTIONS                                                                         \
    (MB_WITH(FORMAT) | MB_COLUMN_OPTIONS | MB_WITH(UNIT) | MB_WITH(SCALE) | MB_WITH(DROP_STRAYS) | \
     MB_WITH(GAP))
#define MB_BASIC_OPTIONS                                                                           \
    (MB_READING_OPTIONS | MB_WITH(STREAM) | MB_WITH(NO_STREAM) | MB_WITH(THREADS) |                \
     MB_WITH(TABLE) | MB_WITH(JSON) | MB_WITH(CSV) | MB_WITH(TIME))
#define MB_LABELLING_OPTIONS (MB_WITH(BY) | MB_WITH(SPLIT) | MB_WITH(VOXEL))
#define MB_MEASURE_OPTIONS (MB_BASIC_OPTIONS | MB_LABELLING_OPTIONS)
#define MB_CONTAINER_OPTIONS (MB_MEASURE_OPTIONS | MB_WITH(OUTPUT))
#define MB_BOX_SEARCH_OPTIONS                                                                      \
    (MB_WITH(OBJECTIVE) | MB_WITH(UP) | MB_WITH(METHOD) | MB_WITH(TOLERANCE) |                     \
     MB_WITH(WORK_LIMIT) | MB_WITH(IMPROVE) | MB_WITH(EXTRUDE) | MB_WITH(APPROX) |                 \
     MB_WITH(DUDLEY) | MB_WITH(XYZ_GRID) | MB_WITH(GRID_SIZE))

extern const mb_command mb_box_command, mb_fit_command, mb_align_command, mb_rect_command,
    mb_parallelogram_command, mb_diameter_command, mb_width_command, mb_ball_command,
    mb_ellipsoid_command, mb_aabb_command, mb_kdop_command, mb_hull_command, mb_cylinder_command,
    mb_capsule_command, mb_parallelepiped_command, mb_measure_command, mb_points_command;

/* In the order of the help text, and ended by NULL. */
extern const mb_command *const mb_commands[];

extern const char *const mb_objective_names[MINBOX_OBJECTIVE_RADIUS + 1];
extern const mb_named_method mb_box_methods[];

typedef struct mb_named_unit {
    const char *name; /* NULL ends the list */
    double millimetres;
} mb_named_unit;

extern const mb_named_unit mb_units[];

/* Can the file library write a mesh in it? */
bool mb_can_hold_mesh(minbox_format format);

/* Such a file may declare a unit, and may repeat its objects any number of times. */
bool mb_is_scene_format(minbox_format format);

/* Are the points planar, or do they all have the same z? */
bool mb_have_one_height(const minbox_points *points);

/* The x and y of points in space, where they lie. */
minbox_points mb_without_height(minbox_points points);

bool mb_is_kdop_size(size_t k, size_t dimension);
const char *mb_refuse_beyond_space(const mb_settings *settings, size_t dimension);

/* The parts of a box's result. The pose includes what --up, --corners and --transforms add. */
void mb_print_box_size(mb_printer *printer, const minbox_box *box);
void mb_print_box_pose(mb_printer *printer, const minbox_box *box, const mb_settings *settings);
void mb_print_lower_bound(mb_printer *printer, const minbox_report *report);

/* Indices of points, as records of the file. A grain's points are none, so it has no such field. */
void mb_print_records(mb_printer *printer, const mb_problem *problem, const char *key,
                      const size_t *indices, size_t count);

/* Fitting, which align shares. Sides are positive, and all but one of them may be infinite. */
bool mb_are_sides(const double *sides, size_t count);
bool mb_prepare_fit(mb_settings *settings);
minbox_status mb_solve_fit(mb_problem *problem, const minbox_options *options);
mb_exit mb_exit_of_fit(const minbox_fit *fit);
void mb_print_fit(const mb_problem *problem, mb_printer *printer);

/* Sets the settings' cartons, carton_sides and is_sheet. Returns false after a message. */
bool mb_read_cartons(mb_settings *settings);
const char *mb_carton_name(const minbox_file *cartons, size_t index);

/* For points whose coordinates lie side by side, as files and accumulators give them. */
static inline double mb_coordinate(const minbox_points *points, size_t index, size_t k)
{
    const size_t size = points->scalar == MINBOX_F64 ? sizeof(double) : sizeof(float);
    const size_t stride =
        points->point_stride != 0 ? points->point_stride / size : points->dimension;
    return points->scalar == MINBOX_F64 ? ((const double *)points->data)[index * stride + k]
                                        : (double)((const float *)points->data)[index * stride + k];
}

/* MinGW's isinf() warns of a conversion. */
static inline bool mb_is_infinite(double number)
{
    return fabs(number) > DBL_MAX;
}

static inline double mb_degrees(double radians)
{
    return radians / 3.14159265358979323846 * 180;
}

#endif
