/* What the command line asks for. */
#ifndef MB_CLI_SETTINGS_H
#define MB_CLI_SETTINGS_H

#include "system/system.h"

#define MB_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum mb_exit {
    MB_EXIT_SUCCESS = 0,
    MB_EXIT_NO = 1,
    MB_EXIT_ERROR = 2,
    MB_EXIT_UNDECIDED = 3
} mb_exit;

/* In the order of the help text. */
typedef enum mb_option {
    MB_OPTION_SIZE,
    MB_OPTION_CARTONS,
    MB_OPTION_CLEARANCE,
    MB_OPTION_ANY_POSE,
    MB_OPTION_REST,
    MB_OPTION_K,
    MB_OPTION_DIRECTION,
    MB_OPTION_ORIGIN,
    MB_OPTION_OBJECTIVE,
    MB_OPTION_UP,
    MB_OPTION_PAD,
    MB_OPTION_REFERENCE,
    MB_OPTION_ALL,

    MB_OPTION_METHOD,
    MB_OPTION_TOLERANCE,
    MB_OPTION_WORK_LIMIT,
    MB_OPTION_THREADS,
    MB_OPTION_IMPROVE,
    MB_OPTION_EXTRUDE,
    MB_OPTION_APPROX,
    MB_OPTION_DUDLEY,
    MB_OPTION_XYZ_GRID,
    MB_OPTION_GRID_SIZE,
    MB_OPTION_GRID_CLEANING,

    MB_OPTION_BY,
    MB_OPTION_SPLIT,
    MB_OPTION_VOXEL,
    MB_OPTION_DROP_STRAYS,
    MB_OPTION_GAP,

    MB_OPTION_FORMAT,
    MB_OPTION_COLUMNS,
    MB_OPTION_DIM,
    MB_OPTION_DELIMITER,
    MB_OPTION_DECIMAL,
    MB_OPTION_UNIT,
    MB_OPTION_SCALE,
    MB_OPTION_STREAM,
    MB_OPTION_NO_STREAM,

    MB_OPTION_TABLE,
    MB_OPTION_JSON,
    MB_OPTION_CSV,
    MB_OPTION_CORNERS,
    MB_OPTION_TRANSFORMS,
    MB_OPTION_TIME,
    MB_OPTION_OUTPUT,
    MB_OPTION_OUTPUT_DIR,
    MB_OPTION_CERTIFICATE,
    MB_OPTION_HELP,
    MB_OPTION_MAN,
    MB_OPTION_VERSION,

    MB_OPTION_COUNT
} mb_option;

_Static_assert(MB_OPTION_COUNT <= 64, "a set of options is one 64-bit word");

/* The set that holds one option. Sets are joined with |. */
#define MB_WITH(name) (UINT64_C(1) << MB_OPTION_##name)

typedef enum mb_origin { MB_ORIGIN_CENTER, MB_ORIGIN_BASE, MB_ORIGIN_CORNER } mb_origin;

typedef enum mb_split {
    MB_SPLIT_NONE,
    MB_SPLIT_OBJECTS,
    MB_SPLIT_BODIES,
    MB_SPLIT_CLUSTERS
} mb_split;

/* What align keeps from one result to the next. */
typedef struct mb_destinations {
    mb_file_facts *files; /* the inputs, and then the outputs so far */
    size_t count;
    size_t capacity;
    bool replaces_all; /* the user has answered "all" */
} mb_destinations;

typedef struct mb_settings {
    const struct mb_command *command;
    const struct mb_named_method *method; /* NULL leaves it to the library */
    const char **files;
    size_t file_count;
    const char *aligned_path; /* OUT of the align command */
    mb_destinations *destinations;
    bool output_came_first; /* --output stood before the first file */

    uint64_t given;                     /* a set of options */
    const char *texts[MB_OPTION_COUNT]; /* the values as typed; NULL if there is none */

    minbox_options library;
    minbox_read_options reading;
    double unit; /* of --unit, in millimetres */
    mb_split split;
    double gap; /* 0 leaves it to the library */
    double carton[3];
    bool is_sheet;             /* two sides were given, and the third is infinite */
    minbox_file *cartons;      /* the table as it was read */
    double (*carton_sides)[3]; /* for each of its rows, in the unit of the results */
    double clearance;
    double reference[4];
    double pad;
    mb_origin origin;
    size_t k;
    double *directions; /* [direction_count][direction_dimension] */
    size_t direction_count;
    size_t direction_dimension;
} mb_settings;

/* Is any option of the set given? */
static inline bool mb_given(const mb_settings *settings, uint64_t options)
{
    return (settings->given & options) != 0;
}

#endif
