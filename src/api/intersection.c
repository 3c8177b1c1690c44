/* The volume that two boxes share, and the area that two rectangles share.
 *
 * In coordinates that make one box the unit cube, the shared volume is the flux of the field
 * (x clamped to [0, 1], 0, 0) through the other box's faces, where y and z lie in [0, 1]. So each
 * face is clipped on its own, and no solid has to be closed. Coplanar faces need no special case:
 * the field is continuous in x, and has no flux through a plane of constant y or z. */
#include "api/box.h"

#include "base/scan/scan.h"

/* A face is clipped by six planes. Each adds one vertex, or up to half as many again if rounding
 * has left the polygon not quite convex. */
enum { MOST_VERTICES = 42 };

/* As a share of the boxes' largest coordinate: a side this short is the rounding of a flat box. */
static const double flat_share = 4 * MB_FLAT_THICKNESS;

typedef struct polygon {
    int count;
    double vertices[MOST_VERTICES][3];
} polygon;

/* Keeps the part in which sign * (coordinate k - level) is not negative. */
static void clip(const polygon *whole, int k, double level, double sign, polygon *part)
{
    part->count = 0;
    for (int i = 0, previous = whole->count - 1; i < whole->count; previous = i++) {
        const double *from = whole->vertices[previous];
        const double *to = whole->vertices[i];
        const bool keeps_to = sign * (to[k] - level) >= 0;
        if (keeps_to != (sign * (from[k] - level) >= 0)) {
            /* Starting at the nearer end avoids cancellation along a long edge. */
            const double *near = fabs(from[k] - level) < fabs(to[k] - level) ? from : to;
            const double share = (level - near[k]) / (to[k] - from[k]);
            double *crossing = part->vertices[part->count++];
            for (int j = 0; j < 3; ++j) {
                crossing[j] = j == k ? level : near[j] + share * (to[j] - from[j]);
            }
        }
        if (keeps_to) {
            memcpy(part->vertices[part->count++], to, sizeof part->vertices[0]);
        }
    }
}

/* The integral of min(x, 1) over the signed shadow on the y-z plane, for a polygon that lies on one
 * side of x = 1. */
static double flux_through(const polygon *face)
{
    const double *a = face->vertices[0];
    double sum = 0;
    for (int i = 2; i < face->count; ++i) {
        const double *b = face->vertices[i - 1];
        const double *c = face->vertices[i];
        const double double_area = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
        sum += double_area * mb_min(a[0] + b[0] + c[0], 3);
    }
    return sum / 6;
}

/* Overwrites the face. */
static double flux_of_face(polygon *face)
{
    polygon part;
    for (int k = 1; k < 3; ++k) {
        clip(face, k, 0, 1, &part);
        clip(&part, k, 1, -1, face);
    }
    /* A face that lies in x = 1 must count once, so only one of the two parts includes that plane.
     */
    clip(face, 0, 0, 1, &part);
    bool is_beyond = true;
    for (int i = 0; i < part.count; ++i) {
        is_beyond = is_beyond && part.vertices[i][0] >= 1;
    }
    clip(&part, 0, 1, 1, face);
    const double beyond = flux_through(face);
    clip(&part, 0, 1, -1, face);
    return is_beyond ? beyond : beyond + flux_through(face);
}

/* The volume within the unit cube of the parallelepiped center +- halves[0] +- ... +- halves[2]. */
static double share_of_unit_cube(mb_vec3 center, const mb_vec3 halves[3])
{
    double flux = 0;
    for (int side = 0; side < 6; ++side) {
        const double sign = side % 2 == 0 ? 1 : -1;
        polygon face;
        face.count = 4;
        for (int i = 0; i < 4; ++i) {
            double signs[3];
            signs[side / 2] = sign;
            signs[(side / 2 + 1) % 3] = i == 1 || i == 2 ? 1 : -1;
            signs[(side / 2 + 2) % 3] = i >= 2 ? 1 : -1;
            /* Summing in one order gives a corner the same bits on each of its faces. */
            mb_vec3 corner = center;
            for (int k = 0; k < 3; ++k) {
                corner = mb_add_scaled(corner, halves[k], signs[k]);
            }
            mb_vec3_store(corner, face.vertices[i]);
        }
        flux += sign * flux_of_face(&face);
    }
    return mb_min(mb_max(fabs(flux), 0), 1);
}

/* A box with its sides sorted, and its volume, area or length, whichever its rank has. */
typedef struct ranked_box {
    minbox_box box;
    int rank;
    double measure; /* in units in which the pair's longest side is about 1 */
} ranked_box;

