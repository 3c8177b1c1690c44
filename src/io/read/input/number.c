/* A number is digits * 10^exponent. Three ways lead to the nearest double, each exact: one
 * floating-point operation when both factors are doubles (Clinger, "How to read floating point
 * numbers accurately", 1990), 128-bit integers when both fit 64 bits, and strtod for the rest. */
#include "number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#endif

enum {
    WORD_DIGITS = 19,          /* this many digits always fit 64 bits */
    DOUBLE_POWER_LIMIT = 22,   /* 10^22 is the last power of ten that is a double */
    WORD_POWER_LIMIT = 27,     /* 5^27 is the last power of five that fits 64 bits */
    DECIDING_DIGITS = 768,     /* no halfway point between two doubles has more */
    EXPONENT_LIMIT = 100000000 /* far past any double, whatever digits a line can hold */
};

static const double powers_of_ten[DOUBLE_POWER_LIMIT + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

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

static uint64_t power_of_five(int exponent)
{
    static const uint64_t small[14] = {1,       5,        25,        125,       625,
                                       3125,    15625,    78125,     390625,    1953125,
                                       9765625, 48828125, 244140625, 1220703125};
    return exponent < 14 ? small[exponent] : small[exponent - 14] * small[13] * 5;
}

static double power_of_two(int exponent)
{
    const uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Keeps 62 or 63 bits of the result, and sets the last if any further one is set. Converting that
 * to a double rounds as the exact value would. */
static double scale_by_integers(uint64_t digits, int exponent)
{
    const uint64_t power = power_of_five(abs(exponent));
    const int digit_shift = __builtin_clzll(digits);
    const int power_shift = __builtin_clzll(power);
    const uint128 left = digits << digit_shift;
    const uint64_t right = power << power_shift;
    if (exponent >= 0) {
        const uint128 product = left * right;
        const int64_t top = (int64_t)(product >> 65) | (product << 63 != 0);
        return (double)top * power_of_two(exponent + 65 - digit_shift - power_shift);
    }
    const uint64_t quotient = (uint64_t)((left << 62) / right);
    const int64_t top = (int64_t)quotient | ((uint128)quotient * right != left << 62);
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

/* `digits` is the value of the text from `begin` to `end`, if that fits. */
static NEVER_INLINE double scale(uint64_t digits, long exponent, const char *begin, const char *end)
{
#ifdef __SIZEOF_INT128__
    if (digits != 0 && labs(exponent) <= WORD_POWER_LIMIT &&
        (end - begin <= WORD_DIGITS || fits_word(begin, end))) {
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

/* Eight bytes at a time, without a branch on how many of them are digits. */
static ALWAYS_INLINE const char *append_padded_digits(const char *text, uint64_t *digits)
{
#ifdef __GNUC__
    static const uint32_t scales[9] = {1,      10,      100,      1000,     10000,
                                       100000, 1000000, 10000000, 100000000};
    const uint64_t ones = UINT64_C(0x0101010101010101);
    int count;
    do {
        uint64_t word = mb_load_little(text, 8) ^ '0' * ones;
        const uint64_t above_nine = (word | (word + 0x76 * ones)) & 0x80 * ones;
        count = above_nine ? __builtin_ctzll(above_nine) / 8 : 8;
        word = word << (32 - 4 * count) << (32 - 4 * count);
        /* Joins neighbours: digits to pairs, pairs to fours, fours to one number. */
        word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
        word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
        *digits = *digits * scales[count] + (uint32_t)(word * 10000 + (word >> 32));
        text += count;
    } while (count == 8);
    return text;
#else
    return append_digits(text, digits);
#endif
}

/* Fortran writes D for E. */
static ALWAYS_INLINE const char *add_exponent(const char *text, long *exponent)
{
    if ((*text | 0x21) != 'e') {
        return text;
    }
    const char *c = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!mb_is_digit(*c)) {
        return text;
    }
    long written = 0;
    for (; mb_is_digit(*c); c++) {
        written = written < EXPONENT_LIMIT ? written * 10 + (*c - '0') : written;
    }
    *exponent += text[1] == '-' ? -written : written;
    return c;
}

/* As C libraries print them, Microsoft's included. Longer spellings are tried first. */
static NEVER_INLINE const char *parse_non_finite(const char *text, double sign, double *value)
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

static ALWAYS_INLINE const char *parse(const char *text, char mark, bool is_padded, double *value)
{
    static const double signs[2] = {1, -1};
    const bool negative = *text == '-';
    const char *const begin = text + (negative | (*text == '+'));
    uint64_t digits = 0;
    long exponent = 0;
    const char *end = append_digits(begin, &digits);
    /* A comma after a number and before no digit is punctuation. */
    if (*end == mark && (mb_is_digit(end[1]) || (mark == '.' && end > begin))) {
        const char *const fraction = end + 1;
        end =
            is_padded ? append_padded_digits(fraction, &digits) : append_digits(fraction, &digits);
        exponent = (long)(fraction - end);
    }
    if (end == begin || (*end == '#' && end == begin + 2 && exponent == 0)) {
        return parse_non_finite(begin, signs[negative], value);
    }
    const char *const after = add_exponent(end, &exponent);
    if (end - begin > WORD_DIGITS || digits > UINT64_C(1) << 53 ||
        labs(exponent) > DOUBLE_POWER_LIMIT) {
        *value = signs[negative] * scale(digits, exponent, begin, end);
    } else {
        const double exact = signs[negative] * (double)(int64_t)digits;
        *value = exponent <= 0 ? exact / powers_of_ten[-exponent] : exact * powers_of_ten[exponent];
    }
    return after;
}

const char *mb_parse_number(const char *text, char mark, double *value)
{
    return parse(text, mark, false, value);
}

const char *mb_parse_padded_number(const char *text, char mark, double *value)
{
    return parse(text, mark, true, value);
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
