/* Do two containers of a kind share a point? */
#include "api/box.h"

/* Boxes whose gap could be a rounding error count as touching. This is the error of a projection,
 * as a share of the two boxes' summed extents. */
static const double touching_slack = 4 * MB_EPSILON;

/* Two boxes, in the frame of the first. */
typedef struct box_pair {
    mb_vec3 offset; /* from the first centre to the second */
    mb_frame turn;  /* the second box's axes */
    mb_vec3 extents[2];
    double slack;
} box_pair;

static mb_vec3 magnitudes(mb_vec3 v)
{
    return (mb_vec3){fabs(v.x), fabs(v.y), fabs(v.z)};
}

/* Every term is projected on the axis as given. So an axis that is mostly rounding, from two nearly
 * parallel edges, is as sound as any other. */
static bool are_parted_along(const box_pair *pair, mb_vec3 axis)
{
    const double spans = mb_dot(magnitudes(axis), pair->extents[0]) +
                         mb_dot(magnitudes(mb_to_frame(&pair->turn, axis)), pair->extents[1]);
    return 2 * fabs(mb_dot(pair->offset, axis)) > spans + pair->slack * mb_largest_magnitude(axis);
}

/* Also fills in the pair. */
static bool are_parted_by_a_face(const minbox_box *a, const minbox_box *b, box_pair *pair)
{
    const mb_frame own = mb_identity_frame();
    const mb_frame frame = mb_box_frame(a);
    *pair = (box_pair){.extents = {mb_vec3_load(a->extents), mb_vec3_load(b->extents)}};
    pair->offset = mb_to_frame(&frame, mb_sub(mb_vec3_load(b->center), mb_vec3_load(a->center)));
    for (int i = 0; i < 3; ++i) {
        pair->turn.axes[i] = mb_to_frame(&frame, mb_vec3_load(b->axes[i]));
        pair->slack += touching_slack * (a->extents[i] + b->extents[i]);
    }
    for (int i = 0; i < 3; ++i) {
        if (are_parted_along(pair, own.axes[i]) || are_parted_along(pair, pair->turn.axes[i])) {
            return true;
        }
    }
    return false;
}

/* Two boxes are apart only if a face normal or the cross product of two edges shows it. */
static bool box_overlaps(const minbox_box *a, const minbox_box *b)
{
    const mb_frame own = mb_identity_frame();
    box_pair pair;
    if (are_parted_by_a_face(a, b, &pair)) {
        return false;
    }
    for (int i = 0; i < 9; ++i) {
        const mb_vec3 axis = mb_cross(own.axes[i / 3], pair.turn.axes[i % 3]);
        /* The face normals have already covered edges that are parallel to rounding. The other axes
         * are scaled up, so that their products with tiny lengths do not underflow. */
        if (mb_largest_magnitude(axis) > MB_EPSILON &&
            are_parted_along(&pair, mb_scale(axis, 1 / MB_EPSILON))) {
            return false;
        }
    }
    return true;
}

bool minbox_box_overlaps(const minbox_box *a, const minbox_box *b)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, box_overlaps(a, b));
}

static bool rect_overlaps(const minbox_rect *a, const minbox_rect *b)
{
    const minbox_box first = mb_flat_box(a);
    const minbox_box second = mb_flat_box(b);
    box_pair pair;
    return !are_parted_by_a_face(&first, &second, &pair);
}

bool minbox_rect_overlaps(const minbox_rect *a, const minbox_rect *b)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, rect_overlaps(a, b));
}

static bool ball_overlaps(const minbox_ball *a, const minbox_ball *b)
{
    const minbox_ball both = {a->dimension, a->center, a->radius + b->radius, 0, NULL};
    return a->dimension == b->dimension && minbox_ball_contains(&both, b->center);
}

bool minbox_ball_overlaps(const minbox_ball *a, const minbox_ball *b)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, ball_overlaps(a, b));
}

static bool aabb_overlaps(const minbox_aabb *a, const minbox_aabb *b)
{
    bool overlaps = a->dimension == b->dimension;
    for (size_t k = 0; overlaps && k < a->dimension; ++k) {
        overlaps = a->min[k] <= b->max[k] && b->min[k] <= a->max[k];
    }
    return overlaps;
}

bool minbox_aabb_overlaps(const minbox_aabb *a, const minbox_aabb *b)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, aabb_overlaps(a, b));
}

static bool is_multiple(const double *a, const double *b, double sign, size_t dimension)
{
    for (size_t k = 0; k < dimension; ++k) {
        if (a[k] != sign * b[k]) {
            return false;
        }
    }
    return true;
}

/* Compares a slab of `a` with the first of `b` along the same line. The search starts at the same
 * position, where two k-DOPs of one kind have it. */
static bool slab_overlaps(const minbox_kdop *a, size_t slab, const minbox_kdop *b)
{
    const size_t d = a->dimension;
    for (size_t tried = 0, other = slab; tried < b->slab_count; ++tried, ++other) {
        other = other < b->slab_count ? other : 0;
        if (is_multiple(a->directions + slab * d, b->directions + other * d, 1, d)) {
            return a->min[slab] <= b->max[other] && b->min[other] <= a->max[slab];
        }
        if (is_multiple(a->directions + slab * d, b->directions + other * d, -1, d)) {
            return a->min[slab] <= -b->min[other] && -b->max[other] <= a->max[slab];
        }
    }
    return true;
}

static bool kdop_overlaps(const minbox_kdop *a, const minbox_kdop *b)
{
    bool overlaps = a->dimension == b->dimension;
    for (size_t slab = 0; overlaps && slab < a->slab_count; ++slab) {
        overlaps = slab_overlaps(a, slab, b);
    }
    return overlaps;
}

bool minbox_kdop_overlaps(const minbox_kdop *a, const minbox_kdop *b)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, kdop_overlaps(a, b));
}
