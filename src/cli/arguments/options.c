/* The options, and how words are sorted into them. */
#include "arguments/arguments.h"

#include <stdlib.h>

const mb_option_info mb_options[MB_OPTION_COUNT] = {
    [MB_OPTION_SIZE] = {"Shape", "size", "A,B,C",
                        "the carton, also as AxBxC; with --up, C is its height. A side of inf is "
                        "bar or sheet stock, and two sides are a sheet for a planar part",
                        0},
    [MB_OPTION_CARTONS] =
        {NULL, "cartons", "FILE",
         "a table of a name and three sides, or two for sheets, instead of --size: name the "
         "smallest that fits",
         0},
    [MB_OPTION_CLEARANCE] = {NULL, "clearance", "D", "the room to leave on every side", 0},
    [MB_OPTION_ANY_POSE] = {NULL, "any-pose", NULL,
                            "stop at the first pose that fits: as the part lies, along its "
                            "smallest box, or else slanted",
                            MINBOX_ANY_POSE},
    [MB_OPTION_REST] =
        {NULL, "rest", NULL,
         "stand the part on z = 0, where it does not tip and the most surface touches the bed", 0},
    [MB_OPTION_K] = {NULL, "k", "N",
                     "the number of sides: 6, 8, 14, 18 or 26 (default) in space, and 4 or 8 "
                     "(default) in the plane",
                     0},
    [MB_OPTION_DIRECTION] = {NULL, "direction", "X,Y,...",
                             "a slab of your own, instead of --k; repeat it for each slab", 0},
    [MB_OPTION_ORIGIN] = {NULL, "origin", "PLACE",
                          "the point of the box that moves to the origin: center (default), base "
                          "(the middle of its bottom) or corner (its lowest)",
                          0},
    [MB_OPTION_OBJECTIVE] = {NULL, "objective", "NAME",
                             "what to minimise; the command's description lists them", 0},
    [MB_OPTION_UP] = {NULL, "up", "x|y|z|X,Y,Z",
                      "keep the third axis along this direction; a box gains yaw, in degrees", 0},
    [MB_OPTION_PAD] = {NULL, "pad", "MARGIN", "move every side out by this much", 0},
    [MB_OPTION_REFERENCE] = {NULL, "reference", "X,Y,Z,W",
                             "of the box's 24 frames, take the one nearest this quaternion; the "
                             "extents then follow the axes, unsorted",
                             0},
    [MB_OPTION_ALL] = {NULL, "all", NULL, "also list every box that ties (slow on large hulls)", 0},

    [MB_OPTION_METHOD] = {"Search", "method", "NAME", "one of the methods below", 0},
    [MB_OPTION_TOLERANCE] = {NULL, "tolerance", "T",
                             "the relative gap at which to stop; 0 is as tight as rounding allows",
                             0},
    [MB_OPTION_WORK_LIMIT] = {NULL, "work-limit", "N|none",
                              "stop after N of the method's steps, with the best result so far", 0},
    [MB_OPTION_THREADS] = {NULL, "threads", "N",
                           "the most threads to use (default: all cores); the result is the same",
                           0},
    [MB_OPTION_IMPROVE] = {NULL, "improve", NULL, "refit about each axis for as long as that helps",
                           MINBOX_IMPROVE},
    [MB_OPTION_EXTRUDE] = {NULL, "extrude", NULL,
                           "jylanki: break up large faces; faster, not exact", MINBOX_EXTRUDE},
    [MB_OPTION_APPROX] = {NULL, "approx", NULL, "jylanki: search a coarser hull; faster, not exact",
                          MINBOX_APPROXIMATE_HULL},
    [MB_OPTION_DUDLEY] = {NULL, "dudley", NULL, "coreset: use Dudley's construction",
                          MINBOX_DUDLEY_CORESET},
    [MB_OPTION_XYZ_GRID] = {NULL, "xyz-grid", NULL, "grid: lay the grid along x, y and z",
                            MINBOX_XYZ_GRID},
    [MB_OPTION_GRID_SIZE] = {NULL, "grid-size", "N",
                             "grid: its size; --approx: the fineness of the hull", 0},
    [MB_OPTION_GRID_CLEANING] = {NULL, "grid-cleaning", NULL,
                                 "with --tolerance: thin the points on a grid first",
                                 MINBOX_GRID_CLEANING},

    [MB_OPTION_BY] = {"Part", "by", "COLUMN", "one result for each label in this column", 0},
    [MB_OPTION_SPLIT] = {NULL, "split", "KIND",
                         "one result for each of the file's named objects, its mesh's connected "
                         "bodies, or its clusters of points: objects, bodies or clusters",
                         0},
    [MB_OPTION_VOXEL] = {NULL, "voxel", "A,B,C",
                         "one result for each label of an NPY volume, whose cells have these sides "
                         "in the order of its axes; two for an image",
                         0},
    [MB_OPTION_DROP_STRAYS] = {NULL, "drop-strays", NULL,
                               "leave out small, detached clusters of points", 0},
    [MB_OPTION_GAP] = {NULL, "gap", "D",
                       "the distance that parts clusters (default: from the points' spacing)", 0},

    [MB_OPTION_FORMAT] = {"Input", "format", "EXTENSION",
                          "read as this format, such as stl or csv, whatever the name says", 0},
    [MB_OPTION_COLUMNS] = {NULL, "columns", "A,B,C",
                           "the coordinates' columns, by name or by number from 1", 0},
    [MB_OPTION_DIM] = {NULL, "dim", "N", "the number of coordinates per point", 0},
    [MB_OPTION_DELIMITER] = {NULL, "delimiter", "MARK",
                             "between text columns: a character, tab or space", 0},
    [MB_OPTION_DECIMAL] = {NULL, "decimal", ".|,", "the decimal mark in text columns", 0},
    [MB_OPTION_UNIT] =
        {NULL, "unit", "mm|cm|m|in|ft",
         "convert to this from the unit that the file declares; all other lengths are then in it",
         0},
    [MB_OPTION_SCALE] = {NULL, "scale", "F", "multiply the coordinates by this factor", 0},
    [MB_OPTION_STREAM] = {NULL, "stream", NULL, "hold only the outer points (default above 1 GB)",
                          0},
    [MB_OPTION_NO_STREAM] = {NULL, "no-stream", NULL, "load all points, whatever the size", 0},

    [MB_OPTION_TABLE] = {"Output", "table", NULL, "one short, aligned row per result", 0},
    [MB_OPTION_JSON] = {NULL, "json", NULL, "one JSON object per line, with exact numbers", 0},
    [MB_OPTION_CSV] = {NULL, "csv", NULL, "one table, with exact numbers", 0},
    [MB_OPTION_CORNERS] = {NULL, "corners", NULL, "add the corners", 0},
    [MB_OPTION_TRANSFORMS] = {NULL, "transforms", NULL,
                              "add the 4x4 matrices to_world and from_world", 0},
    [MB_OPTION_TIME] = {NULL, "time", NULL, "add seconds: the computation, without the reading", 0},
    [MB_OPTION_OUTPUT] = {NULL, "output", "FILE",
                          "write the container as .obj, .ply, .off or .stl, or a picture as .svg",
                          0},
    [MB_OPTION_OUTPUT_DIR] = {NULL, "output-dir", "DIR",
                              "take every file as IN, and write them into this folder; with "
                              "--split, a file for each part",
                              0},
    [MB_OPTION_CERTIFICATE] = {NULL, "certificate", "FILE",
                               "write a proof of the lower bound, for minbox-check", 0},
    [MB_OPTION_HELP] = {NULL, "help", NULL, "print the help, for all commands or for one", 0},
    [MB_OPTION_MAN] = {NULL, "man", NULL, "print the man page, in roff", 0},
    [MB_OPTION_VERSION] = {NULL, "version", NULL, "print the version", 0},
};

