/* The lower bound that three chords prove on a cell of rotations, a cell per lane.
 *
 * Along chord d, width i is at least d . Q_i(r) / (1 + |r|^2). Up to a small correction for
 * convexity, every goal made of these ratios is least at one of the cell's eight corners. */
#ifndef MB_ROTATION_SEARCH_KERNELS_CORNER_BOUND_H
#define MB_ROTATION_SEARCH_KERNELS_CORNER_BOUND_H

#include "rotation_search/cells.h"
#include "scan/lanes/lanes.h"

/* Bounds the rounding of one width, as a share of the sum of the magnitudes of its terms. It covers
 * the rounding of the coordinates, of a mix of chords, and of the formula: about 20 half-epsilons.
 */
#define WIDTH_ROUNDING (16 * MB_EPSILON)

/* At least 1 / (1 - |half|^2), for cells of the search. */
#define CONVEXITY_MARGIN 1.25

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
    lanes loss[3];     /* how far a width can dip inside the cell below its least at a corner */
    lanes lowest[3];   /* so this bounds it on the whole cell */
} corner_widths;

LANES_INLINE lanes norm(const lanes r[3])
{
    return lanes_set(1) + r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
}

LANES_INLINE lanes inverse_norm(const lanes r[3])
{
    return lanes_set(1) / norm(r);
}

/* `outer` is the greatest magnitude of each coordinate in the cell. */
LANES_INLINE lanes width_rounding(const lanes outer[3], mb_vec3 reach, int i)
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    return lanes_set(2 * WIDTH_ROUNDING * mb_component(reach, i)) +
           lanes_set(4 * WIDTH_ROUNDING * mb_component(reach, j)) *
               (outer[i] * outer[j] + outer[l]) +
           lanes_set(4 * WIDTH_ROUNDING * mb_component(reach, l)) *
               (outer[i] * outer[l] + outer[j]);
}

LANES_INLINE lanes convexity_loss(const cell_lanes *cell, const corner_widths *widths, int axis)
{
    const lanes a = cell->chords[axis][axis];
    const lanes *h = cell->half;
    const lanes across =
        h[(axis + 1) % 3] * h[(axis + 1) % 3] + h[(axis + 2) % 3] * h[(axis + 2) % 3];
    const lanes squares = lanes_select(lanes_less(a, lanes_set(0)), across, h[axis] * h[axis]);
    return lanes_max(lanes_abs(a) - widths->least[axis], lanes_set(0)) * squares *
           lanes_set(CONVEXITY_MARGIN);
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
    const lanes b2 = chord[j] + chord[j];
    const lanes e2 = chord[l] + chord[l];
    lanes least = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes r_i = corners->ends[i][(corner >> i) & 1];
        const lanes r_j = corners->ends[j][(corner >> j) & 1];
        const lanes r_l = corners->ends[l][(corner >> l) & 1];
        const lanes own = a * (lanes_set(1) + r_i * r_i) - allowance;
        const lanes numerator =
            (own + (b2 * r_i - e2 - a * r_j) * r_j) + (e2 * r_i + b2 - a * r_l) * r_l;
        widths->at[corner][i] = numerator * corners->inverse_norms[corner];
        least = lanes_min(least, widths->at[corner][i]);
    }
    widths->least[i] = least;
}

LANES_INLINE void measure_corners(const cell_lanes *cell, mb_vec3 reach, corner_widths *widths)
{
    cell_corners corners;
    lanes outer[3];
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        corners.ends[k][0] = cell->center[k] - cell->half[k];
        corners.ends[k][1] = cell->center[k] + cell->half[k];
        outer[k] = lanes_abs(cell->center[k]) + cell->half[k];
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
        widths->rounding[i] = width_rounding(outer, reach, i);
        measure_axis(cell->chords[i], &corners, i, widths->rounding[i] * greatest_norm, widths);
        widths->loss[i] = convexity_loss(cell, widths, i);
        widths->lowest[i] = widths->least[i] - widths->loss[i];
    }
}

/* A goal's formula. The functions below are inlined, so that this is no call at run time. */
typedef lanes (*goal_formula)(const lanes weights[3], lanes a, lanes b, lanes c);

LANES_INLINE lanes volume(const lanes weights[3], lanes a, lanes b, lanes c)
{
    (void)weights;
    return a * b * c;
}

LANES_INLINE lanes area(const lanes weights[3], lanes a, lanes b, lanes c)
{
    (void)weights;
    return lanes_set(2) * (a * b + b * c + c * a);
}

LANES_INLINE lanes weighted_sum(const lanes weights[3], lanes a, lanes b, lanes c)
{
    return a * weights[0] + b * weights[1] + c * weights[2];
}

LANES_INLINE lanes weighted_maximum(const lanes weights[3], lanes a, lanes b, lanes c)
{
    return lanes_max(a * weights[0], lanes_max(b * weights[1], c * weights[2]));
}

LANES_INLINE lanes least_at_corners(const lanes weights[3], goal_formula formula,
                                    const corner_widths *widths, const lanes loss[3])
{
    lanes least = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes *w = widths->at[corner];
        least = lanes_min(least, formula(weights, w[0] - loss[0], w[1] - loss[1], w[2] - loss[2]));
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
        const lanes curvature = (weights[k] + weights[k]) * cell->chords[k][k] - total;
        loss += lanes_max(curvature - least, lanes_set(0)) * cell->half[k] * cell->half[k];
    }
    return lanes_max(least - loss * lanes_set(CONVEXITY_MARGIN),
                     separate_bound(sides, weights, weighted_sum, widths));
}

#endif
