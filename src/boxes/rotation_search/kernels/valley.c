/* The revised simplex method, with support queries to price new columns.
 *
 * A column is a chord d of axis i. It adds its part of the goal to the objective, and its part of
 * the goal's gradient to three rows, where slacks t absorb what does not cancel:
 *
 *     maximise  sum of share * slope_i * d . u_i  -  sum of half_k * |t_k|
 *
 * The first three rows make each axis's shares sum to 1; for a maximum, the first does so for all.
 * Lanes take their pivots together, and a lane that has none to take keeps every bit. */
#include "boxes/rotation_search/kernels/valley.h"

#include "boxes/rotation_search/kernels/touch.h"
#include "boxes/rotation_search/tuning.h"

enum { ROWS = 6, GRADIENT = 3, NO_AXIS = -1 };

/* In shares of the goal: a gain below this is rounding. */
#define LEAST_GAIN (4 * MB_EPSILON)

/* Entries are scaled to about 1, and pivoting on a smaller one would ruin the inverse. */
#define LEAST_PIVOT 1e-10

typedef struct column {
    lanes cost;
    lanes gradient[3];
} column;

/* Costs are shares of the goal's value at the centre. */
typedef struct program {
    const mb_goal *goal;
    const cell_lanes *cell;
    lanes value, center_cost;
    lanes3 directions[3];   /* Q_i at the centre */
    lanes inverse_norm;     /* likewise */
    lanes slopes[3];        /* of the goal by each width, over the value and the norm */
    lanes inverse_units[3]; /* a unit is about the largest that half a gradient can be */
    lanes slack_costs[3];

    lanes axes[ROWS]; /* of the basic columns, or NO_AXIS for a slack */
    lanes chords[ROWS][3];
    lanes amounts[ROWS];
    lanes inverse[ROWS][ROWS];
    lanes duals[ROWS];
} program;

LANES_INLINE lanes any_goal_value(const mb_goal *goal, const lanes w[3])
{
    const lanes weights[3] = {lanes_set(goal->weights[0]), lanes_set(goal->weights[1]),
                              lanes_set(goal->weights[2])};
    if (goal->objective == MINBOX_OBJECTIVE_LENGTH) {
        return goal->is_maximum ? weighted_maximum(weights, w[0], w[1], w[2])
                                : weighted_sum(weights, w[0], w[1], w[2]);
    }
    return goal->objective == MINBOX_OBJECTIVE_AREA ? area(weights, w[0], w[1], w[2])
                                                    : volume(weights, w[0], w[1], w[2]);
}

LANES_INLINE lanes any_goal_slope(const mb_goal *goal, const lanes w[3], int i)
{
    if (goal->objective == MINBOX_OBJECTIVE_LENGTH) {
        return lanes_set(goal->weights[i]);
    }
    if (goal->objective == MINBOX_OBJECTIVE_AREA) {
        return lanes_mul(lanes_set(2), lanes_add(w[(i + 1) % 3], w[(i + 2) % 3]));
    }
    return lanes_mul(w[(i + 1) % 3], w[(i + 2) % 3]);
}

LANES_INLINE lanes3 as_vector(const lanes chord[3])
{
    return (lanes3){chord[0], chord[1], chord[2]};
}

LANES_INLINE column chord_column(const program *lp, int i, const lanes chord[3])
{
    const lanes numerator = lanes3_dot(as_vector(chord), lp->directions[i]);
    column made;
    made.cost = lanes_mul(numerator, lp->slopes[i]);
    half_gradient(chord, lp->cell->center, i, lanes_mul(numerator, lp->inverse_norm),
                  made.gradient);
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        made.gradient[k] =
            lanes_mul(made.gradient[k], lanes_mul(lp->slopes[i], lp->inverse_units[k]));
    }
    return made;
}

