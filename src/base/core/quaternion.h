/* Rotations as quaternions. The Rodrigues vector r is the quaternion (1, r), up to its length. */
#ifndef MB_CORE_QUATERNION_H
#define MB_CORE_QUATERNION_H

#include "base/core/frame.h"

typedef struct mb_quaternion {
    double w;
    mb_vec3 v;
} mb_quaternion;

/* The rotation b, and then a. */
static inline mb_quaternion mb_compose(mb_quaternion a, mb_quaternion b)
{
    return (mb_quaternion){a.w * b.w - mb_dot(a.v, b.v),
                           mb_add_scaled(mb_add_scaled(mb_cross(a.v, b.v), b.v, a.w), a.v, b.w)};
}

/* Where a unit quaternion takes the coordinate axes. */
static inline mb_frame mb_quaternion_frame(mb_quaternion q)
{
    const mb_vec3 v = q.v;
    const mb_vec3 t = mb_scale(v, 2);
    return (mb_frame){{{1 - t.y * v.y - t.z * v.z, t.x * v.y + t.z * q.w, t.x * v.z - t.y * q.w},
                       {t.x * v.y - t.z * q.w, 1 - t.x * v.x - t.z * v.z, t.y * v.z + t.x * q.w},
                       {t.x * v.z + t.y * q.w, t.y * v.z - t.x * q.w, 1 - t.x * v.x - t.y * v.y}}};
}

/* The same rotation in the coordinates of a frame. */
static inline mb_quaternion mb_quaternion_in_frame(const mb_frame *frame, mb_quaternion q)
{
    return (mb_quaternion){q.w, mb_to_frame(frame, q.v)};
}

#endif
