#include "commands/destination.h"

#include <errno.h>
#include <stdlib.h>

/* ---- Formats and names ----------------------------------------------------------------------- */

static bool can_rewrite(minbox_format format)
{
    return mb_can_hold_mesh(format) || format == MINBOX_FORMAT_TEXT;
}

/* OUT's extension chooses the format, unless it is one that files of any format have. */
static minbox_format format_for_path(const char *path, minbox_format input)
{
    const minbox_format named = minbox_format_of_path(path);
    const char *dot = strrchr(mb_base_name(path), '.');
    const bool says_little =
        named == MINBOX_FORMAT_UNKNOWN || (dot != NULL && strcmp(dot, ".txt") == 0);
    if (mb_can_hold_mesh(named)) {
        return named;
    }
    if ((says_little || named == input) && can_rewrite(input)) {
        return input;
    }
    mb_message(path, NULL, "align writes %s as .stl, .obj, .ply or .off, not with this extension",
               minbox_format_name(input));
    return MINBOX_FORMAT_UNKNOWN;
}

/* A whole file keeps its format where it can, and so does a part of a mesh. Any other mesh becomes
 * STL, and a cloud PLY. */
static minbox_format format_in_folder(minbox_format input, bool is_part)
{
    if (mb_can_hold_mesh(input) || (input == MINBOX_FORMAT_TEXT && !is_part)) {
        return input;
    }
    return mb_is_scene_format(input) && input != MINBOX_FORMAT_DXF ? MINBOX_FORMAT_STL
                                                                   : MINBOX_FORMAT_PLY;
}

/* Part 2 of plate.3mf is FOLDER/plate-2.stl. A label could hold anything, so it is not used. */
static char *path_in_folder(const char *folder, const char *input, minbox_format format,
                            size_t number)
{
    const minbox_format written = format_in_folder(format, number > 0);
    const char *name = mb_base_name(input);
    const char *dot = strrchr(name, '.');
    const char *stem_end = dot != NULL && dot != name ? dot : name + strlen(name);
    const bool is_converted = written != format;
    char suffix[32] = "";
    if (number > 0) {
        snprintf(suffix, sizeof suffix, "-%zu", number);
    }
    const bool has_separator = *mb_base_name(folder) == '\0';
    const size_t size = strlen(folder) + strlen(name) + 2 * sizeof suffix;
    char *path = malloc(size);
    if (path != NULL) {
        snprintf(path, size, "%s%s%.*s%s%s%s", folder, has_separator ? "" : "/",
                 (int)(stem_end - name), name, suffix, is_converted ? "." : "",
                 is_converted ? minbox_format_name(written) : stem_end);
    }
    return path;
}

/* ---- One name for one result ----------------------------------------------------------------- */

typedef struct plan {
    char *output;
    const char *input;
} plan;

static int compare_plans(const void *first, const void *second)
{
    const plan *a = first;
    const plan *b = second;
    const int order = strcmp(a->output, b->output);
    return order != 0 ? order : strcmp(a->input, b->input);
}

/* Goes by the inputs' names. What only their contents or the file system show, such as a link or
 * names that differ in case alone, is found when the second file is about to be written. */
static bool have_own_names(const mb_settings *settings)
{
    const size_t count = settings->file_count;
    plan *plans = calloc(count + 1, sizeof *plans);
    bool is_sound = plans != NULL;
    for (size_t i = 0; is_sound && i < count; ++i) {
        const minbox_format named = minbox_format_of_path(settings->files[i]);
        plans[i].input = settings->files[i];
        plans[i].output = path_in_folder(settings->texts[MB_OPTION_OUTPUT_DIR], settings->files[i],
                                         named != MINBOX_FORMAT_UNKNOWN ? named : MINBOX_FORMAT_OBJ,
                                         mb_given(settings, MB_WITH(SPLIT)));
        is_sound = plans[i].output != NULL;
    }
    if (is_sound) {
        qsort(plans, count, sizeof *plans, compare_plans);
    } else {
        mb_message(NULL, NULL, "out of memory");
    }
    for (size_t i = 1; is_sound && i < count; ++i) {
        is_sound = strcmp(plans[i - 1].output, plans[i].output) != 0;
        if (!is_sound) {
            mb_message(NULL, NULL, "%s and %s would both be written to %s", plans[i - 1].input,
                       plans[i].input, plans[i].output);
        }
    }
    for (size_t i = 0; plans != NULL && i < count; ++i) {
        free(plans[i].output);
    }
    free(plans);
    return is_sound;
}

