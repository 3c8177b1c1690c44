/* From the words of the command line to a request. */
#include "cli.h"

/* What other programs call our commands. */
static const char *const other_names[][2] = {
    {"sphere", "ball"},    {"circle", "ball"}, {"obb", "box"},
    {"bbox", "box"},       {"cuboid", "box"},  {"ellipse", "ellipsoid"},
    {"rectangle", "rect"}, {"bounds", "aabb"}, {"convex-hull", "hull"}};

const char *mb_dashes_of(mb_option option)
{
    return option == MB_OPTION_OUTPUT ? "-o, --" : option == MB_OPTION_HELP ? "-h, --" : "--";
}

/* MB_OPTION_COUNT if the word, up to any '=', names none. */
static mb_option find_option(const char *word)
{
    if (word[1] == '-') {
        const mb_option option = mb_find_option(word + 2, strcspn(word + 2, "="));
        return (MB_ARRAY_OPTIONS >> option & 1) != 0 ? MB_OPTION_COUNT : option;
    }
    return strcmp(word, "-o") == 0   ? MB_OPTION_OUTPUT
           : strcmp(word, "-h") == 0 ? MB_OPTION_HELP
                                     : MB_OPTION_COUNT;
}

/* Returns how many words the option took, or 0 on an error. `next` is NULL after the last word. */
static int take_option(mb_request *request, const char *word, const char *next)
{
    const mb_option option = find_option(word);
    if (option == MB_OPTION_COUNT) {
        return mb_error(request, NULL, "unknown option '%s'; see 'minbox %s --help-all'", word,
                        request->command != NULL ? request->command->name : "COMMAND");
    }
    const char *equals = strchr(word, '=');
    const bool takes_next = equals == NULL && mb_options[option].kind != NULL && next != NULL &&
                            strncmp(next, "--", 2) != 0;
    const char *value = equals != NULL ? equals + 1 : takes_next ? next : NULL;
    return mb_set_option(request, option, value) ? 1 + takes_next : 0;
}

static bool take_command(mb_request *request, const char *word)
{
    if (strcmp(word, "help") == 0) {
        return mb_set_option(request, MB_OPTION_HELP, NULL);
    }
    const mb_command *command = mb_find_command(word);
    if (command != NULL && command->summary != NULL) {
        request->command = command;
        return true;
    }
    for (size_t i = 0; i < MB_COUNT_OF(other_names); ++i) {
        if (strcmp(word, other_names[i][0]) == 0) {
            return mb_error(request, NULL, "unknown command '%s'; did you mean '%s'?", word,
                            other_names[i][1]);
        }
    }
    return strchr(word, '.') != NULL
               ? mb_error(request, NULL, "a command comes before the file, as in 'minbox box %s'",
                          word)
               : mb_error(request, NULL, "unknown command '%s'; see 'minbox --help'", word);
}

bool mb_parse_arguments(mb_request *request, char **words, size_t *file_count)
{
    bool options_have_ended = false;
    for (int i = 0, taken = 1; words[i] != NULL; i += taken) {
        char *word = words[i];
        taken = 1;
        if (!options_have_ended && strcmp(word, "--") == 0) {
            options_have_ended = true;
        } else if (!options_have_ended && word[0] == '-' && word[1] != '\0') {
            taken = take_option(request, word, words[i + 1]);
        } else if (request->command == NULL) {
            taken = take_command(request, word);
        } else {
            words[(*file_count)++] = word;
        }
        if (taken == 0) {
            return false;
        }
    }
    return request->command != NULL || mb_given(request, MB_HELP_OPTIONS) ||
           mb_error(request, NULL,
                    "usage: minbox COMMAND FILE... [options], as in 'minbox box part.stl'; see "
                    "'minbox --help'");
}
