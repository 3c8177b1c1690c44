/* The lower bound that three chords prove on a cell of rotations, a cell per lane.
 *
 * Along chord d, width i is at least d . Q_i(r) / (1 + |r|^2). Up to a small correction for
 * convexity, every goal made of these ratios is least at one of the cell's eight corners. */
#ifndef MB_ROTATION_SEARCH_KERNELS_CORNER_BOUND_H
#define MB_ROTATION_SEARCH_KERNELS_CORNER_BOUND_H

#include "base/scan/lanes/lanes.h"
#include "boxes/rotation_search/cells.h"

/* Bounds the rounding of one width, as a share of the sum of the magnitudes of its terms. It covers
 * the rounding of the coordinates, of a mix of chords, and of the formula: about 23 half-epsilons.
 */
#define WIDTH_ROUNDING (16 * MB_EPSILON)

/* At least 1 / (1 - |half|^2), for cells of the search. */
#define CONVEXITY_MARGIN 1.25

/* A volume has no minimum inside a cell while each chord's own coordinate is positive and below 3
 * times its width, and an area while it is below twice. These leave room for rounding. */
#define VOLUME_CONCAVITY 2.5
#define AREA_CONCAVITY 1.75

/* The fundamental zone has |r_k| <= sqrt(2) - 1 and |r_1| + |r_2| + |r_3| <= 1. These are a little
 * more, for the rounding of the test. */
#define ZONE_HALF_SIDE 0.414214
#define ZONE_SUM 1.000001

typedef struct cell_lanes {
    lanes center[3], half[3];
    lanes chords[3][3]; /* [axis][coordinate] */
} cell_lanes;

typedef struct corner_widths {
    lanes at[8][3];    /* [corner][axis], net of rounding */
    lanes least[3];    /* over the corners */
    lanes rounding[3]; /* at least this was taken off */
    lanes loss[3];     /* how far a width can fall inside the cell below its least at a corner */
    lanes lowest[3];   /* so this bounds it on the whole cell */
} corner_widths;

LANES_INLINE lanes norm(const lanes r[3])
{
    return lanes_add(
        lanes_add(lanes_add(lanes_set(1), lanes_mul(r[0], r[0])), lanes_mul(r[1], r[1])),
        lanes_mul(r[2], r[2]));
}

LANES_INLINE lanes inverse_norm(const lanes r[3])
{
    return lanes_div(lanes_set(1), norm(r));
}

/* `outer` is the greatest magnitude of each coordinate in the cell. */
LANES_INLINE lanes width_rounding(const lanes outer[3], mb_vec3 sizes, int i)
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    return lanes_add(lanes_add(lanes_set(2 * WIDTH_ROUNDING * mb_component(sizes, i)),
                               lanes_mul(lanes_set(4 * WIDTH_ROUNDING * mb_component(sizes, j)),
                                         lanes_add(lanes_mul(outer[i], outer[j]), outer[l]))),
                     lanes_mul(lanes_set(4 * WIDTH_ROUNDING * mb_component(sizes, l)),
                               lanes_add(lanes_mul(outer[i], outer[l]), outer[j])));
}

LANES_INLINE lanes convexity_loss(const cell_lanes *cell, const corner_widths *widths, int axis)
{
    const lanes a = cell->chords[axis][axis];
    const lanes *h = cell->half;
    const lanes across = lanes_add(lanes_mul(h[(axis + 1) % 3], h[(axis + 1) % 3]),
                                   lanes_mul(h[(axis + 2) % 3], h[(axis + 2) % 3]));
    const lanes squares =
        lanes_select(lanes_less(a, lanes_set(0)), across, lanes_mul(h[axis], h[axis]));
    return lanes_mul(
        lanes_mul(lanes_max(lanes_sub(lanes_abs(a), widths->least[axis]), lanes_set(0)), squares),
        lanes_set(CONVEXITY_MARGIN));
}

/* Bit k of a corner's number says at which end of dimension k it lies. */
typedef struct cell_corners {
    lanes ends[3][2];
    lanes inverse_norms[8];
} cell_corners;

/* For the chord (a, b, e) in the order (i, j, l), the numerator of width i is
 *
 *     a (1 + r_i^2)  +  (2 b r_i - 2 e - a r_j) r_j  +  (2 e r_i + 2 b - a r_l) r_l,
 *
 * and the eight corners share most of that. `allowance` is taken off each numerator. */