LANES_INLINE void linearise(program *lp, mb_vec3 sizes)
{
    const lanes *c = lp->cell->center;
    lanes widths[3];
    lanes units[3] = {lanes_set(DBL_MIN), lanes_set(DBL_MIN), lanes_set(DBL_MIN)};
    lp->inverse_norm = inverse_norm(c);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        lp->directions[i] = box_axis(c, i);
        widths[i] = lanes_mul(lanes3_dot(as_vector(lp->cell->chords[i]), lp->directions[i]),
                              lp->inverse_norm);
    }
    lp->value = any_goal_value(lp->goal, widths);
    const lanes scale = lanes_div(lp->inverse_norm, lp->value);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int l = (i + 2) % 3;
        lp->slopes[i] = lanes_mul(any_goal_slope(lp->goal, widths, i), scale);
        const lanes a = lanes_mul(lp->slopes[i], lanes_set(mb_component(sizes, i)));
        const lanes b = lanes_mul(lp->slopes[i], lanes_set(mb_component(sizes, j)));
        const lanes e = lanes_mul(lp->slopes[i], lanes_set(mb_component(sizes, l)));
        units[i] = lanes_add(units[i], lanes_add(lanes_add(lanes_mul(a, lanes_abs(c[i])),
                                                           lanes_mul(b, lanes_abs(c[j]))),
                                                 lanes_mul(e, lanes_abs(c[l]))));
        units[j] = lanes_add(
            units[j],
            lanes_add(lanes_add(lanes_mul(b, lanes_abs(c[i])), lanes_mul(a, lanes_abs(c[j]))), e));
        units[l] = lanes_add(
            units[l],
            lanes_add(lanes_add(lanes_mul(e, lanes_abs(c[i])), lanes_mul(a, lanes_abs(c[l]))), b));
    }
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        lp->inverse_units[k] = lanes_div(lanes_set(1), units[k]);
        lp->slack_costs[k] = lanes_mul(lanes_add(lp->cell->half[k], lp->cell->half[k]), units[k]);
    }
}

/* A maximum starts from its largest term alone, and leaves two rows unused. */
LANES_INLINE void keep_largest_term(program *lp, column first[3])
{
    LANES_UNROLL
    for (int i = 1; i < 3; ++i) {
        const lane_mask is_larger = lanes_less(first[0].cost, first[i].cost);
        first[0].cost = lanes_max(first[i].cost, first[0].cost);
        lp->axes[0] = lanes_select(is_larger, lp->axes[i], lp->axes[0]);
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            first[0].gradient[k] =
                lanes_select(is_larger, first[i].gradient[k], first[0].gradient[k]);
            lp->chords[0][k] = lanes_select(is_larger, lp->chords[i][k], lp->chords[0][k]);
            first[i].gradient[k] = lanes_set(0);
        }
        first[i].cost = lp->amounts[i] = lanes_set(0);
        lp->axes[i] = lanes_set(NO_AXIS);
    }
}

/* The centre's contacts and three slacks. */
LANES_INLINE void start_basis(program *lp)
{
    column first[3];
    memset(lp->inverse, 0, sizeof lp->inverse);
    memset(lp->chords, 0, sizeof lp->chords);
    memcpy(lp->chords, lp->cell->chords, sizeof lp->cell->chords);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        first[i] = chord_column(lp, i, lp->chords[i]);
        lp->axes[i] = lanes_set(i);
        lp->amounts[i] = lp->inverse[i][i] = lanes_set(1);
    }
    if (lp->goal->is_maximum) {
        keep_largest_term(lp, first);
    }
    lp->center_cost = lanes_add(lanes_add(first[0].cost, first[1].cost), first[2].cost);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        lp->duals[i] = first[i].cost;
    }
    LANES_UNROLL
    for (int k = 0; k < 3; ++k) {
        const int row = GRADIENT + k;
        const lanes total =
            lanes_add(lanes_add(first[0].gradient[k], first[1].gradient[k]), first[2].gradient[k]);
        const lanes sign =
            lanes_select(lanes_less(lanes_set(0), total), lanes_set(1), lanes_set(-1));
        lp->axes[row] = lanes_set(NO_AXIS);
        lp->amounts[row] = lanes_abs(total);
        lp->inverse[row][row] = lanes_negate(sign);
        lp->duals[row] = lanes_mul(sign, lp->slack_costs[k]);
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            lp->inverse[row][i] = lanes_mul(sign, first[i].gradient[k]);
            lp->duals[i] = lanes_sub(lp->duals[i], lanes_mul(lp->duals[row], first[i].gradient[k]));
        }
    }
}

