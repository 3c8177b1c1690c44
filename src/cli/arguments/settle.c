/* What can be refused before any file is read. Which options a method serves is the library's
 * knowledge, and is not repeated here. */
#include "arguments/arguments.h"

#define STYLES (MB_WITH(TABLE) | MB_WITH(JSON) | MB_WITH(CSV))
#define METHOD_OPTIONS                                                                             \
    (MB_BOX_SEARCH_OPTIONS & ~(MB_WITH(UP) | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT)))

/* No option of the first set goes with another of the second. */
static const struct {
    uint64_t first;
    uint64_t second;
    const char *reason;
} conflicts[] = {
    {STYLES, STYLES, "choose one"},
    {MB_WITH(STREAM), MB_WITH(NO_STREAM), "choose one"},
    {MB_WITH(K), MB_WITH(DIRECTION), "choose one"},
    {MB_WITH(SIZE), MB_WITH(CARTONS) | MB_WITH(REST), "choose one"},
    {MB_LABELLING_OPTIONS, MB_LABELLING_OPTIONS, "choose one"},
    {MB_WITH(ALL), MB_WITH(CSV) | MB_WITH(TABLE), "a table's row holds one box; use --json"},
    {MB_WITH(CORNERS) | MB_WITH(TRANSFORMS), MB_WITH(TABLE), "its rows are short; use --csv"},
    {MB_LABELLING_OPTIONS, MB_WITH(STREAM), "labels are sorted in memory"},
    {MB_WITH(DROP_STRAYS) | MB_WITH(REST), MB_WITH(STREAM), "it needs the inner points too"},
    {MB_WITH(VOXEL), MB_COLUMN_OPTIONS, "a volume has no columns"},
    {MB_WITH(VOXEL), MB_WITH(DROP_STRAYS), "a label is measured with all its cells"},
    {MB_WITH(REST), MB_BOX_SEARCH_OPTIONS, "the bed decides the pose, not a search for a box"},
    {MB_WITH(SIZE), METHOD_OPTIONS, "the carton decides the pose, not a search for a box"},
    {MB_WITH(CERTIFICATE), MB_LABELLING_OPTIONS | MB_WITH(ALL), "a certificate is for one box"},
    {MB_WITH(CERTIFICATE), MB_WITH(UP), "a certificate is for a box in any orientation"},
};

static bool check_conflicts(const mb_settings *settings)
{
    for (size_t i = 0; i < MB_COUNT_OF(conflicts); ++i) {
        char options[256];
        if (mb_given(settings, conflicts[i].first) && mb_given(settings, conflicts[i].second) &&
            mb_spell_options(settings, conflicts[i].first | conflicts[i].second, options,
                             sizeof options) > 1) {
            mb_message(NULL, NULL, "cannot use %s: %s", options, conflicts[i].reason);
            return false;
        }
    }
    return true;
}

/* Returns NULL, or which option lacks another. */
static const char *find_lone_option(const mb_settings *settings)
{
    if (mb_given(settings, MB_WITH(GAP)) && !mb_given(settings, MB_WITH(DROP_STRAYS)) &&
        settings->split != MB_SPLIT_CLUSTERS) {
        return "--gap needs --drop-strays or --split clusters";
    }
    if (!settings->command->rewrites_input) {
        return NULL;
    }
    if (mb_given(settings, MB_WITH(CLEARANCE)) && !mb_given(settings, MB_WITH(SIZE))) {
        return "--clearance needs --size";
    }
    return mb_given(settings, MB_WITH(SPLIT)) && !mb_given(settings, MB_WITH(OUTPUT_DIR))
               ? "align --split writes a file for each part, so it needs --output-dir"
               : NULL;
}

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
    const char *lone = find_lone_option(settings);
    if (lone != NULL) {
        mb_message(NULL, NULL, "%s", lone);
    }
    return lone == NULL && check_conflicts(settings);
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