LANES_INLINE void measure_axis(const lanes chord[3], const cell_corners *corners, int i,
                               lanes allowance, corner_widths *widths)
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    const lanes a = chord[i];
    const lanes b2 = lanes_add(chord[j], chord[j]);
    const lanes e2 = lanes_add(chord[l], chord[l]);
    lanes least = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes r_i = corners->ends[i][(corner >> i) & 1];
        const lanes r_j = corners->ends[j][(corner >> j) & 1];
        const lanes r_l = corners->ends[l][(corner >> l) & 1];
        const lanes own =
            lanes_sub(lanes_mul(a, lanes_add(lanes_set(1), lanes_mul(r_i, r_i))), allowance);
        const lanes numerator = lanes_add(
            lanes_add(
                own,
                lanes_mul(lanes_sub(lanes_sub(lanes_mul(b2, r_i), e2), lanes_mul(a, r_j)), r_j)),
            lanes_mul(lanes_sub(lanes_add(lanes_mul(e2, r_i), b2), lanes_mul(a, r_l)), r_l));
        widths->at[corner][i] = lanes_mul(numerator, corners->inverse_norms[corner]);
        least = lanes_min(least, widths->at[corner][i]);
    }
    widths->least[i] = least;
}

LANES_INLINE void measure_corners(const cell_lanes *cell, mb_vec3 sizes, corner_widths *widths)
{
    cell_corners corners;
    lanes outer[3];
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        corners.ends[k][0] = lanes_sub(cell->center[k], cell->half[k]);
        corners.ends[k][1] = lanes_add(cell->center[k], cell->half[k]);
        outer[k] = lanes_add(lanes_abs(cell->center[k]), cell->half[k]);
    }
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes r[3] = {corners.ends[0][corner & 1], corners.ends[1][(corner >> 1) & 1],
                            corners.ends[2][corner >> 2]};
        corners.inverse_norms[corner] = inverse_norm(r);
    }
    const lanes greatest_norm = norm(outer);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        widths->rounding[i] = width_rounding(outer, sizes, i);
        measure_axis(cell->chords[i], &corners, i, lanes_mul(widths->rounding[i], greatest_norm),
                     widths);
        widths->loss[i] = convexity_loss(cell, widths, i);
        widths->lowest[i] = lanes_sub(widths->least[i], widths->loss[i]);
    }
}

/* A goal's formula. The functions below are inlined, so that this is no call at run time. */
typedef lanes (*goal_formula)(const lanes weights[3], lanes a, lanes b, lanes c);

LANES_INLINE lanes volume(const lanes weights[3], lanes a, lanes b, lanes c)
{
    (void)weights;
    return lanes_mul(lanes_mul(a, b), c);
}

LANES_INLINE lanes area(const lanes weights[3], lanes a, lanes b, lanes c)
{
    (void)weights;
    return lanes_mul(lanes_set(2),
                     lanes_add(lanes_add(lanes_mul(a, b), lanes_mul(b, c)), lanes_mul(c, a)));
}

LANES_INLINE lanes weighted_sum(const lanes weights[3], lanes a, lanes b, lanes c)
{
    return lanes_add(lanes_add(lanes_mul(a, weights[0]), lanes_mul(b, weights[1])),
                     lanes_mul(c, weights[2]));
}

LANES_INLINE lanes weighted_maximum(const lanes weights[3], lanes a, lanes b, lanes c)
{
    return lanes_max(lanes_mul(a, weights[0]),
                     lanes_max(lanes_mul(b, weights[1]), lanes_mul(c, weights[2])));
}

LANES_INLINE lanes least_at_corners(const lanes weights[3], goal_formula formula,
                                    const corner_widths *widths, const lanes loss[3])
{
    lanes least = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes *w = widths->at[corner];
        least = lanes_min(least, formula(weights, lanes_sub(w[0], loss[0]),
                                         lanes_sub(w[1], loss[1]), lanes_sub(w[2], loss[2])));
    }
    return least;
}

/* The goal of each width's own least value, raised to the floor. */
LANES_INLINE lanes separate_bound(const mb_sides *sides, const lanes weights[3],
                                  goal_formula formula, const corner_widths *widths)
{
    const lanes floor = lanes_set(sides->floor);
    return formula(weights, lanes_max(widths->lowest[0], floor),
                   lanes_max(widths->lowest[1], floor), lanes_max(widths->lowest[2], floor));
}

/* A sum is itself one ratio, so its terms may have any sign. */
LANES_INLINE lanes sum_bound(const cell_lanes *cell, const mb_sides *sides, const lanes weights[3],
                             const corner_widths *widths)
{
    const lanes none[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    const lanes least = least_at_corners(weights, weighted_sum, widths, none);
    const lanes total =
        weighted_sum(weights, cell->chords[0][0], cell->chords[1][1], cell->chords[2][2]);
    lanes loss = lanes_set(0);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        const lanes curvature =
            lanes_sub(lanes_mul(lanes_add(weights[k], weights[k]), cell->chords[k][k]), total);
        loss = lanes_add(loss,
                         lanes_mul(lanes_mul(lanes_max(lanes_sub(curvature, least), lanes_set(0)),
                                             cell->half[k]),
                                   cell->half[k]));
    }
    return lanes_max(lanes_sub(least, lanes_mul(loss, lanes_set(CONVEXITY_MARGIN))),
                     separate_bound(sides, weights, weighted_sum, widths));
}

#endif
