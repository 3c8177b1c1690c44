/* The number parser against the C library's. */
#include <locale.h>

#include "files.h"
#include "io/read/input/binary.h"
#include "io/read/input/digits.h"

static void assert_parsed_as_by_library(const char *text)
{
    char *library_end;
    const double expected = strtod(text, &library_end);
    static size_t usual = 1;
    char padded[1024 + MB_PADDING] = {0};
    memcpy(padded, text, strlen(text) + 1);
    for (int is_padded = 0; is_padded < 2; is_padded++) {
        double actual = NAN;
        const char *const end = is_padded ? mb_parse_padded_number(padded, '.', &usual, &actual)
                                          : mb_parse_number(padded, '.', &actual);
        if (end != padded + (library_end - text) || actual != expected ||
            !signbit(actual) != !signbit(expected)) {
            fail_msg("%s gave %a, not %a", text, actual, expected);
        }
    }
}

static void edge_cases_round_correctly(void **state)
{
    (void)state;
    static const char *const texts[] = {"0",
                                        "-0",
                                        "+1",
                                        "1.",
                                        ".5",
                                        "-.5e1",
                                        "1e",
                                        "1e+",
                                        "1.5x",
                                        "0e999999999999",
                                        "1e22",
                                        "1e23",
                                        "9007199254740993",
                                        "9007199254740992.5",
                                        "9007199254740993.00000000000000000001",
                                        "18446744073709551615",
                                        "18446744073709551616",
                                        "9999999999999999999e27",
                                        "9999999999999999999e-27",
                                        "4.9e-324",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "2.2250738585072011e-308",
                                        "1.7976931348623158e308",
                                        "1e309",
                                        "-1e-400",
                                        "0.000000000000000000000000000001",
                                        "000000000000000000000012.5",
                                        "inf",
                                        "-Infinity"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_parsed_as_by_library(texts[i]);
    }
}

static void random_digits_round_correctly(void **state)
{
    (void)state;
    const char *const scale = getenv("MINBOX_TEST_SCALE");
    rng random = {1};
    for (long trial = 0; trial < 200000 * (scale ? strtol(scale, NULL, 10) : 1); trial++) {
        char text[64];
        const size_t length = 2 + rng_below(&random, 22);
        for (size_t i = 0; i < length; i++) {
            text[i] = (char)('0' + rng_below(&random, 10));
        }
        text[rng_below(&random, length)] = '.';
        const int range = trial % 8 == 0 ? 330 : 30;
        snprintf(text + length, sizeof text - length, "e%d",
                 (int)rng_below(&random, 2 * (size_t)range) - range);
        assert_parsed_as_by_library(text);
    }
}

/* An odd number of 54 bits lies halfway between two doubles, and so does its half or quarter. */
static void printed_numbers_round_correctly(void **state)
{
    (void)state;
    rng random = {3};
    for (int trial = 0; trial < 30000; trial++) {
        char text[64];
        const double value = rng_gaussian(&random) * pow(10, rng_uniform(&random, -11, 11));
        snprintf(text, sizeof text, trial % 2 ? "%.*e" : "%.*f", (int)rng_below(&random, 20),
                 value);
        assert_parsed_as_by_library(text);
    }
}

static void ties_round_to_even(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < 5000; trial++) {
        const unsigned long long odd = rng_next(&random) >> 10 | 1ULL << 53 | 1;
        char text[1024];
        for (int nudge = -1; nudge <= 1; nudge++) {
            snprintf(text, sizeof text, "%llue-2", odd * 25 + (unsigned long long)nudge);
            assert_parsed_as_by_library(text);
            snprintf(text, sizeof text, "%llu.%0*d", odd, trial % 900 + 1, nudge > 0);
            assert_parsed_as_by_library(text);
        }
    }
}

static void other_spellings_are_read(void **state)
{
    (void)state;
    static const char *const missing[] = {"nan", "NaN", "-nan(ind)", "1.#QNAN0", "-1.#IND"};
    double value;
    for (size_t i = 0; i < COUNT_OF(missing); i++) {
        assert_string_equal(mb_parse_number(missing[i], '.', &value), "");
        assert_true(isnan(value));
    }
    assert_string_equal(mb_parse_number("1.5D+02", '.', &value), "");
    assert_true(value == 150);
    assert_string_equal(mb_parse_number("1,5, 2", ',', &value), ", 2");
    assert_true(value == 1.5);
    assert_null(mb_parse_number(".", '.', &value));
    assert_null(mb_parse_number("-e5", '.', &value));
}

/* Runs in the user's locale, whatever that is. */
static void formatted_numbers_come_back(void **state)
{
    (void)state;
    char text[MINBOX_NUMBER_TEXT];
    rng random = {3};
    setlocale(LC_ALL, "");
    for (int trial = 0; trial < 5000; trial++) {
        const double value = ldexp(rng_gaussian(&random), (int)rng_below(&random, 2000) - 1000);
        double parsed;
        const size_t length = mb_format_number(value, ',', text);
        assert_ptr_equal(mb_parse_number(text, ',', &parsed), text + length);
        assert_true(parsed == value);
    }
    mb_format_number(-0.1, '.', text);
    setlocale(LC_ALL, "C");
    assert_string_equal(text, "-0.1");
}

static void binary_numbers_are_decoded(void **state)
{
    (void)state;
    assert_true(mb_load_number("\xFE", mb_make_type('i', 1, false)) == -2);
    assert_true(mb_load_number("\xFF\xFE", mb_make_type('u', 2, true)) == 65534);
    assert_true(mb_load_number("\xFD\xFF\xFF\xFF\xFF\xFF\xFF\xFF", mb_make_type('i', 8, false)) ==
                -3);
    assert_true(mb_half_value(0xC100) == -2.5);
    assert_true(mb_half_value(0x0001) == 0x1p-24);
    assert_true(isinf(mb_half_value(0x7C00)) && isnan(mb_half_value(0x7E00)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(edge_cases_round_correctly),
                                       cmocka_unit_test(random_digits_round_correctly),
                                       cmocka_unit_test(printed_numbers_round_correctly),
                                       cmocka_unit_test(ties_round_to_even),
                                       cmocka_unit_test(other_spellings_are_read),
                                       cmocka_unit_test(formatted_numbers_come_back),
                                       cmocka_unit_test(binary_numbers_are_decoded)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
