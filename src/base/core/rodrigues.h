/* Rotations as Rodrigues vectors: r is the axis of the rotation times the tangent of half its
 * angle. Axis i of the rotated frame is Q_i(r) / (1 + |r|^2), where Q_i is quadratic in r. */
#ifndef MB_CORE_RODRIGUES_H
#define MB_CORE_RODRIGUES_H

#include "base/core/frame.h"

/* The three Q_i. */
static inline mb_frame mb_rodrigues_numerators(mb_vec3 r)
{
    const mb_vec3 s = {r.x * r.x, r.y * r.y, r.z * r.z};
    return (mb_frame){{{1 + s.x - s.y - s.z, 2 * (r.x * r.y + r.z), 2 * (r.x * r.z - r.y)},
                       {2 * (r.x * r.y - r.z), 1 - s.x + s.y - s.z, 2 * (r.y * r.z + r.x)},
                       {2 * (r.x * r.z + r.y), 2 * (r.y * r.z - r.x), 1 - s.x - s.y + s.z}}};
}

static inline mb_frame mb_rodrigues_frame(mb_vec3 r)
{
    const mb_frame q = mb_rodrigues_numerators(r);
    const double inverse = 1 / (1 + mb_dot(r, r));
    return (mb_frame){
        {mb_scale(q.axes[0], inverse), mb_scale(q.axes[1], inverse), mb_scale(q.axes[2], inverse)}};
}

/* Row k is the derivative of Q_axis by component k of r. */
static inline mb_frame mb_rodrigues_slopes(mb_vec3 r, int axis)
{
    const mb_vec3 t = mb_scale(r, 2);
    if (axis == 0) {
        return (mb_frame){{{t.x, t.y, t.z}, {-t.y, t.x, -2}, {-t.z, 2, t.x}}};
    }
    if (axis == 1) {
        return (mb_frame){{{t.y, -t.x, 2}, {t.x, t.y, t.z}, {-2, -t.z, t.y}}};
    }
    return (mb_frame){{{t.z, -2, -t.x}, {2, t.z, -t.y}, {t.x, t.y, t.z}}};
}

/* The inverse of mb_rodrigues_frame(), for a rotation well short of a half turn. */
static inline mb_vec3 mb_rodrigues_of(const mb_frame *frame)
{
    const mb_vec3 *u = frame->axes;
    const mb_vec3 skew = {u[1].z - u[2].y, u[2].x - u[0].z, u[0].y - u[1].x};
    return mb_scale(skew, 1 / (1 + u[0].x + u[1].y + u[2].z));
}

#endif
