/* The simplex method, with columns that come from support queries.
 *
 * The unknowns are the chords' shares. Rows 0 to 2 make each axis's shares sum to 1. Row 3 + k
 * takes the mixes' slope along t_k into a slack, whose magnitude the objective pays for. The dual
 * values of those rows give the rotation at which the model is least. */
#include "boxes/certificate/mix.h"

enum { ROWS = 6, SLACK = -1 };

/* A linear program takes about five pivots. This limit only guards against cycling. */
enum { MOST_PIVOTS = 32 };

/* As a share of the value: a gain below this is rounding. */
static const double least_gain = 2 * MB_EPSILON;

/* The rows are scaled to about 1, and a smaller pivot is taken for a zero. */
static const double least_pivot = 1e-11;

typedef struct variable {
    int axis; /* or SLACK */
    mb_difference chord;
    double cost;
} variable;

typedef struct simplex {
    const mb_linear_model *model;
    variable basis[ROWS];
    double table[ROWS][ROWS + 1]; /* the basis's inverse, and in the last column its amounts */
} simplex;

/* The variable's column of the program, in terms of the basis. */
static void express(const simplex *lp, const variable *v, int slack_row, double sign,
                    double column[ROWS])
{
    double entries[ROWS] = {0};
    if (v->axis == SLACK) {
        entries[slack_row] = sign;
    } else {
        entries[v->axis] = 1;
        for (int k = 0; k < 3; ++k) {
            entries[3 + k] = mb_dot(v->chord.vector, lp->model->slopes[v->axis].axes[k]) /
                             lp->model->variations[k];
        }
    }
    for (int row = 0; row < ROWS; ++row) {
        column[row] = 0;
        for (int k = 0; k < ROWS; ++k) {
            column[row] += lp->table[row][k] * entries[k];
        }
    }
}

static void exchange(simplex *lp, int leaving, const variable *entering, const double column[ROWS])
{
    for (int k = 0; k <= ROWS; ++k) {
        const double pivoted = lp->table[leaving][k] / column[leaving];
        for (int row = 0; row < ROWS; ++row) {
            lp->table[row][k] -= column[row] * pivoted;
        }
        lp->table[leaving][k] = pivoted;
    }
    lp->basis[leaving] = *entering;
}

static variable chord_variable(const simplex *lp, int axis, mb_difference chord)
{
    return (variable){axis, chord, mb_dot(chord.vector, lp->model->axes.axes[axis])};
}

static variable slack_variable(const simplex *lp, int k)
{
    return (variable){.axis = SLACK, .cost = -lp->model->variations[k]};
}

/* The contacts, and the slacks of the signs that balance them. */
static void start(simplex *lp)
{
    double column[ROWS];
    for (int row = 0; row < ROWS; ++row) {
        lp->table[row][row] = 1;
        lp->table[row][ROWS] = row < 3;
    }
    for (int row = 0; row < ROWS; ++row) {
        const variable v = row < 3 ? chord_variable(lp, row, lp->model->contacts[row])
                                   : slack_variable(lp, row - 3);
        express(lp, &v, row, lp->table[row][ROWS] < 0 ? -1 : 1, column);
        exchange(lp, row, &v, column);
    }
}

static bool enter(simplex *lp, const variable *v, int slack_row, double sign)
{
    double column[ROWS];
    express(lp, v, slack_row, sign, column);
    int leaving = -1;
    double least = HUGE_VAL;
    for (int row = 0; row < ROWS; ++row) {
        const double amount = mb_max(lp->table[row][ROWS], 0);
        if (column[row] > least_pivot && amount < least * column[row]) {
            least = amount / column[row];
            leaving = row;
        }
    }
    if (leaving >= 0) {
        exchange(lp, leaving, v, column);
    }
    return leaving >= 0;
}