/* `change` is the entering column in terms of the basis. Returns the lanes that took the pivot. */
static lane_mask pivot(program *lp, lane_mask wanted, lanes gain, const lanes change[ROWS],
                       int axis, const lanes chord[3])
{
    const lanes zero = lanes_set(0);
    lanes amount = lanes_set(HUGE_VAL);
    lanes leaving = zero;
    lanes factor = zero;
    LANES_UNROLL
    for (int row = 0; row < ROWS; ++row) {
        const lanes reciprocal = lanes_div(lanes_set(1), change[row]);
        const lanes room = lanes_mul(lp->amounts[row], reciprocal);
        const lane_mask is_least =
            lanes_and(lanes_less(lanes_set(LEAST_PIVOT), change[row]), lanes_less(room, amount));
        amount = lanes_select(is_least, room, amount);
        factor = lanes_select(is_least, reciprocal, factor);
        leaving = lanes_select(is_least, lanes_set(row + 1), leaving);
    }
    leaving = lanes_select(wanted, leaving, zero);
    const lane_mask taken = lanes_less(zero, leaving);
    amount = lanes_select(taken, amount, zero);
    lane_mask leaves[ROWS];
    lanes pivot_row[ROWS] = {zero, zero, zero, zero, zero, zero};
    LANES_UNROLL
    for (int row = 0; row < ROWS; ++row) {
        leaves[row] = lanes_less(lanes_abs(lanes_sub(leaving, lanes_set(row + 1))), lanes_set(0.5));
        LANES_UNROLL
        for (int k = 0; k < ROWS; ++k) {
            pivot_row[k] = lanes_select(leaves[row], lp->inverse[row][k], pivot_row[k]);
        }
    }
    const lanes loss = lanes_select(taken, lanes_negate(gain), zero);
    LANES_UNROLL
    for (int k = 0; k < ROWS; ++k) {
        pivot_row[k] = lanes_mul(pivot_row[k], factor);
        lp->duals[k] = lanes_sub(lp->duals[k], lanes_mul(loss, pivot_row[k]));
    }
    LANES_UNROLL
    for (int row = 0; row < ROWS; ++row) {
        const lanes times = lanes_select(taken, change[row], zero);
        LANES_UNROLL
        for (int k = 0; k < ROWS; ++k) {
            lp->inverse[row][k] =
                lanes_select(leaves[row], pivot_row[k],
                             lanes_sub(lp->inverse[row][k], lanes_mul(times, pivot_row[k])));
        }
        lp->amounts[row] =
            lanes_select(leaves[row], amount,
                         lanes_max(zero, lanes_sub(lp->amounts[row], lanes_mul(times, amount))));
        lp->axes[row] = lanes_select(leaves[row], lanes_set(axis), lp->axes[row]);
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            lp->chords[row][k] = lanes_select(leaves[row], chord[k], lp->chords[row][k]);
        }
    }
    return taken;
}

/* Returns the lanes in which the chord gained something. */
LANES_INLINE lane_mask enter_chord(program *lp, lane_mask active, int i, const lanes chord[3])
{
    const int own_row = lp->goal->is_maximum ? 0 : i;
    const column entering = chord_column(lp, i, chord);
    const lanes3 gradient = as_vector(entering.gradient);
    const lanes gain = lanes_sub(lanes_sub(entering.cost, lp->duals[own_row]),
                                 lanes3_dot(gradient, as_vector(lp->duals + GRADIENT)));
    const lane_mask wanted = lanes_and(active, lanes_less(lanes_set(LEAST_GAIN), gain));
    if (lanes_bits(wanted) == 0) {
        return wanted;
    }
    lanes change[ROWS];
    LANES_UNROLL
    for (int row = 0; row < ROWS; ++row) {
        change[row] = lanes_add(lp->inverse[row][own_row],
                                lanes3_dot(gradient, as_vector(lp->inverse[row] + GRADIENT)));
    }
    return pivot(lp, wanted, gain, change, i, chord);
}

