/* Every option of every command. Their values are text, so that all front ends share one parser. */
#ifndef MB_JOBS_OPTIONS_H
#define MB_JOBS_OPTIONS_H

#include <minbox_io.h>

/* In the order of the help. */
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
    MB_OPTION_VOXEL_CENTERS,
    MB_OPTION_FLOOR,
    MB_OPTION_DROP_STRAYS,
    MB_OPTION_GAP,

    MB_OPTION_FORMAT,
    MB_OPTION_COLUMNS,
    MB_OPTION_DIM,
    MB_OPTION_DELIMITER,
    MB_OPTION_DECIMAL,
    MB_OPTION_UNIT,
    MB_OPTION_FILE_UNIT,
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
    MB_OPTION_FORCE,
    MB_OPTION_HELP,
    MB_OPTION_HELP_ALL,
    MB_OPTION_MAN,
    MB_OPTION_VERSION,

    MB_OPTION_SKIP_NON_FINITE,
    MB_OPTION_ROUNDING,
    MB_OPTION_CERTIFY,

    MB_OPTION_COUNT
} mb_option;

_Static_assert(MB_OPTION_COUNT <= 64, "a set of options is one 64-bit word");

/* The set that holds one option. Sets are joined with |. */
#define MB_WITH(name) (UINT64_C(1) << MB_OPTION_##name)

#define MB_STYLE_OPTIONS (MB_WITH(TABLE) | MB_WITH(JSON) | MB_WITH(CSV))
#define MB_HELP_OPTIONS (MB_WITH(HELP) | MB_WITH(HELP_ALL) | MB_WITH(MAN) | MB_WITH(VERSION))

/* Only for points in memory, so the command line has none of these. */
#define MB_ARRAY_OPTIONS (MB_WITH(SKIP_NON_FINITE) | MB_WITH(ROUNDING) | MB_WITH(CERTIFY))

/* The places of these options' words. */
enum { MB_ORIGIN_CENTER, MB_ORIGIN_BASE, MB_ORIGIN_CORNER };
enum { MB_SPLIT_OBJECTS, MB_SPLIT_BODIES, MB_SPLIT_CLUSTERS };

struct mb_request;

typedef struct mb_value_kind {
    bool (*parse)(struct mb_request *request, mb_option option, const char *text);
    const char *expected; /* for a message; NULL for a choice among the placeholder's words */
} mb_value_kind;

typedef struct mb_option_info {
    const char *name;        /* without its dashes */
    const char *placeholder; /* NULL if it takes no value */
    const mb_value_kind *kind;
    const char *help;
    const char *section; /* of the help, where a new one starts */
    bool is_rare;        /* only --help-all shows it */
    uint32_t library_flag;
} mb_option_info;

extern const mb_option_info mb_options[MB_OPTION_COUNT];

/* A name may have underscores for its hyphens. MB_OPTION_COUNT if it names none. */
mb_option mb_find_option(const char *name, size_t length);

#endif
