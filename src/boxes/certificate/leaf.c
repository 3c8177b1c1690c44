/* The checker's test of a leaf, in doubles. Every width is reduced by a bound on its rounding, so
 * a leaf that passes here also passes the checker. */
#include "boxes/certificate/leaf.h"

enum { UNIT_BITS = 62, MOST_HALVINGS = 56, ROOT_HALF_SIDE = 27, COMBINATIONS = 27 };

/* As a share of the largest coordinates. A component of a mix has two rounded coordinates, their
 * difference, a product and three sums: 12 half-epsilons. */
static const double chord_rounding = 6 * MB_EPSILON;

/* As a share of the magnitudes of a width's terms. Q and N each take about 4 half-epsilons, their
 * quotient 2, the dot product 3, and subtracting the allowance 1. */
static const double width_rounding = 8 * MB_EPSILON;

/* As a share of the value: three half-epsilons for its formula, and one for applying this. */
static const double value_rounding = 2.5 * MB_EPSILON;

/* In the search's unit of work, besides the support queries. */
static const uint64_t work_per_cell = 64;

/* The axes Q_i / N at the cell's 27 combinations of pairs. */
typedef struct control_net {
    mb_frame frames[COMBINATIONS];
    double chord_errors[3]; /* what a chord's own rounding can add to each width */
    mb_frame term_sizes;    /* the sum of the magnitudes of the terms of each component */
} control_net;

/* A mix for one axis, and lower bounds on its part at each combination. */
typedef struct option {
    mb_mix mix;
    double widths[COMBINATIONS];
} option;

/* For each axis: the widest chord, the linear program's mix, a mix along the axis, and no chord at
 * all. */
typedef struct options {
    int counts[3];
    option of[3][4];
} options;

static double real(int64_t end)
{
    return (double)end / (double)((int64_t)1 << UNIT_BITS);
}

static mb_vec3 magnitudes(mb_vec3 v)
{
    return (mb_vec3){fabs(v.x), fabs(v.y), fabs(v.z)};
}

mb_exact_cell mb_root_cell(void)
{
    const int64_t half = (int64_t)ROOT_HALF_SIDE << MOST_HALVINGS;
    return (mb_exact_cell){{-half, -half, -half}, {half, half, half}};
}

/* No side of the cell may straddle 0, so that no square is negative. */
static void make_net(const mb_exact_cell *cell, mb_vec3 largest, control_net *net)
{
    double r[3][3];
    double squares[3][3];
    double most[3];
    for (int k = 0; k < 3; ++k) {
        for (int pair = 0; pair < 3; ++pair) {
            const int64_t u = pair == 2 ? cell->high[k] : cell->low[k];
            const int64_t v = pair == 0 ? cell->low[k] : cell->high[k];
            r[k][pair] = real(u + v) / 2;
            squares[k][pair] = real(u) * real(v);
        }
        most[k] = mb_max(fabs(r[k][0]), fabs(r[k][2]));
        net->chord_errors[k] = 0;
    }
    for (int c = 0; c < COMBINATIONS; ++c) {
        const mb_vec3 a = {r[0][c % 3], r[1][c / 3 % 3], r[2][c / 9]};
        const mb_vec3 s = {squares[0][c % 3], squares[1][c / 3 % 3], squares[2][c / 9]};
        const double inverse = 1 / (1 + s.x + s.y + s.z);
        mb_frame q = mb_rodrigues_numerators(a);
        q.axes[0].x = 1 + s.x - s.y - s.z;
        q.axes[1].y = 1 - s.x + s.y - s.z;
        q.axes[2].z = 1 - s.x - s.y + s.z;
        for (int i = 0; i < 3; ++i) {
            const mb_vec3 axis = net->frames[c].axes[i] = mb_scale(q.axes[i], inverse);
            net->chord_errors[i] =
                mb_max(chord_rounding * mb_dot(magnitudes(axis), largest), net->chord_errors[i]);
        }
    }
    const double xy = 2 * (most[0] * most[1] + most[2]);
    const double yz = 2 * (most[1] * most[2] + most[0]);
    const double zx = 2 * (most[2] * most[0] + most[1]);
    net->term_sizes = (mb_frame){{{1, xy, zx}, {xy, 1, yz}, {zx, yz, 1}}};
}

static double allowance(const control_net *net, int axis, mb_vec3 chord)
{
    return net->chord_errors[axis] +
           width_rounding * mb_dot(magnitudes(chord), net->term_sizes.axes[axis]);
}

static mb_vec3 mean_of(const mb_mix *mix)
{
    mb_vec3 mean = {0, 0, 0};
    for (int k = 0; k < mix->count; ++k) {
        mean = mb_add_scaled(mean, mix->chords[k].vector, mix->shares[k]);
    }
    return mean;
}

