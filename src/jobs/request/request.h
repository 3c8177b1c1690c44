/* From a request's options to those of the libraries, and messages in the front end's words. */
#ifndef MB_JOBS_REQUEST_H
#define MB_JOBS_REQUEST_H

#include "jobs/jobs.h"

#define MB_COLUMN_OPTIONS (MB_WITH(COLUMNS) | MB_WITH(DIM) | MB_WITH(DELIMITER) | MB_WITH(DECIMAL))
#define MB_READING_OPTIONS                                                                         \
    (MB_WITH(FORMAT) | MB_COLUMN_OPTIONS | MB_WITH(UNIT) | MB_WITH(FILE_UNIT) | MB_WITH(SCALE))
#define MB_STRAY_OPTIONS (MB_WITH(DROP_STRAYS) | MB_WITH(GAP))
#define MB_LABELLING_OPTIONS (MB_WITH(BY) | MB_WITH(SPLIT) | MB_WITH(VOXEL))
#define MB_PARTING_OPTIONS (MB_LABELLING_OPTIONS | MB_WITH(DROP_STRAYS) | MB_WITH(FLOOR))
#define MB_UPRIGHT_OPTIONS (MB_WITH(UP) | MB_WITH(FLOOR))
#define MB_CARTON_OPTIONS (MB_WITH(SIZE) | MB_WITH(CARTONS))
#define MB_METHOD_OPTIONS                                                                          \
    (MB_WITH(OBJECTIVE) | MB_WITH(METHOD) | MB_WITH(IMPROVE) | MB_WITH(EXTRUDE) |                  \
     MB_WITH(APPROX) | MB_WITH(DUDLEY) | MB_WITH(XYZ_GRID) | MB_WITH(GRID_SIZE))
#define MB_SEARCH_OPTIONS (MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT))
#define MB_BOX_OPTIONS (MB_METHOD_OPTIONS | MB_SEARCH_OPTIONS | MB_UPRIGHT_OPTIONS)

/* What all commands but `points` take, what those that only measure take, and the containers. */
#define MB_BASIC_OPTIONS                                                                           \
    (MB_READING_OPTIONS | MB_STRAY_OPTIONS | MB_STYLE_OPTIONS | MB_WITH(STREAM) |                  \
     MB_WITH(NO_STREAM) | MB_WITH(THREADS) | MB_WITH(TIME))
#define MB_MEASURE_OPTIONS (MB_BASIC_OPTIONS | MB_LABELLING_OPTIONS | MB_WITH(VOXEL_CENTERS))
#define MB_CONTAINER_OPTIONS (MB_MEASURE_OPTIONS | MB_WITH(OUTPUT) | MB_WITH(FORCE))

/* ---- values.c -------------------------------------------------------------------------------- */

extern const mb_value_kind mb_takes_name, mb_takes_choice, mb_takes_count, mb_takes_dimension,
    mb_takes_threads, mb_takes_work_limit, mb_takes_tolerance, mb_takes_factor, mb_takes_margin,
    mb_takes_gap, mb_takes_size, mb_takes_voxel, mb_takes_up, mb_takes_quaternion,
    mb_takes_direction, mb_takes_delimiter;

/* The place of a word among choices such as "a|b|c", or -1. */
int mb_find_choice(const char *choices, const char *word, size_t length);

/* ---- settle.c -------------------------------------------------------------------------------- */

/* Looks up the method, and refuses what does not go together. */
bool mb_settle_request(mb_request *request, bool has_files);

/* Only the options of the set count. */
minbox_options mb_library_options(const mb_request *request, uint64_t options);
minbox_read_options mb_reading_options(const mb_request *request);

static inline bool mb_splits(const mb_request *request, int kind)
{
    return mb_given(request, MB_WITH(SPLIT)) && request->values[MB_OPTION_SPLIT] == kind;
}

/* Are the cartons sheets, of two sides? */
static inline bool mb_has_sheets(const mb_request *request)
{
    return request->cartons.side_count == 2 && !request->cartons.is_round;
}

/* ---- messages.c ------------------------------------------------------------------------------ */

void mb_send(const mb_request *request, mb_message message);

/* As mb_error(), for a notice of something that was rightly done. */
void mb_inform(const mb_request *request, const char *file, const char *format, ...)
    MB_FORMATTED(3);

/* Is the status no error? Otherwise it sends `text`, or the status's own if that is NULL. */
bool mb_succeeded(const mb_request *request, const char *file, minbox_status status,
                  const char *text);

/* That a file declares no unit is said once for a request, however many files it has. */
void mb_pass_notices(mb_request *request, const char *file, const minbox_read_report *report);

typedef struct mb_phrase {
    char text[256];
} mb_phrase;

/* The options of the set that were given, as "--method pca with --up z". */
mb_phrase mb_spell_options(const mb_request *request, uint64_t options);

/* "a|b|c" as "a, b or c". */
mb_phrase mb_spell_choices(const char *choices);

#endif
