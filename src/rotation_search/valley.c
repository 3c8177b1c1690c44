/* The revised simplex method, with support queries to price new columns.
 *
 * A column is a chord d of axis i. It adds its part of the goal to the objective, and its part of
 * the goal's gradient to three rows, where slacks t absorb what does not cancel:
 *
 *     maximise  sum of share * slope_i * d . u_i  -  sum of half_k * |t_k|
 *
 * The first three rows make the shares sum to 1. */
#include "rotation_search/valley.h"

#include "rotation_search/tuning.h"

enum { ROWS = 6, GRADIENT = 3, NO_AXIS = -1 };

/* In shares of the goal: a gain below this is rounding. */
static const double least_gain = 4 * MB_EPSILON;

/* Entries are scaled to about 1, and pivoting on a smaller one would ruin the inverse. */
static const double least_pivot = 1e-10;

typedef struct column {
    int axis; /* NO_AXIS for a slack */
    mb_vec3 chord;
    double cost;
    double entries[ROWS];
} column;

typedef struct program {
    const mb_sides *sides;
    bool shares_one_row;
    mb_frame axes;      /* u_i, times the goal's relative slope */
    mb_frame slopes[3]; /* row k of [i] is the derivative of that by r_k, over units[k] */
    double units[3];    /* about the largest that each gradient can be */
    double slack_costs[3];

    column basis[ROWS];
    double inverse[ROWS][ROWS];
    double amounts[ROWS];
    double duals[ROWS];
} program;

static column chord_column(const program *lp, int axis, mb_vec3 chord)
{
    column made = {axis, chord, mb_dot(chord, lp->axes.axes[axis]), {0}};
    made.entries[lp->shares_one_row ? 0 : axis] = 1;
    mb_vec3_store(mb_to_frame(&lp->slopes[axis], chord), made.entries + GRADIENT);
    return made;
}

static column slack_column(const program *lp, int k, double sign)
{
    column made = {NO_AXIS, {0, 0, 0}, -lp->slack_costs[k], {0}};
    made.entries[GRADIENT + k] = sign;
    return made;
}

static void linearise(program *lp, const mb_cell *cell, const mb_frame *frame,
                      const double weights[3])
{
    const double inverse_norm = 1 / (1 + mb_dot(cell->center, cell->center));
    for (int k = 0; k < 3; ++k) {
        lp->units[k] = DBL_MIN;
    }
    for (int i = 0; i < 3; ++i) {
        lp->axes.axes[i] = mb_scale(frame->axes[i], weights[i]);
        lp->slopes[i] = mb_rodrigues_slopes(cell->center, i);
        for (int k = 0; k < 3; ++k) {
            const mb_vec3 turn = mb_add_scaled(lp->slopes[i].axes[k], frame->axes[i],
                                               -2 * mb_component(cell->center, k));
            const mb_vec3 slope = mb_scale(turn, inverse_norm * weights[i]);
            lp->slopes[i].axes[k] = slope;
            lp->units[k] +=
                mb_dot((mb_vec3){fabs(slope.x), fabs(slope.y), fabs(slope.z)}, lp->sides->reach);
        }
    }
    for (int k = 0; k < 3; ++k) {
        lp->slack_costs[k] = mb_component(cell->half, k) * lp->units[k];
        for (int i = 0; i < 3; ++i) {
            lp->slopes[i].axes[k] = mb_scale(lp->slopes[i].axes[k], 1 / lp->units[k]);
        }
    }
}

/* The centre's contacts and three slacks. Rows that a maximum leaves unused hold a zero. */
static void start_basis(program *lp, const mb_vec3 chords[3], int largest)
{
    memset(lp->inverse, 0, sizeof lp->inverse);
    for (int i = 0; i < 3; ++i) {
        const bool is_used = !lp->shares_one_row || i == 0;
        const int axis = lp->shares_one_row ? largest : i;
        lp->basis[i] = is_used ? chord_column(lp, axis, chords[axis]) : (column){.axis = NO_AXIS};
        lp->inverse[i][i] = 1;
        lp->amounts[i] = is_used;
    }
    for (int row = GRADIENT; row < ROWS; ++row) {
        const double gradient =
            lp->basis[0].entries[row] + lp->basis[1].entries[row] + lp->basis[2].entries[row];
        const double sign = gradient > 0 ? -1 : 1;
        lp->basis[row] = slack_column(lp, row - GRADIENT, sign);
        lp->amounts[row] = fabs(gradient);
        lp->inverse[row][row] = sign;
        for (int i = 0; i < 3; ++i) {
            lp->inverse[row][i] = -sign * lp->basis[i].entries[row];
        }
    }
}

/* Returns the objective. */
static double update_duals(program *lp)
{
    double duals[ROWS] = {0};
    for (int row = 0; row < ROWS; ++row) {
        for (int k = 0; k < ROWS; ++k) {
            duals[k] += lp->basis[row].cost * lp->inverse[row][k];
        }
    }
    memcpy(lp->duals, duals, sizeof duals);
    return lp->shares_one_row ? duals[0] : duals[0] + duals[1] + duals[2];
}

