/* Four lanes. See lanes/scalar.h for the meaning of each operation. */
#ifndef MB_SCAN_LANES_AVX2_H
#define MB_SCAN_LANES_AVX2_H

#include <immintrin.h>

#define LANE_COUNT 4
#define LANES_NAME(name) name##_avx2

typedef __m256d lanes;
typedef __m256d lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return _mm256_set1_pd(value);
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    return _mm256_loadu_pd(doubles);
}

LANES_INLINE lanes lanes_load_floats(const void *floats)
{
    return _mm256_cvtps_pd(_mm_loadu_ps(floats));
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    _mm256_storeu_pd(out, value);
}

LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm256_max_pd(a, b);
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm256_min_pd(a, b);
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return _mm256_add_pd(a, b);
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return _mm256_sub_pd(a, b);
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return _mm256_mul_pd(a, b);
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return _mm256_div_pd(a, b);
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return _mm256_xor_pd(a, _mm256_set1_pd(-0.0));
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
}

LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return _mm256_cmp_pd(a, b, _CMP_LT_OQ);
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return _mm256_cmp_pd(a, b, _CMP_LE_OQ);
}

LANES_INLINE lane_mask lanes_and(lane_mask a, lane_mask b)
{
    return _mm256_and_pd(a, b);
}

LANES_INLINE lane_mask lanes_or(lane_mask a, lane_mask b)
{
    return _mm256_or_pd(a, b);
}

LANES_INLINE unsigned lanes_bits(lane_mask mask)
{
    return (unsigned)_mm256_movemask_pd(mask);
}

LANES_INLINE lanes lanes_select(lane_mask mask, lanes if_true, lanes if_false)
{
    return _mm256_blendv_pd(if_false, if_true, mask);
}

LANES_INLINE double lanes_greatest(lanes a)
{
    const __m128d pairs = _mm_max_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_max_sd(pairs, _mm_unpackhi_pd(pairs, pairs)));
}

LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    /* For each mask, a nibble per 32-bit half of the output names the half that it takes. */
    static const int32_t sources[16] = {0,      0x10,     0x32,     0x3210,    0x54,   0x5410,
                                        0x5432, 0x543210, 0x76,     0x7610,    0x7632, 0x763210,
                                        0x7654, 0x765410, 0x765432, 0x76543210};
    const __m256i order = _mm256_srlv_epi32(_mm256_set1_epi32(sources[bits]),
                                            _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
    _mm256_storeu_pd(out,
                     _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(value), order)));
    return (size_t)_mm_popcnt_u32(bits);
}

LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    int32_t at[LANE_COUNT];
    _mm_storeu_si128((__m128i *)(void *)at, _mm256_cvttpd_epi32(index));
    return _mm256_setr_pd(array[at[0]], array[at[1]], array[at[2]], array[at[3]]);
}

LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    const lanes xy = _mm256_blend_pd(a, b, 0xC);         /* x0 y0 x2 y2 */
    const lanes zx = _mm256_permute2f128_pd(a, c, 0x21); /* z0 x1 z2 x3 */
    const lanes yz = _mm256_blend_pd(b, c, 0xC);         /* y1 z1 y3 z3 */
    out[0] = _mm256_blend_pd(xy, zx, 0xA);
    out[1] = _mm256_shuffle_pd(xy, yz, 0x5);
    out[2] = _mm256_blend_pd(zx, yz, 0xA);
}

#define FLOAT_COUNT 8

typedef __m256 floats;

LANES_INLINE floats floats_set(float value)
{
    return _mm256_set1_ps(value);
}

LANES_INLINE floats floats_load(const float *array)
{
    return _mm256_loadu_ps(array);
}

LANES_INLINE void floats_store(float *out, floats value)
{
    _mm256_storeu_ps(out, value);
}

LANES_INLINE floats floats_add(floats a, floats b)
{
    return _mm256_add_ps(a, b);
}

LANES_INLINE floats floats_mul(floats a, floats b)
{
    return _mm256_mul_ps(a, b);
}

LANES_INLINE floats floats_max(floats a, floats b)
{
    return _mm256_max_ps(a, b);
}

LANES_INLINE floats floats_min(floats a, floats b)
{
    return _mm256_min_ps(a, b);
}

LANES_INLINE floats floats_tagged(floats a, int32_t mask, int32_t tag)
{
    const __m256i kept = _mm256_andnot_si256(_mm256_set1_epi32(mask), _mm256_castps_si256(a));
    return _mm256_castsi256_ps(_mm256_or_si256(kept, _mm256_set1_epi32(tag)));
}

#endif