static bool protect(mb_destinations *destinations, const char *path)
{
    if (destinations->count == destinations->capacity) {
        const size_t capacity = 2 * destinations->capacity + 16;
        mb_file_facts *files = realloc(destinations->files, capacity * sizeof *files);
        if (files == NULL) {
            mb_message(path, NULL, "out of memory");
            return false;
        }
        destinations->files = files;
        destinations->capacity = capacity;
    }
    destinations->files[destinations->count++] = mb_facts_of_path(path);
    return true;
}

bool mb_prepare_destinations(mb_settings *settings)
{
    settings->destinations = calloc(1, sizeof *settings->destinations);
    if (settings->destinations == NULL) {
        mb_message(NULL, NULL, "out of memory");
        return false;
    }
    for (size_t i = 0; i < settings->file_count; ++i) {
        if (!protect(settings->destinations, settings->files[i])) {
            return false;
        }
    }
    return !mb_given(settings, MB_WITH(OUTPUT_DIR)) || have_own_names(settings);
}

bool mb_claim_destination(const mb_problem *problem)
{
    return protect(problem->settings->destinations, problem->output);
}

/* ---- Replacing a file ------------------------------------------------------------------------ */

/* `minbox align *.stl` in a folder of two parts names the second as OUT. */
static bool user_agrees(const mb_problem *problem)
{
    mb_destinations *destinations = problem->settings->destinations;
    const bool has_more = mb_given(problem->settings, MB_WITH(OUTPUT_DIR));
    if (destinations->replaces_all ||
        mb_may_replace(problem->output, "the aligned", problem->heading.file,
                       has_more ? &destinations->replaces_all : NULL)) {
        return true;
    }
    mb_message(problem->output, NULL, "left as it was%s",
               has_more ? "" : "; to align several files, use --output-dir DIR");
    return false;
}

static bool may_write(const mb_problem *problem)
{
    const mb_destinations *destinations = problem->settings->destinations;
    const mb_file_facts existing = mb_facts_of_path(problem->output);
    if (existing.size < 0) {
        return true;
    }
    const bool is_in_place =
        problem->number == 0 && mb_is_same_file(problem->output, problem->heading.file);
    const size_t input_count = problem->settings->file_count;
    for (size_t i = destinations->count; i-- > (is_in_place ? input_count : 0);) {
        if (mb_are_one_file(existing, destinations->files[i])) {
            mb_message(problem->heading.file, problem->heading.label,
                       "cannot write %s, which is %s", problem->output,
                       i < input_count ? "an input" : "another result");
            return false;
        }
    }
    /* A name such as /dev/stdout continues a stream, and replaces nothing. */
    return is_in_place || mb_are_one_file(existing, mb_facts_of_stream(stdout)) ||
           user_agrees(problem);
}

minbox_format mb_choose_destination(mb_problem *problem)
{
    const mb_settings *settings = problem->settings;
    const char *folder = settings->texts[MB_OPTION_OUTPUT_DIR];
    minbox_format format = MINBOX_FORMAT_UNKNOWN;
    if (folder == NULL) {
        problem->output = settings->aligned_path;
        format = format_for_path(problem->output, problem->format);
    } else {
        problem->output = problem->owned_text =
            path_in_folder(folder, problem->heading.file, problem->format, problem->number);
        if (problem->output != NULL && mb_make_folders(folder)) {
            format = format_in_folder(problem->format, problem->number > 0);
        } else {
            mb_message(folder, NULL, "cannot write: %s", strerror(errno));
        }
    }
    return format != MINBOX_FORMAT_UNKNOWN && may_write(problem) ? format : MINBOX_FORMAT_UNKNOWN;
}
