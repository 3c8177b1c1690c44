#include "cartons.h"

#include <math.h>

#include "base/core/float_mode.h"

/* The multiplication sign is listed in UTF-8 and in Windows' Western code page. */
size_t mb_times_sign(mb_slice text)
{
    if (mb_starts_with(text, "\xC3\x97")) {
        return 2;
    }
    return mb_starts_with(text, "x") || mb_starts_with(text, "*") || mb_starts_with(text, "\xD7");
}

bool mb_next_factor(mb_slice *rest, mb_slice *piece)
{
    if (!rest->begin) {
        return false;
    }
    const char *const begin = rest->begin;
    while (!mb_is_empty(*rest) && mb_times_sign(*rest) == 0) {
        rest->begin++;
    }
    *piece = mb_trim((mb_slice){begin, rest->begin});
    rest->begin = mb_is_empty(*rest) ? NULL : rest->begin + mb_times_sign(*rest);
    return true;
}

const char *mb_convert_sides(double *sides, const mb_known_unit **units, size_t count,
                             const mb_known_unit **unit)
{
    size_t finite = count;
    for (size_t k = 0; k < count; k++) {
        if (!(sides[k] > 0) || (sides[k] > MINBOX_MAX_COORDINATE && isfinite(sides[k]))) {
            return "positive sides, up to 1e100";
        }
        finite = isfinite(sides[k]) && (finite == count || units[k]) ? k : finite;
    }
    if (finite == count) {
        return "a side that is not inf";
    }
    for (size_t k = 0; k < count; k++) {
        units[k] = isinf(sides[k]) && !units[k] ? units[finite] : units[k];
    }
    if (!mb_share_unit(units, count)) {
        return "a unit for each side, since they have different units";
    }
    *unit = *unit ? *unit : units[0];
    for (size_t k = 0; k < count && units[k]; k++) {
        if (units[k]->millimetres == 0) {
            return "lengths, not degrees";
        }
        sides[k] =
            units[k] == *unit ? sides[k] : sides[k] * units[k]->millimetres / (*unit)->millimetres;
    }
    return NULL;
}

static bool next_listed(mb_slice *rest, mb_slice *piece)
{
    if (!rest->begin) {
        return false;
    }
    const mb_slice item = mb_before(*rest, ',');
    *piece = mb_trim(item);
    rest->begin = item.end < rest->end ? item.end + 1 : NULL;
    return true;
}

/* A text with both commas and signs for "times" fails, since its commas are probably decimal. */
static minbox_status parse_size(const char *text, minbox_size *size)
{
    minbox_size found = {0};
    const mb_known_unit *units[MB_MOST_SIDES] = {NULL, NULL, NULL};
    size_t count = 0;
    mb_slice rest = mb_slice_of(text);
    for (mb_slice piece; (strchr(text, ',') ? next_listed : mb_next_factor)(&rest, &piece);
         count++) {
        if (count == MB_MOST_SIDES) {
            return MINBOX_ERROR_FORMAT;
        }
        units[count] = mb_take_unit(&piece);
        if (mb_parse_number(piece.begin, '.', &found.sides[count]) != piece.end ||
            (isinf(found.sides[count]) && mb_is_digit(piece.end[-1]))) {
            return MINBOX_ERROR_FORMAT;
        }
    }
    const mb_known_unit *unit = NULL;
    if (mb_convert_sides(found.sides, units, count, &unit)) {
        return MINBOX_ERROR_FORMAT;
    }
    found.side_count = count;
    found.unit = unit ? unit->name : NULL;
    *size = found;
    return MINBOX_OK;
}

minbox_status minbox_parse_size(const char *text, minbox_size *size)
{
    if (!text || !size) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_RETURN_IN_DEFAULT_MODE(minbox_status, parse_size(text, size));
}
