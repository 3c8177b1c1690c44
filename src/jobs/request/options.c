/* The table of options. */
#include "request.h"

#include <stdlib.h>

#define UNITS "mm|cm|m|in|ft"

const mb_option_info mb_options[MB_OPTION_COUNT] = {
    [MB_OPTION_SIZE] =
        {"size", "A,B,C", &mb_takes_size,
         .help = "the carton, also as 250x210x220mm. With --up, C is its height. A side of "
                 "inf is bar or sheet stock, and two sides are a sheet for a planar part",
         .section = "Shape"},
    [MB_OPTION_CARTONS] =
        {"cartons", "FILE", &mb_takes_name,
         .help =
             "a table of cartons, sheets or round stock, instead of --size: name the smallest that "
             "fits"},
    [MB_OPTION_CLEARANCE] = {"clearance", "D", &mb_takes_margin,
                             .help = "the room to leave on every side"},
    [MB_OPTION_ANY_POSE] = {"any-pose",
                            .help = "stop at the first pose that fits, flat ones before slanted",
                            .library_flag = MINBOX_ANY_POSE},
    [MB_OPTION_REST] = {"rest", .help = "lay the part on a bed, where it does not tip and the most "
                                        "surface touches"},
    [MB_OPTION_K] = {"k", "4|6|8|14|18|26", &mb_takes_choice,
                     .help =
                         "the number of sides: 6, 8, 14, 18 or 26 (default) in space, and 4 or 8 "
                         "(default) in the plane"},
    [MB_OPTION_DIRECTION] = {"direction", "X,Y,...", &mb_takes_direction,
                             .help = "a slab of your own, instead of --k; repeat it for each slab"},
    [MB_OPTION_ORIGIN] =
        {"origin", "center|base|corner", &mb_takes_choice,
         .help = "the point of the box that moves to the origin: its centre (default), "
                 "the middle of its bottom, or its lowest corner"},
    [MB_OPTION_OBJECTIVE] = {"objective", "NAME", &mb_takes_name,
                             .help = "what to minimise; see above"},
    [MB_OPTION_UP] = {"up", "x|y|z|X,Y,Z", &mb_takes_up,
                      .help = "keep the third axis along this direction"},
    [MB_OPTION_PAD] = {"pad", "D", &mb_takes_margin, .help = "move every side out by this much"},
    [MB_OPTION_REFERENCE] =
        {"reference", "X,Y,Z,W", &mb_takes_quaternion,
         .help = "of the box's 24 frames, take the one nearest this quaternion; the "
                 "extents then follow the axes, unsorted",
         .is_rare = true},
    [MB_OPTION_ALL] = {"all", .help = "also list every box that ties (slow on large hulls)",
                       .is_rare = true},

    [MB_OPTION_METHOD] = {"method", "NAME", &mb_takes_name, .help = "one of the methods below",
                          .section = "Search", .is_rare = true},
    [MB_OPTION_TOLERANCE] = {"tolerance", "T", &mb_takes_tolerance,
                             .help = "stop at this relative gap to the lower bound"},
    [MB_OPTION_WORK_LIMIT] = {"work-limit", "N|none", &mb_takes_work_limit,
                              .help = "stop after N steps, with the best result so far"},
    [MB_OPTION_THREADS] = {"threads", "N|all", &mb_takes_threads,
                           .help = "the most threads to use (default: all); the result is the same",
                           .is_rare = true},
    [MB_OPTION_IMPROVE] = {"improve", .help = "refit about each axis for as long as that helps",
                           .is_rare = true, .library_flag = MINBOX_IMPROVE},
    [MB_OPTION_EXTRUDE] = {"extrude", .help = "jylanki: break up large faces; faster, not exact",
                           .is_rare = true, .library_flag = MINBOX_EXTRUDE},
    [MB_OPTION_APPROX] = {"approx", .help = "jylanki: search a coarser hull; faster, not exact",
                          .is_rare = true, .library_flag = MINBOX_APPROXIMATE_HULL},
    [MB_OPTION_DUDLEY] = {"dudley", .help = "coreset: use Dudley's construction", .is_rare = true,
                          .library_flag = MINBOX_DUDLEY_CORESET},
    [MB_OPTION_XYZ_GRID] = {"xyz-grid", .help = "grid: lay the grid along x, y and z",
                            .is_rare = true, .library_flag = MINBOX_XYZ_GRID},
    [MB_OPTION_GRID_SIZE] = {"grid-size", "N", &mb_takes_count,
                             .help = "grid: its size; --approx: the fineness of the hull",
                             .is_rare = true},
    [MB_OPTION_GRID_CLEANING] = {"grid-cleaning",
                                 .help = "with --tolerance: thin the points on a grid first",
                                 .is_rare = true, .library_flag = MINBOX_GRID_CLEANING},

    [MB_OPTION_BY] = {"by", "COLUMN", &mb_takes_name,
                      .help = "one result for each label in this column", .section = "Part"},
    [MB_OPTION_SPLIT] = {"split", "objects|bodies|clusters", &mb_takes_choice,
                         .help =
                             "one result for each named object, each connected piece of a mesh, or "
                             "each cluster of points"},
    [MB_OPTION_VOXEL] =
        {"voxel", "A,B,C", &mb_takes_voxel,
         .help = "one result for each label of an NPY volume or image, whose cells have "
                 "these sides"},
    [MB_OPTION_VOXEL_CENTERS] = {"voxel-centers",
                                 .help = "measure the cells' centres, which suits slanted grains"},
    [MB_OPTION_FLOOR] =
        {"floor",
         .help =
             "drop the floor that things stand on, take its normal as up, and reach down to it"},
    [MB_OPTION_DROP_STRAYS] = {"drop-strays",
                               .help = "leave out small, detached clusters of points"},
    [MB_OPTION_GAP] = {"gap", "D", &mb_takes_gap,
                       .help = "one fixed distance that separates clusters"},

    [MB_OPTION_FORMAT] = {"format", "EXTENSION", &mb_takes_name,
                          .help = "read as this format, such as stl or csv, whatever the name says",
                          .section = "Input", .is_rare = true},
    [MB_OPTION_COLUMNS] = {"columns", "A,B,C", &mb_takes_name,
                           .help = "the coordinates' columns, by name or number from 1"},
    [MB_OPTION_DIM] = {"dim", "N", &mb_takes_dimension,
                       .help = "the number of coordinates per point"},
    [MB_OPTION_DELIMITER] = {"delimiter", "MARK", &mb_takes_delimiter,
                             .help = "between text columns: a character, tab or space",
                             .is_rare = true},
    [MB_OPTION_DECIMAL] = {"decimal", ".|,", &mb_takes_choice,
                           .help = "the decimal mark in text columns", .is_rare = true},
    [MB_OPTION_UNIT] = {"unit", UNITS, &mb_takes_choice,
                        .help = "the unit of the results, and of lengths in options"},
    [MB_OPTION_FILE_UNIT] = {"file-unit", UNITS, &mb_takes_choice,
                             .help = "the unit of the file's numbers, whatever it declares"},
    [MB_OPTION_SCALE] = {"scale", "F", &mb_takes_factor,
                         .help = "multiply the coordinates by this factor", .is_rare = true},
    [MB_OPTION_STREAM] = {"stream", .help = "hold only the outer points (default for a large file)",
                          .is_rare = true},
    [MB_OPTION_NO_STREAM] = {"no-stream", .help = "load all points, whatever the size",
                             .is_rare = true},

    [MB_OPTION_TABLE] = {"table", .help = "one short, aligned row per result", .section = "Output"},
    [MB_OPTION_JSON] = {"json", .help = "one JSON object per line, with exact numbers"},
    [MB_OPTION_CSV] = {"csv", .help = "one table, with exact numbers"},
    [MB_OPTION_CORNERS] = {"corners", .help = "add the corners"},
    [MB_OPTION_TRANSFORMS] = {"transforms", .help = "add the 4x4 matrices to_world and from_world"},
    [MB_OPTION_TIME] = {"time", .help = "add seconds: the computation, without the reading",
                        .is_rare = true},
    [MB_OPTION_OUTPUT] =
        {"output", "FILE", &mb_takes_name,
         .help = "write the container as .obj, .ply, .off or .stl, or a picture as .svg"},
    [MB_OPTION_OUTPUT_DIR] = {"output-dir", "DIR", &mb_takes_name,
                              .help =
                                  "take every file as IN, and write them into this folder; with "
                                  "--split, a file for each part"},
    [MB_OPTION_CERTIFICATE] = {"certificate", "FILE", &mb_takes_name,
                               .help = "write a proof of the lower bound, for minbox-check"},
    [MB_OPTION_FORCE] = {"force", .help = "replace an existing file of a format that minbox reads"},
    [MB_OPTION_HELP] = {"help", .help = "print the help, for all commands or for one"},
    [MB_OPTION_HELP_ALL] = {"help-all", .help = "add the rarer options, and the papers' methods"},
    [MB_OPTION_MAN] = {"man", .help = "print the man page, in roff"},
    [MB_OPTION_VERSION] = {"version", .help = "print the version"},

    [MB_OPTION_SKIP_NON_FINITE] = {"skip-non-finite", .library_flag = MINBOX_SKIP_NON_FINITE},
    [MB_OPTION_ROUNDING] = {"rounding", "D", &mb_takes_tolerance, .is_rare = true},
    [MB_OPTION_CERTIFY] = {"certify", .is_rare = true}, /* the certificate becomes a field */
};

