/* Testing points against a table of a convex body's gauge: the function that is 0 at the body's
 * centre, 1 on its boundary and linear along each ray.
 *
 * The gauge is convex, so a linear function that is at least as high on four rays is so between
 * them too, and a point that passes is inside. Where the four rays meet one flat face, only an
 * allowance for rounding is lost. */
#ifndef MB_SCAN_GAUGE_H
#define MB_SCAN_GAUGE_H

#include "base/scan/scan.h"

/* Bounds the gauge by major * |u[k]| + across * u[k + 1] + up * u[k + 2], if computed in floats. */
typedef struct mb_gauge_plane {
    float major, across, up;
} mb_gauge_plane;

typedef struct mb_gauge_table {
    /* A point's coordinates are u = ((point - origin) * scale - hub) . rows. They make the body
     * round. */
    mb_vec3 origin;
    double scale;
    mb_vec3 hub;
    mb_frame rows;
    double inner_square, outer_square; /* of the radii of balls in and around the body, in u */

    /* A flat body is cut to low <= (point - origin) . normal <= high, and to an axis-aligned box.
     */
    bool is_flat;
    mb_vec3 normal;
    double low, high;
    mb_vec3 box_low, box_high;

    /* Each side of the cube |u| <= 1 has cells by cells squares, and a plane for each. Side 2k is
     * u[k] = 1, side 2k + 1 is u[k] = -1, and on both u[k + 1] runs fastest. */
    uint32_t cells;
    mb_gauge_plane *planes;
    double limit; /* a point is inside if its gauge is below this */
} mb_gauge_table;

enum { MB_GAUGE_BLOCK = 4096 };

#define MB_GAUGE_OUTSIDE UINT32_MAX

/* A point that the table does not show to be inside. */
typedef struct mb_undecided_point {
    uint32_t index;
    uint32_t
        cell; /* that its ray passes through, or MB_GAUGE_OUTSIDE if it is far out or not finite */
} mb_undecided_point;

/* The place of the lowest bit that is set. Its power of two is exact as a double, whose exponent
 * gives the place on any compiler. */
static inline size_t mb_lowest_bit(uint64_t bits)
{
    const double power = (double)(int64_t)(bits & (0 - bits));
    uint64_t pattern = 0;
    memcpy(&pattern, &power, sizeof pattern);
    return (size_t)(pattern >> 52U & 0x7FFU) - 1023;
}

/* For at most MB_GAUGE_BLOCK points. Lists the undecided points in order and returns their number.
 */
typedef size_t mb_gauge_kernel(const mb_gauge_table *table, const minbox_points *points,
                               mb_undecided_point *undecided);
MB_DECLARE_KERNELS(mb_gauge_kernel, mb_find_undecided);

#endif
