/* A number is digits * 10^exponent. Three ways lead to the nearest double, each exact: one
 * floating-point operation when both factors are doubles (Clinger, "How to read floating point
 * numbers accurately", 1990), 128-bit integers when both fit 64 bits, and strtod for the rest. */
#include "digits.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD_DIGITS = 19,          /* this many digits always fit 64 bits */
    WORD_POWER_LIMIT = 27,     /* 5^27 is the last power of five that fits 64 bits */
    DECIDING_DIGITS = 768,     /* no halfway point between two doubles has more */
    EXPONENT_LIMIT = 100000000 /* far past any double, whatever digits a line can hold */
};

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 uint128;

static bool fits_word(const char *begin, const char *end)
{
    while (begin < end && (*begin == '0' || !mb_is_digit(*begin))) {
        begin++;
    }
    const char *mark = begin;
    while (mark < end && mb_is_digit(*mark)) {
        mark++;
    }
    return end - begin - (mark < end) <= WORD_DIGITS;
}

/* A power of five, shifted until its top bit is set, and the floor of (2^127 - 1) over that. */
typedef struct power_of_five {
    uint64_t shifted;
    uint64_t reciprocal;
    int shift;
} power_of_five;

#define SHIFTED(power) ((power) << __builtin_clzll(power))
#define POWER(power)                                                                               \
    {                                                                                              \
        SHIFTED(power), (uint64_t)((((uint128)1 << 127) - 1) / SHIFTED(power)),                    \
            __builtin_clzll(power)                                                                 \
    }
#define FOUR_POWERS(first)                                                                         \
    POWER(UINT64_C(first)), POWER(UINT64_C(first) * 5), POWER(UINT64_C(first) * 25),               \
        POWER(UINT64_C(first) * 125)

static const power_of_five powers_of_five[WORD_POWER_LIMIT + 1] = {FOUR_POWERS(1),
                                                                   FOUR_POWERS(625),
                                                                   FOUR_POWERS(390625),
                                                                   FOUR_POWERS(244140625),
                                                                   FOUR_POWERS(152587890625),
                                                                   FOUR_POWERS(95367431640625),
                                                                   FOUR_POWERS(59604644775390625)};

static double power_of_two(int exponent)
{
    const uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Keeps 62 or 63 bits of the result, and sets the last if any further one is set. Converting that
 * to a double rounds as the exact value would. */
static MB_READ_INLINE double scale_by_integers(uint64_t digits, int exponent)
{
    const power_of_five *const power = &powers_of_five[abs(exponent)];
    const int digit_shift = __builtin_clzll(digits);
    const int power_shift = power->shift;
    const uint128 left = digits << digit_shift;
    const uint64_t right = power->shifted;
    if (exponent >= 0) {
        const uint128 product = left * right;
        const int64_t top = (int64_t)(product >> 65) | (product << 63 != 0);
        return (double)top * power_of_two(exponent + 65 - digit_shift - power_shift);
    }
    /* The reciprocal is too small by at most 1, so the estimate is the quotient or 1 less. */
    const uint64_t estimate = (uint64_t)(left * power->reciprocal >> 65);
    const uint128 rest = (left << 62) - (uint128)estimate * right;
    const int64_t top = (int64_t)(estimate + (rest >= right)) | ((rest != 0) & (rest != right));
    return (double)top * power_of_two(exponent - 62 - digit_shift + power_shift);
}
#endif

/* strtod sees no decimal mark, so the locale does not matter. */
static double scale_by_library(const char *begin, const char *end, long exponent)
{
    char text[DECIDING_DIGITS + MINBOX_NUMBER_TEXT];
    size_t length = 0;
    bool dropped_nonzero = false;
    for (const char *c = begin; c < end; c++) {
        if (!mb_is_digit(*c) || (*c == '0' && length == 0)) {
            continue;
        }
        if (length < DECIDING_DIGITS) {
            text[length++] = *c;
        } else {
            dropped_nonzero |= *c != '0';
            exponent++;
        }
    }
    snprintf(text + length, sizeof text - length, "%de%ld", dropped_nonzero, exponent - 1);
    return strtod(text, NULL);
}

/* `digits` is the value of the `count` digits from `begin` to `end`, if that fits. */
static MB_READ_INLINE double scale(uint64_t digits, long count, long exponent, const char *begin,
                                   const char *end)
{
    if (count <= WORD_DIGITS && digits <= UINT64_C(1) << 53 &&
        labs(exponent) <= MB_DOUBLE_POWER_LIMIT) {
        const double exact = (double)(int64_t)digits;
        return exponent <= 0 ? exact / mb_powers_of_ten[-exponent]
                             : exact * mb_powers_of_ten[exponent];
    }
#ifdef __SIZEOF_INT128__
    if (digits != 0 && labs(exponent) <= WORD_POWER_LIMIT &&
        (count <= WORD_DIGITS || fits_word(begin, end))) {
        return scale_by_integers(digits, (int)exponent);
    }
#endif
    return scale_by_library(begin, end, exponent);
}

static const char *append_digits(const char *text, uint64_t *digits)
{
    uint64_t value = *digits;
    for (; mb_is_digit(*text); text++) {
        value = value * 10 + (uint64_t)(*text - '0');
    }
    *digits = value;
    return text;
}

static MB_READ_INLINE const char *append_padded_digits(const char *text, uint64_t *digits)
{
    uint64_t word = mb_load_digits(text);
    for (; mb_mark_others(word) == 0; word = mb_load_digits(text += 8)) {
        *digits = *digits * mb_digit_scales[8] + mb_join_digits(word);
    }
    const size_t count = mb_count_unmarked(mb_mark_others(word));
    *digits = *digits * mb_digit_scales[count] + mb_join_digits(word << (56 - 8 * count) << 8);
    return text + count;
}

/* Fortran writes D for E. */
static MB_READ_INLINE const char *add_exponent(const char *text, long *exponent)
{
    if ((*text | 0x21) != 'e') {
        return text;
    }
    const char *c = text + 1 + ((text[1] == '-') | (text[1] == '+'));
    if (!mb_is_digit(*c)) {
        return text;
    }
    long written = *c++ - '0';
    for (; mb_is_digit(*c); c++) {
        written = written < EXPONENT_LIMIT ? written * 10 + (*c - '0') : written;
    }
    *exponent += written * (1 - 2 * (text[1] == '-')); /* without a branch on the sign */
    return c;
}

/* As C libraries print them, Microsoft's included. Longer spellings are tried first. */
static const char *parse_non_finite(const char *text, double sign, double *value)
{
    static const char *const words[] = {"infinity",  "inf", "1.#inf",  "nan(ind)",
                                        "nan(snan)", "nan", "1.#qnan", "1.#ind"};
    enum { INFINITE_WORDS = 3 };
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        const char *word = words[i];
        const char *c = text;
        for (; *word && (*c == *word || (*word >= 'a' && *c == *word - 'a' + 'A')); word++) {
            c++;
        }
        if (!*word) {
            *value = i < INFINITE_WORDS ? sign * INFINITY : NAN;
            return words[i][0] == '1' ? c + strspn(c, "0") : c;
        }
    }
    return NULL;
}