mb_option mb_find_option(const char *name, size_t length)
{
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        const char *known = mb_options[option].name;
        size_t same = 0;
        while (same < length && known[same] == (name[same] == '_' ? '-' : name[same])) {
            ++same;
        }
        if (same == length && known[same] == '\0') {
            return (mb_option)option;
        }
    }
    return MB_OPTION_COUNT;
}

bool mb_set_option(mb_request *request, mb_option option, const char *text)
{
    const mb_option_info *info = &mb_options[option];
    if (info->kind == NULL && text != NULL) {
        return mb_error(request, NULL, "--%s takes no value", info->name);
    }
    if (info->kind != NULL && text == NULL) {
        return mb_error(request, NULL, "--%s needs a value: %s", info->name, info->placeholder);
    }
    if (text != NULL && !info->kind->parse(request, option, text)) {
        const mb_phrase choices = mb_spell_choices(info->placeholder);
        return mb_error(request, NULL, "--%s takes %s, not '%s'", info->name,
                        info->kind->expected != NULL ? info->kind->expected : choices.text, text);
    }
    request->given |= UINT64_C(1) << option;
    request->texts[option] = text;
    return true;
}

void mb_set_cartons(mb_request *request, const minbox_cartons *cartons)
{
    request->given |= MB_WITH(CARTONS);
    request->cartons = *cartons;
}

void mb_request_free(mb_request *request)
{
    free(request->directions.bytes);
    minbox_cartons_free(request->cartons_read);
}