/* While the step leaves the cell, the slack that gains most enters. */
static void enter_slacks(program *lp, lane_mask active)
{
    const lanes none[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
    for (int round = 0; round < MB_MOST_SLACK_PIVOTS; ++round) {
        lanes gains[3];
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            gains[k] = lanes_sub(lanes_abs(lp->duals[GRADIENT + k]), lp->slack_costs[k]);
        }
        const lanes gain = lanes_max(gains[0], lanes_max(gains[1], gains[2]));
        const lane_mask wanted = lanes_and(active, lanes_less(lanes_set(LEAST_GAIN), gain));
        if (lanes_bits(wanted) == 0) {
            return;
        }
        const lane_mask is_first = lanes_at_most(gain, gains[0]);
        const lane_mask is_second = lanes_at_most(gain, gains[1]);
        const lanes *duals = lp->duals + GRADIENT;
        const lanes dual =
            lanes_select(is_first, duals[0], lanes_select(is_second, duals[1], duals[2]));
        const lanes sign =
            lanes_select(lanes_less(lanes_set(0), dual), lanes_set(-1), lanes_set(1));
        lanes change[ROWS];
        LANES_UNROLL
        for (int row = 0; row < ROWS; ++row) {
            const lanes *entries = lp->inverse[row] + GRADIENT;
            change[row] =
                lanes_mul(sign, lanes_select(is_first, entries[0],
                                             lanes_select(is_second, entries[1], entries[2])));
        }
        pivot(lp, wanted, gain, change, NO_AXIS, none);
    }
}

LANES_INLINE lanes least_value(const program *lp)
{
    /* The duals of the rows that a maximum leaves unused stay 0. */
    const lanes objective = lanes_add(lanes_add(lp->duals[0], lp->duals[1]), lp->duals[2]);
    return lanes_mul(lp->value, lanes_add(lanes_set(1), lanes_sub(objective, lp->center_cost)));
}

LANES_INLINE lanes best_step(const program *lp, int k)
{
    const lanes half = lp->cell->half[k];
    const lanes step =
        lanes_mul(lanes_mul(lp->duals[GRADIENT + k], lp->inverse_units[k]), lanes_set(-0.5));
    return lanes_max(lanes_min(step, half), lanes_negate(half));
}

/* As touch(), for one rotation that fills every lane. It reads a point per lane instead. */
static void touch_one(const mb_sides *sides, const lanes r[3], lanes chords[3][3], lanes widths[3])
{
    const mb_frame frame = mb_rodrigues_frame(
        (mb_vec3){lanes_greatest(r[0]), lanes_greatest(r[1]), lanes_greatest(r[2])});
    mb_vec3 found[3];
    LANES_NAME(mb_contact_kernels).chords(sides, &frame, found);
    for (int i = 0; i < 3; ++i) {
        widths[i] = lanes_set(mb_dot(found[i], frame.axes[i]));
        for (int k = 0; k < 3; ++k) {
            chords[i][k] = lanes_set(mb_component(found[i], k));
        }
    }
}

