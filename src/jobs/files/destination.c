/* The names and formats that results are written under, and whether they may take those names. */
#include "files.h"

#include <errno.h>
#include <stdlib.h>

/* ---- Formats and names ----------------------------------------------------------------------- */

/* OUT's extension chooses the format, unless it is one that files of any format have. */
static minbox_format format_for_path(const char *path, minbox_format input)
{
    const minbox_format named = minbox_format_of_path(path);
    const char *dot = strrchr(mb_base_name(path), '.');
    const bool says_little =
        named == MINBOX_FORMAT_UNKNOWN || (dot != NULL && strcmp(dot, ".txt") == 0);
    if (mb_format_has(named, MINBOX_FORMAT_CAN_WRITE)) {
        return named;
    }
    return (says_little || named == input) && mb_format_has(input, MINBOX_FORMAT_CAN_COPY)
               ? input
               : MINBOX_FORMAT_UNKNOWN;
}

/* A whole file keeps its format where it can, and so does a part of a mesh. Any other mesh becomes
 * STL, and a cloud or a drawing PLY. */
static minbox_format format_in_folder(minbox_format input, bool is_part)
{
    if (mb_format_has(input, is_part ? MINBOX_FORMAT_CAN_WRITE : MINBOX_FORMAT_CAN_COPY)) {
        return input;
    }
    return mb_format_has(input, MINBOX_FORMAT_HAS_FACES) &&
                   !mb_format_has(input, MINBOX_FORMAT_IS_DRAWING)
               ? MINBOX_FORMAT_STL
               : MINBOX_FORMAT_PLY;
}

