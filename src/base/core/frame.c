#include "base/core/frame.h"

static mb_vec3 part_across(mb_vec3 v, mb_vec3 unit_axis)
{
    return mb_add_scaled(v, unit_axis, -mb_dot(v, unit_axis));
}

mb_frame mb_frame_about(mb_vec3 axis)
{
    const mb_vec3 third = mb_unit(axis);
    const bool near_x = fabs(third.x) > fabs(third.y) && fabs(third.x) > fabs(third.z);
    const mb_vec3 seed = near_x ? (mb_vec3){0, 1, 0} : (mb_vec3){1, 0, 0};
    const mb_vec3 first = mb_unit(part_across(seed, third));
    return (mb_frame){{first, mb_cross(third, first), third}};
}

mb_frame mb_frame_from(mb_vec3 first, mb_vec3 second)
{
    const mb_vec3 x = mb_unit(first);
    /* Cancellation can leave a part along x, which a second projection removes. */
    const mb_vec3 across = part_across(mb_unit(part_across(mb_unit(second), x)), x);
    /* Its squared length is now near 1, unless the two were parallel and it is all rounding. */
    const double least_square = 0.25;
    const mb_vec3 y =
        mb_dot(across, across) > least_square ? mb_unit(across) : mb_frame_about(x).axes[0];
    return (mb_frame){{x, y, mb_cross(x, y)}};
}

mb_frame mb_box_frame(const minbox_box *box)
{
    return (mb_frame){
        {mb_vec3_load(box->axes[0]), mb_vec3_load(box->axes[1]), mb_vec3_load(box->axes[2])}};
}

void mb_order_by_width(const double widths[3], int order[3])
{
    const int first = (widths[1] < widths[0]) + (widths[2] < widths[0]);
    const int second = (widths[0] <= widths[1]) + (widths[2] < widths[1]);
    order[first] = 0;
    order[second] = 1;
    order[3 - first - second] = 2;
}

static void put_longer_first(minbox_box *box, int i)
{
    if (box->extents[i] < box->extents[i + 1]) {
        const minbox_box old = *box;
        for (int k = 0; k < 2; ++k) {
            memcpy(box->axes[i + k], old.axes[i + 1 - k], sizeof old.axes[0]);
            box->extents[i + k] = old.extents[i + 1 - k];
        }
    }
}

void mb_make_canonical(minbox_box *box, bool upright)
{
    put_longer_first(box, 0);
    if (!upright) {
        put_longer_first(box, 1);
        put_longer_first(box, 0);
    }
    mb_make_signs_canonical(box, upright);
}

void mb_make_signs_canonical(minbox_box *box, bool upright)
{
    mb_frame frame = mb_box_frame(box);
    if (!upright) {
        frame.axes[1] = mb_canonical_sign(frame.axes[1]);
    }
    frame.axes[0] = mb_canonical_sign(frame.axes[0]);
    if (mb_dot(mb_cross(frame.axes[0], frame.axes[1]), frame.axes[2]) < 0) {
        const int free_axis = upright ? 1 : 2;
        frame.axes[free_axis] = mb_negate(frame.axes[free_axis]);
    }
    for (int i = 0; i < 3; ++i) {
        /* Adding zero turns -0 into 0. */
        mb_vec3_store(mb_add(frame.axes[i], (mb_vec3){0, 0, 0}), box->axes[i]);
        box->center[i] += 0.0;
    }
}