static const char *const short_forms[MB_OPTION_COUNT] = {
    [MB_OPTION_OUTPUT] = "-o", [MB_OPTION_HELP] = "-h"};

/* What other programs call our commands. */
static const char *const other_names[][2] = {
    {"sphere", "ball"},    {"circle", "ball"}, {"obb", "box"},
    {"bbox", "box"},       {"cuboid", "box"},  {"ellipse", "ellipsoid"},
    {"rectangle", "rect"}, {"bounds", "aabb"}, {"convex-hull", "hull"}};

void mb_spell_dashes(mb_option option, char dashes[8])
{
    const char *form = short_forms[option];
    snprintf(dashes, 8, "%.2s%s--", form != NULL ? form : "", form != NULL ? ", " : "");
}

int mb_spell_options(const mb_settings *settings, uint64_t options, char *text, size_t size)
{
    int count = 0;
    text[0] = '\0';
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        if (mb_given(settings, options & UINT64_C(1) << option)) {
            const char *value = settings->texts[option];
            const size_t used = strlen(text);
            snprintf(text + used, size - used, "%s--%s%s%s", count++ > 0 ? " with " : "",
                     mb_options[option].name, value != NULL ? " " : "", value != NULL ? value : "");
        }
    }
    return count;
}

/* MB_OPTION_COUNT if the word, up to any '=', names none. */
static mb_option find_option(const char *word)
{
    const size_t length = strcspn(word + 2, "=");
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        const char *name = mb_options[option].name;
        if (word[1] == '-'
                ? strlen(name) == length && strncmp(name, word + 2, length) == 0
                : short_forms[option] != NULL && strcmp(word, short_forms[option]) == 0) {
            return (mb_option)option;
        }
    }
    return MB_OPTION_COUNT;
}

