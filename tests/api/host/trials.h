/* Every call of the shared table on a few small sets, each with its outcome in an ordinary host. */
#ifndef TEST_TRIALS_H
#define TEST_TRIALS_H

#include "support/calls.h"

enum { SOLID, FLAT, PLANAR, SUBNORMAL, LARGE, KIND_COUNT };

typedef struct trial {
    int kind; /* of the points */
    const library_call *call;
    const cloud *points;
    minbox_options options;
    outcome expected; /* on one thread */
} trial;

void for_each_trial(void (*check)(const trial *current));

outcome run_trial(const trial *current, int threads);
bool is_expected(const trial *current, const outcome *found);

/* Fails the test, naming the call and the host. */
void require_expected(const trial *current, const outcome *found, const char *host);

#endif
