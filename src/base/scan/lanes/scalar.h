/* The reference path: one lane, in plain C. No address needs alignment on any path. */
#ifndef MB_SCAN_LANES_SCALAR_H
#define MB_SCAN_LANES_SCALAR_H

#define LANE_COUNT 1
#define LANES_NAME(name) name##_scalar

/* A struct, so that an operator on lanes fails to compile here as it would for MSVC's vectors. */
typedef struct lanes {
    double only;
} lanes;

typedef bool lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return (lanes){value};
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    double value = 0;
    memcpy(&value, doubles, sizeof value);
    return lanes_set(value);
}

LANES_INLINE lanes lanes_load_floats(const void *floats)
{
    float value = 0;
    memcpy(&value, floats, sizeof value);
    return lanes_set(value);
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    *out = value.only;
}

/* Both return b if the two are equal or either is NaN. */
LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return lanes_set(a.only > b.only ? a.only : b.only);
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return lanes_set(a.only < b.only ? a.only : b.only);
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return lanes_set(a.only + b.only);
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return lanes_set(a.only - b.only);
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return lanes_set(a.only * b.only);
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return lanes_set(a.only / b.only);
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return lanes_set(-a.only);
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return lanes_set(fabs(a.only));
}

/* Both are false if either side is NaN. */
LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return a.only < b.only;
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return a.only <= b.only;
}

LANES_INLINE lane_mask lanes_and(lane_mask a, lane_mask b)
{
    return a && b;
}

LANES_INLINE lane_mask lanes_or(lane_mask a, lane_mask b)
{
    return a || b;
}

/* Bit k is lane k. */
LANES_INLINE unsigned lanes_bits(lane_mask mask)
{
    return mask;
}

LANES_INLINE lanes lanes_select(lane_mask mask, lanes if_true, lanes if_false)
{
    return lanes_set(mask ? if_true.only : if_false.only);
}

/* The greatest lane. None may be NaN, and a zero may come with either sign. */
LANES_INLINE double lanes_greatest(lanes a)
{
    return a.only;
}

/* Stores the lanes whose bit is set, packed, and returns how many. It may write LANE_COUNT doubles.
 */
LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    *out = value.only;
    return bits;
}

/* array[index] in each lane. */
LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    return lanes_set(array[(int64_t)index.only]);
}

/* Turns three consecutive loads of x, y, z, x, y, z, ... into the x, the y and the z. */
LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    out[0] = a;
    out[1] = b;
    out[2] = c;
}

/* `floats` holds FLOAT_COUNT numbers in single precision. */
#define FLOAT_COUNT 1

typedef struct floats {
    float only;
} floats;

LANES_INLINE floats floats_set(float value)
{
    return (floats){value};
}

LANES_INLINE floats floats_load(const float *array)
{
    return floats_set(*array);
}

LANES_INLINE void floats_store(float *out, floats value)
{
    *out = value.only;
}

LANES_INLINE floats floats_add(floats a, floats b)
{
    return floats_set(a.only + b.only);
}

LANES_INLINE floats floats_mul(floats a, floats b)
{
    return floats_set(a.only * b.only);
}

/* Neither may be NaN, and they may not be zeros of opposite signs. */
LANES_INLINE floats floats_max(floats a, floats b)
{
    return a.only > b.only ? a : b;
}

LANES_INLINE floats floats_min(floats a, floats b)
{
    return a.only < b.only ? a : b;
}

/* Replaces the bits of the mask by those of the tag. */
LANES_INLINE floats floats_tagged(floats a, int32_t mask, int32_t tag)
{
    int32_t bits = 0;
    memcpy(&bits, &a.only, sizeof bits);
    bits = (bits & ~mask) | tag;
    memcpy(&a.only, &bits, sizeof bits);
    return a;
}

#endif
