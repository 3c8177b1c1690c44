#include "unit_names.h"

#include <float.h>
#include <math.h>

/* The micro and degree signs are listed in UTF-8 and in Windows' Western code page. A quoted cell
 * doubles the inch sign. */
static const mb_known_unit known_units[] = {
    {"nm", 1e-6, "nanometre|nanometres|nanometer|nanometers"},
    {"um", 1e-3,
     "\xC2\xB5m|\xCE\xBCm|\xB5m|micron|microns|micrometre|micrometres|micrometer|micrometers"},
    {"mm", 1, "millimetre|millimetres|millimeter|millimeters"},
    {"cm", 10, "centimetre|centimetres|centimeter|centimeters"},
    {"dm", 100, "decimetre|decimetres|decimeter|decimeters"},
    {"m", 1000, "metre|metres|meter|meters"},
    {"km", 1e6, "kilometre|kilometres|kilometer|kilometers"},
    {"mil", 0.0254, "mils|thou"},
    {"in", 25.4, "in.|inch|inches|zoll|\"|\"\"|''|\xE2\x80\xB3|\xE2\x80\x9D"},
    {"ft", 304.8, "ft.|foot|feet|ift|'|\xE2\x80\xB2"},
    {"yd", 914.4, "yard|yards"},
    {"mi", 1609344, "mile|miles"},
    {"us-ft", 1200000.0 / 3937, "usft|ftus|sft|us ft|us feet|us survey foot|us survey feet"},
    {"deg", 0, "degree|degrees|decimal degrees|degrees_east|degrees_north|\xC2\xB0|\xB0"}};

/* Relative. Some formats store the unit as a float, and the two feet differ by 2e-6. */
static const double same_unit_tolerance = 2 * FLT_EPSILON;

const mb_known_unit *mb_unit_named(mb_slice name)
{
    for (const mb_known_unit *unit = known_units; unit < known_units + MB_COUNT_OF(known_units);
         unit++) {
        bool is_named = mb_equals(name, unit->name);
        for (mb_slice rest = mb_slice_of(unit->spellings); !is_named && !mb_is_empty(rest);) {
            const mb_slice spelling = mb_before(rest, '|');
            is_named = mb_same_text(name, spelling);
            rest.begin = spelling.end + (spelling.end < rest.end);
        }
        if (is_named) {
            return unit;
        }
    }
    return NULL;
}

const mb_known_unit *mb_unit_of_length(double millimetres)
{
    for (const mb_known_unit *unit = known_units; unit < known_units + MB_COUNT_OF(known_units);
         unit++) {
        if (fabs(millimetres - unit->millimetres) < same_unit_tolerance * unit->millimetres) {
            return unit;
        }
    }
    return NULL;
}

double minbox_unit_millimetres(const char *name)
{
    const mb_known_unit *const unit = name ? mb_unit_named(mb_slice_of(name)) : NULL;
    return unit ? unit->millimetres : 0;
}

/* A capital M is more often a size between S and L, or a part of a name, than a metre. */
static const mb_known_unit *unit_in_word(mb_slice word)
{
    return mb_slice_length(word) == 1 && *word.begin == 'M' ? NULL : mb_unit_named(word);
}

const mb_known_unit *mb_take_unit(mb_slice *cell)
{
    mb_slice name = {cell->end, cell->end};
    while (name.begin > cell->begin && !mb_is_digit(name.begin[-1])) {
        name.begin--;
    }
    if (mb_starts_with(*cell, "inf")) {
        name.begin = cell->begin + strlen("inf");
    }
    const char *const number_end = name.begin;
    if (number_end == cell->begin || *cell->begin == '\'' || mb_is_empty(name)) {
        return NULL;
    }
    name.begin += mb_starts_with(name, "\xC2\xA0") ? 2 : 0; /* a space that does not break */
    const mb_known_unit *const unit = unit_in_word(mb_trim(name));
    cell->end = unit ? number_end : cell->end;
    return unit;
}

/* Outside brackets, some words need their context: "in" may be English, "5 m" is a value, and
 * "mm/s" is no length. In a title the unit comes last, so that "foot_x" has none. */
const mb_known_unit *mb_find_unit(mb_slice text, bool is_title, mb_slice *word)
{
    for (mb_slice rest = text; !mb_is_empty(*word = mb_next_bracketed(&rest));) {
        word->begin += mb_starts_with(*word, "in ") ? strlen("in ") : 0;
        if (mb_unit_named(*word)) {
            return mb_unit_named(*word);
        }
    }
    mb_slice before = mb_next_title_word(&text);
    for (; !mb_is_empty(*word = mb_next_title_word(&text)); before = *word) {
        mb_slice rest = text;
        const bool is_last = mb_is_empty(mb_next_title_word(&rest));
        const bool is_plain = !is_title && !mb_equals(*word, "in") && !mb_starts_with(text, "/");
        const mb_known_unit *const unit = is_title ? mb_unit_named(*word) : unit_in_word(*word);
        if (unit && (is_last || is_plain) && (is_title || !mb_is_digit(before.end[-1]))) {
            return unit;
        }
    }
    return NULL;
}

bool mb_share_unit(const mb_known_unit **units, size_t count)
{
    const mb_known_unit *shared = NULL;
    bool differ = false;
    bool are_complete = true;
    for (size_t i = 0; i < count; i++) {
        shared = shared ? shared : units[i];
        differ |= units[i] && units[i] != shared;
        are_complete &= units[i] != NULL;
    }
    for (size_t i = 0; i < count && !differ; i++) {
        units[i] = shared;
    }
    return are_complete || !differ;
}
