/* The kinds of value that options take. The decimal mark is a point, in any locale. */
#include "request.h"

#include <math.h>

/* Exactly `count` numbers of a size that the library takes, separated by commas. */
static bool parse_numbers(const char *text, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        const char *end = minbox_parse_number(text + strspn(text, " "), &numbers[i]);
        if (end == NULL || !(fabs(numbers[i]) <= MINBOX_MAX_COORDINATE) ||
            *end != (i + 1 < count ? ',' : '\0')) {
            return false;
        }
        text = end + 1;
    }
    return true;
}

static bool parse_nonzero_vector(const char *text, double *vector, size_t count)
{
    const bool are_numbers = parse_numbers(text, vector, count);
    while (are_numbers && count > 0 && vector[count - 1] == 0) {
        --count;
    }
    return are_numbers && count > 0;
}

/* It may be written as 1e6. */
static bool parse_whole(const char *text, double most, double *number)
{
    return parse_numbers(text, number, 1) && *number >= 1 && *number <= most &&
           *number == floor(*number);
}

int mb_find_choice(const char *choices, const char *word, size_t length)
{
    for (int place = 0; *choices != '\0'; ++place) {
        const size_t own = strcspn(choices, "|");
        if (own == length && strncmp(choices, word, length) == 0) {
            return place;
        }
        choices += own + (choices[own] == '|');
    }
    return -1;
}

static bool parse_name(mb_request *request, mb_option option, const char *text)
{
    (void)request;
    (void)option;
    return text[0] != '\0';
}

static bool parse_choice(mb_request *request, mb_option option, const char *text)
{
    request->values[option] = mb_find_choice(mb_options[option].placeholder, text, strlen(text));
    return request->values[option] >= 0;
}

static bool parse_count(mb_request *request, mb_option option, const char *text)
{
    return parse_whole(text, INT32_MAX, &request->values[option]);
}

static bool parse_dimension(mb_request *request, mb_option option, const char *text)
{
    return parse_whole(text, MINBOX_MAX_DIMENSION, &request->values[option]);
}

static bool parse_threads(mb_request *request, mb_option option, const char *text)
{
    request->values[option] = MINBOX_ALL_THREADS;
    return strcmp(text, "all") == 0 || parse_count(request, option, text);
}

/* No limit has the value 0. */
static bool parse_work_limit(mb_request *request, mb_option option, const char *text)
{
    request->values[option] = 0;
    return strcmp(text, "none") == 0 || parse_whole(text, 1e19, &request->values[option]);
}

static bool parse_not_negative(mb_request *request, mb_option option, const char *text)
{
    return parse_numbers(text, &request->values[option], 1) && request->values[option] >= 0;
}

static bool parse_positive(mb_request *request, mb_option option, const char *text)
{
    return parse_not_negative(request, option, text) && request->values[option] > 0;
}

static bool parse_positive_length(mb_request *request, mb_option option, const char *text)
{
    minbox_size size;
    if (minbox_parse_size(text, &size) < 0 || size.side_count != 1) {
        return false;
    }
    request->values[option] = size.sides[0];
    request->units[option] = size.unit;
    return size.sides[0] <= MINBOX_MAX_COORDINATE;
}

static bool parse_length(mb_request *request, mb_option option, const char *text)
{
    request->units[option] = NULL;
    return parse_not_negative(request, option, text) ||
           parse_positive_length(request, option, text);
}

static bool parse_size(mb_request *request, mb_option option, const char *text)
{
    (void)option;
    minbox_size size;
    if (minbox_parse_size(text, &size) < 0 || size.side_count < 2) {
        return false;
    }
    for (size_t k = 0; k < 3; ++k) {
        request->size[k] = k < size.side_count ? size.sides[k] : (double)INFINITY;
    }
    request->cartons = (minbox_cartons){
        .count = 1, .side_count = size.side_count, .sides = request->size, .unit = size.unit};
    return fmin(fmin(request->size[0], request->size[1]), request->size[2]) <=
           MINBOX_MAX_COORDINATE;
}

