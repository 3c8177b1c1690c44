/* The floating-point modes that a calling program may be in. This shares no code with the library.
 */
#ifndef TEST_MODES_H
#define TEST_MODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct host_mode {
    const char *name; /* follows "a host that" */
    int rounding;
    bool flushes; /* subnormal results and inputs */
    int traps;    /* FE_* bits, where the processor has traps */
    int flags;    /* those that are already raised */
} host_mode;

extern const host_mode host_modes[];
extern const size_t host_mode_count;

void enter_mode(const host_mode *mode);
void leave_mode(void);

/* Differs between any two modes, whatever their flags. */
uint64_t current_controls(void);

#endif
