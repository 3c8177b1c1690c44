/* A second checker of certificates, for many or large ones. It shares no code with the library. */
#ifndef TEST_GMP_CHECKER_H
#define TEST_GMP_CHECKER_H

#include "support/shapes.h"

typedef struct verdict {
    const char *fault; /* NULL if the certificate proves its bound */
    minbox_objective objective;
    double bound;
    size_t leaves;
} verdict;

verdict check_with_gmp(const char *text, const cloud *points);

#endif
