/* A box's size, and the test that defines which points it holds. */
#include "base/core/core.h"
#include "base/core/float_mode.h"

double minbox_box_volume(const minbox_box *box)
{
    MB_RETURN_IN_DEFAULT_MODE(double, mb_box_value(MINBOX_OBJECTIVE_VOLUME, box->extents));
}

double minbox_box_area(const minbox_box *box)
{
    MB_RETURN_IN_DEFAULT_MODE(double, mb_box_value(MINBOX_OBJECTIVE_AREA, box->extents));
}

/* mb_scan_box() repeats this arithmetic, which is why enclosure needs no tolerance. */
static bool box_contains(const minbox_box *box, const double point[3])
{
    const mb_vec3 offset = mb_sub(mb_vec3_load(point), mb_vec3_load(box->center));
    for (int i = 0; i < 3; ++i) {
        if (!(2 * fabs(mb_dot(offset, mb_vec3_load(box->axes[i]))) <= box->extents[i])) {
            return false;
        }
    }
    return true;
}

bool minbox_box_contains(const minbox_box *box, const double point[3])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, box_contains(box, point));
}
