/* The units of a coordinate system, which LAS gives as GeoTIFF keys or as well-known text (WKT). */
#include "las.h"

/* ---- GeoTIFF --------------------------------------------------------------------------------- */

enum { USER_DEFINED = 32767 };

/* The directory has four 16-bit words of heading, and then four for each key. Returns 0, which is
 * GeoTIFF's "undefined", unless the key is there with its value in place. */
static uint64_t key_value(mb_slice directory, uint64_t key)
{
    enum { KEY_BYTES = 8, LOCATION = 2, VALUE = 6 };
    for (size_t at = KEY_BYTES; at + KEY_BYTES <= mb_slice_length(directory); at += KEY_BYTES) {
        const char *const entry = directory.begin + at;
        if (mb_load_little(entry, 2) == key && mb_load_little(entry + LOCATION, 2) == 0) {
            return mb_load_little(entry + VALUE, 2);
        }
    }
    return 0;
}

/* A unit's own key overrides the unit that the system's code implies. */
static double metres_of(uint64_t unit, uint64_t system)
{
    enum { METRE = 9001, FOOT = 9002, SURVEY_FOOT = 9003 };
    if (unit == 0) {
        return system == 0 || system == USER_DEFINED ? 0 : mb_epsg_metres(system);
    }
    return unit == METRE ? 1 : unit == FOOT ? MB_FOOT : unit == SURVEY_FOOT ? MB_SURVEY_FOOT : NAN;
}

mb_las_units mb_units_of_geo_keys(mb_slice directory)
{
    enum { MODEL_TYPE = 1024, GEOGRAPHIC_SYSTEM = 2048, PROJECTED_SYSTEM = 3072 };
    enum { LINEAR_UNIT = 3076, VERTICAL_SYSTEM = 4096, VERTICAL_UNIT = 4099 };
    enum { GEOGRAPHIC = 2, GEOCENTRIC = 3 };
    /* GeoTIFF 1.0 used these vertical codes for ellipsoids and datums, which imply no unit. */
    enum { FIRST_DATUM = 5001, LAST_DATUM = 5106 };
    const uint64_t model = key_value(directory, MODEL_TYPE);
    const uint64_t projected = key_value(directory, PROJECTED_SYSTEM);
    const uint64_t vertical = key_value(directory, VERTICAL_SYSTEM);
    const bool is_datum = vertical >= FIRST_DATUM && vertical <= LAST_DATUM;
    return (mb_las_units){
        .horizontal =
            model == GEOCENTRIC ? 1 : metres_of(key_value(directory, LINEAR_UNIT), projected),
        .vertical = metres_of(key_value(directory, VERTICAL_UNIT), is_datum ? 0 : vertical),
        .is_in_degrees = model == GEOGRAPHIC || (model == 0 && projected == 0 &&
                                                 key_value(directory, GEOGRAPHIC_SYSTEM) != 0)};
}

/* ---- WKT ------------------------------------------------------------------------------------- */

/* WKT is a tree of KEYWORD[...]. Only a unit directly in a system or in one of its axes is that of
 * the coordinates. Others belong to an ellipsoid, a parameter, or the target of a transformation.
 */
typedef enum wkt_scope { OUTSIDE, HORIZONTAL, VERTICAL, IGNORED } wkt_scope;

/* Given the text after a node's bracket, returns what follows its quoted name and the comma. */
static mb_slice after_name(mb_slice contents)
{
    const mb_slice name = mb_after(contents, "\"");
    const mb_slice closed = name.begin ? mb_after(name, "\"") : name;
    const mb_slice rest = closed.begin ? mb_after(closed, ",") : closed;
    return rest.begin ? mb_trim(rest) : mb_slice_of("");
}

static void take_unit(mb_slice keyword, mb_slice contents, wkt_scope scope, mb_las_units *units)
{
    const mb_slice name = mb_before(contents, ',');
    double metres;
    if (!mb_parse_number(after_name(contents).begin, '.', &metres) ||
        !(metres > 0 && isfinite(metres))) {
        metres = NAN;
    } else if (metres == 1 && mb_after(name, "foot").begin) { /* as libLAS wrote heights */
        metres = mb_after(name, "us").begin ? MB_SURVEY_FOOT : MB_FOOT;
    }
    units->is_in_degrees |= mb_equals(keyword, "angleunit") || mb_after(name, "degree").begin;
    *(scope == VERTICAL ? &units->vertical : &units->horizontal) = metres;
}

/* Returns the scope inside the node. */
static wkt_scope enter_node(mb_slice keyword, mb_slice contents, wkt_scope scope,
                            mb_las_units *units)
{
    static const char wrappers[] = "compd_cs compoundcrs boundcrs sourcecrs coordinatemetadata";
    static const char geographic[] = "geogcs geogcrs geographiccrs";
    static const char others[] = "projcs projcrs projectedcrs derivedprojcrs geoccs geodcrs "
                                 "geodeticcrs local_cs engcrs engineeringcrs";
    if (scope == IGNORED || mb_is_listed(keyword, wrappers)) {
        return scope;
    }
    if (mb_is_listed(keyword, "vert_cs vertcs vertcrs verticalcrs")) {
        return VERTICAL;
    }
    if (scope == OUTSIDE) {
        units->is_in_degrees |= mb_is_listed(keyword, geographic);
        return mb_is_listed(keyword, others) ? HORIZONTAL : IGNORED;
    }
    if (mb_equals(keyword, "axis")) {
        return mb_starts_with(after_name(contents), "up") ? VERTICAL : scope;
    }
    if (mb_is_listed(keyword, "unit lengthunit angleunit")) {
        take_unit(keyword, contents, scope, units);
    }
    return IGNORED;
}

mb_las_units mb_units_of_wkt(const char *text)
{
    enum {
        DEEPEST = 32,
        LONGEST_START = 256
    }; /* the bytes of a node that hold its name and value */
    const char *const end = text + strlen(text);
    mb_las_units units = {0, 0, false};
    wkt_scope scopes[DEEPEST + 1] = {OUTSIDE};
    size_t depth = 0;
    bool is_quoted = false;
    for (const char *c = text, *word = text; c < end && depth < DEEPEST; c++) {
        is_quoted ^= *c == '"';
        if (is_quoted || !strchr("[(]),", *c)) {
            continue;
        }
        if (*c == '[' || *c == '(') {
            const mb_slice contents = {c + 1, end - c > LONGEST_START ? c + LONGEST_START : end};
            scopes[depth + 1] =
                enter_node(mb_trim((mb_slice){word, c}), contents, scopes[depth], &units);
            depth++;
        } else if (*c != ',' && depth > 0) {
            depth--;
        }
        word = c + 1;
    }
    return units;
}
