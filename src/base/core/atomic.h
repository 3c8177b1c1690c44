/* A counter that threads share. Microsoft's compiler lacks stdatomic.h, so this uses each
 * compiler's own operations. All are sequentially consistent. */
#ifndef MB_CORE_ATOMIC_H
#define MB_CORE_ATOMIC_H

#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__)

typedef struct mb_atomic {
    intptr_t value;
} mb_atomic;

static inline intptr_t mb_atomic_load(const mb_atomic *counter)
{
    return __atomic_load_n(&counter->value, __ATOMIC_SEQ_CST);
}

static inline void mb_atomic_store(mb_atomic *counter, intptr_t value)
{
    __atomic_store_n(&counter->value, value, __ATOMIC_SEQ_CST);
}

/* Returns the value before. */
static inline intptr_t mb_atomic_add(mb_atomic *counter, intptr_t amount)
{
    return __atomic_fetch_add(&counter->value, amount, __ATOMIC_SEQ_CST);
}

#else

#include <intrin.h>

typedef struct mb_atomic {
    volatile intptr_t value;
} mb_atomic;

static inline intptr_t mb_atomic_add(mb_atomic *counter, intptr_t amount)
{
#if defined(_WIN64)
    return _InterlockedExchangeAdd64(&counter->value, amount);
#else
    return _InterlockedExchangeAdd((volatile long *)&counter->value, amount);
#endif
}

static inline intptr_t mb_atomic_load(const mb_atomic *counter)
{
#if defined(_M_ARM64) || defined(_M_ARM64EC)
    return (intptr_t)__ldar64((volatile unsigned __int64 *)&counter->value);
#else
    return counter->value; /* x86 does not reorder a load with the locked writes here */
#endif
}

static inline void mb_atomic_store(mb_atomic *counter, intptr_t value)
{
    (void)_InterlockedExchangePointer((void *volatile *)&counter->value, (void *)value);
}

#endif

#endif
