/* Takes each file through the command: read, split, solve, print, draw. */
#ifndef MB_CLI_RUN_H
#define MB_CLI_RUN_H

#include "commands/commands.h"

/* One bad file does not stop the others. Returns the gravest exit status. */
mb_exit mb_run_files(const mb_settings *settings);

/* ---- Within this folder. A call that returns false has said why. ----------------------------- */

/* A file in memory: all its points, or only the outer ones if it was streamed. */
typedef struct mb_loaded_file {
    mb_problem whole;
    minbox_file *file; /* NULL if it was streamed */
    minbox_read_report report;
    minbox_accumulator *accumulator;
    char *block; /* holds the points of a streamed scene that turned out to be small */
} mb_loaded_file;

/* Free the input in any case. */
bool mb_load_input(const mb_settings *settings, const char *path, mb_loaded_file *input);
void mb_loaded_file_free(mb_loaded_file *input);

/* An error's cause is in input->report, and no message is given. */
minbox_status mb_read_outer_points(mb_loaded_file *input, const minbox_read_options *reading);

/* Passes on the reader's notices, and tells of missing points. */
void mb_give_notices(const char *path, const minbox_read_report *report);

/* The parts of a file that each get a result: its labels, objects, bodies or clusters, or with
 * --drop-strays alone the one part that is left. */
typedef struct mb_parts {
    size_t count;
    uint32_t *part_of; /* for each point of the file; MINBOX_NO_GROUP if it is left out */
    size_t stray_count;

    /* What mb_sort_parts() makes of that. */
    mb_problem *problems;
    uint32_t *origins; /* for each sorted point, its index among the file's points */
    char *coordinates;
    uint64_t *records;
    uint32_t *triangles;
    mb_digits *numbers; /* the labels of bodies and clusters */
} mb_parts;

#define MB_PARTING_OPTIONS (MB_LABELLING_OPTIONS | MB_WITH(DROP_STRAYS))

/* Free the parts in any case. */
bool mb_find_parts(const mb_loaded_file *input, mb_parts *parts);
void mb_parts_free(mb_parts *parts);

/* Makes a problem of each part, with its points side by side in the file's order. */
bool mb_sort_parts(const mb_loaded_file *input, mb_parts *parts);

/* Leaves the strays of each label out of part_of, or those of the whole file if it has no labels.
 * `gap` receives the one that was used for a whole file. */
bool mb_drop_strays(const mb_loaded_file *input, mb_parts *parts, double *gap);

/* The options for a library call that prepares the points: only the threads apply. */
minbox_options mb_plain_options(const mb_settings *settings);

/* Is the status no error? */
bool mb_succeeded(const mb_loaded_file *input, minbox_status status);

/* Tells of a failure, or of a result that may not be the best. */
void mb_explain_status(const mb_problem *problem);

/* --output. `part_of` may be NULL. */
bool mb_write_containers(const mb_loaded_file *input, const mb_problem *problems, size_t count,
                         const uint32_t *part_of);

/* The points command. */
bool mb_list_points(const mb_settings *settings, const char *path);

#endif
