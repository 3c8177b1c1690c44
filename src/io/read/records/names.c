#include "names.h"

#include "unit_names.h"

const char *const mb_axis_letters[MB_AXES] = {"x", "y", "z"};
static const char *const axis_words[MB_AXES] = {
    "easting east rechtswert", "northing north hochwert",
    "elevation elev ele altitude alt height hgt ht h level rl depth hoehe h\xC3\xB6he h\xF6he"};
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
                                     "coordinates value vertex location loc field";
static const char angle_words[] = "lon lng longitude lat latitude decimallongitude decimallatitude "
                                  "gpslongitude gpslatitude";
static const char attribute_words[] =
    "intensity reflectance reflectivity label class classification category cluster group part id "
    "index frame time timestamp t date year confidence score probability quality flag flags code "
    "type red green blue alpha r g b rgb rgba color colour nx ny angle theta yaw heading speed "
    "temperature weight mass kg lb lbs gewicht poids price cost rate preis prix count quantity qty "
    "stock sku area volume";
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
    for (mb_slice word; !mb_is_empty(word = mb_next_title_word(&name));) {
        if (mb_is_listed(word, position_words) || (axis >= 0 && mb_unit_named(word))) {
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

static bool has_word(mb_slice name, const char *list)
{
    for (mb_slice word; !mb_is_empty(word = mb_next_title_word(&name));) {
        if (mb_is_listed(word, list)) {
            return true;
        }
    }
    return false;
}

bool mb_is_angle_name(mb_slice name)
{
    return has_word(name, angle_words);
}

bool mb_is_attribute_name(mb_slice name)
{
    return has_word(name, attribute_words);
}

bool mb_continues_series(mb_slice before, mb_slice name)
{
    before = without_unit(before);
    name = without_unit(name);
    if (mb_slice_length(before) != mb_slice_length(name)) {
        return false;
    }
    size_t steps = 0;
    size_t differences = 0;
    for (size_t i = 0; i < mb_slice_length(name); i++) {
        steps += name.begin[i] == before.begin[i] + 1;
        differences += name.begin[i] != before.begin[i];
    }
    return steps == 1 && differences == 1;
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