/* Keeps the mix as an option, unless the objective forbids its negative widths. */
static void offer(const mb_prover *prover, const control_net *net, int axis, const mb_mix *mix,
                  options *all)
{
    const mb_vec3 chord = mean_of(mix);
    const bool is_zero = mix->count == 1 && mix->chords[0].head == mix->chords[0].tail;
    const double error = is_zero ? 0 : allowance(net, axis, chord);
    option *made = &all->of[axis][all->counts[axis]];
    bool is_positive = true;
    for (int c = 0; c < COMBINATIONS; ++c) {
        made->widths[c] = mb_dot(chord, net->frames[c].axes[axis]) - error;
        is_positive = is_positive && made->widths[c] >= 0;
    }
    made->mix = *mix;
    all->counts[axis] += is_positive || prover->objective == MINBOX_OBJECTIVE_LENGTH;
}

static bool reaches_bound(const mb_prover *prover, const double widths[3])
{
    /* The terms of a length may cancel, so their magnitudes set its rounding. */
    const double sizes[3] = {fabs(widths[0]), fabs(widths[1]), fabs(widths[2])};
    return mb_box_value(prover->objective, widths) -
               value_rounding * mb_box_value(prover->objective, sizes) >=
           prover->bound;
}

/* Looks for an option on each axis such that the three pass the test together. */
static bool find_passing(const mb_prover *prover, const options *all, mb_mix chords[3])
{
    const int *n = all->counts;
    for (int way = 0; way < n[0] * n[1] * n[2]; ++way) {
        const option *a = &all->of[0][way % n[0]];
        const option *b = &all->of[1][way / n[0] % n[1]];
        const option *c = &all->of[2][way / n[0] / n[1]];
        int passed = 0;
        while (passed < COMBINATIONS &&
               reaches_bound(prover,
                             (double[]){a->widths[passed], b->widths[passed], c->widths[passed]})) {
            ++passed;
        }
        if (passed == COMBINATIONS) {
            chords[0] = a->mix;
            chords[1] = b->mix;
            chords[2] = c->mix;
            return true;
        }
    }
    return false;
}

/* A cell, and the box at its centre. */
typedef struct cell_center {
    double r[3], halves[3];
    mb_frame frame;
    double value;
    mb_linear_model model;
} cell_center;

/* The derivative of the value by one width. */
static double sensitivity(minbox_objective objective, const double widths[3], int axis)
{
    const double next = widths[(axis + 1) % 3];
    const double last = widths[(axis + 2) % 3];
    const int degree = mb_box_degree(objective);
    return degree == 3 ? next * last : degree == 2 ? 2 * (next + last) : 1;
}

/* Leaves the model incomplete unless the value is positive. */
static void linearise(const mb_prover *prover, const mb_exact_cell *cell, cell_center *center,
                      uint64_t *work)
{
    mb_linear_model *model = &center->model;
    double widths[3];
    for (int k = 0; k < 3; ++k) {
        center->r[k] = real(cell->low[k] + cell->high[k]) / 2;
        center->halves[k] = real(cell->high[k] - cell->low[k]) / 2;
        model->variations[k] = DBL_MIN;
    }
    const mb_vec3 r = mb_vec3_load(center->r);
    const mb_frame frame = center->frame = mb_rodrigues_frame(r);
    for (int i = 0; i < 3; ++i) {
        model->contacts[i] = mb_widest_chord(&prover->support, frame.axes[i], work);
        widths[i] = mb_dot(model->contacts[i].vector, frame.axes[i]);
    }
    center->value = mb_box_value(prover->objective, widths);
    for (int i = 0; i < 3 && center->value > 0; ++i) {
        const double weight = sensitivity(prover->objective, widths, i) / center->value;
        const mb_frame slopes = mb_rodrigues_slopes(r, i);
        model->axes.axes[i] = mb_scale(frame.axes[i], weight);
        for (int k = 0; k < 3; ++k) {
            const mb_vec3 turn = mb_add_scaled(slopes.axes[k], frame.axes[i], -2 * center->r[k]);
            const mb_vec3 slope = mb_scale(turn, weight * center->halves[k] / (1 + mb_dot(r, r)));
            model->slopes[i].axes[k] = slope;
            model->variations[k] += mb_dot(magnitudes(slope), prover->support.largest);
        }
    }
}

/* If the centre fails the test by itself, so does every cell around it, however small. */
static bool center_passes(const mb_prover *prover, const control_net *net,
                          const cell_center *center)
{
    double widths[3];
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 chord = center->model.contacts[i].vector;
        widths[i] = mb_max(mb_dot(chord, center->frame.axes[i]) - allowance(net, i, chord), 0);
    }
    return reaches_bound(prover, widths);
}

/* Tries the contacts first, since they make the shortest text. If all fails, `chords` holds the
 * program's mixes. */
