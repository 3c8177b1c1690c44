/* The floating-point environment that our arithmetic assumes, whatever the calling program has set:
 * rounding to nearest, subnormal numbers kept, and no traps.
 *
 *     const mb_float_mode caller = mb_enter_default_mode();
 *     ...
 *     mb_set_float_mode(caller);
 *
 * That also puts the exception flags back as they were. A register is written only if it differs,
 * so a caller in the default mode pays for a few reads.
 *
 * Compilers do not know that arithmetic depends on the mode. They keep only memory accesses on
 * their side of these calls, so a number must enter and leave through a pointer or a volatile.
 *
 * This header stands alone, so that the file library can use it too. */
#ifndef MB_CORE_FLOAT_MODE_H
#define MB_CORE_FLOAT_MODE_H

#include <stdint.h>

#if defined(__GNUC__) && defined(__x86_64__)

/* Our own arithmetic obeys MXCSR. The older x87 unit matters too: MinGW's libm computes with it,
 * and glibc's strtod() and printf() take their rounding mode from it. */
typedef struct mb_float_mode {
    uint32_t mxcsr;
    uint16_t x87_control, x87_status;
} mb_float_mode;

enum { MB_X86_FLAGS = 0x3F, MB_DEFAULT_MXCSR = 0x1F80, MB_DEFAULT_X87_CONTROL = 0x37F };

/* Reading the x87 flags is slow. They matter only if its traps may be on, or if libm raises them.
 */
enum { MB_X87_FLAGS_NOT_READ = 0x100 };
#if defined(_WIN32)
enum { MB_LIBM_USES_X87 = 1 };
#else
enum { MB_LIBM_USES_X87 = 0 };
#endif

static inline mb_float_mode mb_get_float_mode(void)
{
    uint32_t mxcsr;
    uint16_t control;
    uint16_t status = MB_X87_FLAGS_NOT_READ;
    __asm__ volatile("stmxcsr %0\n\tfnstcw %1" : "=m"(mxcsr), "=m"(control) : : "memory");
    if (control != MB_DEFAULT_X87_CONTROL || MB_LIBM_USES_X87 == 1) {
        __asm__ volatile("fnstsw %0" : "=a"(status));
        status &= MB_X86_FLAGS;
    }
    return (mb_float_mode){mxcsr, control, status};
}

/* The x87 flags can be written only with the rest of its environment. */
static inline void mb_set_x87_mode(mb_float_mode mode)
{
    uint16_t words[14];
    __asm__ volatile("fnstenv %0" : "=m"(words));
    const unsigned flags_and_summaries = 0x80FF;
    const unsigned flags =
        mode.x87_status == MB_X87_FLAGS_NOT_READ ? words[2] & MB_X86_FLAGS : mode.x87_status;
    words[0] = mode.x87_control;
    words[2] = (uint16_t)((words[2] & ~flags_and_summaries) | flags);
    __asm__ volatile("fldenv %0" : : "m"(words) : "memory");
}

static inline void mb_change_float_mode(mb_float_mode from, mb_float_mode to)
{
    if (from.x87_control != to.x87_control || from.x87_status != to.x87_status) {
        mb_set_x87_mode(to);
    }
    if (from.mxcsr != to.mxcsr) {
        const uint32_t mxcsr = to.mxcsr;
        __asm__ volatile("ldmxcsr %0" : : "m"(mxcsr) : "memory");
    }
}

static inline mb_float_mode mb_default_mode_from(mb_float_mode mode)
{
    return (mb_float_mode){MB_DEFAULT_MXCSR | (mode.mxcsr & MB_X86_FLAGS), MB_DEFAULT_X87_CONTROL,
                           mode.x87_status};
}

#elif defined(__GNUC__) && defined(__aarch64__)

typedef struct mb_float_mode {
    uint64_t control, status;
} mb_float_mode;

static inline mb_float_mode mb_get_float_mode(void)
{
    mb_float_mode mode;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr"
                     : "=r"(mode.control), "=r"(mode.status)
                     :
                     : "memory");
    return mode;
}

static inline void mb_change_float_mode(mb_float_mode from, mb_float_mode to)
{
    if (from.control != to.control) {
        __asm__ volatile("msr fpcr, %0" : : "r"(to.control) : "memory");
    }
    if (from.status != to.status) {
        __asm__ volatile("msr fpsr, %0" : : "r"(to.status) : "memory");
    }
}

static inline mb_float_mode mb_default_mode_from(mb_float_mode mode)
{
    return (mb_float_mode){0, mode.status};
}

#elif defined(_M_X64) && !defined(_M_ARM64EC)

#include <xmmintrin.h>

/* Microsoft's compiler and runtime do not use the x87 unit in 64-bit programs. */
typedef uint32_t mb_float_mode;

static inline mb_float_mode mb_get_float_mode(void)
{
    return _mm_getcsr();
}

static inline void mb_change_float_mode(mb_float_mode from, mb_float_mode to)
{
    if (from != to) {
        _mm_setcsr(to);
    }
}

static inline mb_float_mode mb_default_mode_from(mb_float_mode mode)
{
    const uint32_t all_traps_masked = 0x1F80;
    const uint32_t flags = 0x3F;
    return all_traps_masked | (mode & flags);
}

#else

#include <fenv.h>

/* Standard C, which is slower because it cannot compare two environments. */
typedef struct mb_float_mode {
    fenv_t environment;
    int is_default;
} mb_float_mode;

static inline mb_float_mode mb_get_float_mode(void)
{
    mb_float_mode mode = {.is_default = 0};
    (void)fegetenv(&mode.environment);
    return mode;
}

static inline void mb_change_float_mode(mb_float_mode from, mb_float_mode to)
{
    (void)from;
    (void)fesetenv(to.is_default ? FE_DFL_ENV : &to.environment);
}

static inline mb_float_mode mb_default_mode_from(mb_float_mode mode)
{
    mode.is_default = 1;
    return mode;
}

#endif

/* Each returns the mode that it replaced. */
static inline mb_float_mode mb_enter_default_mode(void)
{
    const mb_float_mode before = mb_get_float_mode();
    mb_change_float_mode(before, mb_default_mode_from(before));
    return before;
}

static inline mb_float_mode mb_set_float_mode(mb_float_mode mode)
{
    const mb_float_mode before = mb_get_float_mode();
    mb_change_float_mode(before, mode);
    return before;
}

/* The whole body of a public function that returns a value and calls no callback. */
#define MB_RETURN_IN_DEFAULT_MODE(type, expression)                                                \
    do {                                                                                           \
        const mb_float_mode mode_of_caller = mb_enter_default_mode();                              \
        const volatile type result_in_default_mode = (expression);                                 \
        mb_set_float_mode(mode_of_caller);                                                         \
        return result_in_default_mode;                                                             \
    } while (0)

#endif