/* Returns how many words the option took, or 0 on an error. `next` is NULL after the last word. */
static int take_option(mb_settings *settings, const char *word, const char *next)
{
    const mb_option option = find_option(word);
    if (option == MB_OPTION_COUNT) {
        mb_message(NULL, NULL, "unknown option '%s'; see 'minbox %s --help'", word,
                   settings->command != NULL ? settings->command->name : "COMMAND");
        return 0;
    }
    const mb_option_info *info = &mb_options[option];
    const char *equals = strchr(word, '=');
    settings->given |= UINT64_C(1) << option;
    settings->library.flags |= info->library_flag;
    if (info->value == NULL) {
        if (equals != NULL) {
            mb_message(NULL, NULL, "--%s takes no value", info->name);
        }
        return equals == NULL;
    }
    if (equals == NULL && (next == NULL || strncmp(next, "--", 2) == 0)) {
        mb_message(NULL, NULL, "--%s needs a value: --%s %s", info->name, info->name, info->value);
        return 0;
    }
    settings->texts[option] = equals != NULL ? equals + 1 : next;
    const char *expected = mb_parse_value(settings, option, settings->texts[option]);
    if (expected != NULL) {
        mb_message(NULL, NULL, "--%s takes %s, not '%s'", info->name, expected,
                   settings->texts[option]);
        return 0;
    }
    return equals != NULL ? 1 : 2;
}

static void explain_unknown_command(const char *word)
{
    for (size_t i = 0; i < MB_COUNT_OF(other_names); ++i) {
        if (strcmp(word, other_names[i][0]) == 0) {
            mb_message(NULL, NULL, "unknown command '%s'; did you mean '%s'?", word,
                       other_names[i][1]);
            return;
        }
    }
    if (mb_regular_file_size(word) >= 0) {
        mb_message(NULL, NULL, "a command comes before the file, as in 'minbox box %s'", word);
    } else {
        mb_message(NULL, NULL, "unknown command '%s'; see 'minbox --help'", word);
    }
}

static bool take_operand(mb_settings *settings, const char *word)
{
    if (settings->command != NULL) {
        settings->output_came_first |=
            settings->file_count == 0 && mb_given(settings, MB_WITH(OUTPUT));
        settings->files[settings->file_count++] = word;
        return true;
    }
    if (strcmp(word, "help") == 0) {
        settings->given |= MB_WITH(HELP);
        return true;
    }
    for (size_t i = 0; mb_commands[i] != NULL; ++i) {
        if (strcmp(mb_commands[i]->name, word) == 0) {
            settings->command = mb_commands[i];
            return true;
        }
    }
    explain_unknown_command(word);
    return false;
}

bool mb_split_arguments(int argc, char **argv, mb_settings *settings)
{
    static const char *const reading_names[] = {
        "format", "--format",  "columns",     "--columns", "label",     "--by", "dimension",
        "--dim",  "delimiter", "--delimiter", "decimal",   "--decimal", "unit", "--unit",
        "scale",  "--scale",   "voxel",       "--voxel",   NULL};
    *settings = (mb_settings){.library = minbox_default_options(),
                              .reading = minbox_default_read_options(),
                              .files = calloc((size_t)argc + 1, sizeof *settings->files)};
    settings->library.threads = MINBOX_ALL_THREADS;
    settings->reading.option_names = reading_names;
    if (settings->files == NULL) {
        mb_message(NULL, NULL, "out of memory");
        return false;
    }
    bool options_have_ended = false;
    for (int i = 1, taken = 0; i < argc; i += taken) {
        if (options_have_ended || argv[i][0] != '-' || argv[i][1] == '\0') {
            taken = take_operand(settings, argv[i]);
        } else if (strcmp(argv[i], "--") == 0) {
            options_have_ended = true;
            taken = 1;
        } else {
            taken = take_option(settings, argv[i], argv[i + 1]);
        }
        if (taken == 0) {
            return false;
        }
    }
    return true;
}

void mb_settings_free(mb_settings *settings)
{
    free((void *)settings->files);
    free(settings->directions);
    minbox_file_free(settings->cartons);
    free(settings->carton_sides);
    if (settings->destinations != NULL) {
        free(settings->destinations->files);
    }
    free(settings->destinations);
}