/* A slack enters while the step leaves the cell. After that, the chord that gains most. */
static bool find_entering(const program *lp, column *entering)
{
    double best = least_gain;
    for (int k = 0; k < 3; ++k) {
        const double gain = fabs(lp->duals[GRADIENT + k]) - lp->slack_costs[k];
        if (gain > best) {
            best = gain;
            *entering = slack_column(lp, k, lp->duals[GRADIENT + k] > 0 ? -1 : 1);
        }
    }
    if (best > least_gain) {
        return true;
    }
    mb_frame directions;
    mb_vec3 chords[3];
    for (int i = 0; i < 3; ++i) {
        directions.axes[i] = mb_sub(
            lp->axes.axes[i], mb_from_frame(&lp->slopes[i], mb_vec3_load(lp->duals + GRADIENT)));
    }
    MB_KERNELS(mb_contact_kernels)->chords(lp->sides, &directions, chords);
    int winner = NO_AXIS;
    for (int i = 0; i < 3; ++i) {
        const double gain =
            mb_dot(chords[i], directions.axes[i]) - lp->duals[lp->shares_one_row ? 0 : i];
        winner = gain > best ? i : winner;
        best = mb_max(gain, best);
    }
    if (winner != NO_AXIS) {
        *entering = chord_column(lp, winner, chords[winner]);
    }
    return winner != NO_AXIS;
}

static bool pivot(program *lp, const column *entering)
{
    double change[ROWS];
    int leaving = -1;
    double amount = HUGE_VAL;
    for (int row = 0; row < ROWS; ++row) {
        change[row] = mb_dot(mb_vec3_load(lp->inverse[row]), mb_vec3_load(entering->entries)) +
                      mb_dot(mb_vec3_load(lp->inverse[row] + GRADIENT),
                             mb_vec3_load(entering->entries + GRADIENT));
        const double room = change[row] > least_pivot ? lp->amounts[row] / change[row] : HUGE_VAL;
        leaving = room < amount ? row : leaving;
        amount = mb_min(room, amount);
    }
    if (leaving < 0) {
        return false;
    }
    double pivot_row[ROWS];
    const double factor = 1 / change[leaving];
    for (int k = 0; k < ROWS; ++k) {
        pivot_row[k] = lp->inverse[leaving][k] * factor;
    }
    for (int row = 0; row < ROWS; ++row) {
        for (int k = 0; k < ROWS; ++k) {
            lp->inverse[row][k] -= change[row] * pivot_row[k];
        }
        lp->amounts[row] = mb_max(lp->amounts[row] - change[row] * amount, 0);
    }
    memcpy(lp->inverse[leaving], pivot_row, sizeof pivot_row);
    lp->amounts[leaving] = amount;
    lp->basis[leaving] = *entering;
    return true;
}

static void read_solution(const program *lp, const mb_cell *cell, mb_valley *valley)
{
    double step[3];
    for (int k = 0; k < 3; ++k) {
        const double half = mb_component(cell->half, k);
        step[k] = mb_max(mb_min(-lp->duals[GRADIENT + k] / lp->units[k], half), -half);
        valley->counts[k] = 0;
    }
    valley->step = mb_vec3_load(step);
    for (int row = 0; row < ROWS; ++row) {
        const int axis = lp->basis[row].axis;
        if (axis != NO_AXIS && valley->counts[axis] < MB_MOST_MIXED_CHORDS) {
            valley->chords[axis][valley->counts[axis]] = lp->basis[row].chord;
            valley->shares[axis][valley->counts[axis]++] = lp->amounts[row];
        }
    }
}

void mb_solve_valley(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell, double enough,
                     mb_valley *valley)
{
    const mb_frame frame = mb_rodrigues_frame(cell->center);
    mb_vec3 chords[3];
    double widths[3];
    double weights[3];
    MB_KERNELS(mb_contact_kernels)->chords(sides, &frame, chords);
    for (int i = 0; i < 3; ++i) {
        widths[i] = mb_dot(chords[i], frame.axes[i]);
    }
    const double value = goal->value(goal, widths, weights);
    int largest = 0;
    for (int i = 0; i < 3; ++i) {
        weights[i] /= value;
        largest = weights[i] * widths[i] > weights[largest] * widths[largest] ? i : largest;
    }

    program lp;
    lp.sides = sides;
    lp.shares_one_row = goal->is_maximum;
    linearise(&lp, cell, &frame, weights);
    start_basis(&lp, chords, largest);
    const double at_center = lp.basis[0].cost + lp.basis[1].cost + lp.basis[2].cost;
    column entering;
    int pivots = 0;
    do {
        valley->least_value = value * (1 + (update_duals(&lp) - at_center));
    } while (valley->least_value < enough && pivots++ < MB_MOST_PIVOTS &&
             find_entering(&lp, &entering) && pivot(&lp, &entering));
    read_solution(&lp, cell, valley);
}

double mb_valley_bound(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                       const mb_valley *valley)
{
    mb_vec3 mixes[3];
    double totals[3];
    for (int i = 0; i < 3; ++i) {
        mixes[i] = (mb_vec3){0, 0, 0};
        totals[i] = DBL_MIN;
        for (int k = 0; k < valley->counts[i]; ++k) {
            totals[i] += valley->shares[i][k];
        }
        for (int k = 0; k < valley->counts[i]; ++k) {
            mixes[i] =
                mb_add_scaled(mixes[i], valley->chords[i][k], valley->shares[i][k] / totals[i]);
        }
    }
    return goal->kernels->by_chords(sides, goal, cell, mixes, totals);
}
