/* Bounding a batch of cells, a cell per lane: contacts, corner bound, and how to split. Each client
 * compiles this with its own goal. */
#ifndef MB_ROTATION_SEARCH_KERNELS_BOUND_BATCH_H
#define MB_ROTATION_SEARCH_KERNELS_BOUND_BATCH_H

#include "boxes/rotation_search/kernels/touch.h"
#include "boxes/rotation_search/kernels/valley.h"
#include "boxes/rotation_search/tuning.h"

/* Pass a constant one, so that its functions are inlined. */
typedef struct goal_lanes {
    goal_formula value;

    /* The bound that the cell's chords prove. `shares` comes from the valley program, or is NULL.
     */
    lanes (*bound)(const cell_lanes *cell, const mb_sides *sides, const lanes weights[3],
                   const corner_widths *widths, const lanes *shares);

    /* Gives the derivatives by the widths. Returns the change of the goal over which they hold. */
    lanes (*slopes)(const lanes weights[3], const lanes widths[3], lanes value, lanes slopes[3]);
} goal_lanes;

/* Splitting is pointless once the gap within a cell is this many times its rounding. */
#define RESOLVED_ROUNDINGS 3.0

/* How much each dimension of the cell adds to the goal's terms of second order. Thin shapes need
 * this: their cells must be far from cubes. */
LANES_INLINE void score_dimensions(const cell_lanes *cell, const lanes widths[3],
                                   const lanes weights[3], lanes value, lanes scores[3])
{
    const lanes *c = cell->center;
    const lanes *h = cell->half;
    lanes slopes[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    lanes bends[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int l = (i + 2) % 3;
        const lanes a = cell->chords[i][i];
        const lanes b = cell->chords[i][j];
        const lanes e = cell->chords[i][l];
        lanes gradient[3];
        half_gradient(cell->chords[i], c, i, widths[i], gradient);
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            slopes[k] = lanes_add(slopes[k], lanes_mul(weights[i], lanes_abs(gradient[k])));
        }
        const lanes b_size = lanes_mul(weights[i], lanes_abs(b));
        const lanes e_size = lanes_mul(weights[i], lanes_abs(e));
        const lanes own = lanes_mul(weights[i], widths[i]);
        bends[i] = lanes_add(
            bends[i],
            lanes_add(lanes_add(lanes_mul(b_size, h[j]), lanes_mul(e_size, h[l])),
                      lanes_mul(lanes_mul(weights[i], lanes_abs(lanes_sub(a, widths[i]))), h[i])));
        bends[j] = lanes_add(bends[j], lanes_add(lanes_mul(b_size, h[i]), lanes_mul(own, h[j])));
        bends[l] = lanes_add(bends[l], lanes_add(lanes_mul(e_size, h[i]), lanes_mul(own, h[l])));
    }
    const lanes change = lanes_div(
        lanes_mul(lanes_set(2),
                  lanes_add(lanes_add(lanes_mul(slopes[0], h[0]), lanes_mul(slopes[1], h[1])),
                            lanes_mul(slopes[2], h[2]))),
        value);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        /* A side as short as the rounding of its centre cannot be halved. */
        const lane_mask divisible =
            lanes_less(lanes_mul(lanes_abs(c[k]), lanes_set(4 * MB_EPSILON)), h[k]);
        scores[k] = lanes_select(
            divisible,
            lanes_mul(lanes_add(h[k], h[k]), lanes_add(lanes_mul(slopes[k], change), bends[k])),
            lanes_set(0));
    }
}

LANES_INLINE lane_mask meets_zone(const cell_lanes *cell)
{
    lanes nearest[3];
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        nearest[k] = lanes_sub(lanes_abs(cell->center[k]), cell->half[k]);
    }
    const lanes largest = lanes_max(nearest[0], lanes_max(nearest[1], nearest[2]));
    return lanes_and(
        lanes_less(largest, lanes_set(ZONE_HALF_SIDE)),
        lanes_less(lanes_add(lanes_add(nearest[0], nearest[1]), nearest[2]), lanes_set(ZONE_SUM)));
}

/* A cell that waits for the valley program has these rows as well. */
enum { KINKED_CURVATURE = MB_CELL_ROWS, KINKED_CHORDS, KINKED_ROWS = KINKED_CHORDS + 9 };

typedef struct bounding {
    lanes weights[3];
    lanes cutoff, kink_ratio;
    lanes closed_bound;
    const mb_sides *sides;
    mb_cell_batch *open; /* its cells are overwritten by those that stay open */
    mb_findings findings;
    size_t kinked_count;
    double (*kinked)[MB_BATCH_CELLS + MB_WIDEST_LANES];
} bounding;

