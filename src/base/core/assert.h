/* Invariants of our own code. Bad input is an error status, never an assertion. */
#ifndef MB_CORE_ASSERT_H
#define MB_CORE_ASSERT_H

/* Every build evaluates the condition, so keep it cheap and out of the innermost loops. A failure
 * ends a test or a benchmark. A user's program goes on, so the code that follows must stay safe. */
#define MB_ASSERT(condition)                                                                       \
    ((condition) ? (void)0 : mb_assertion_failed(#condition, __FILE__, __LINE__))

void mb_assertion_failed(const char *condition, const char *file, int line);

#endif
