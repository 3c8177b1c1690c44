/* Two lanes. See lanes/scalar.h for the meaning of each operation. */
#ifndef MB_SCAN_LANES_NEON_H
#define MB_SCAN_LANES_NEON_H

#include <arm_neon.h>

#define LANE_COUNT 2
#define LANES_NAME(name) name##_neon

typedef float64x2_t lanes;
typedef uint64x2_t lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return vdupq_n_f64(value);
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    lanes value;
    memcpy(&value, doubles, sizeof value);
    return value;
}

LANES_INLINE lanes lanes_load_floats(const void *floats)
{
    float32x2_t value;
    memcpy(&value, floats, sizeof value);
    return vcvt_f64_f32(value);
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    vst1q_f64(out, value);
}

/* NEON's own maximum and minimum treat NaN and zeros differently from the reference. */
LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return vbslq_f64(vcgtq_f64(a, b), a, b);
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return vbslq_f64(vcltq_f64(a, b), a, b);
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return vaddq_f64(a, b);
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return vsubq_f64(a, b);
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return vmulq_f64(a, b);
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return vdivq_f64(a, b);
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return vnegq_f64(a);
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return vabsq_f64(a);
}

LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return vcltq_f64(a, b);
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return vcleq_f64(a, b);
}

LANES_INLINE lane_mask lanes_and(lane_mask a, lane_mask b)
{
    return vandq_u64(a, b);
}

LANES_INLINE lane_mask lanes_or(lane_mask a, lane_mask b)
{
    return vorrq_u64(a, b);
}

LANES_INLINE unsigned lanes_bits(lane_mask mask)
{
    return (unsigned)((vgetq_lane_u64(mask, 0) & 1U) | (vgetq_lane_u64(mask, 1) & 2U));
}

LANES_INLINE lanes lanes_select(lane_mask mask, lanes if_true, lanes if_false)
{
    return vbslq_f64(mask, if_true, if_false);
}

LANES_INLINE double lanes_greatest(lanes a)
{
    return vmaxvq_f64(a);
}

LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    out[0] = vgetq_lane_f64(value, 0);
    out[bits & 1U] = vgetq_lane_f64(value, 1);
    return (bits & 1U) + (bits >> 1U);
}

LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    const int64x2_t at = vcvtq_s64_f64(index);
    return (lanes){array[vgetq_lane_s64(at, 0)], array[vgetq_lane_s64(at, 1)]};
}

LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    out[0] = vcopyq_laneq_f64(a, 1, b, 1);
    out[1] = vextq_f64(a, c, 1);
    out[2] = vcopyq_laneq_f64(b, 1, c, 1);
}

#define FLOAT_COUNT 4

typedef float32x4_t floats;

LANES_INLINE floats floats_set(float value)
{
    return vdupq_n_f32(value);
}

LANES_INLINE floats floats_load(const float *array)
{
    return vld1q_f32(array);
}

LANES_INLINE void floats_store(float *out, floats value)
{
    vst1q_f32(out, value);
}

LANES_INLINE floats floats_add(floats a, floats b)
{
    return vaddq_f32(a, b);
}

LANES_INLINE floats floats_mul(floats a, floats b)
{
    return vmulq_f32(a, b);
}

LANES_INLINE floats floats_max(floats a, floats b)
{
    return vmaxq_f32(a, b);
}

LANES_INLINE floats floats_min(floats a, floats b)
{
    return vminq_f32(a, b);
}

LANES_INLINE floats floats_tagged(floats a, int32_t mask, int32_t tag)
{
    return vbslq_f32(vdupq_n_u32((uint32_t)mask), vreinterpretq_f32_s32(vdupq_n_s32(tag)), a);
}

#endif
