/* The caliper paths of O'Rourke's section 4, as polynomials.
 *
 * Let x be perpendicular to both edges, y to x and the first edge, and w to x and the second. Then
 * y . w is the cosine k between the edges, up to sign, and the normals y + t x and k x - t w are
 * perpendicular for every t. Changing signs gives one path for each quarter of the first normal's
 * circle and each side of the second.
 *
 * The paper turns by an angle, and its formulas divide by zero for perpendicular edges. Here the
 * second normal makes its swing while t is of the size of k, near zero, where doubles are dense. So
 * perpendicular edges need no case of their own, only a k that is not quite zero. */
#include "boxes/calipers3d/path.h"

/* An angle far below rounding. It stands for a zero k, and its inverse for an infinite t. */
static const double negligible_angle = 0x1p-60;

/* The angle by which arcs are extended, so that rounding leaves no gap between two that meet. */
static const double arc_margin = 2 * MB_EPSILON;

/* An arc is the part of its circle that has no negative product with any of these. */
typedef struct fences {
    mb_vec3 inward[3];
} fences;

typedef struct interval {
    double from, to;
} interval;

static fences fences_of(const mb_arc *arc)
{
    return (fences){
        {mb_cross(arc->pole, arc->ends[0]), mb_cross(arc->ends[1], arc->pole), arc->middle}};
}

/* Narrows a range of t to where weight * start + t * end is on the arc. Both are unit vectors. */
static bool clip_to_arc(interval *range, const fences *arc, mb_vec3 start, double weight,
                        mb_vec3 end)
{
    for (int i = 0; i < 3; ++i) {
        const double offset = (mb_dot(arc->inward[i], start) + arc_margin) * weight;
        const double slope = mb_dot(arc->inward[i], end) + arc_margin;
        if (offset < 0 && slope <= 0) {
            return false;
        }
        if (offset < 0) {
            range->from = mb_max(range->from, -offset / slope);
        } else if (slope < 0) {
            range->to = mb_min(range->to, offset / -slope);
        }
    }
    return range->from <= range->to;
}

static mb_caliper_path path_from(const mb_vec3 first[2], const mb_vec3 second[2], double skew,
                                 interval range)
{
    const mb_vec3 zero = {0, 0, 0};
    const mb_vec3 start = mb_scale(second[0], skew);
    /* first[1] and second[0] are parallel, so their product is left out. */
    return (mb_caliper_path){
        {{first[0], first[1], zero},
         {start, second[1], zero},
         {mb_cross(first[0], start), mb_cross(first[0], second[1]), mb_cross(first[1], second[1])}},
        skew,
        range.from,
        range.to};
}

int mb_caliper_paths(const mb_arc *first, const mb_arc *second,
                     mb_caliper_path paths[MB_MOST_PATHS])
{
    if (!mb_arcs_are_sidepodal(first, second, 4 * arc_margin)) {
        return 0;
    }
    const mb_frame basis = mb_frame_from(first->pole, second->pole);
    const mb_vec3 x = basis.axes[2];
    const mb_vec3 y = basis.axes[1];
    const mb_vec3 across = mb_cross(second->pole, x);
    const mb_vec3 w = mb_dot(across, y) < 0 ? mb_negate(across) : across;
    const double skew = mb_max(mb_dot(w, y), negligible_angle);
    const fences arcs[2] = {fences_of(first), fences_of(second)};

    int count = 0;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const double x_sign = quarter % 2 == 0 ? 1 : -1;
        const double y_sign = quarter < 2 ? 1 : -1;
        const mb_vec3 driver[2] = {mb_scale(y, y_sign), mb_scale(x, x_sign)};
        interval on_first = {0, 1 / negligible_angle};
        if (!clip_to_arc(&on_first, &arcs[0], driver[0], 1, driver[1])) {
            continue;
        }
        for (int side = -1; side <= 1; side += 2) {
            const mb_vec3 follower[2] = {mb_scale(x, side * x_sign), mb_scale(w, -side * y_sign)};
            interval on_both = on_first;
            if (clip_to_arc(&on_both, &arcs[1], follower[0], skew, follower[1])) {
                paths[count++] = path_from(driver, follower, skew, on_both);
            }
        }
    }
    return count;
}