static bool find_chords(const mb_prover *prover, const control_net *net, const cell_center *center,
                        mb_mix chords[3], uint64_t *work)
{
    const mb_linear_model *model = &center->model;
    options all;
    for (int i = 0; i < 3; ++i) {
        const mb_mix contact = mb_single_chord(model->contacts[i]);
        all.counts[i] = 0;
        offer(prover, net, i, &contact, &all);
    }
    if (find_passing(prover, &all, chords)) {
        return true;
    }
    mb_find_best_mixes(&prover->support, model, 1 - prover->bound / center->value, chords, work);
    for (int i = 0; i < 3; ++i) {
        const uint32_t any = model->contacts[i].head;
        const mb_mix along = mb_mix_along(&prover->support, center->frame.axes[i]);
        const mb_mix none = mb_single_chord((mb_difference){{0, 0, 0}, any, any});
        offer(prover, net, i, &chords[i], &all);
        offer(prover, net, i, &along, &all);
        if (prover->objective != MINBOX_OBJECTIVE_VOLUME) {
            offer(prover, net, i, &none, &all);
        }
    }
    return find_passing(prover, &all, chords);
}

/* Adds the sizes of the value's terms in t_k t_m, for these chords, to terms[k][m]. They come from
 * the curvature of each width, and from products of two widths' slopes. */
static void add_second_order(const cell_center *center, const mb_vec3 chords[3], double terms[3][3])
{
    const double *h = center->halves;
    mb_vec3 slopes = {0, 0, 0};
    for (int i = 0; i < 3; ++i) {
        const double weight = mb_dot(center->model.axes.axes[i], center->frame.axes[i]);
        const double width = mb_dot(chords[i], center->frame.axes[i]);
        const double own = mb_component(chords[i], i);
        slopes = mb_add(slopes, magnitudes(mb_to_frame(&center->model.slopes[i], chords[i])));
        for (int k = 0; k < 3; ++k) {
            const double across = k == i ? 0 : weight * fabs(mb_component(chords[i], k));
            terms[k][k] += weight * fabs(k == i ? own - width : own + width) * h[k] * h[k];
            terms[i][k] += across * h[i] * h[k];
            terms[k][i] += across * h[i] * h[k];
        }
    }
    for (int k = 0; k < 3; ++k) {
        for (int m = 0; m < 3; ++m) {
            terms[k][m] += mb_component(slopes, k) * mb_component(slopes, m) / 2;
        }
    }
}

/* The program is exact to first order, so the side to halve is the one that adds most to the terms
 * of second order. A term of two sides counts mainly for the one along which the widths can vary
 * more: a needle's cells should be long in the rotation about its axis, where the boxes nearly tie.
 */
static mb_cell_fate side_to_halve(const mb_exact_cell *cell, const cell_center *center,
                                  const mb_mix mixes[3])
{
    const mb_difference *contacts = center->model.contacts;
    const double *variations = center->model.variations;
    double terms[3][3] = {{0}};
    add_second_order(
        center, (mb_vec3[]){contacts[0].vector, contacts[1].vector, contacts[2].vector}, terms);
    add_second_order(
        center, (mb_vec3[]){mean_of(&mixes[0]), mean_of(&mixes[1]), mean_of(&mixes[2])}, terms);
    double scores[3] = {0, 0, 0};
    int side = 0;
    for (int k = 0; k < 3; ++k) {
        for (int m = 0; m < 3; ++m) {
            scores[k] += terms[k][m] * variations[k] / (variations[k] + variations[m]);
        }
        side = scores[k] > scores[side] ? k : side;
    }
    return cell->high[side] - cell->low[side] > 2 * ROOT_HALF_SIDE ? (mb_cell_fate)side
                                                                   : MB_CELL_IS_UNPROVABLE;
}

mb_cell_fate mb_decide_cell(const mb_prover *prover, const mb_exact_cell *cell, mb_mix chords[3],
                            uint64_t *work)
{
    int64_t nearest = 0;
    for (int k = 0; k < 3; ++k) {
        if (cell->low[k] < 0 && cell->high[k] > 0) {
            return (mb_cell_fate)k;
        }
        nearest += cell->low[k] >= 0 ? cell->low[k] : -cell->high[k];
    }
    if (nearest > (int64_t)1 << UNIT_BITS) {
        return MB_CELL_IS_OUT;
    }
    *work += work_per_cell;
    control_net net;
    cell_center center;
    make_net(cell, prover->support.largest, &net);
    linearise(prover, cell, &center, work);
    if (!(center.value > 0) || !center_passes(prover, &net, &center)) {
        return MB_CELL_IS_UNPROVABLE;
    }
    return find_chords(prover, &net, &center, chords, work) ? MB_CELL_IS_LEAF
                                                            : side_to_halve(cell, &center, chords);
}
