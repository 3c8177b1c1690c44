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

typedef struct cell_lanes {
    lanes center[3], half[3];
    lanes chords[3][3]; /* [axis][coordinate] */
} cell_lanes;

typedef struct corner_widths {
    lanes at[8][3];    /* [corner][axis], net of rounding */
    lanes least[3];    /* over the corners */
    lanes rounding[3]; /* what was taken off */
    lanes loss[3];     /* how far a width can dip inside the cell below its least at a corner */
    lanes lowest[3];   /* so this bounds it on the whole cell */
} corner_widths;

/* Component k of Q_axis, as in core/rodrigues.h. */
LANES_INLINE lanes numerator(const lanes r[3], int axis, int k)
{
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    if (k == axis) {
        return lanes_set(1) + r[axis] * r[axis] - r[next] * r[next] - r[last] * r[last];
    }
    const lanes half = k == next ? r[axis] * r[next] + r[last] : r[axis] * r[last] - r[next];
    return half + half;
}

LANES_INLINE lanes inverse_norm(const lanes r[3])
{
    return lanes_set(1) / (lanes_set(1) + r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
}

LANES_INLINE lanes along_chord(const lanes chord[3], const lanes r[3], int axis)
{
    return chord[0] * numerator(r, axis, 0) + chord[1] * numerator(r, axis, 1) +
           chord[2] * numerator(r, axis, 2);
}

LANES_INLINE lanes width_rounding(const cell_lanes *cell, mb_vec3 reach, int axis)
{
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    const lanes own = lanes_abs(cell->center[axis]) + cell->half[axis];
    const lanes r_next = lanes_abs(cell->center[next]) + cell->half[next];
    const lanes r_last = lanes_abs(cell->center[last]) + cell->half[last];
    return lanes_set(2 * WIDTH_ROUNDING * mb_component(reach, axis)) +
           lanes_set(4 * WIDTH_ROUNDING * mb_component(reach, next)) * (own * r_next + r_last) +
           lanes_set(4 * WIDTH_ROUNDING * mb_component(reach, last)) * (own * r_last + r_next);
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

LANES_INLINE void measure_corners(const cell_lanes *cell, mb_vec3 reach, corner_widths *widths)
{
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        widths->rounding[i] = width_rounding(cell, reach, i);
        widths->least[i] = lanes_set(HUGE_VAL);
    }
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        lanes r[3];
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            r[k] = ((corner >> k) & 1) != 0 ? cell->center[k] + cell->half[k]
                                            : cell->center[k] - cell->half[k];
        }
        const lanes inverse = inverse_norm(r);
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            widths->at[corner][i] =
                along_chord(cell->chords[i], r, i) * inverse - widths->rounding[i];
            widths->least[i] = lanes_min(widths->least[i], widths->at[corner][i]);
        }
    }
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        widths->loss[i] = convexity_loss(cell, widths, i);
        widths->lowest[i] = widths->least[i] - widths->loss[i];
    }
}

/* The goal's formula. The functions below are inlined, so that this is no call at run time. */
typedef lanes (*goal_formula)(const mb_goal *goal, lanes a, lanes b, lanes c);

LANES_INLINE lanes weighted_sum(const mb_goal *goal, lanes a, lanes b, lanes c)
{
    return a * lanes_set(goal->weights[0]) + b * lanes_set(goal->weights[1]) +
           c * lanes_set(goal->weights[2]);
}

LANES_INLINE lanes least_at_corners(const mb_goal *goal, goal_formula formula,
                                    const corner_widths *widths, const lanes loss[3])
{
    lanes least = lanes_set(HUGE_VAL);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const lanes *w = widths->at[corner];
        least = lanes_min(least, formula(goal, w[0] - loss[0], w[1] - loss[1], w[2] - loss[2]));
    }
    return least;
}

/* The goal of each width's own least value, raised to the floor. */
LANES_INLINE lanes separate_bound(const mb_sides *sides, const mb_goal *goal, goal_formula formula,
                                  const corner_widths *widths)
{
    const lanes floor = lanes_set(sides->floor);
    return formula(goal, lanes_max(widths->lowest[0], floor), lanes_max(widths->lowest[1], floor),
                   lanes_max(widths->lowest[2], floor));
}

/* A sum is itself one ratio, so its terms may have any sign. */
LANES_INLINE lanes sum_bound(const cell_lanes *cell, const mb_sides *sides, const mb_goal *goal,
                             const corner_widths *widths)
{
    const lanes none[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    const lanes least = least_at_corners(goal, weighted_sum, widths, none);
    const lanes total =
        weighted_sum(goal, cell->chords[0][0], cell->chords[1][1], cell->chords[2][2]);
    lanes loss = lanes_set(0);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        const lanes curvature = lanes_set(2 * goal->weights[k]) * cell->chords[k][k] - total;
        loss += lanes_max(curvature - least, lanes_set(0)) * cell->half[k] * cell->half[k];
    }
    return lanes_max(least - loss * lanes_set(CONVEXITY_MARGIN),
                     separate_bound(sides, goal, weighted_sum, widths));
}

#endif
