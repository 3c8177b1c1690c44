/* Takes each file through the command: read, solve, print, draw. */
#ifndef MB_CLI_RUN_H
#define MB_CLI_RUN_H

#include "commands/commands.h"

/* One bad file does not stop the others. Returns the gravest exit status. */
mb_exit mb_run_files(const mb_settings *settings);

/* A file in memory: all its points, or only the outer ones if it was streamed. */
typedef struct mb_input {
    mb_problem whole;
    minbox_file *file; /* NULL if it was streamed */
    minbox_read_report report;
    minbox_accumulator *accumulator;
} mb_input;

/* Returns false after a message. Free the input in any case. */
bool mb_load_input(const mb_settings *settings, const char *path, mb_input *input);
void mb_input_free(mb_input *input);

/* A problem for each label, in order of first appearance. */
typedef struct mb_groups {
    mb_problem *problems;
    size_t count;
    char *coordinates;
    uint64_t *records;
} mb_groups;

/* Returns false if memory runs out. Free the groups in any case. */
bool mb_group_by_label(const mb_input *input, mb_groups *groups);
void mb_groups_free(mb_groups *groups);

/* Tells of a failure, or of a result that may not be the best. */
void mb_explain_status(const mb_problem *problem);

#endif
