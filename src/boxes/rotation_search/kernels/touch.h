/* The points that touch a box, a rotation per lane. */
#ifndef MB_ROTATION_SEARCH_KERNELS_TOUCH_H
#define MB_ROTATION_SEARCH_KERNELS_TOUCH_H

#include "boxes/rotation_search/kernels/corner_bound.h"

typedef struct contact {
    lanes value;
    lanes3 point;
} contact;

LANES_INLINE void take_point(contact *best, lane_mask better, lanes3 point)
{
    best->point.x = lanes_select(better, point.x, best->point.x);
    best->point.y = lanes_select(better, point.y, best->point.y);
    best->point.z = lanes_select(better, point.z, best->point.z);
}

LANES_INLINE void try_high(contact *best, lanes value, lanes3 point)
{
    take_point(best, lanes_less(best->value, value), point);
    best->value = lanes_max(value, best->value);
}

LANES_INLINE void try_low(contact *best, lanes value, lanes3 point)
{
    take_point(best, lanes_less(value, best->value), point);
    best->value = lanes_min(value, best->value);
}

LANES_INLINE lanes3 point_at(const mb_columns *points, size_t index)
{
    return lanes3_set(points->x[index], points->y[index], points->z[index]);
}

LANES_INLINE contact first_contact(const mb_columns *points, lanes3 direction)
{
    return (contact){lanes3_dot(point_at(points, 0), direction), point_at(points, 0)};
}

LANES_INLINE lanes3 find_chord(const mb_columns *lows, const mb_columns *highs, lanes3 direction)
{
    contact low = first_contact(lows, direction);
    contact high = first_contact(highs, direction);
    if (lows->x == highs->x) {
        for (size_t i = 1; i < lows->count; ++i) {
            const lanes3 point = point_at(lows, i);
            const lanes value = lanes3_dot(point, direction);
            try_low(&low, value, point);
            try_high(&high, value, point);
        }
        return lanes3_sub(high.point, low.point);
    }
    for (size_t i = 1; i < lows->count; ++i) {
        try_low(&low, lanes3_dot(point_at(lows, i), direction), point_at(lows, i));
    }
    for (size_t i = 1; i < highs->count; ++i) {
        try_high(&high, lanes3_dot(point_at(highs, i), direction), point_at(highs, i));
    }
    return lanes3_sub(high.point, low.point);
}

/* Q_axis, as in core/rodrigues.h. */
LANES_INLINE lanes3 box_axis(const lanes r[3], int axis)
{
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    lanes q[3];
    q[axis] = lanes_sub(lanes_sub(lanes_add(lanes_set(1), lanes_mul(r[axis], r[axis])),
                                  lanes_mul(r[next], r[next])),
                        lanes_mul(r[last], r[last]));
    q[next] = lanes_mul(lanes_set(2), lanes_add(lanes_mul(r[axis], r[next]), r[last]));
    q[last] = lanes_mul(lanes_set(2), lanes_sub(lanes_mul(r[axis], r[last]), r[next]));
    return (lanes3){q[0], q[1], q[2]};
}

/* The gradient of a chord's width i by r, times half the norm. */
LANES_INLINE void half_gradient(const lanes chord[3], const lanes r[3], int i, lanes width,
                                lanes gradient[3])
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    const lanes both = lanes_add(chord[i], width);
    gradient[i] =
        lanes_add(lanes_add(lanes_mul(lanes_sub(chord[i], width), r[i]), lanes_mul(chord[j], r[j])),
                  lanes_mul(chord[l], r[l]));
    gradient[j] = lanes_sub(lanes_sub(lanes_mul(chord[j], r[i]), lanes_mul(both, r[j])), chord[l]);
    gradient[l] = lanes_add(lanes_sub(lanes_mul(chord[l], r[i]), lanes_mul(both, r[l])), chord[j]);
}

/* Finds the chord between each axis's two contacts at a rotation, and the widths there. */
LANES_INLINE void touch(const mb_sides *sides, const lanes r[3], lanes chords[3][3],
                        lanes widths[3])
{
    const lanes inverse = inverse_norm(r);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const lanes3 direction = box_axis(r, i);
        const lanes3 chord = find_chord(&sides->of[2 * i], &sides->of[2 * i + 1], direction);
        chords[i][0] = chord.x;
        chords[i][1] = chord.y;
        chords[i][2] = chord.z;
        widths[i] = lanes_mul(lanes3_dot(chord, direction), inverse);
    }
}

#endif
