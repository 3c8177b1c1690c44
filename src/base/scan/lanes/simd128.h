/* Two lanes in WebAssembly. See lanes/scalar.h for the meaning of each operation. */
#ifndef MB_SCAN_LANES_SIMD128_H
#define MB_SCAN_LANES_SIMD128_H

#include <wasm_simd128.h>

#define LANE_COUNT 2
#define LANES_NAME(name) name##_simd128

typedef v128_t lanes;
typedef v128_t lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return wasm_f64x2_splat(value);
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    return wasm_v128_load(doubles);
}

LANES_INLINE lanes lanes_load_floats(const void *pair)
{
    return wasm_f64x2_promote_low_f32x4(wasm_v128_load64_zero(pair));
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    wasm_v128_store(out, value);
}

/* The pseudo-maximum keeps its first argument unless the second is greater. */
LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return wasm_f64x2_pmax(b, a);
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return wasm_f64x2_pmin(b, a);
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return wasm_f64x2_add(a, b);
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return wasm_f64x2_sub(a, b);
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return wasm_f64x2_mul(a, b);
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return wasm_f64x2_div(a, b);
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return wasm_f64x2_neg(a);
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return wasm_f64x2_abs(a);
}

LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return wasm_f64x2_lt(a, b);
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return wasm_f64x2_le(a, b);
}

LANES_INLINE lane_mask lanes_and(lane_mask a, lane_mask b)
{
    return wasm_v128_and(a, b);
}

LANES_INLINE lane_mask lanes_or(lane_mask a, lane_mask b)
{
    return wasm_v128_or(a, b);
}

LANES_INLINE unsigned lanes_bits(lane_mask mask)
{
    return (unsigned)wasm_i64x2_bitmask(mask);
}

LANES_INLINE lanes lanes_select(lane_mask mask, lanes if_true, lanes if_false)
{
    return wasm_v128_bitselect(if_true, if_false, mask);
}

LANES_INLINE double lanes_greatest(lanes a)
{
    return wasm_f64x2_extract_lane(lanes_max(a, wasm_i64x2_shuffle(a, a, 1, 0)), 0);
}

LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    out[0] = wasm_f64x2_extract_lane(value, 0);
    out[bits & 1U] = wasm_f64x2_extract_lane(value, 1);
    return (bits & 1U) + (bits >> 1U);
}

LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    const v128_t at = wasm_i32x4_trunc_sat_f64x2_zero(index);
    return wasm_f64x2_make(array[wasm_i32x4_extract_lane(at, 0)],
                           array[wasm_i32x4_extract_lane(at, 1)]);
}

LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    out[0] = wasm_i64x2_shuffle(a, b, 0, 3);
    out[1] = wasm_i64x2_shuffle(a, c, 1, 2);
    out[2] = wasm_i64x2_shuffle(b, c, 0, 3);
}

#define FLOAT_COUNT 4

typedef v128_t floats;

LANES_INLINE floats floats_set(float value)
{
    return wasm_f32x4_splat(value);
}

LANES_INLINE floats floats_load(const float *array)
{
    return wasm_v128_load(array);
}

LANES_INLINE void floats_store(float *out, floats value)
{
    wasm_v128_store(out, value);
}

LANES_INLINE floats floats_add(floats a, floats b)
{
    return wasm_f32x4_add(a, b);
}

LANES_INLINE floats floats_mul(floats a, floats b)
{
    return wasm_f32x4_mul(a, b);
}

LANES_INLINE floats floats_max(floats a, floats b)
{
    return wasm_f32x4_pmax(b, a);
}

LANES_INLINE floats floats_min(floats a, floats b)
{
    return wasm_f32x4_pmin(b, a);
}

LANES_INLINE floats floats_tagged(floats a, int32_t mask, int32_t tag)
{
    return wasm_v128_bitselect(wasm_i32x4_splat(tag), a, wasm_i32x4_splat(mask));
}

#endif
