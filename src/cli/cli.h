/* The minbox command: words in, records out. All that it does with points is in jobs/. */
#ifndef MB_CLI_H
#define MB_CLI_H

#include "jobs/jobs.h"

/* ---- arguments.c ----------------------------------------------------------------------------- */

/* Sorts the words into the command, its options and its files. The files move to the start of
 * `words`. Returns false after a message. */
bool mb_parse_arguments(mb_request *request, char **words, size_t *file_count);

/* What stands before an option's name in the help: "--", or "-o, --" if it has a short form. */
const char *mb_dashes_of(mb_option option);

/* ---- help.c and manual.c --------------------------------------------------------------------- */

/* What both the help and the man page say of the whole program. */
extern const struct mb_overview {
    const char *purpose;
    const char *files;
    const char *statuses[MB_EXIT_UNDECIDED + 1];
} mb_overview;

static inline const char *mb_operands_of(const mb_command *command)
{
    return command->operands != NULL ? command->operands : "FILE...";
}

/* For one command, or for all if it is NULL. */
void mb_print_help(const mb_command *command, bool shows_all);
void mb_print_manual(void);

/* ---- text.c, table.c and points.c: the printers for people ----------------------------------- */

mb_printer *mb_summary_printer(void);
mb_printer *mb_points_printer(void);

/* It holds its rows until mb_finish_table(). */
mb_printer *mb_table_printer(void);
void mb_finish_table(void);

/* ---- strings.c ------------------------------------------------------------------------------- */

typedef struct mb_short_text {
    char text[MINBOX_NUMBER_TEXT];
} mb_short_text;

/* A key in words for people. */
mb_short_text mb_title_of(const char *key);

/* The words for a text, a flag or a null, or NULL if the field holds numbers. */
const char *mb_words_of(const mb_field *field);

/* Writes text with its stray bytes and control characters, which a terminal would obey, as \xNN. */
void mb_put_harmless(const char *text, FILE *stream);

/* The columns that this takes on a terminal. */
int mb_harmless_width(const char *text);

/* ---- messages.c ------------------------------------------------------------------------------ */

/* Errors and notices go to standard error, and so does progress if that is a terminal. */
mb_front_end *mb_terminal_front_end(void);

/* ---- posix.c or windows.c -------------------------------------------------------------------- */

/* Makes standard input binary, and lets a closed pipe fail a write instead of ending the process.
 */
void mb_prepare_process(void);

bool mb_is_terminal(FILE *stream);

/* Until the next call, an interrupt removes this file before it ends the process. NULL for none. */
void mb_remove_on_interrupt(const char *path);

/* From here on, touching the lost part of a mapped file ends the process with an error that names
 * this one. */
void mb_fail_if_truncated(const char *path);

#endif
