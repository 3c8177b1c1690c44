/* The usual spellings of numbers, parsed eight bytes at a time and inlined into the loops over a
 * file's lines. The text must have MB_PADDING readable bytes after its last. */
#ifndef MB_READ_DIGITS_H
#define MB_READ_DIGITS_H

#include "number.h"

#ifdef __GNUC__
#define MB_READ_INLINE inline __attribute__((always_inline))
#define MB_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define MB_READ_INLINE inline
#define MB_RARELY(condition) (condition)
#endif

#define MB_EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (uint8_t)(byte))

enum { MB_DOUBLE_POWER_LIMIT = 22 }; /* 10^22 is the last power of ten that is a double */

static const double mb_powers_of_ten[MB_DOUBLE_POWER_LIMIT + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const uint32_t mb_digit_scales[9] = {1,      10,      100,      1000,     10000,
                                            100000, 1000000, 10000000, 100000000};

/* How many bytes come before the first marked one. Marks are top bits, and there must be one. */
static MB_READ_INLINE size_t mb_count_unmarked(uint64_t marks)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(marks) / 8;
#else
    return (size_t)((((marks - 1) & ~marks) >> 7 & MB_EACH_BYTE(1)) * MB_EACH_BYTE(1) >> 56);
#endif
}

/* Each digit becomes its value. */
static MB_READ_INLINE uint64_t mb_load_digits(const char *text)
{
    return mb_load_little(text, 8) ^ MB_EACH_BYTE('0');
}

/* Marks the first byte that is no digit, and none before it. */
static MB_READ_INLINE uint64_t mb_mark_others(uint64_t word)
{
    return (word | (word + MB_EACH_BYTE(0x80 - 10))) & MB_EACH_BYTE(0x80);
}

/* Joins neighbours: digits to pairs, pairs to fours, fours to one number. */
static MB_READ_INLINE uint64_t mb_join_digits(uint64_t word)
{
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    word = word * (1 + (100 << 16)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return word * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* Takes a run of 1 to 7 digits, and returns false for any other. `*length` comes in as that of the
 * last such run, or as any number from 1 to 7. It is only a guess, but where it holds, the
 * processor can go on to the next number before it has counted this one's digits. */
static MB_READ_INLINE bool mb_take_digits(const char *text, size_t *length, uint64_t *value)
{
    static const uint64_t first_marks[8] = {UINT64_C(1) << 7,  UINT64_C(1) << 15, UINT64_C(1) << 23,
                                            UINT64_C(1) << 31, UINT64_C(1) << 39, UINT64_C(1) << 47,
                                            UINT64_C(1) << 55, UINT64_C(1) << 63};
    static const uint64_t to_the_top[8] = {0,
                                           UINT64_C(1) << 56,
                                           UINT64_C(1) << 48,
                                           UINT64_C(1) << 40,
                                           UINT64_C(1) << 32,
                                           UINT64_C(1) << 24,
                                           UINT64_C(1) << 16,
                                           UINT64_C(1) << 8};
    const uint64_t word = mb_load_digits(text);
    const uint64_t marks = mb_mark_others(word);
    if (MB_RARELY((marks & (0 - marks)) != first_marks[*length])) {
        if (marks == 0 || (marks & first_marks[0])) {
            return false;
        }
        *length = mb_count_unmarked(marks);
    }
    *value = mb_join_digits(word * to_the_top[*length]);
    return true;
}

/* Finishes the number at `text`, given the value of its digits before the mark. */
const char *mb_parse_long_fraction(const char *text, const char *fraction, uint64_t whole,
                                   double *value);

/* The same as mb_parse_number(). It handles up to seven digits on each side of the mark itself,
 * since the result is then one division of two exact doubles. `*decimals` is the guess for
 * mb_take_digits(). */
static MB_READ_INLINE const char *mb_parse_padded_number(const char *text, char mark,
                                                         size_t *decimals, double *value)
{
    static const double signs[2] = {1, -1};
    const size_t is_negative = *text == '-';
    const char *c = text + is_negative;
    const uint64_t word = mb_load_digits(c);
    const uint64_t marks = mb_mark_others(word);
    if (MB_RARELY(marks == 0 || (marks & 0x80))) {
        return mb_parse_number(text, mark, value);
    }
    const size_t length = mb_count_unmarked(marks);
    uint64_t digits = mb_join_digits(word << (64 - 8 * length));
    size_t places = 0;
    c += length;
    if (*c == mark) {
        uint64_t fraction;
        if (MB_RARELY(!mb_take_digits(c + 1, decimals, &fraction))) {
            return mb_parse_long_fraction(text, c + 1, digits, value);
        }
        places = *decimals;
        digits = digits * mb_digit_scales[places] + fraction;
        c += 1 + places;
    }
    if (*c >= 'D' && *c <= 'e') {
        /* Such as e+01 or e-05. A power that is too large makes `places` wrap around. */
        const size_t power = (size_t)(c[3] - '0');
        places += c[1] == '-' ? power : 0 - power;
        if (MB_RARELY((*c | 0x20) != 'e' || ((c[1] != '+') & (c[1] != '-')) || c[2] != '0' ||
                      power > 9 || mb_is_digit(c[4]) || places > MB_DOUBLE_POWER_LIMIT)) {
            return mb_parse_number(text, mark, value);
        }
        c += 4;
    }
    *value = (double)(int64_t)digits * signs[is_negative] / mb_powers_of_ten[places];
    return c;
}

#endif