static ranked_box rank_box(const minbox_box *box, double flat, double scale)
{
    ranked_box ranked = {*box, 0, 1};
    mb_make_canonical(&ranked.box, false);
    for (; ranked.rank < 3 && ranked.box.extents[ranked.rank] > flat; ++ranked.rank) {
        ranked.measure *= ranked.box.extents[ranked.rank] * scale;
    }
    return ranked;
}

/* The share of `a` that lies in `b`, for boxes of equal rank. Flat boxes that lie in one subspace
 * are both given a thickness of 1 across it. */
static double share_within(const minbox_box *a, const minbox_box *b, int rank, double flat)
{
    const mb_frame frame = mb_box_frame(a);
    const mb_vec3 offset = mb_sub(mb_vec3_load(b->center), mb_vec3_load(a->center));
    double center[3];
    double halves[3][3];
    for (int k = 0; k < 3; ++k) {
        const double along = mb_dot(offset, frame.axes[k]);
        double farthest = fabs(along);
        for (int i = 0; i < 3; ++i) {
            /* Equal axes are taken as exactly parallel, so that a box shares all of itself. */
            const mb_vec3 axis = mb_vec3_load(b->axes[i]);
            const bool is_shared = mb_largest_magnitude(mb_sub(axis, frame.axes[i])) == 0;
            const double half =
                (is_shared ? i == k : mb_dot(axis, frame.axes[k])) * b->extents[i] / 2;
            farthest += fabs(half);
            halves[i][k] = i < rank && k < rank ? half / a->extents[k] : 0.5 * (i == k);
        }
        if (k >= rank && !(farthest <= 2 * flat)) {
            return 0;
        }
        center[k] = 0.5 + (k < rank ? along / a->extents[k] : 0);
    }
    const mb_vec3 sides[3] = {mb_vec3_load(halves[0]), mb_vec3_load(halves[1]),
                              mb_vec3_load(halves[2])};
    return share_of_unit_cube(mb_vec3_load(center), sides);
}

typedef struct overlap {
    double measure; /* in the dimension that was asked for */
    double iou;
} overlap;

/* The lesser box becomes the unit cube. That keeps the errors small beside it, and makes the result
 * independent of the arguments' order. */
static bool comes_first(const ranked_box *a, const ranked_box *b)
{
    return a->measure != b->measure
               ? a->measure < b->measure
               : memcmp((const void *)&a->box, (const void *)&b->box, sizeof a->box) < 0;
}

static overlap find_overlap(minbox_box first, minbox_box second, int dimension)
{
    const double size = mb_max(mb_largest_magnitude(mb_vec3_load(first.extents)),
                               mb_largest_magnitude(mb_vec3_load(second.extents)));
    const double offset = mb_max(mb_largest_magnitude(mb_vec3_load(first.center)),
                                 mb_largest_magnitude(mb_vec3_load(second.center)));
    const double flat = flat_share * (size + offset);
    const double scale = mb_unit_scale(size);
    const ranked_box pair[2] = {rank_box(&first, flat, scale), rank_box(&second, flat, scale)};
    const ranked_box *a = &pair[!comes_first(&pair[0], &pair[1])];
    const ranked_box *b = &pair[a == pair];
    if (a->rank != b->rank) {
        return (overlap){0, 0};
    }
    const double share = share_within(&a->box, &b->box, a->rank, flat);
    const double shared = share * a->measure;
    overlap found = {share, shared / (b->measure + (a->measure - shared))};
    for (int k = 0; k < dimension; ++k) {
        found.measure *= k < a->rank ? a->box.extents[k] : 0;
    }
    return found;
}

double minbox_box_intersection(const minbox_box *a, const minbox_box *b)
{
    MB_RETURN_IN_DEFAULT_MODE(double, find_overlap(*a, *b, 3).measure);
}

double minbox_box_iou(const minbox_box *a, const minbox_box *b)
{
    MB_RETURN_IN_DEFAULT_MODE(double, find_overlap(*a, *b, 3).iou);
}

double minbox_rect_intersection(const minbox_rect *a, const minbox_rect *b)
{
    MB_RETURN_IN_DEFAULT_MODE(double, find_overlap(mb_flat_box(a), mb_flat_box(b), 2).measure);
}

double minbox_rect_iou(const minbox_rect *a, const minbox_rect *b)
{
    MB_RETURN_IN_DEFAULT_MODE(double, find_overlap(mb_flat_box(a), mb_flat_box(b), 2).iou);
}
