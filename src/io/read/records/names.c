#include "names.h"

const char *const mb_axis_letters[MB_AXES] = {"x", "y", "z"};
static const char *const axis_words[MB_AXES] = {
    "easting east", "northing north",
    "elevation elev ele altitude alt height hgt ht h level rl depth"};
/* Names without a break between their words. ParaView numbers the components. */
static const char *const axis_compounds[MB_AXES] = {
    "points:0 points_0 posx xpos positionx coordx xcoord pointx",
    "points:1 points_1 posy ypos positiony coordy ycoord pointy",
    "points:2 points_2 posz zpos positionz coordz zcoord pointz"};
static const char *const normal_names[MB_AXES] = {
    "nx n_x normal_x normalx normal.x normals:0 normals_0",
    "ny n_y normal_y normaly normal.y normals:1 normals_1",
    "nz n_z normal_z normalz normal.z normals:2 normals_2"};
static const char position_words[] = "pos position point points pt coord coords coordinate "
                                     "coordinates value vertex location loc field in nm um mm cm m "
                                     "km inch inches ft";
static const char angle_names[] =
    "lon long lng longitude lat latitude lon_deg lat_deg longitude_deg latitude_deg "
    "decimallongitude decimallatitude gpslongitude gpslatitude";
static const char degree_units[] = "(deg) [deg] (degrees) [degrees] (\xC2\xB0) [\xC2\xB0]";
static const char counter_names[] = "id index idx no no. nr nr. # number point pt point_id pointid";

static mb_slice without_unit(mb_slice name)
{
    return mb_trim(mb_before(mb_before(name, '('), '['));
}

static int listed_axis(mb_slice name, const char *const lists[MB_AXES])
{
    for (int axis = 0; axis < MB_AXES; axis++) {
        if (mb_is_listed(name, lists[axis])) {
            return axis;
        }
    }
    return -1;
}

/* Names such as "pos.x", "X coordinate" and "x_mm": an axis, and only words that go with one. */
static int axis_among_words(mb_slice name)
{
    int axis = -1;
    for (const char *c = name.begin; c < name.end; c += c < name.end) {
        mb_slice word = {c, c};
        while (word.end < name.end && !strchr(" _.-/", *word.end)) {
            word.end++;
        }
        c = word.end;
        if (mb_is_empty(word) || mb_is_listed(word, position_words)) {
            continue;
        }
        if (axis >= 0) {
            return -1;
        }
        axis = listed_axis(word, mb_axis_letters);
        axis = axis >= 0 ? axis : listed_axis(word, axis_words);
        if (axis < 0) {
            return -1;
        }
    }
    return axis;
}

int mb_axis_of_name(mb_slice name)
{
    const int axis = listed_axis(without_unit(name), axis_compounds);
    return axis >= 0 ? axis : axis_among_words(without_unit(name));
}

int mb_axis_of_normal_name(mb_slice name)
{
    return listed_axis(without_unit(name), normal_names);
}

int mb_axis_name_rank(mb_slice name, int axis)
{
    return mb_equals(without_unit(name), mb_axis_letters[axis]) ? 3
           : mb_is_listed(without_unit(name), axis_words[axis]) ? 1
                                                                : 2;
}

static mb_slice unit_of(mb_slice name)
{
    return mb_trim((mb_slice){without_unit(name).end, name.end});
}

bool mb_units_differ(mb_slice a, mb_slice b)
{
    return !mb_is_empty(unit_of(a)) && !mb_is_empty(unit_of(b)) &&
           !mb_same_text(unit_of(a), unit_of(b));
}

bool mb_is_angle_name(mb_slice name)
{
    return mb_is_listed(without_unit(name), angle_names) ||
           mb_is_listed(unit_of(name), degree_units);
}

bool mb_is_counter_name(mb_slice name)
{
    return mb_is_listed(name, counter_names);
}

int mb_name_match(mb_slice name, mb_slice wanted)
{
    if (mb_same_text(name, wanted)) {
        return memcmp(name.begin, wanted.begin, mb_slice_length(name)) == 0 ? MB_SAME_NAME : 2;
    }
    return mb_same_text(without_unit(name), wanted);
}
