/* Where align writes: a file's name and format, and whether it may take that name. A call that
 * fails has said why. */
#ifndef MB_CLI_DESTINATION_H
#define MB_CLI_DESTINATION_H

#include "commands/commands.h"

/* Refuses two inputs that --output-dir would give one name, before any file is written. */
bool mb_prepare_destinations(mb_settings *settings);

/* Sets problem->output and returns its format, or returns MINBOX_FORMAT_UNKNOWN. On a terminal it
 * asks before it lets a file be replaced. */
minbox_format mb_choose_destination(mb_problem *problem);

/* After problem->output is written, keeps any later result from replacing it. */
bool mb_claim_destination(const mb_problem *problem);

#endif
