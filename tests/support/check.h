/* cmocka, and the assertions that many tests share. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "support/shapes.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* |actual - expected| <= relative * |expected| + absolute */
#define assert_close(actual, expected, relative, absolute)                                         \
    check_close((actual), (expected), (relative), (absolute), #actual, __FILE__, __LINE__)
#define assert_at_most(actual, limit) check_at_most((actual), (limit), #actual, __FILE__, __LINE__)

/* Ends the test. ctest then shows its program as skipped, and repeats the reason. */
#define skip_because(reason) (print_message("skipped: %s\n", reason), skip())

void check_close(double actual, double expected, double relative, double absolute, const char *text,
                 const char *file, int line);
void check_at_most(double actual, double limit, const char *text, const char *file, int line);

/* The box holds every point and follows the frame convention. */
void assert_valid_box(const minbox_box *box, const cloud *points, bool upright);

/* The count times the environment variable MINBOX_TEST_SCALE, which defaults to 1; at least 1. */
size_t test_trials(size_t count);

/* A file of tests/cases: a point per line. */
cloud load_case(const char *name);

#endif
