/* Using a rectangle or a parallelogram. Both are two slabs about a centre. */
#include "base/core/float_mode.h"
#include "convex/calipers2d/calipers2d.h"

#include <minbox.h>

/* The final measurement repeats this arithmetic, which is why enclosure needs no tolerance. */
static bool slabs_contain(const double center[2], const double normals[2][2],
                          const double widths[2], const double point[2])
{
    const double x = point[0] - center[0];
    const double y = point[1] - center[1];
    return 2 * fabs(x * normals[0][0] + y * normals[0][1]) <= widths[0] &&
           2 * fabs(x * normals[1][0] + y * normals[1][1]) <= widths[1];
}

bool minbox_rect_contains(const minbox_rect *rect, const double point[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, slabs_contain(rect->center, rect->axes, rect->extents, point));
}

bool minbox_parallelogram_contains(const minbox_parallelogram *parallelogram, const double point[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, slabs_contain(parallelogram->center, parallelogram->normals,
                                                  parallelogram->widths, point));
}

static void slab_corners(const double center[2], const double normals[2][2], const double widths[2],
                         double corners[4][2])
{
    const mb_vec2 first = {normals[0][0], normals[0][1]};
    const mb_vec2 second = {normals[1][0], normals[1][1]};
    const double sine = mb_vec2_cross(first, second);
    /* Half of each side. The second turns anticlockwise from the first, whatever the sine's sign.
     */
    const mb_vec2 u = mb_vec2_scale(mb_vec2_right(second), widths[0] / (2 * sine));
    const mb_vec2 v = mb_vec2_scale(mb_vec2_left(first), widths[1] / (2 * fabs(sine)));
    for (int i = 0; i < 4; ++i) {
        const double u_sign = i == 1 || i == 2 ? 1 : -1;
        const double v_sign = i >= 2 ? 1 : -1;
        corners[i][0] = center[0] + (u_sign * u.x + v_sign * v.x);
        corners[i][1] = center[1] + (u_sign * u.y + v_sign * v.y);
    }
}

void minbox_rect_corners(const minbox_rect *rect, double corners[4][2])
{
    const mb_float_mode caller = mb_enter_default_mode();
    slab_corners(rect->center, rect->axes, rect->extents, corners);
    mb_set_float_mode(caller);
}

void minbox_parallelogram_corners(const minbox_parallelogram *parallelogram, double corners[4][2])
{
    const mb_float_mode caller = mb_enter_default_mode();
    slab_corners(parallelogram->center, parallelogram->normals, parallelogram->widths, corners);
    mb_set_float_mode(caller);
}

static double rect_angle(const minbox_rect *rect)
{
    const double angle = atan2(rect->axes[0][1], rect->axes[0][0]);
    const double folded = angle < 0 ? angle + MB_PI : angle;
    return folded >= MB_PI ? 0 : folded + 0.0;
}

double minbox_rect_angle(const minbox_rect *rect)
{
    MB_RETURN_IN_DEFAULT_MODE(double, rect_angle(rect));
}