/* Takes the exponent after the digits from `begin` to `end`, of which `decimals` follow the mark.
 */
static MB_READ_INLINE const char *finish(const char *text, const char *begin, const char *end,
                                         long decimals, uint64_t digits, double *value)
{
    static const double signs[2] = {1, -1};
    long exponent = -decimals;
    const char *const after = add_exponent(end, &exponent);
    *value = signs[*text == '-'] *
             scale(digits, (long)(end - begin) - (decimals > 0), exponent, begin, end);
    return after;
}

const char *mb_parse_number(const char *text, char mark, double *value)
{
    const char *const begin = text + ((*text == '-') | (*text == '+'));
    uint64_t digits = 0;
    long decimals = 0;
    const char *end = append_digits(begin, &digits);
    /* A comma after a number and before no digit is punctuation. */
    if (*end == mark && (mb_is_digit(end[1]) || (mark == '.' && end > begin))) {
        const char *const fraction = end + 1;
        end = append_digits(fraction, &digits);
        decimals = (long)(end - fraction);
    }
    if (end == begin || (*end == '#' && end == begin + 2 && decimals == 0)) {
        return parse_non_finite(begin, *text == '-' ? -1 : 1, value);
    }
    return finish(text, begin, end, decimals, digits, value);
}

const char *mb_parse_long_fraction(const char *text, const char *fraction, uint64_t whole,
                                   double *value)
{
    if (!mb_is_digit(*fraction)) {
        return mb_parse_number(text, fraction[-1], value);
    }
    const char *const end = append_padded_digits(fraction, &whole);
    return finish(text, text + (*text == '-'), end, (long)(end - fraction), whole, value);
}

size_t mb_format_number(double value, char mark, char text[MINBOX_NUMBER_TEXT])
{
    size_t length = 0;
    double parsed = NAN;
    for (int precision = 15; precision <= 17 && parsed != value; precision++) {
        char local[MINBOX_NUMBER_TEXT];
        snprintf(local, sizeof local, "%.*g", precision, value);
        length = 0;
        /* The locale's decimal mark may take several bytes. */
        for (const char *c = local; *c; c++) {
            if (mb_is_digit(*c) || *c == '-' || *c == '+' || (*c >= 'a' && *c <= 'z')) {
                text[length++] = *c;
            } else if (length > 0 && text[length - 1] != mark) {
                text[length++] = mark;
            }
        }
        text[length] = '\0';
        mb_parse_number(text, mark, &parsed);
    }
    return length;
}
