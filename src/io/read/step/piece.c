/* The farthest point of one piece, by branch and bound.
 *
 * On a rational Bézier piece, the height and the squared distance are rational Bézier functions
 * too. Such a function lies below its greatest control value, and takes the values at its net's
 * corners. Halving the net closes the gap. The squared distance from a sphere's centre has equal
 * control values, so it needs no halving at all. */
#include <string.h>

#include "io/read/scene/scene.h"
#include "model.h"

/* As a share of the values' size. A smaller step between two control values may be rounding. */
static const double least_slope = 1e-11;

/* As a share of a face's parameters: a patch's side this near their end is the face's own side. */
static const double same_parameter = 1e-9;

/* A rectangle of a piece's parameters, and the function on it. */
typedef struct cell {
    mb_weighted *net; /* the second parameter runs fastest */
    size_t sizes[2];
    double low[2], high[2];
    bool is_inside;         /* the face's outline, if the piece has one */
    double least, greatest; /* of the control values */
} cell;

typedef struct piece_search {
    mb_piece_search *all;
    size_t index;
    const mb_step_piece *piece;
    double least_step; /* between control values, that counts as a slope */
} piece_search;

/* ---- Nets ------------------------------------------------------------------------------------ */

static size_t stride_of(const cell *part, int k)
{
    return k == 0 ? part->sizes[1] : 1;
}

static void find_range(cell *part)
{
    part->least = INFINITY;
    part->greatest = -INFINITY;
    for (size_t i = 0; i < part->sizes[0] * part->sizes[1]; i++) {
        const double value = part->net[i].value / part->net[i].weight;
        part->least = mb_min(part->least, value);
        part->greatest = mb_max(part->greatest, value);
    }
}

static void fill_heights(const mb_gauge *gauge, const mb_step_control *controls, cell *whole)
{
    for (size_t i = 0; i < whole->sizes[0] * whole->sizes[1]; i++) {
        const double height = mb_gauge_value(gauge, mb_vec3_load(controls[i].point));
        whole->net[i] = (mb_weighted){height * controls[i].weight, controls[i].weight};
    }
}

static void fill_binomials(size_t count, double *binomials)
{
    binomials[0] = 1;
    for (size_t i = 1; i < count; i++) {
        binomials[i] = binomials[i - 1] * (double)(count - i) / (double)i;
    }
}

typedef struct grid_place {
    size_t index, row, column;
} grid_place;

static grid_place next_place(grid_place at, size_t columns)
{
    const bool ends_row = at.column + 1 == columns;
    return (grid_place){at.index + 1, at.row + ends_row, ends_row ? 0 : at.column + 1};
}

/* Multiplies the offset by itself. Bernstein polynomials multiply as powers do, once their binomial
 * factors are taken in. The result has twice the degrees. */
static void fill_squares(const mb_gauge *gauge, const mb_step_control *controls, cell *whole)
{
    const size_t rows = whole->sizes[0];
    const size_t columns = whole->sizes[1];
    double own[2][MB_STEP_MAX_DEGREE + 1] = {{0}};
    double doubled[2][2 * MB_STEP_MAX_DEGREE + 1] = {{0}};
    for (int k = 0; k < 2; k++) {
        fill_binomials(whole->sizes[k], own[k]);
        whole->sizes[k] = 2 * whole->sizes[k] - 1;
        fill_binomials(whole->sizes[k], doubled[k]);
    }
    memset(whole->net, 0, whole->sizes[0] * whole->sizes[1] * sizeof *whole->net);
    for (grid_place a = {0}; a.row < rows; a = next_place(a, columns)) {
        const mb_vec3 first = mb_gauge_offset(gauge, mb_vec3_load(controls[a.index].point));
        const double weight = controls[a.index].weight * own[0][a.row] * own[1][a.column];
        for (grid_place b = a; b.row < rows; b = next_place(b, columns)) {
            const mb_vec3 second = mb_gauge_offset(gauge, mb_vec3_load(controls[b.index].point));
            const size_t i = a.row + b.row;
            const size_t j = a.column + b.column;
            const double share = (a.index == b.index ? 1 : 2) * weight * controls[b.index].weight *
                                 own[0][b.row] * own[1][b.column] / (doubled[0][i] * doubled[1][j]);
            mb_weighted *const sum = &whole->net[i * whole->sizes[1] + j];
            sum->value += share * mb_dot(first, second);
            sum->weight += share;
        }
    }
}

