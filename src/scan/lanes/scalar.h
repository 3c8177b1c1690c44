/* The reference path: one lane, in plain C. No address needs alignment on any path. */
#ifndef MB_SCAN_LANES_SCALAR_H
#define MB_SCAN_LANES_SCALAR_H

#define LANE_COUNT 1
#define LANES_NAME(name) name##_scalar

typedef double lanes;
typedef bool lane_mask;

LANES_INLINE lanes lanes_set(double value)
{
    return value;
}

LANES_INLINE lanes lanes_load(const void *doubles)
{
    double value = 0;
    memcpy(&value, doubles, sizeof value);
    return value;
}

LANES_INLINE lanes lanes_load_floats(const void *floats)
{
    float value = 0;
    memcpy(&value, floats, sizeof value);
    return value;
}

LANES_INLINE void lanes_store(double *out, lanes value)
{
    *out = value;
}

/* Both return b if the two are equal or either is NaN. */
LANES_INLINE lanes lanes_max(lanes a, lanes b)
{
    return a > b ? a : b;
}

LANES_INLINE lanes lanes_min(lanes a, lanes b)
{
    return a < b ? a : b;
}

LANES_INLINE lanes lanes_add(lanes a, lanes b)
{
    return a + b;
}

LANES_INLINE lanes lanes_sub(lanes a, lanes b)
{
    return a - b;
}

LANES_INLINE lanes lanes_mul(lanes a, lanes b)
{
    return a * b;
}

LANES_INLINE lanes lanes_div(lanes a, lanes b)
{
    return a / b;
}

LANES_INLINE lanes lanes_negate(lanes a)
{
    return -a;
}

LANES_INLINE lanes lanes_abs(lanes a)
{
    return fabs(a);
}

/* Both are false if either side is NaN. */
LANES_INLINE lane_mask lanes_less(lanes a, lanes b)
{
    return a < b;
}

LANES_INLINE lane_mask lanes_at_most(lanes a, lanes b)
{
    return a <= b;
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
    return mask ? if_true : if_false;
}

/* The greatest lane. None may be NaN, and a zero may come with either sign. */
LANES_INLINE double lanes_greatest(lanes a)
{
    return a;
}

/* Stores the lanes whose bit is set, packed, and returns how many. It may write LANE_COUNT doubles.
 */
LANES_INLINE size_t lanes_store_chosen(double *out, unsigned bits, lanes value)
{
    *out = value;
    return bits;
}

/* array[index] in each lane. */
LANES_INLINE lanes lanes_gather(const double *array, lanes index)
{
    return array[(int64_t)index];
}

/* Turns three consecutive loads of x, y, z, x, y, z, ... into the x, the y and the z. */
LANES_INLINE void lanes_unzip3(lanes a, lanes b, lanes c, lanes out[3])
{
    out[0] = a;
    out[1] = b;
    out[2] = c;
}

#endif
