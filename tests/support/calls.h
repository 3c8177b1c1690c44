/* Every public call that takes points, with each of its methods, behind one interface. The tests
 * that must hold for all of them go through this table. Nothing here needs cmocka. */
#ifndef TEST_CALLS_H
#define TEST_CALLS_H

#include "support/shapes.h"

typedef struct outcome {
    minbox_status status;
    minbox_report report;
    bool is_sound;   /* it holds every point, or its indices give its value */
    uint64_t digest; /* of the result's bits and the report's */
} outcome;

/* Calls that share a problem bound the same optimum, so their reports must agree. */
typedef enum problem {
    OWN_PROBLEM,
    BOX_VOLUME,
    BOX_AREA,
    BOX_LENGTH,
    DIAMETER,
    BALL,
    PROBLEM_COUNT
} problem;

typedef struct library_call {
    const char *name;
    void (*run)(const cloud *points, const minbox_options *options, outcome *result);
    problem problem;
    unsigned least_dimension, most_dimension;
    bool is_default; /* a call's default method, which is fast and must converge */
    bool is_upright;
    bool is_local; /* it finds a local optimum, and so need not converge after all */
    minbox_method method;
    minbox_objective objective;
    uint32_t flags;
    double tolerance; /* 0 for the default */
} library_call;

extern const library_call library_calls[];
extern const size_t library_call_count;

bool call_takes(const library_call *call, const cloud *points);

/* `base` gives the threads, the allocator, progress, the work limit and further flags. */
outcome run_call(const library_call *call, const cloud *points, const minbox_options *base);

/* NULL if an outcome that is no error keeps the promises, or else the one that it breaks. */
const char *broken_promise(const outcome *result);

/* The tightest bounds on each problem so far. Start from no_evidence(). */
typedef struct evidence {
    double lower[PROBLEM_COUNT], upper[PROBLEM_COUNT];
} evidence;

evidence no_evidence(void);

/* Adds an outcome. Returns false if a lower bound now lies above an upper one. */
bool agrees_with(evidence *known, const library_call *call, const outcome *result);

#endif