/* `align IN -o OUT` means `align IN OUT`. */
static void take_output_as_operand(mb_settings *settings)
{
    if (settings->command->rewrites_input && settings->file_count == 1 &&
        mb_given(settings, MB_WITH(OUTPUT)) && !mb_given(settings, MB_WITH(OUTPUT_DIR))) {
        settings->files[settings->file_count++] = settings->texts[MB_OPTION_OUTPUT];
        settings->texts[MB_OPTION_OUTPUT] = NULL;
        settings->given &= ~MB_WITH(OUTPUT);
    }
}

/* Returns NULL, or why standard input cannot be one of the files. */
static const char *refuse_standard_input(const mb_settings *settings)
{
    const char *cartons = settings->texts[MB_OPTION_CARTONS];
    for (size_t i = 0; i < settings->file_count; ++i) {
        if (strcmp(settings->files[i], "-") != 0) {
            continue;
        }
        if (mb_given(settings, MB_WITH(OUTPUT_DIR))) {
            return "standard input has no name to take in --output-dir";
        }
        if (cartons != NULL && strcmp(cartons, "-") == 0) {
            return "standard input cannot hold both the cartons and a part";
        }
    }
    return settings->aligned_path != NULL && strcmp(settings->aligned_path, "-") == 0
               ? "OUT cannot be '-': standard output carries the transform"
               : NULL;
}

static bool check_files(mb_settings *settings)
{
    const mb_command *command = settings->command;
    const bool has_out = command->rewrites_input && !mb_given(settings, MB_WITH(OUTPUT_DIR));
    const size_t exactly = has_out ? 2 : command == &mb_points_command;
    if (exactly > 0 ? settings->file_count != exactly : settings->file_count == 0) {
        mb_message(NULL, NULL, "usage: minbox %s %s [options]%s; see 'minbox %s --help'",
                   command->name, command->operands,
                   command->rewrites_input ? ", or minbox align --output-dir DIR FILE..." : "",
                   command->name);
        return false;
    }
    if (has_out) {
        settings->aligned_path = settings->files[--settings->file_count];
    }
    const char *refusal = refuse_standard_input(settings);
    if (refusal != NULL) {
        mb_message(NULL, NULL, "%s", refusal);
    }
    return refusal == NULL;
}

static bool is_figure_format(minbox_format format)
{
    return format == MINBOX_FORMAT_SVG || mb_can_hold_mesh(format);
}

/* `minbox box -o *.stl` in a folder of two parts names the first as the output. */
static bool may_be_a_part(const mb_settings *settings, const char *path)
{
    return settings->output_came_first && mb_regular_file_size(path) >= 0 &&
           minbox_format_of_path(path) == minbox_format_of_path(settings->files[0]);
}

/* For --output and --certificate. */
static bool check_output(const mb_settings *settings, mb_option option)
{
    const char *path = settings->texts[option];
    const char *figure = settings->texts[MB_OPTION_OUTPUT];
    const char *problem = NULL;
    if (path == NULL) {
        return true;
    }
    if (option == MB_OPTION_OUTPUT && !is_figure_format(minbox_format_of_path(path))) {
        problem = "needs a name that ends in .off, .obj, .ply, .stl or .svg";
    } else if (strcmp(path, "-") == 0) {
        problem = "needs a file: standard output carries the result";
    } else if (settings->file_count > 1) {
        problem = "takes the result of one input file, not of several";
    } else if (mb_is_same_file(path, settings->files[0])) {
        problem = "would replace the input";
    } else if (option != MB_OPTION_OUTPUT && figure != NULL && mb_is_same_file(path, figure)) {
        problem = "is also the file of --output";
    } else if (option == MB_OPTION_OUTPUT && may_be_a_part(settings, path) &&
               !mb_may_replace(path, "the container of", settings->files[0], NULL)) {
        problem = "was left as it was";
    }
    if (problem != NULL) {
        mb_message(NULL, NULL, "--%s %s %s", mb_options[option].name, path, problem);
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
    take_output_as_operand(settings);
    return check_options(settings) && find_method(settings) && check_files(settings) &&
           check_output(settings, MB_OPTION_OUTPUT) &&
           check_output(settings, MB_OPTION_CERTIFICATE) &&
           (settings->command->prepare == NULL || settings->command->prepare(settings));
}
