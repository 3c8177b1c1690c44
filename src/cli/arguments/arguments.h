/* From the words of the command line to settings. A call that returns false has said why. */
#ifndef MB_CLI_ARGUMENTS_H
#define MB_CLI_ARGUMENTS_H

#include "commands/commands.h"

typedef struct mb_option_info {
    const char *section; /* of the help text, where a new one starts */
    const char *name;    /* without its dashes */
    const char *value;   /* its placeholder, or NULL if it takes none */
    const char *help;
    uint32_t library_flag;
} mb_option_info;

extern const mb_option_info mb_options[MB_OPTION_COUNT];

/* Sorts the words into the command, its files and its options. Free the settings in any case. */
bool mb_split_arguments(int argc, char **argv, mb_settings *settings);
void mb_settings_free(mb_settings *settings);

/* Reads one option's value into the settings. Returns NULL, or what the option takes. */
const char *mb_parse_value(mb_settings *settings, mb_option option, const char *text);

/* Looks up the method, and refuses what does not go together. */
bool mb_settle_arguments(mb_settings *settings);

/* Writes the options of the set that were given, as typed, and returns how many they are. */
int mb_spell_options(const mb_settings *settings, uint64_t options, char *text, size_t size);

/* What stands before an option's name in the help: "--", or "-o, --" if it has a short form. */
void mb_spell_dashes(mb_option option, char dashes[8]);

/* What both the help and the man page say of the whole program. */
extern const struct mb_overview {
    const char *purpose;
    const char *files;
    const char *statuses[MB_EXIT_UNDECIDED + 1];
} mb_overview;

void mb_print_manual(void);

/* For one command, or for all if it is NULL. */
void mb_print_help(const mb_command *command);

#endif
