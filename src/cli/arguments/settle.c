/* What can be refused before any file is read. Which options a method serves is the library's
 * knowledge, and is not repeated here. */
#include "arguments/arguments.h"

static const struct {
    uint64_t options;
    const char *reason;
} conflicts[] = {
    {MB_WITH(JSON) | MB_WITH(CSV), "choose one"},
    {MB_WITH(STREAM) | MB_WITH(NO_STREAM), "choose one"},
    {MB_WITH(K) | MB_WITH(DIRECTION), "choose one"},
    {MB_WITH(ALL) | MB_WITH(CSV), "a table's row holds one box; use --json"},
    {MB_WITH(BY) | MB_WITH(STREAM), "labels are sorted in memory"},
};

static bool check_options(const mb_settings *settings)
{
    const mb_command *command = settings->command;
    const uint64_t foreign = settings->given & ~command->options;
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        if ((foreign >> option & 1) != 0) {
            mb_message(NULL, NULL, "%s does not take --%s; see 'minbox %s --help'", command->name,
                       mb_options[option].name, command->name);
            return false;
        }
    }
    for (size_t i = 0; i < MB_COUNT_OF(conflicts); ++i) {
        char options[256];
        if (mb_spell_options(settings, conflicts[i].options, options, sizeof options) == 2) {
            mb_message(NULL, NULL, "cannot use %s: %s", options, conflicts[i].reason);
            return false;
        }
    }
    if ((command->options & ~settings->given & MB_WITH(SIZE)) != 0) {
        mb_message(NULL, NULL, "%s needs the carton's sides: --size A,B,C", command->name);
        return false;
    }
    return true;
}

static bool find_method(mb_settings *settings)
{
    const char *name = settings->texts[MB_OPTION_METHOD];
    if (name == NULL) {
        return true;
    }
    char known[256] = "";
    for (const mb_named_method *method = settings->command->methods; method->name; ++method) {
        if (strcmp(method->name, name) == 0) {
            settings->method = method;
            settings->library.method = method->value;
        }
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", used > 0 ? ", " : "", method->name);
    }
    if (settings->method == NULL) {
        mb_message(NULL, NULL, "--method for %s takes one of %s, not '%s'", settings->command->name,
                   known, name);
        return false;
    }
    if (settings->method->needs_inner_points && mb_given(settings, MB_WITH(STREAM))) {
        mb_message(NULL, NULL,
                   "cannot use --method %s with --stream: its result depends on the inner points",
                   name);
        return false;
    }
    return true;
}

static bool check_files(mb_settings *settings)
{
    const mb_command *command = settings->command;
    if (command->rewrites_input ? settings->file_count != 2 : settings->file_count == 0) {
        mb_message(NULL, NULL, "usage: minbox %s %s [options]; see 'minbox %s --help'",
                   command->name, command->operands, command->name);
        return false;
    }
    if (command->rewrites_input) {
        settings->aligned_path = settings->files[--settings->file_count];
    }
    if (command->rewrites_input && strcmp(settings->aligned_path, "-") == 0) {
        mb_message(NULL, NULL, "OUT cannot be '-': standard output carries the transform");
        return false;
    }
    return true;
}

static bool check_output(const mb_settings *settings)
{
    const char *output = settings->texts[MB_OPTION_OUTPUT];
    const char *problem = NULL;
    if (output == NULL) {
        return true;
    }
    const minbox_format format = minbox_format_of_path(output);
    if (format != MINBOX_FORMAT_OBJ && format != MINBOX_FORMAT_PLY && format != MINBOX_FORMAT_STL &&
        format != MINBOX_FORMAT_SVG) {
        problem = "needs a name that ends in .obj, .ply, .stl or .svg";
    } else if (settings->file_count > 1) {
        problem = "takes the result of one input file, not of several";
    } else if (mb_is_same_file(output, settings->files[0])) {
        problem = "would replace the input with its container";
    }
    if (problem != NULL) {
        mb_message(NULL, NULL, "--output %s %s", output, problem);
    }
    return problem == NULL;
}

bool mb_settle_arguments(mb_settings *settings)
{
    if (settings->command == NULL) {
        mb_message(NULL, NULL,
                   "usage: minbox COMMAND FILE... [options], as in 'minbox box "
                   "part.stl'; see 'minbox --help'");
        return false;
    }
    return check_options(settings) && find_method(settings) && check_files(settings) &&
           check_output(settings);
}