/* Of equal values, the first stays. */
LANES_INLINE void note_values(bounding *state, lane_mask live, lanes values, const lanes r[3])
{
    const lanes counted = lanes_select(live, values, lanes_set(HUGE_VAL));
    if (lanes_bits(lanes_less(counted, lanes_set(state->findings.best_value))) == 0) {
        return;
    }
    double rows[4][LANE_COUNT];
    lanes_store(rows[3], counted);
    for (int k = 0; k < 3; ++k) {
        lanes_store(rows[k], r[k]);
    }
    for (int lane = 0; lane < LANE_COUNT; ++lane) {
        if (rows[3][lane] < state->findings.best_value) {
            state->findings.best_value = rows[3][lane];
            state->findings.best_rotation = (mb_vec3){rows[0][lane], rows[1][lane], rows[2][lane]};
        }
    }
}

/* Closes the live cells that are not open, and appends the cells whose bit is set to the batch. */
LANES_INLINE void keep_cells(bounding *state, lane_mask live, lane_mask open, unsigned bits,
                             const lanes rows[MB_CELL_ROWS])
{
    const lanes least = lanes_min(state->closed_bound, rows[MB_CELL_BOUND]);
    state->closed_bound =
        lanes_select(live, lanes_select(open, state->closed_bound, least), state->closed_bound);
    const size_t count = state->open->count;
    LANES_UNROLL
    for (int row = 0; row < MB_CELL_ROWS; ++row) {
        lanes_store_chosen(&state->open->rows[row][count], bits, rows[row]);
    }
    state->open->count = count + lanes_count_bits(bits);
}

LANES_INLINE void keep_kinked(bounding *state, unsigned bits, const lanes rows[MB_CELL_ROWS],
                              const cell_lanes *cell, lanes curvature)
{
    const size_t count = state->kinked_count;
    LANES_UNROLL
    for (int row = 0; row < MB_CELL_ROWS; ++row) {
        lanes_store_chosen(&state->kinked[row][count], bits, rows[row]);
    }
    LANES_UNROLL
    for (int k = 0; k < 9; ++k) {
        lanes_store_chosen(&state->kinked[KINKED_CHORDS + k][count], bits,
                           cell->chords[k / 3][k % 3]);
    }
    state->kinked_count +=
        lanes_store_chosen(&state->kinked[KINKED_CURVATURE][count], bits, curvature);
}

LANES_INLINE lanes best_dimension(const lanes scores[3])
{
    return lanes_select(lanes_less(lanes_max(scores[0], scores[1]), scores[2]), lanes_set(2),
                        lanes_select(lanes_less(scores[0], scores[1]), lanes_set(1), lanes_set(0)));
}

/* Fills the witness's rows from the batch. Returns its value, or infinity if it lies outside. */
LANES_INLINE lanes inherit_witness(const mb_cell_batch *cells, size_t first, const cell_lanes *cell,
                                   lanes rows[MB_CELL_ROWS])
{
    lanes value = lanes_load(&cells->rows[MB_CELL_WITNESS_VALUE][first]);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        rows[MB_CELL_WITNESS + k] = lanes_load(&cells->rows[MB_CELL_WITNESS + k][first]);
        const lanes distance = lanes_abs(lanes_sub(rows[MB_CELL_WITNESS + k], cell->center[k]));
        value = lanes_select(lanes_at_most(distance, cell->half[k]), value, lanes_set(HUGE_VAL));
    }
    return rows[MB_CELL_WITNESS_VALUE] = value;
}

/* Bounds the cells from `first` on by the contacts at their centres. */
LANES_INLINE void bound_by_contacts(bounding *state, goal_lanes kind, size_t first, size_t count)
{
    cell_lanes cell;
    lanes rows[MB_CELL_ROWS];
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        rows[MB_CELL_CENTER + k] = cell.center[k] =
            lanes_load(&state->open->rows[MB_CELL_CENTER + k][first]);
        rows[MB_CELL_HALF + k] = cell.half[k] =
            lanes_load(&state->open->rows[MB_CELL_HALF + k][first]);
    }
    const lane_mask live = lanes_and(lanes_before(first, count), meets_zone(&cell));
    lanes widths[3];
    corner_widths corners;
    touch(state->sides, cell.center, cell.chords, widths);
    const lanes value = kind.value(state->weights, widths[0], widths[1], widths[2]);
    note_values(state, live, value, cell.center);
    measure_corners(&cell, state->sides->max_coordinates, &corners);
    const lanes bound = lanes_max(kind.bound(&cell, state->sides, state->weights, &corners, NULL),
                                  lanes_load(&state->open->rows[MB_CELL_BOUND][first]));

    lanes slopes[3];
    lanes scores[3];
    const lanes scale = kind.slopes(state->weights, widths, value, slopes);
    score_dimensions(&cell, widths, slopes, scale, scores);
    rows[MB_CELL_BOUND] = bound;
    rows[MB_CELL_SPLIT] = best_dimension(scores);
    const lanes curvature = lanes_add(lanes_add(scores[0], scores[1]), scores[2]);
    const lanes noise =
        weighted_sum(slopes, corners.rounding[0], corners.rounding[1], corners.rounding[2]);
    const lane_mask unresolved = lanes_or(
        lanes_less(lanes_mul(lanes_set(RESOLVED_ROUNDINGS), noise), lanes_sub(value, bound)),
        lanes_less(value, state->cutoff));
    const lane_mask open = lanes_and(lanes_and(lanes_less(bound, state->cutoff), unresolved),
                                     lanes_less(lanes_set(0), curvature));
    const lanes least_known = lanes_min(value, inherit_witness(state->open, first, &cell, rows));
    const unsigned open_bits = lanes_bits(lanes_and(live, open));
    const unsigned kinked_bits =
        open_bits &
        lanes_bits(
            lanes_and(lanes_less(lanes_mul(state->kink_ratio, curvature), lanes_sub(value, bound)),
                      lanes_less(lanes_add(state->cutoff,
                                           lanes_mul(lanes_set(MB_VALLEY_CANNOT_CLOSE), curvature)),
                                 least_known)));
    if (kinked_bits != 0) {
        keep_kinked(state, kinked_bits, rows, &cell, curvature);
    }
    keep_cells(state, live, open, open_bits ^ kinked_bits, rows);
}

