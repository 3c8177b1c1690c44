#include "commands/titles.h"

#include <ctype.h>

/* Each row has the ways to write one of mb_units, in that order. */
static const char *const spellings[][5] = {
    {"mm", "millimetre", "millimetres", "millimeter", "millimeters"},
    {"cm", "centimetre", "centimetres", "centimeter", "centimeters"},
    {"m", "metre", "metres", "meter", "meters"},
    {"in", "inch", "inches"},
    {"ft", "foot", "feet"}};

enum { UNITS = MB_COUNT_OF(spellings) };

static const char word_ends[] = " \t,;|\"_./:()[]";

static bool is_word(const char *text, const char *word)
{
    return word != NULL && strcspn(text, word_ends) == strlen(word) &&
           strncmp(text, word, strlen(word)) == 0;
}

/* Returns UNITS if the word is no unit, as "in" is none in "length in cm". */
static size_t unit_of(const char *word)
{
    const char *next = word + strcspn(word, word_ends);
    next += strspn(next, " ");
    if (is_word(word, "in") && isalpha((unsigned char)*next) && !is_word(next, "in")) {
        return UNITS;
    }
    for (size_t unit = 0; unit < UNITS; ++unit) {
        for (size_t i = 0; i < MB_COUNT_OF(spellings[unit]); ++i) {
            if (is_word(word, spellings[unit][i])) {
                return unit;
            }
        }
    }
    return UNITS;
}

static bool has_digit(const char *line)
{
    return strpbrk(line, "0123456789") != NULL;
}

/* Beside numbers, a word may be part of a carton's name, so it counts only in brackets. An M there
 * is not even a mention, since it is a size between S and L. */
static void count_units(const char *line, size_t counts[UNITS], mb_titles *titles)
{
    for (const char *word = line + strspn(line, word_ends); *word != '\0';) {
        const size_t unit = unit_of(word);
        const bool is_title = !has_digit(line) || (word > line && strchr("([", word[-1]) != NULL);
        if (unit < UNITS && (is_title || !is_word(word, "m"))) {
            counts[unit] += is_title;
            titles->mentioned = titles->mentioned != NULL ? titles->mentioned : &mb_units[unit];
        }
        word += strcspn(word, word_ends);
        word += strspn(word, word_ends);
    }
}

/* A further column, such as a wall's thickness, may have a unit of its own. */
static void take_unit(const char *line, size_t sides, mb_titles *titles)
{
    size_t counts[UNITS] = {0};
    size_t total = 0;
    size_t candidates = 0;
    count_units(line, counts, titles);
    for (size_t unit = 0; unit < UNITS; ++unit) {
        total += counts[unit];
        if (counts[unit] >= sides) {
            titles->unit = &mb_units[unit];
            ++candidates;
        }
    }
    titles->mix_units = total >= sides && candidates != 1;
}

mb_titles mb_read_titles(FILE *table, size_t sides)
{
    /* Each line ends in a zero. The file's own zeros are skipped, which also serves UTF-16. */
    char start[4096];
    size_t length = 0;
    rewind(table);
    for (int c = getc(table); c != EOF && length + 1 < sizeof start; c = getc(table)) {
        start[length] = (char)(c == '\n' || c == '\r' ? '\0' : tolower(c));
        length += c != 0;
    }
    start[length] = '\0';
    mb_titles titles = {0};
    for (const char *line = start; line < start + length; line += strlen(line) + 1) {
        titles.are_present |=
            line[strspn(line, word_ends)] != '\0' && line[0] != '#' && !has_digit(line);
        if (titles.unit == NULL && !titles.mix_units) {
            take_unit(line, sides, &titles);
        }
    }
    return titles;
}