/* Takes one pivot, or returns false. Lowers `least` to the model's value at a point of the cell. */
static bool improve(simplex *lp, const mb_support *support, double *least, uint64_t *work)
{
    const mb_linear_model *model = lp->model;
    double duals[ROWS] = {0};
    for (int row = 0; row < ROWS; ++row) {
        for (int k = 0; k < ROWS; ++k) {
            duals[k] += lp->basis[row].cost * lp->table[row][k];
        }
    }
    double t[3];
    for (int k = 0; k < 3; ++k) {
        t[k] = -duals[3 + k] / model->variations[k];
        if (fabs(duals[3 + k]) - model->variations[k] > least_gain) {
            const variable slack = slack_variable(lp, k);
            return enter(lp, &slack, 3 + k, t[k] < 0 ? -1 : 1);
        }
    }
    variable best = {.axis = SLACK};
    double best_gain = least_gain;
    double value = 0;
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 direction =
            mb_add(model->axes.axes[i], mb_from_frame(&model->slopes[i], mb_vec3_load(t)));
        const mb_difference chord = mb_widest_chord(support, direction, work);
        const double part = mb_dot(chord.vector, direction);
        value += part;
        if (part - duals[i] > best_gain) {
            best_gain = part - duals[i];
            best = chord_variable(lp, i, chord);
        }
    }
    *least = mb_min(value, *least);
    return best.axis != SLACK && enter(lp, &best, 0, 0);
}

/* Rounds amounts to shares, and drops those that vanish. The greatest takes up the remainder. */
static mb_mix round_shares(const mb_mix *rough, mb_difference fallback)
{
    const double whole = ldexp(1, MB_SHARE_BITS);
    double total = 0;
    for (int k = 0; k < rough->count; ++k) {
        total += rough->shares[k];
    }
    mb_mix mix = {0};
    int greatest = 0;
    double remainder = 1;
    for (int k = 0; k < rough->count && total > 0; ++k) {
        const double share = floor(rough->shares[k] / total * whole) / whole;
        if (share > 0) {
            greatest = share > mix.shares[greatest] ? mix.count : greatest;
            mix.shares[mix.count] = share;
            mix.chords[mix.count++] = rough->chords[k];
            remainder -= share;
        }
    }
    mix.shares[greatest] += remainder;
    return mix.count > 0 ? mix : mb_single_chord(fallback);
}

void mb_find_best_mixes(const mb_support *support, const mb_linear_model *model, double room,
                        mb_mix mixes[3], uint64_t *work)
{
    simplex lp = {.model = model};
    start(&lp);
    const double needed = lp.basis[0].cost + lp.basis[1].cost + lp.basis[2].cost - room;
    double least = HUGE_VAL;
    for (int pivots = 0; pivots < MOST_PIVOTS && least >= needed; ++pivots) {
        if (!improve(&lp, support, &least, work)) {
            break;
        }
    }
    for (int i = 0; i < 3; ++i) {
        mb_mix rough = {0};
        for (int row = 0; row < ROWS && rough.count < MB_MOST_TERMS; ++row) {
            if (lp.basis[row].axis == i && lp.table[row][ROWS] > 0) {
                rough.shares[rough.count] = lp.table[row][ROWS];
                rough.chords[rough.count++] = lp.basis[row].chord;
            }
        }
        mixes[i] = round_shares(&rough, model->contacts[i]);
    }
}

mb_mix mb_mix_along(const mb_support *support, mb_vec3 direction)
{
    const mb_vec3 factors = mb_spanning_factors(support, direction);
    mb_mix rough = {.count = 3};
    for (int k = 0; k < 3; ++k) {
        const mb_difference d = support->spanning[k];
        const double factor = mb_component(factors, k);
        rough.shares[k] = fabs(factor);
        rough.chords[k] = factor < 0 ? (mb_difference){mb_negate(d.vector), d.tail, d.head} : d;
    }
    return round_shares(&rough, support->spanning[0]);
}
