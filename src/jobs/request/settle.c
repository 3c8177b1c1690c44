/* What can be refused before any point is read, and the libraries' options for what remains. Which
 * options a method serves is the library's knowledge, and is not repeated here. */
#include "request.h"

#define FILE_OPTIONS                                                                               \
    ((MB_READING_OPTIONS & ~(MB_WITH(UNIT) | MB_WITH(DIM))) | MB_WITH(BY) | MB_WITH(VOXEL) |       \
     MB_WITH(STREAM) | MB_WITH(NO_STREAM) | MB_WITH(OUTPUT) | MB_WITH(OUTPUT_DIR) |                \
     MB_WITH(CERTIFICATE) | MB_WITH(FORCE))
#define PROOF_OPTIONS (MB_WITH(CERTIFICATE) | MB_WITH(CERTIFY))

/* In the order of minbox_objective. */
static const char objective_names[] = "default|volume|area|length|width|radius";

/* No option of the first set goes with another of the second. */
static const struct {
    uint64_t first;
    uint64_t second;
    const char *reason;
} conflicts[] = {
    {MB_STYLE_OPTIONS, MB_STYLE_OPTIONS, "choose one"},
    {MB_WITH(STREAM), MB_WITH(NO_STREAM), "choose one"},
    {MB_WITH(K), MB_WITH(DIRECTION), "choose one"},
    {MB_WITH(SIZE), MB_WITH(CARTONS), "choose one"},
    {MB_UPRIGHT_OPTIONS | MB_WITH(REST), MB_UPRIGHT_OPTIONS | MB_WITH(REST),
     "each says which way is up"},
    {MB_LABELLING_OPTIONS, MB_LABELLING_OPTIONS, "choose one"},
    {MB_WITH(ALL), MB_WITH(CSV) | MB_WITH(TABLE), "a table's row holds one box; use --json"},
    {MB_WITH(CORNERS) | MB_WITH(TRANSFORMS), MB_WITH(TABLE), "its rows are short; use --csv"},
    {MB_LABELLING_OPTIONS, MB_WITH(STREAM), "labels are sorted in memory"},
    {MB_WITH(DROP_STRAYS) | MB_WITH(REST) | MB_WITH(FLOOR), MB_WITH(STREAM),
     "it needs the inner points too"},
    {MB_WITH(VOXEL), MB_COLUMN_OPTIONS, "a volume has no columns"},
    {MB_WITH(VOXEL), MB_WITH(DROP_STRAYS) | MB_WITH(FLOOR),
     "a label is measured with all its cells"},
    {MB_CARTON_OPTIONS, MB_METHOD_OPTIONS, "the carton decides the pose, not a search for a box"},
    {MB_WITH(REST), MB_METHOD_OPTIONS, "the bed decides the pose, not a search for a box"},
    {PROOF_OPTIONS, MB_LABELLING_OPTIONS | MB_WITH(ALL), "a certificate is for one box"},
    {PROOF_OPTIONS, MB_UPRIGHT_OPTIONS, "a certificate is for a box in any orientation"},
};

static bool has_several(uint64_t options)
{
    return (options & (options - 1)) != 0;
}

static bool check_conflicts(const mb_request *request)
{
    for (size_t i = 0; i < MB_COUNT_OF(conflicts); ++i) {
        const uint64_t both = conflicts[i].first | conflicts[i].second;
        if (mb_given(request, conflicts[i].first) && mb_given(request, conflicts[i].second) &&
            has_several(request->given & both)) {
            return mb_error(request, NULL, "cannot use %s: %s",
                            mb_spell_options(request, both).text, conflicts[i].reason);
        }
    }
    return true;
}

static uint64_t served_options(const mb_request *request, bool has_files)
{
    uint64_t served = request->command->options;
    served &= request->front_end->assignment != NULL ? ~MB_STYLE_OPTIONS : served;
    if (has_files) {
        return served & ~MB_ARRAY_OPTIONS;
    }
    return (served & ~FILE_OPTIONS) | MB_WITH(SKIP_NON_FINITE) | MB_WITH(ROUNDING) |
           MB_WITH(THREADS) | MB_WITH(WORK_LIMIT);
}

static bool check_options(const mb_request *request, bool has_files)
{
    const mb_command *command = request->command;
    const uint64_t foreign = request->given & ~served_options(request, has_files);
    for (int option = 0; foreign >> option != 0; ++option) {
        if ((foreign >> option & 1) != 0) {
            return mb_error(
                request, NULL, "%s does not take --%s%s", command->name, mb_options[option].name,
                !has_files && (FILE_OPTIONS >> option & 1) != 0 ? " without a file" : "");
        }
    }
    if (mb_given(request, MB_WITH(GAP)) && (command->options & MB_WITH(DROP_STRAYS)) != 0 &&
        !mb_given(request, MB_WITH(DROP_STRAYS)) && !mb_splits(request, MB_SPLIT_CLUSTERS)) {
        return mb_error(request, NULL, "--gap needs --drop-strays or --split clusters");
    }
    if (!mb_given(request, MB_CARTON_OPTIONS) && command->needs_cartons) {
        return mb_error(request, NULL, "%s needs the carton's sides, --size A,B,C, or --cartons",
                        command->name);
    }
    const uint64_t fitting = MB_WITH(CLEARANCE) | MB_WITH(ANY_POSE);
    if (!mb_given(request, MB_CARTON_OPTIONS) && mb_given(request, fitting)) {
        return mb_error(request, NULL, "%s needs --size or --cartons",
                        mb_spell_options(request, fitting).text);
    }
    if (mb_given(request, MB_WITH(VOXEL_CENTERS)) && !mb_given(request, MB_WITH(VOXEL))) {
        return mb_error(request, NULL, "--voxel-centers needs --voxel");
    }
    return !mb_splits(request, MB_SPLIT_OBJECTS) || has_files ||
           mb_error(request, NULL, "--split objects needs a file");
}