static bool parse_voxel(mb_request *request, mb_option option, const char *text)
{
    (void)option;
    minbox_size size;
    bool is_valid = minbox_parse_size(text, &size) >= 0 && size.side_count >= 2 && !size.unit;
    for (size_t k = 0; k < 3 && is_valid; ++k) {
        request->voxel[k] = k < size.side_count ? size.sides[k] : 0;
        is_valid = request->voxel[k] <= MINBOX_MAX_COORDINATE;
    }
    return is_valid;
}

static bool parse_up(mb_request *request, mb_option option, const char *text)
{
    (void)option;
    const char *letter = text + (text[0] == '-' || text[0] == '+');
    const int axis = mb_find_choice("x|y|z|X|Y|Z", letter, strlen(letter));
    if (axis < 0) {
        return parse_nonzero_vector(text, request->up, 3);
    }
    for (int k = 0; k < 3; ++k) {
        request->up[k] = k != axis % 3 ? 0 : text[0] == '-' ? -1 : 1;
    }
    return true;
}

static bool parse_quaternion(mb_request *request, mb_option option, const char *text)
{
    (void)option;
    return parse_nonzero_vector(text, request->reference, 4);
}

static bool parse_direction(mb_request *request, mb_option option, const char *text)
{
    if (request->texts[option] == NULL) {
        request->direction_dimension = 1;
        for (const char *c = text; *c != '\0'; ++c) {
            request->direction_dimension += *c == ',';
        }
    }
    const size_t dimension = request->direction_dimension;
    double *row = mb_buffer_extend(&request->directions, dimension * sizeof *row);
    return row != NULL && parse_nonzero_vector(text, row, dimension);
}

static bool parse_delimiter(mb_request *request, mb_option option, const char *text)
{
    const bool is_tab = strcmp(text, "tab") == 0;
    const bool is_space = strcmp(text, "space") == 0;
    request->values[option] = is_tab ? '\t' : is_space ? ' ' : text[0];
    return is_tab || is_space || strlen(text) == 1;
}

const mb_value_kind mb_takes_name = {parse_name, "a name"};
const mb_value_kind mb_takes_choice = {parse_choice, NULL};
const mb_value_kind mb_takes_count = {parse_count, "a whole number from 1"};
const mb_value_kind mb_takes_dimension = {parse_dimension, "a whole number from 1 to 4096"};
const mb_value_kind mb_takes_threads = {parse_threads, "a whole number from 1, or all"};
const mb_value_kind mb_takes_work_limit = {parse_work_limit,
                                           "a whole number from 1 to 1e19, or none"};
const mb_value_kind mb_takes_tolerance = {parse_not_negative,
                                          "a number of 0 or more, such as 1e-6"};
const mb_value_kind mb_takes_factor = {parse_positive, "a positive number"};
const mb_value_kind mb_takes_margin = {parse_length, "a length of 0 or more, such as 2 or 2mm"};
const mb_value_kind mb_takes_gap = {parse_positive_length, "a positive length"};
const mb_value_kind mb_takes_size = {parse_size,
                                     "three positive lengths, such as 590,290,160, 590x290x160mm "
                                     "or 20,20,inf, or two for a sheet"};
const mb_value_kind mb_takes_voxel = {
    parse_voxel, "three positive numbers, such as 2,0.5,0.5, or two for an image"};
const mb_value_kind mb_takes_up = {parse_up,
                                   "x, y, z or a direction that is not zero, such as 0,0.6,0.8"};
const mb_value_kind mb_takes_quaternion = {parse_quaternion,
                                           "a quaternion X,Y,Z,W, such as 0,0,0,1"};
const mb_value_kind mb_takes_direction = {
    parse_direction, "numbers such as 1,1,0, not all zero, and as many each time"};
const mb_value_kind mb_takes_delimiter = {parse_delimiter, "one character, tab or space"};
