/* The files before and after the pipeline. A call that returns false has said why. */
#ifndef MB_JOBS_FILES_H
#define MB_JOBS_FILES_H

#include "jobs/commands/commands.h"
#include "system.h"

/* What stays from one input file to the next. */
typedef struct mb_file_run {
    mb_request *request;
    const char *const *inputs;
    size_t input_count;
    const char *aligned_path; /* OUT of align */
    mb_buffer kept;           /* mb_file_facts of the inputs, and then of the outputs so far */
} mb_file_run;

/* A file in memory: all its points, or only the outer ones if it was streamed. */
typedef struct mb_file_task {
    mb_task task; /* first, so that its `write` can find the rest */
    mb_file_run *run;
    minbox_read_options reading;
    minbox_read_report report;
    FILE *spool; /* a copy of input that cannot be read twice, or NULL */

    minbox_file *file; /* NULL if it was streamed */
    minbox_accumulator *accumulator;
    char *block; /* holds the points of a streamed scene that turned out to be small */

    mb_drawing drawing;
    char *output_path; /* of the latest part in --output-dir */
} mb_file_task;

static inline bool mb_format_has(minbox_format format, uint32_t traits)
{
    return (minbox_format_traits(format) & traits) != 0;
}

static inline minbox_format mb_output_format(const mb_request *request)
{
    return minbox_format_of_path(request->texts[MB_OPTION_OUTPUT]);
}

/* ---- load.c ---------------------------------------------------------------------------------- */

/* Sets `spool`, where the file has to be copied or the front end holds it. */
bool mb_open_input(mb_file_task *input);

/* Reads the file that the task names, and converts the request's lengths to its unit. */
bool mb_load_file(mb_file_task *input);

/* Reads the file again, after the task has asked for that with `needs_checked_points`. */
bool mb_load_checked_points(mb_file_task *input);
void mb_unload_file(mb_file_task *input);

/* Passes on the reader's notices, and tells of missing points. */
void mb_tell_of_reading(const mb_file_task *input);

/* ---- stream.c -------------------------------------------------------------------------------- */

/* An error's cause is in input->report, and no message is given. */
minbox_status mb_read_outer_points(mb_file_task *input);

/* ---- list.c: the points command -------------------------------------------------------------- */

bool mb_list_points(mb_file_task *input);

/* ---- destination.c --------------------------------------------------------------------------- */

/* Refuses, before anything is read, each name that the request must not write to. */
bool mb_check_destinations(mb_file_run *run);

/* The format that align writes this file in, or MINBOX_FORMAT_UNKNOWN if OUT's name allows none. */
minbox_format mb_aligned_format(const mb_file_task *input);

/* Sets result->output, and makes sure that it may be written. */
bool mb_choose_destination(mb_file_task *input, mb_result *result);

/* Keeps any later result from replacing this file. */
bool mb_keep_file(mb_file_run *run, const char *path);

/* ---- output.c -------------------------------------------------------------------------------- */

/* A task's `write`: the aligned file, the certificate, and a container for the drawing. */
bool mb_write_result(mb_task *task, mb_result *result);

/* --output, after the last result. */
bool mb_write_drawing(mb_file_task *input);

#endif
