/* Eight lanes. See lanes/scalar.h for the meaning of each operation. */
#ifndef MB_SCAN_LANES_AVX512_H
#define MB_SCAN_LANES_AVX512_H

#include <immintrin.h>

#define LANE_COUNT 8
#define LANES_NAME(name) name##_avx512

typedef __m512d lanes;
typedef __mmask8 lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return _mm512_set1_pd(value);
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    return _mm512_loadu_pd(doubles);
}

LANES_INLINE lanes lanes_load_floats(const void *floats)
{
    return _mm512_cvtps_pd(_mm256_loadu_ps(floats));
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    _mm512_storeu_pd(out, value);
}

LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm512_max_pd(a, b);
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm512_min_pd(a, b);
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return _mm512_add_pd(a, b);
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return _mm512_sub_pd(a, b);
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return _mm512_mul_pd(a, b);
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return _mm512_div_pd(a, b);
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return _mm512_xor_pd(a, _mm512_set1_pd(-0.0));
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return _mm512_abs_pd(a);
}

LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}

LANES_INLINE lane_mask lanes_and(lane_mask a, lane_mask b)
{
    return _kand_mask8(a, b);
}

LANES_INLINE lane_mask lanes_or(lane_mask a, lane_mask b)
{
    return _kor_mask8(a, b);
}

LANES_INLINE unsigned lanes_bits(lane_mask mask)
{
    return mask;
}

LANES_INLINE lanes lanes_select(lane_mask mask, lanes if_true, lanes if_false)
{
    return _mm512_mask_blend_pd(mask, if_false, if_true);
}

LANES_INLINE double lanes_greatest(lanes a)
{
    return _mm512_reduce_max_pd(a);
}

LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    /* Compressing straight to memory is very slow on some processors. */
    _mm512_storeu_pd(out, _mm512_mask_compress_pd(value, (__mmask8)bits, value));
    return (size_t)__builtin_popcount(bits);
}

LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    /* Plain loads are no slower than the gather instruction, which microcode fixes have slowed. */
    int32_t at[LANE_COUNT];
    _mm256_storeu_si256((__m256i *)(void *)at, _mm512_cvttpd_epi32(index));
    return (lanes){array[at[0]], array[at[1]], array[at[2]], array[at[3]],
                   array[at[4]], array[at[5]], array[at[6]], array[at[7]]};
}

LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    /* Keeps GCC from loading each input three times, which halves the speed from memory. */
    __asm__("" : "+v"(a), "+v"(b), "+v"(c));
    const lanes x = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 3, 6, 9, 12, 15, 0, 0), b);
    const lanes y = _mm512_permutex2var_pd(a, _mm512_setr_epi64(1, 4, 7, 10, 13, 0, 0, 0), b);
    const lanes z = _mm512_permutex2var_pd(a, _mm512_setr_epi64(2, 5, 8, 11, 14, 0, 0, 0), b);
    out[0] = _mm512_permutex2var_pd(x, _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 10, 13), c);
    out[1] = _mm512_permutex2var_pd(y, _mm512_setr_epi64(0, 1, 2, 3, 4, 8, 11, 14), c);
    out[2] = _mm512_permutex2var_pd(z, _mm512_setr_epi64(0, 1, 2, 3, 4, 9, 12, 15), c);
}

#define FLOAT_COUNT 16

typedef __m512 floats;

LANES_INLINE floats floats_set(float value)
{
    return _mm512_set1_ps(value);
}

LANES_INLINE floats floats_load(const float *array)
{
    return _mm512_loadu_ps(array);
}

LANES_INLINE void floats_store(float *out, floats value)
{
    _mm512_storeu_ps(out, value);
}

LANES_INLINE floats floats_add(floats a, floats b)
{
    return _mm512_add_ps(a, b);
}

LANES_INLINE floats floats_mul(floats a, floats b)
{
    return _mm512_mul_ps(a, b);
}

LANES_INLINE floats floats_max(floats a, floats b)
{
    return _mm512_max_ps(a, b);
}

LANES_INLINE floats floats_min(floats a, floats b)
{
    return _mm512_min_ps(a, b);
}

LANES_INLINE floats floats_tagged(floats a, int32_t mask, int32_t tag)
{
    const __m512i kept = _mm512_andnot_si512(_mm512_set1_epi32(mask), _mm512_castps_si512(a));
    return _mm512_castsi512_ps(_mm512_or_si512(kept, _mm512_set1_epi32(tag)));
}

#endif
