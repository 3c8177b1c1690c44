/* One vocabulary for every instruction set. Each file in kernels/ is compiled once per path.
 *
 * `lanes` holds LANE_COUNT doubles, and `lane_mask` a truth value per lane. Arithmetic goes through
 * lanes_add() and the like, as Microsoft's compiler has no operators on vectors. lanes/scalar.h is
 * the reference, and says what each operation means.
 *
 * All paths give the same bits as long as a kernel never adds across lanes, and breaks ties by the
 * lowest index. */
#ifndef MB_SCAN_LANES_H
#define MB_SCAN_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__)
#define LANES_INLINE static inline __attribute__((always_inline))
#define lanes_prefetch(address) __builtin_prefetch(address)
#elif defined(_M_X64)
#include <xmmintrin.h>
#define LANES_INLINE static __forceinline
#define lanes_prefetch(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
#else
#define LANES_INLINE static inline
#define lanes_prefetch(address) ((void)(address))
#endif

#if defined(MB_LANES_AVX512)
#include "base/scan/lanes/avx512.h"
#elif defined(MB_LANES_AVX2)
#include "base/scan/lanes/avx2.h"
#elif defined(MB_LANES_NEON)
#include "base/scan/lanes/neon.h"
#elif defined(MB_LANES_SIMD128)
#include "base/scan/lanes/simd128.h"
#else
#include "base/scan/lanes/scalar.h"
#endif

/* The address may lie past the array, as it does before the next slice of a view. */
LANES_INLINE void lanes_prefetch_beyond(const void *base, size_t bytes)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): pointer arithmetic out of an array is undefined
    lanes_prefetch((const void *)((uintptr_t)base + bytes));
}

#define LANES_ALL_BITS ((1U << LANE_COUNT) - 1)

/* Asks for a loop of a few rounds to be written out, so that its arrays can live in registers. */
#if defined(__GNUC__)
#define LANES_UNROLL _Pragma("GCC unroll 9")
#else
#define LANES_UNROLL
#endif

/* The number of bits set in a byte. */
LANES_INLINE size_t lanes_count_bits(unsigned byte)
{
    const uint64_t per_nibble = 0x4332322132212110U;
    return (size_t)((per_nibble >> (4 * (byte & 15U))) & 15U) +
           (size_t)((per_nibble >> (4 * (byte >> 4U))) & 15U);
}

typedef struct lanes3 {
    lanes x, y, z;
} lanes3;

LANES_INLINE lanes3 lanes3_set(double x, double y, double z)
{
    return (lanes3){lanes_set(x), lanes_set(y), lanes_set(z)};
}

LANES_INLINE lanes3 lanes3_sub(lanes3 a, lanes3 b)
{
    return (lanes3){lanes_sub(a.x, b.x), lanes_sub(a.y, b.y), lanes_sub(a.z, b.z)};
}

LANES_INLINE lanes3 lanes3_scale(lanes3 v, lanes factor)
{
    return (lanes3){lanes_mul(v.x, factor), lanes_mul(v.y, factor), lanes_mul(v.z, factor)};
}

LANES_INLINE lanes lanes3_dot(lanes3 a, lanes3 b)
{
    return lanes_add(lanes_add(lanes_mul(a.x, b.x), lanes_mul(a.y, b.y)), lanes_mul(a.z, b.z));
}

/* 0, 1, 2, ... Indices are kept as doubles, which hold them exactly. */
LANES_INLINE lanes lanes_ramp(void)
{
    static const double ramp[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return lanes_load(ramp);
}

/* The lanes whose index, counted from `first`, is below a small count. */
LANES_INLINE lane_mask lanes_before(size_t first, size_t count)
{
    return lanes_less(lanes_ramp(), lanes_set((double)(int)count - (double)(int)first));
}

LANES_INLINE double lanes_least(lanes values)
{
    return -lanes_greatest(lanes_negate(values));
}

/* The greatest value seen in each lane, and the index at which it was first seen. */
typedef struct lanes_record {
    lanes value, index;
} lanes_record;

LANES_INLINE lanes_record lanes_no_record(void)
{
    return (lanes_record){lanes_set(-HUGE_VAL), lanes_set(0)};
}

LANES_INLINE void lanes_record_greater(lanes_record *record, lanes value, lanes index)
{
    record->index = lanes_select(lanes_less(record->value, value), index, record->index);
    record->value = lanes_max(value, record->value);
}

/* The same for a record of the least value, which lanes_record_negated() turns into the usual kind.
 */
LANES_INLINE void lanes_record_lesser(lanes_record *record, lanes value, lanes index)
{
    record->index = lanes_select(lanes_less(value, record->value), index, record->index);
    record->value = lanes_min(value, record->value);
}

LANES_INLINE lanes_record lanes_record_negated(lanes_record record)
{
    return (lanes_record){lanes_negate(record.value), record.index};
}

/* The lowest index that holds the greatest value of all lanes. */
LANES_INLINE size_t lanes_record_winner(lanes_record record, double *value)
{
    /* Adding zero turns -0 into 0, whichever lane held it. */
    *value = lanes_greatest(record.value) + 0.0;
    const lane_mask beaten = lanes_less(record.value, lanes_set(*value));
    return (size_t)(int64_t)lanes_least(lanes_select(beaten, lanes_set(HUGE_VAL), record.index));
}

#endif