minbox_format mb_aligned_format(const mb_file_task *input)
{
    const char *path = input->run->aligned_path;
    return path != NULL ? format_for_path(path, input->report.format)
                        : format_in_folder(input->report.format,
                                           mb_given(input->task.request, MB_WITH(SPLIT)));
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
static bool have_own_names(const mb_file_run *run)
{
    const mb_request *request = run->request;
    const size_t count = run->input_count;
    plan *plans = calloc(count + 1, sizeof *plans);
    bool is_sound = plans != NULL;
    for (size_t i = 0; is_sound && i < count; ++i) {
        const minbox_format named = minbox_format_of_path(run->inputs[i]);
        plans[i].input = run->inputs[i];
        plans[i].output = path_in_folder(request->texts[MB_OPTION_OUTPUT_DIR], run->inputs[i],
                                         named != MINBOX_FORMAT_UNKNOWN ? named : MINBOX_FORMAT_OBJ,
                                         mb_given(request, MB_WITH(SPLIT)));
        is_sound = plans[i].output != NULL;
    }
    if (is_sound) {
        qsort(plans, count, sizeof *plans, compare_plans);
    } else {
        mb_succeeded(request, NULL, MINBOX_ERROR_MEMORY, NULL);
    }
    for (size_t i = 1; is_sound && i < count; ++i) {
        is_sound = strcmp(plans[i - 1].output, plans[i].output) != 0;
        if (!is_sound) {
            mb_error(request, NULL, "%s and %s would both be written to %s", plans[i - 1].input,
                     plans[i].input, plans[i].output);
        }
    }
    for (size_t i = 0; plans != NULL && i < count; ++i) {
        free(plans[i].output);
    }
    free(plans);
    return is_sound;
}

bool mb_keep_file(mb_file_run *run, const char *path)
{
    const mb_file_facts facts = mb_facts_of_path(path);
    mb_buffer_add(&run->kept, &facts, sizeof facts);
    return mb_succeeded(run->request, path,
                        run->kept.is_out_of_memory ? MINBOX_ERROR_MEMORY : MINBOX_OK, NULL);
}

/* ---- Replacing a file ------------------------------------------------------------------------ */

static minbox_status stop_reading(void *context, const minbox_chunk *chunk)
{
    (void)context;
    (void)chunk;
    return MINBOX_CANCELLED;
}

/* It goes by the name, or else by the contents. A device, a pipe and an empty file hold nothing to
 * lose, and a name such as /dev/stdout continues a stream. */
static bool may_hold_a_part(const char *path)
{
    const mb_file_facts facts = mb_facts_of_path(path);
    const minbox_format named = minbox_format_of_path(path);
    if (facts.size <= 0 || mb_are_one_file(facts, mb_facts_of_stream(stdout))) {
        return false;
    }
    if (named != MINBOX_FORMAT_UNKNOWN) {
        return named != MINBOX_FORMAT_SVG;
    }
    const minbox_source source = minbox_source_path(path);
    const minbox_status status = minbox_read_chunks(&source, NULL, stop_reading, NULL, NULL);
    return status >= 0 || status == MINBOX_ERROR_UNSUPPORTED;
}

/* `minbox align *.stl` in a folder of two parts names the second as OUT. */
static bool may_replace(const mb_request *request, const char *path)
{
    const bool may_mean_several =
        request->command == &mb_align_command && !mb_given(request, MB_WITH(OUTPUT_DIR));
    return mb_given(request, MB_WITH(FORCE)) || !may_hold_a_part(path) ||
           mb_error(request, path, "it exists, and only --force replaces it%s",
                    may_mean_several ? "; to align several files, use --output-dir" : "");
}

/* For --output and --certificate. */
static bool check_output(const mb_file_run *run, mb_option option)
{
    const mb_request *request = run->request;
    const char *path = request->texts[option];
    const char *figure = request->texts[MB_OPTION_OUTPUT];
    const char *cartons = request->texts[MB_OPTION_CARTONS];
    const minbox_format format = mb_output_format(request);
    const char *problem = NULL;
    if (path == NULL) {
        return true;
    }
    if (option == MB_OPTION_OUTPUT && format != MINBOX_FORMAT_SVG &&
        !mb_format_has(format, MINBOX_FORMAT_CAN_WRITE)) {
        problem = "needs a name that ends in .off, .obj, .ply, .stl or .svg";
    } else if (strcmp(path, "-") == 0) {
        problem = "needs a file: standard output carries the result";
    } else if (run->input_count > 1) {
        problem = "takes the result of one input file, not of several";
    } else if (mb_is_same_file(path, run->inputs[0]) ||
               (cartons && mb_is_same_file(path, cartons))) {
        problem = "would replace the input";
    } else if (option != MB_OPTION_OUTPUT && figure != NULL && mb_is_same_file(path, figure)) {
        problem = "is also the file of --output";
    }
    return problem != NULL
               ? mb_error(request, NULL, "--%s %s %s", mb_options[option].name, path, problem)
               : may_replace(request, path);
}

bool mb_check_destinations(mb_file_run *run)
{
    const mb_request *request = run->request;
    const char *out = run->aligned_path;
    if (request->command != &mb_align_command) {
        return check_output(run, MB_OPTION_OUTPUT) && check_output(run, MB_OPTION_CERTIFICATE);
    }
    for (size_t i = 0; i < run->input_count; ++i) {
        if (!mb_keep_file(run, run->inputs[i])) {
            return false;
        }
    }
    if (out == NULL) {
        return have_own_names(run);
    }
    return strcmp(out, "-") == 0
               ? mb_error(request, NULL, "OUT cannot be '-': standard output carries the transform")
               : mb_is_same_file(out, run->inputs[0]) || may_replace(request, out);
}

/* Not even --force lets a result replace another input, or another result. */
static bool is_free(const mb_file_task *input, const char *path)
{
    const mb_task *task = &input->task;
    const mb_file_run *run = input->run;
    const mb_file_facts *kept = (const void *)run->kept.bytes;
    const mb_file_facts existing = mb_facts_of_path(path);
    const bool is_in_place = !mb_has_labels(task) && mb_is_same_file(path, task->name);
    for (size_t i = run->kept.length / sizeof *kept;
         existing.size >= 0 && i-- > (is_in_place ? run->input_count : 0);) {
        if (mb_are_one_file(existing, kept[i])) {
            return mb_error(task->request, task->name, "cannot write %s, which is %s", path,
                            i < run->input_count ? "an input" : "another result");
        }
    }
    return may_replace(task->request, path);
}

bool mb_choose_destination(mb_file_task *input, mb_result *result)
{
    const mb_task *task = &input->task;
    const char *folder = task->request->texts[MB_OPTION_OUTPUT_DIR];
    if (folder == NULL) {
        result->output = input->run->aligned_path;
        return mb_aligned_format(input) != MINBOX_FORMAT_UNKNOWN ||
               mb_error(task->request, result->output,
                        "align writes %s as .stl, .obj, .ply or .off, not with this extension",
                        minbox_format_name(input->report.format));
    }
    free(input->output_path);
    result->output = input->output_path = path_in_folder(
        folder, task->name, input->report.format, mb_has_labels(task) ? result->part.index + 1 : 0);
    return result->output != NULL && (task->request->front_end->open || mb_make_folders(folder))
               ? is_free(input, result->output)
               : mb_error(task->request, folder, "cannot write: %s", strerror(errno));
}