/* By de Casteljau's steps. `second` keeps the second half, and the first gets its own net. */
static cell halve(cell *second, int k, mb_weighted *room)
{
    cell first = *second;
    first.net = room;
    first.high[k] = second->low[k] = (second->low[k] + second->high[k]) / 2;
    const size_t step = stride_of(second, k);
    for (size_t line = 0; line < second->sizes[1 - k]; line++) {
        mb_weighted *const values = second->net + line * stride_of(second, 1 - k);
        for (size_t round = 0; round < second->sizes[k]; round++) {
            room[line * stride_of(second, 1 - k) + round * step] = values[0];
            for (size_t i = 0; i + round + 1 < second->sizes[k]; i++) {
                mb_weighted *const at = &values[i * step];
                *at = (mb_weighted){(at->value + at[step].value) / 2,
                                    (at->weight + at[step].weight) / 2};
            }
        }
    }
    find_range(&first);
    find_range(second);
    return first;
}

/* Leaves only the side at the low or the high end of parameter k. */
static void keep_side(cell *part, int k, bool is_high)
{
    const mb_weighted *const side =
        part->net + (is_high ? (part->sizes[k] - 1) * stride_of(part, k) : 0);
    for (size_t i = 0; i < part->sizes[1 - k]; i++) {
        part->net[i] = side[i * stride_of(part, 1 - k)];
    }
    part->sizes[k] = 1;
    part->low[k] = part->high[k] = is_high ? part->high[k] : part->low[k];
    find_range(part);
}

typedef struct slopes {
    double least, greatest; /* in proportion to the function's slope anywhere in the cell */
} slopes;

/* The slope of N / W has the sign of N' - f W', where f lies between the extreme control values. */
static slopes slopes_along(const cell *part, int k)
{
    slopes found = {INFINITY, -INFINITY};
    const size_t step = stride_of(part, k);
    for (size_t line = 0; line < part->sizes[1 - k]; line++) {
        const mb_weighted *at = part->net + line * stride_of(part, 1 - k);
        for (size_t i = 1; i < part->sizes[k]; i++, at += step) {
            const double rise = at[step].value - at->value;
            const double gain = at[step].weight - at->weight;
            const double a = (rise - part->least * gain) / at->weight;
            const double b = (rise - part->greatest * gain) / at->weight;
            found =
                (slopes){mb_min(found.least, mb_min(a, b)), mb_max(found.greatest, mb_max(a, b))};
        }
    }
    return found;
}

/* The parameter along which the control values differ more. */
static int steeper_parameter(const cell *part)
{
    double steepest[2] = {0, 0};
    for (int k = 0; k < 2 && part->sizes[1] > 1; k++) {
        const size_t step = stride_of(part, k);
        for (size_t line = 0; line < part->sizes[1 - k]; line++) {
            const mb_weighted *at = part->net + line * stride_of(part, 1 - k);
            for (size_t i = 1; i < part->sizes[k]; i++, at += step) {
                const double rise = at[step].value / at[step].weight - at->value / at->weight;
                steepest[k] = mb_max(steepest[k], fabs(rise) * (double)(part->sizes[k] - 1));
            }
        }
    }
    return steepest[1] > steepest[0];
}

/* ---- The search ------------------------------------------------------------------------------ */

/* From the net's function to the gauge's. */
static double gauged(const mb_gauge *gauge, double value)
{
    return gauge->is_height ? value : gauge->scale * sqrt(mb_max(value, 0));
}

static void take_corners(const piece_search *search, const cell *part)
{
    mb_piece_search *const all = search->all;
    for (int corner = 0; corner < 4; corner++) {
        const bool is_high[2] = {corner & 1, corner & 2};
        const mb_weighted at = part->net[is_high[0] * (part->sizes[0] - 1) * part->sizes[1] +
                                         is_high[1] * (part->sizes[1] - 1)];
        const double value = gauged(&all->gauge, at.value / at.weight);
        if (value > all->best) {
            all->best = value;
            all->best_instance = all->instance;
            all->best_piece = search->index;
            for (int k = 0; k < 2; k++) {
                all->best_at[k] = is_high[k] ? part->high[k] : part->low[k];
            }
        }
    }
}

static bool ends_at_crease(const mb_step_piece *piece, const cell *part, int k, bool is_high)
{
    return piece->has_creases &&
           (is_high ? part->high[k] == 1 && piece->ranges[k].high < 1 - same_parameter
                    : part->low[k] == 0 && piece->ranges[k].low > same_parameter);
}

