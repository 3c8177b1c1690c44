/* Orthonormal frames, and the convention that every returned box follows. */
#ifndef MB_CORE_FRAME_H
#define MB_CORE_FRAME_H

#include "base/core/vec3.h"

#include <minbox.h>

/* Three unit rows with determinant +1. */
typedef struct mb_frame {
    mb_vec3 axes[3];
} mb_frame;

static inline mb_frame mb_identity_frame(void)
{
    return (mb_frame){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

/* The coordinates of v along the frame's axes. */
static inline mb_vec3 mb_to_frame(const mb_frame *frame, mb_vec3 v)
{
    return (mb_vec3){mb_dot(v, frame->axes[0]), mb_dot(v, frame->axes[1]),
                     mb_dot(v, frame->axes[2])};
}

/* The vector that has these coordinates along the frame's axes. */
static inline mb_vec3 mb_from_frame(const mb_frame *frame, mb_vec3 v)
{
    const mb_vec3 first = mb_scale(frame->axes[0], v.x);
    return mb_add_scaled(mb_add_scaled(first, frame->axes[1], v.y), frame->axes[2], v.z);
}

/* A frame whose third axis runs along `axis`, which is not zero. About z it is the identity. */
mb_frame mb_frame_about(mb_vec3 axis);

/* The frame whose first axis runs along `first`, which is not zero, and whose second leans towards
 * `second`. If the two are parallel, any second axis serves. */
mb_frame mb_frame_from(mb_vec3 first, mb_vec3 second);

mb_frame mb_box_frame(const minbox_box *box);

/* Orders and flips a box's axes as minbox.h describes. The box keeps exactly the same points. */
void mb_make_canonical(minbox_box *box, bool upright);

/* The flips alone. */
void mb_make_signs_canonical(minbox_box *box, bool upright);

/* The axes in order of width, thinnest first. */
void mb_order_by_width(const double widths[3], int order[3]);

#endif
