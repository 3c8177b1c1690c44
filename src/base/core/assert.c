/* The one file that is compiled apart for the library and for the tests. All other objects are
 * shared, so the tests check the very code that is shipped. */
#include "base/core/assert.h"

#ifdef MB_ASSERTIONS_ABORT
#include <stdio.h>
#include <stdlib.h>
#endif

void mb_assertion_failed(const char *condition, const char *file, int line)
{
#ifdef MB_ASSERTIONS_ABORT
    (void)fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
    abort();
#else
    (void)condition;
    (void)file;
    (void)line;
#endif
}
