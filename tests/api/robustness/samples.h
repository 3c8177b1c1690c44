/* Inputs that between them reach the different paths of every call. */
#ifndef TEST_ROBUSTNESS_SAMPLES_H
#define TEST_ROBUSTNESS_SAMPLES_H

#include "support/calls.h"

typedef void (*call_check)(const library_call *call, const cloud *points,
                           const minbox_options *options);

/* Runs the check for each call on each sample that it takes. Only default methods get large ones.
 */
void check_every_call(call_check check);

#endif