/* A face's farthest point is on its border, which is a piece of its own, or where the slope is zero
 * or jumps. So a cell that only rises can be dropped, but for a crease that it rises to. */
static bool may_hold_peak(const piece_search *search, cell *part)
{
    for (int k = 0; k < 2; k++) {
        const slopes range = slopes_along(part, k);
        const bool rises = range.least > search->least_step;
        if (part->sizes[k] > 1 && (rises || range.greatest < -search->least_step)) {
            if (!ends_at_crease(search->piece, part, k, rises)) {
                return false;
            }
            keep_side(part, k, rises);
            return may_hold_peak(search, part);
        }
    }
    return true;
}

static void search_cell(const piece_search *search, cell part, mb_weighted *room, int halvings)
{
    mb_piece_search *const all = search->all;
    const bool is_of_face = search->piece->segment_count > 0;
    if (gauged(&all->gauge, part.greatest) <= all->best ||
        (is_of_face && !may_hold_peak(search, &part))) {
        return;
    }
    const double bound = gauged(&all->gauge, part.greatest);
    if (!part.is_inside) {
        const mb_side side =
            mb_side_of_outline(all->instance->body, search->piece, part.low, part.high);
        if (side == MB_OUTSIDE) {
            return;
        }
        part.is_inside = side == MB_INSIDE;
    }
    if (part.is_inside) {
        take_corners(search, &part);
    }
    /* A flat cell on the outline gives no point, but the border beside it is nearly as far. */
    const double reached = mb_max(all->best, gauged(&all->gauge, part.least));
    if (bound <= reached + all->accuracy || halvings == MB_MOST_HALVINGS) {
        all->bound = mb_max(all->bound, bound);
        return;
    }
    const cell first = halve(&part, steeper_parameter(&part), room);
    room += part.sizes[0] * part.sizes[1];
    const bool is_first_higher = first.greatest >= part.greatest;
    search_cell(search, is_first_higher ? first : part, room, halvings + 1);
    search_cell(search, is_first_higher ? part : first, room, halvings + 1);
}

void mb_search_piece(mb_piece_search *search, size_t piece)
{
    const mb_body *const body = search->instance->body;
    const mb_gauge *const gauge = &search->gauge;
    const mb_step_control *const controls = body->controls + body->first_controls[piece];
    piece_search one = {search, piece, &body->pieces[piece], 0};
    double greatest = -INFINITY;
    for (size_t i = 0; i < mb_control_count(one.piece); i++) {
        greatest = mb_max(greatest, mb_gauge_value(gauge, mb_vec3_load(controls[i].point)));
    }
    if (greatest <= search->best) {
        return;
    }
    cell whole = {.net = search->scratch,
                  .sizes = {one.piece->degrees[0] + 1, one.piece->degrees[1] + 1},
                  .high = {1, 1},
                  .is_inside = one.piece->segment_count == 0};
    (gauge->is_height ? fill_heights : fill_squares)(gauge, controls, &whole);
    find_range(&whole);
    const double size = mb_length(body->tree->half) + fabs(greatest) / gauge->scale;
    one.least_step = least_slope * size * (gauge->is_height ? gauge->scale : size);
    search_cell(&one, whole, whole.net + whole.sizes[0] * whole.sizes[1], 0);
}

static mb_control blend_all(mb_control *controls, size_t degree, double t)
{
    for (size_t round = 1; round <= degree; round++) {
        for (size_t i = 0; i + round <= degree; i++) {
            controls[i] = mb_blend_controls(controls[i], controls[i + 1], t);
        }
    }
    return controls[0];
}

mb_vec3 mb_piece_point(const mb_body *body, size_t piece, const double at[2])
{
    const uint32_t *const degrees = body->pieces[piece].degrees;
    const mb_step_control *next = body->controls + body->first_controls[piece];
    mb_control column[MB_STEP_MAX_DEGREE + 1];
    for (size_t i = 0; i <= degrees[0]; i++) {
        mb_control row[MB_STEP_MAX_DEGREE + 1];
        for (size_t j = 0; j <= degrees[1]; j++, next++) {
            row[j] = (mb_control){mb_vec3_load(next->point), next->weight};
        }
        column[i] = blend_all(row, degrees[1], at[1]);
    }
    return blend_all(column, degrees[0], at[0]).point;
}