/* A round finds the contacts at the best rotation so far, and offers their three chords. */
static size_t solve(program *lp, const mb_sides *sides, valley_lanes *valley, bool is_one_cell)
{
    lp->cell = &valley->cell;
    linearise(lp, sides->max_coordinates);
    start_basis(lp);
    lane_mask active = valley->is_wanted;
    valley->best_value = lanes_set(HUGE_VAL);
    memcpy(valley->best_rotation, valley->cell.center, sizeof valley->best_rotation);
    size_t rounds = 0;
    for (int round = 0; round < MB_MOST_VALLEY_ROUNDS; ++round) {
        const lanes least = least_value(lp);
        active = lanes_and(active, lanes_less(least, valley->enough));
        if (lanes_bits(active) == 0) {
            break;
        }
        rounds += lanes_count_bits(lanes_bits(active));
        lanes r[3];
        lanes chords[3][3];
        lanes widths[3];
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            r[k] = lanes_add(valley->cell.center[k], best_step(lp, k));
        }
        if (is_one_cell) {
            touch_one(sides, r, chords, widths);
        } else {
            touch(sides, r, chords, widths);
        }
        const lanes value = any_goal_value(lp->goal, widths);
        const lane_mask is_best = lanes_and(active, lanes_less(value, valley->best_value));
        valley->best_value = lanes_select(is_best, value, valley->best_value);
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            valley->best_rotation[k] = lanes_select(is_best, r[k], valley->best_rotation[k]);
        }
        active = lanes_and(
            active, lanes_less(lanes_max(valley->cannot_close, lanes_add(least, valley->precision)),
                               value));
        lane_mask gained = enter_chord(lp, active, 0, chords[0]);
        gained = lanes_or(gained, enter_chord(lp, active, 1, chords[1]));
        active = lanes_or(gained, enter_chord(lp, active, 2, chords[2]));
        enter_slacks(lp, active);
    }
    return rounds;
}

size_t LANES_NAME(mb_mix_chords)(const mb_sides *sides, const mb_goal *goal, valley_lanes *valley)
{
    program lp;
    lp.goal = goal;
    const size_t rounds = solve(&lp, sides, valley, false);
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        lanes total = lanes_set(DBL_MIN);
        lanes sums[3] = {lanes_set(0), lanes_set(0), lanes_set(0)};
        LANES_UNROLL
        for (int row = 0; row < ROWS; ++row) {
            const lane_mask is_own =
                lanes_less(lanes_abs(lanes_sub(lp.axes[row], lanes_set(i))), lanes_set(0.5));
            const lanes share = lanes_select(is_own, lp.amounts[row], lanes_set(0));
            total = lanes_add(total, share);
            LANES_UNROLL
            for (int k = 0; k < 3; ++k) {
                sums[k] = lanes_add(sums[k], lanes_mul(share, lp.chords[row][k]));
            }
        }
        valley->shares[i] = total;
        LANES_UNROLL
        for (int k = 0; k < 3; ++k) {
            valley->cell.chords[i][k] = lanes_div(sums[k], total);
        }
    }
    return rounds;
}

void LANES_NAME(mb_solve_valley)(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                                 double enough, mb_valley *valley)
{
    valley_lanes one;
    one.is_wanted = lanes_less(lanes_set(0), lanes_set(1));
    one.enough = lanes_set(enough);
    one.cannot_close = one.precision = lanes_set(-HUGE_VAL);
    for (int k = 0; k < 3; ++k) {
        one.cell.center[k] = lanes_set(mb_component(cell->center, k));
        one.cell.half[k] = lanes_set(mb_component(cell->half, k));
    }
    lanes widths[3];
    touch_one(sides, one.cell.center, one.cell.chords, widths);
    program lp;
    lp.goal = goal;
    solve(&lp, sides, &one, true);
    double least[LANE_COUNT];
    lanes_store(least, least_value(&lp));
    *valley =
        (mb_valley){.step = {lanes_greatest(best_step(&lp, 0)), lanes_greatest(best_step(&lp, 1)),
                             lanes_greatest(best_step(&lp, 2))},
                    .least_value = least[0]};
    for (int row = 0; row < ROWS; ++row) {
        const int axis = (int)lanes_greatest(lp.axes[row]);
        if (axis != NO_AXIS && valley->counts[axis] < MB_MOST_MIXED_CHORDS) {
            valley->chords[axis][valley->counts[axis]++] =
                (mb_vec3){lanes_greatest(lp.chords[row][0]), lanes_greatest(lp.chords[row][1]),
                          lanes_greatest(lp.chords[row][2])};
        }
    }
}
