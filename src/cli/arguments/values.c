/* The options' values. The program never leaves the C locale, so the decimal mark is a point. */
#include "arguments/arguments.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

/* Exactly `count` numbers of a size that the library takes, separated by commas. */
static bool parse_numbers(const char *text, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        char *end = NULL;
        numbers[i] = strtod(text, &end);
        if (end == text || !(fabs(numbers[i]) <= MINBOX_MAX_COORDINATE) ||
            *end != (i + 1 < count ? ',' : '\0')) {
            return false;
        }
        text = end + 1;
    }
    return true;
}

static bool parse_nonzero_vector(const char *text, double *vector, size_t count)
{
    if (!parse_numbers(text, vector, count)) {
        return false;
    }
    for (size_t i = 0; i < count; ++i) {
        if (vector[i] != 0) {
            return true;
        }
    }
    return false;
}

/* The length of the sign for "times" that starts here, or 0. */
static size_t times_sign_at(const char *text)
{
    static const char multiplication_sign[] = "\xC3\x97";
    return strncmp(text, multiplication_sign, 2) == 0 ? 2 : strspn(text, "xX") == 1;
}

/* Up to three sides, as 250,210,220 or 250x210x220. A text with both marks is refused,
 * since its commas are probably decimal. Returns how many there are, or 0. */
static size_t parse_sides(const char *text, double sides[3])
{
    const bool has_commas = strchr(text, ',') != NULL;
    const bool is_hexadecimal = has_commas && strncmp(text, "0x", 2) == 0;
    for (size_t count = 0; count < 3;) {
        char word[128];
        size_t length = 0;
        while (length + 1 < sizeof word && text[length] != '\0' && text[length] != ',' &&
               (is_hexadecimal || times_sign_at(text + length) == 0)) {
            ++length;
        }
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        char *end = NULL;
        const double side = strtod(word, &end);
        if (end[strspn(end, " ")] != '\0' ||
            (mb_is_infinite(side) && strpbrk(word, "0123456789") != NULL)) {
            return 0;
        }
        sides[count++] = side;
        text += length;
        if (*text == '\0') {
            return mb_are_sides(sides, count) ? count : 0;
        }
        const size_t mark = has_commas ? *text == ',' : times_sign_at(text);
        if (mark == 0) {
            return 0;
        }
        text += mark;
    }
    return 0;
}

/* A whole number from 1 to `most`, which may be written as 1e6. Returns 0 for anything else. */
static uint64_t parse_count(const char *text, double most)
{
    double number = 0;
    const bool is_valid =
        parse_numbers(text, &number, 1) && number >= 1 && number <= most && number == floor(number);
    return is_valid ? (uint64_t)number : 0;
}

/* The index of a word, or 0, which is also where lists keep their default. */
static int find_word(const char *text, const char *const *words, size_t count)
{
    for (size_t i = 1; i < count; ++i) {
        if (strcmp(text, words[i]) == 0) {
            return (int)i;
        }
    }
    return 0;
}

static bool parse_up(const char *text, double up[3])
{
    const char *letter = text + (text[0] == '-' || text[0] == '+');
    const int axis = tolower((unsigned char)letter[0]) - 'x';
    if (axis < 0 || axis > 2 || letter[1] != '\0') {
        return parse_nonzero_vector(text, up, 3);
    }
    for (int k = 0; k < 3; ++k) {
        up[k] = k != axis ? 0 : text[0] == '-' ? -1 : 1;
    }
    return true;
}

static bool add_direction(mb_settings *settings, const char *text)
{
    if (settings->direction_count == 0) {
        settings->direction_dimension = 1;
        for (const char *c = text; *c != '\0'; ++c) {
            settings->direction_dimension += *c == ',';
        }
    }
    const size_t dimension = settings->direction_dimension;
    const size_t used = settings->direction_count++ * dimension;
    double *directions = realloc(settings->directions, (used + dimension) * sizeof *directions);
    if (directions == NULL) {
        return false;
    }
    settings->directions = directions;
    return parse_nonzero_vector(text, directions + used, dimension);
}

static bool parse_carton(const char *text, mb_settings *settings)
{
    settings->carton[2] = INFINITY;
    const size_t count = parse_sides(text, settings->carton);
    settings->is_sheet = count == 2;
    return count >= 2;
}

static bool parse_voxel(const char *text, double voxel[3])
{
    voxel[2] = 0;
    return parse_sides(text, voxel) >= 2 && !mb_is_infinite(voxel[0] + voxel[1] + voxel[2]);
}

/* In millimetres, or 0. */
static double parse_unit(const char *text)
{
    const mb_named_unit *unit = mb_units;
    while (unit->name != NULL && strcmp(text, unit->name) != 0) {
        ++unit;
    }
    return unit->millimetres;
}

static bool parse_positive(const char *text, double *number)
{
    return parse_numbers(text, number, 1) && *number > 0;
}

static const char *unless(bool is_valid, const char *expected)
{
    return is_valid ? NULL : expected;
}

