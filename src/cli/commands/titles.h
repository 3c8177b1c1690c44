/* What the words in a table of cartons say of its numbers. The file library keeps a table's titles
 * to itself, so these are found in the text. */
#ifndef MB_CLI_TITLES_H
#define MB_CLI_TITLES_H

#include "commands/commands.h"

typedef struct mb_titles {
    bool are_present;
    bool mix_units;
    const mb_named_unit *unit;      /* that a line of titles gives to every side, or NULL */
    const mb_named_unit *mentioned; /* the first that stands anywhere, or NULL */
} mb_titles;

/* Looks at the start of a table whose rows have this many sides. */
mb_titles mb_read_titles(FILE *table, size_t sides);

#endif
