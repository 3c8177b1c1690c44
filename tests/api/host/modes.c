#define _GNU_SOURCE /* for feenableexcept() */
#include "modes.h"

#include <fenv.h>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

const host_mode host_modes[] = {
    {"is ordinary", FE_TONEAREST, false, 0, 0},
    {"rounds down", FE_DOWNWARD, false, 0, FE_OVERFLOW},
    {"rounds up", FE_UPWARD, false, 0, FE_INVALID | FE_DIVBYZERO},
    {"rounds to zero", FE_TOWARDZERO, false, 0, 0},
    {"flushes subnormals", FE_TONEAREST, true, 0, 0},
    {"traps", FE_TONEAREST, false, FE_ALL_EXCEPT, 0},
};

const size_t host_mode_count = sizeof host_modes / sizeof *host_modes;

#if defined(__SSE2__)

static uint64_t read_controls(void)
{
    return _mm_getcsr() & ~0x3FU;
}

static void flush_subnormals(void)
{
    _mm_setcsr(_mm_getcsr() | 0x8040);
}

#elif defined(__aarch64__)

static uint64_t read_controls(void)
{
    uint64_t controls;
    __asm__ volatile("mrs %0, fpcr" : "=r"(controls));
    return controls;
}

static void flush_subnormals(void)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(read_controls() | 1U << 24));
}

#else

static uint64_t read_controls(void)
{
    return 0;
}

static void flush_subnormals(void)
{
}

#endif

static void enable_traps(int traps)
{
#if defined(__GLIBC__)
    (void)feenableexcept(traps);
#elif defined(__SSE2__) && !defined(_MSC_VER)
    _mm_setcsr(_mm_getcsr() & ~((unsigned)traps << 7)); /* the masks lie 7 bits above the flags */
#else
    (void)traps;
#endif
}

static fenv_t ordinary_mode;

void enter_mode(const host_mode *mode)
{
    (void)fegetenv(&ordinary_mode);
    (void)feclearexcept(FE_ALL_EXCEPT);
    (void)feraiseexcept(mode->flags);
    (void)fesetround(mode->rounding);
    if (mode->flushes) {
        flush_subnormals();
    }
    enable_traps(mode->traps);
}

void leave_mode(void)
{
    (void)fesetenv(&ordinary_mode);
#if defined(__SSE2__)
    _mm_setcsr(0x1F80); /* which MinGW's fesetenv() leaves as it is */
#endif
}

uint64_t current_controls(void)
{
    return read_controls() << 32 | (uint32_t)fegetround();
}