static const char *parse_shape_value(mb_settings *settings, mb_option option, const char *text)
{
    static const char *const origins[] = {"center", "base", "corner"};
    switch (option) {
    case MB_OPTION_SIZE:
        return unless(parse_carton(text, settings), "three positive lengths, such as 590,290,160, "
                                                    "590x290x160 or 20,20,inf, or two for a sheet");
    case MB_OPTION_CARTONS:
        return unless(text[0] != '\0', "a name");
    case MB_OPTION_CLEARANCE:
        return unless(parse_numbers(text, &settings->clearance, 1) && settings->clearance >= 0,
                      "a length of 0 or more");
    case MB_OPTION_K:
        settings->k = (size_t)parse_count(text, 26);
        return unless(mb_is_kdop_size(settings->k, 2) || mb_is_kdop_size(settings->k, 3),
                      "4, 6, 8, 14, 18 or 26");
    case MB_OPTION_DIRECTION:
        return unless(add_direction(settings, text),
                      "numbers such as 1,1,0, not all zero, and as many each time");
    case MB_OPTION_ORIGIN:
        settings->origin = (mb_origin)find_word(text, origins, MB_COUNT_OF(origins));
        return unless(strcmp(text, origins[settings->origin]) == 0, "center, base or corner");
    case MB_OPTION_OBJECTIVE:
        settings->library.objective =
            (minbox_objective)find_word(text, mb_objective_names, MB_COUNT_OF(mb_objective_names));
        return unless(settings->library.objective != MINBOX_OBJECTIVE_DEFAULT,
                      "volume, area or length for a box, area, length or width for rect, and "
                      "volume or radius for cylinder");
    case MB_OPTION_UP:
        return unless(parse_up(text, settings->library.up),
                      "x, y, z or a direction such as 0,0.6,0.8");
    case MB_OPTION_PAD:
        return unless(parse_numbers(text, &settings->pad, 1) && settings->pad >= 0,
                      "a length of 0 or more");
    default:
        return unless(parse_nonzero_vector(text, settings->reference, 4),
                      "a quaternion X,Y,Z,W, such as 0,0,0,1");
    }
}

static const char *parse_search_value(minbox_options *library, mb_option option, const char *text)
{
    switch (option) {
    case MB_OPTION_TOLERANCE:
        return unless(parse_numbers(text, &library->tolerance, 1) && library->tolerance >= 0,
                      "a number of 0 or more, such as 1e-6");
    case MB_OPTION_WORK_LIMIT:
        library->work_limit =
            strcmp(text, "none") == 0 ? MINBOX_NO_WORK_LIMIT : parse_count(text, 1e19);
        return unless(library->work_limit != 0, "a whole number from 1 to 1e19, or none");
    case MB_OPTION_THREADS:
        library->threads = (int32_t)parse_count(text, INT32_MAX);
        return unless(library->threads != 0, "a whole number from 1");
    case MB_OPTION_GRID_SIZE:
        library->grid_size = (size_t)parse_count(text, INT32_MAX);
        return unless(library->grid_size != 0, "a whole number from 1");
    default:
        return NULL; /* a method's name is looked up once the command is known */
    }
}

static const char *parse_file_value(minbox_read_options *reading, mb_option option,
                                    const char *text)
{
    const bool is_one_character = strlen(text) == 1;
    switch (option) {
    case MB_OPTION_FORMAT:
        reading->format = text;
        break;
    case MB_OPTION_COLUMNS:
        reading->columns = text;
        break;
    case MB_OPTION_BY:
        reading->label = text;
        break;
    case MB_OPTION_DIM:
        reading->dimension = (size_t)parse_count(text, MINBOX_MAX_DIMENSION);
        return unless(reading->dimension != 0, "a whole number from 1 to 4096");
    case MB_OPTION_DELIMITER:
        reading->delimiter = (char)(strcmp(text, "tab") == 0     ? '\t'
                                    : strcmp(text, "space") == 0 ? ' '
                                    : is_one_character           ? text[0]
                                                                 : '\0');
        return unless(reading->delimiter != '\0', "one character, tab or space");
    case MB_OPTION_DECIMAL:
        reading->decimal = text[0];
        return unless(is_one_character && strchr(".,", text[0]) != NULL, "'.' or ','");
    default:
        break;
    }
    return unless(text[0] != '\0', "a name");
}

static const char *parse_point_value(mb_settings *settings, mb_option option, const char *text)
{
    static const char *const splits[] = {"", "objects", "bodies", "clusters"};
    switch (option) {
    case MB_OPTION_UNIT:
        settings->reading.unit = text;
        settings->unit = parse_unit(text);
        return unless(settings->unit != 0, "mm, cm, m, in or ft");
    case MB_OPTION_SCALE:
        return unless(parse_positive(text, &settings->reading.scale), "a positive number");
    case MB_OPTION_SPLIT:
        settings->split = (mb_split)find_word(text, splits, MB_COUNT_OF(splits));
        return unless(settings->split != MB_SPLIT_NONE, "objects, bodies or clusters");
    case MB_OPTION_VOXEL:
        return unless(parse_voxel(text, settings->reading.voxel),
                      "three positive lengths, such as 2,0.5,0.5, or two for an image");
    case MB_OPTION_GAP:
        return unless(parse_positive(text, &settings->gap), "a positive length");
    default:
        return parse_file_value(&settings->reading, option, text);
    }
}

const char *mb_parse_value(mb_settings *settings, mb_option option, const char *text)
{
    if (option < MB_OPTION_METHOD) {
        return parse_shape_value(settings, option, text);
    }
    return option < MB_OPTION_BY ? parse_search_value(&settings->library, option, text)
                                 : parse_point_value(settings, option, text);
}