/* Bounds the kinked cells from `first` on by the best mix of chords. */
LANES_INLINE void bound_by_mixes(bounding *state, const mb_goal *goal, goal_lanes kind,
                                 size_t first)
{
    valley_lanes valley;
    lanes rows[KINKED_ROWS];
    for (int row = 0; row < KINKED_ROWS; ++row) {
        rows[row] = lanes_load(&state->kinked[row][first]);
    }
    memcpy(valley.cell.center, rows + MB_CELL_CENTER, sizeof valley.cell.center);
    memcpy(valley.cell.half, rows + MB_CELL_HALF, sizeof valley.cell.half);
    memcpy(valley.cell.chords, rows + KINKED_CHORDS, sizeof valley.cell.chords);
    const lane_mask live = valley.is_wanted = lanes_before(first, state->kinked_count);
    valley.enough =
        lanes_add(state->cutoff, lanes_mul(lanes_set(MB_VALLEY_ENOUGH), rows[KINKED_CURVATURE]));
    valley.cannot_close = lanes_add(
        state->cutoff, lanes_mul(lanes_set(MB_VALLEY_CANNOT_CLOSE), rows[KINKED_CURVATURE]));
    valley.precision = lanes_mul(lanes_set(MB_VALLEY_PRECISION), rows[KINKED_CURVATURE]);
    state->findings.valley_rounds += LANES_NAME(mb_mix_chords)(state->sides, goal, &valley);
    note_values(state, live, valley.best_value, valley.best_rotation);

    const lane_mask is_better = lanes_less(valley.best_value, rows[MB_CELL_WITNESS_VALUE]);
    rows[MB_CELL_WITNESS_VALUE] = lanes_min(valley.best_value, rows[MB_CELL_WITNESS_VALUE]);
    for (int k = 0; k < 3; ++k) {
        rows[MB_CELL_WITNESS + k] =
            lanes_select(is_better, valley.best_rotation[k], rows[MB_CELL_WITNESS + k]);
    }
    corner_widths corners;
    measure_corners(&valley.cell, state->sides->max_coordinates, &corners);
    rows[MB_CELL_BOUND] =
        lanes_max(kind.bound(&valley.cell, state->sides, state->weights, &corners, valley.shares),
                  rows[MB_CELL_BOUND]);
    const lane_mask open = lanes_less(rows[MB_CELL_BOUND], state->cutoff);
    keep_cells(state, live, open, lanes_bits(lanes_and(live, open)), rows);
}

LANES_INLINE mb_findings bound_batch(const mb_sides *sides, const mb_goal *goal, goal_lanes kind,
                                     double cutoff, double kink_ratio, mb_cell_batch *cells)
{
    double kinked[KINKED_ROWS][MB_BATCH_CELLS + MB_WIDEST_LANES];
    bounding state = {.weights = {lanes_set(goal->weights[0]), lanes_set(goal->weights[1]),
                                  lanes_set(goal->weights[2])},
                      .cutoff = lanes_set(cutoff),
                      .kink_ratio = lanes_set(kink_ratio),
                      .closed_bound = lanes_set(HUGE_VAL),
                      .sides = sides,
                      .open = cells,
                      .findings.best_value = HUGE_VAL,
                      .kinked = kinked};
    const size_t count = cells->count;
    cells->count = 0;
    for (size_t first = 0; first < count; first += LANE_COUNT) {
        bound_by_contacts(&state, kind, first, count);
    }
    /* The last vector is filled with copies of the first cell. */
    for (int row = 0; row < KINKED_ROWS && state.kinked_count > 0; ++row) {
        lanes_store(&kinked[row][state.kinked_count], lanes_set(kinked[row][0]));
    }
    for (size_t first = 0; first < state.kinked_count; first += LANE_COUNT) {
        bound_by_mixes(&state, goal, kind, first);
    }
    state.findings.closed_bound = lanes_least(state.closed_bound) + 0.0;
    return state.findings;
}

#endif