static bool check_objective(const mb_request *request)
{
    const char *name = request->texts[MB_OPTION_OBJECTIVE];
    const char *known = request->command->objectives;
    return name == NULL || mb_find_choice(known, name, strlen(name)) >= 0 ||
           mb_error(request, NULL, "cannot use --objective %s: %s minimises %s", name,
                    request->command->name, mb_spell_choices(known).text);
}

static bool find_method(mb_request *request)
{
    const char *name = request->texts[MB_OPTION_METHOD];
    if (name == NULL) {
        return true;
    }
    const mb_named_method *methods = request->command->methods;
    for (const mb_named_method *method = methods; method->name != NULL; ++method) {
        if (strcmp(method->name, name) == 0) {
            request->method = method;
            return !method->needs_inner_points || !mb_given(request, MB_WITH(STREAM)) ||
                   mb_error(request, NULL,
                            "cannot use --method %s with --stream: its result depends on the "
                            "inner points",
                            name);
        }
    }
    mb_phrase known = {""};
    for (const mb_named_method *method = methods; method->name != NULL; ++method) {
        const size_t used = strlen(known.text);
        snprintf(known.text + used, sizeof known.text - used, "%s%s", used > 0 ? ", " : "",
                 method->name);
    }
    return mb_error(request, NULL, "--method for %s takes one of %s, not '%s'",
                    request->command->name, known.text, name);
}

/* A part is aligned to a table of cartons to be printed, unless something else says how it lies. */
static bool imply_rest(mb_request *request)
{
    if ((request->command->options & MB_WITH(ORIGIN)) != 0 && mb_given(request, MB_WITH(CARTONS)) &&
        !mb_given(request, MB_UPRIGHT_OPTIONS) && !mb_has_sheets(request) &&
        !request->cartons.is_round) {
        request->given |= MB_WITH(REST);
    }
    return true;
}

bool mb_settle_request(mb_request *request, bool has_files)
{
    return check_options(request, has_files) && imply_rest(request) && check_conflicts(request) &&
           check_objective(request) && find_method(request);
}

minbox_options mb_library_options(const mb_request *request, uint64_t options)
{
    const uint64_t given = request->given & options;
    const double *values = request->values;
    const char *objective = request->texts[MB_OPTION_OBJECTIVE];
    minbox_options library = minbox_default_options();
    for (int option = 0; given >> option != 0; ++option) {
        library.flags |= (given >> option & 1) != 0 ? mb_options[option].library_flag : 0;
    }
    if ((given & MB_WITH(METHOD)) != 0) {
        library.method = request->method->value;
    }
    if ((given & MB_WITH(OBJECTIVE)) != 0) {
        library.objective =
            (minbox_objective)mb_find_choice(objective_names, objective, strlen(objective));
    }
    if ((given & MB_WITH(TOLERANCE)) != 0) {
        library.tolerance = values[MB_OPTION_TOLERANCE];
    }
    if ((given & MB_WITH(WORK_LIMIT)) != 0) {
        const uint64_t limit = (uint64_t)values[MB_OPTION_WORK_LIMIT];
        library.work_limit = limit != 0 ? limit : MINBOX_NO_WORK_LIMIT;
    }
    if ((given & MB_WITH(THREADS)) != 0) {
        library.threads = (int32_t)values[MB_OPTION_THREADS];
    }
    if ((given & MB_WITH(UP)) != 0) {
        memcpy(library.up, request->up, sizeof library.up);
    }
    library.grid_size = (given & MB_WITH(GRID_SIZE)) != 0 ? (size_t)values[MB_OPTION_GRID_SIZE] : 0;
    return library;
}

minbox_read_options mb_reading_options(const mb_request *request)
{
    static const char *const names[] = {
        "format",    "--format",    "columns",     "--columns", "label",     "--by",    "dimension",
        "--dim",     "delimiter",   "--delimiter", "decimal",   "--decimal", "unit",    "--unit",
        "file_unit", "--file-unit", "scale",       "--scale",   "voxel",     "--voxel", NULL};
    const char *const *texts = request->texts;
    minbox_read_options reading = minbox_default_read_options();
    reading.format = texts[MB_OPTION_FORMAT];
    reading.columns = texts[MB_OPTION_COLUMNS];
    reading.label = texts[MB_OPTION_BY];
    reading.dimension = (size_t)request->values[MB_OPTION_DIM];
    reading.delimiter = (char)request->values[MB_OPTION_DELIMITER];
    reading.decimal = *(texts[MB_OPTION_DECIMAL] != NULL ? texts[MB_OPTION_DECIMAL] : "");
    reading.flags = mb_splits(request, MB_SPLIT_OBJECTS) ? MINBOX_READ_OBJECTS : 0;
    reading.flags |= mb_given(request, MB_WITH(VOXEL_CENTERS)) ? MINBOX_READ_VOXEL_CENTERS : 0;
    reading.unit = texts[MB_OPTION_UNIT];
    reading.file_unit = texts[MB_OPTION_FILE_UNIT];
    reading.scale = request->values[MB_OPTION_SCALE];
    memcpy(reading.voxel, request->voxel, sizeof reading.voxel);
    reading.option_names = names;
    return reading;
}
