/* What the rotating calipers find on a polygon.
 *
 * Between two stops each extent is a positive sinusoid of the angle, and so concave. Their sums,
 * products and minima are then least at a stop. Only the larger of two can be least in between. */
#include "convex/calipers2d/calipers.h"

/* How far two measurements of one extent can differ by rounding, as a share of the two extents'
 * sum.
 */
static const double tie_slack = 2 * MB_EPSILON;

static mb_rectangle quarter_turned(mb_rectangle rectangle)
{
    return (mb_rectangle){mb_vec2_left(rectangle.direction),
                          {rectangle.extents[1], rectangle.extents[0]}};
}

static mb_rectangle unscaled(mb_rectangle rectangle, const mb_polygon *polygon)
{
    rectangle.extents[0] /= polygon->scale;
    rectangle.extents[1] /= polygon->scale;
    return rectangle;
}

void mb_polygon_diameter(const mb_polygon *polygon, size_t ends[2])
{
    mb_calipers calipers = mb_calipers_start(polygon);
    double longest = -1;
    for (bool more = true; more;) {
        more = mb_calipers_turn(&calipers);
        for (int k = 0; k < 2; ++k) {
            const size_t from = calipers.contacts[k];
            const size_t to = calipers.contacts[k + 2];
            const mb_vec2 chord = mb_polygon_chord(polygon, from, to);
            if (mb_vec2_dot(chord, chord) > longest) {
                longest = mb_vec2_dot(chord, chord);
                ends[0] = from;
                ends[1] = to;
            }
        }
    }
}

minbox_status mb_polygon_each_rectangle(const mb_polygon *polygon,
                                        minbox_status (*visit)(void *context, mb_rectangle base),
                                        void *context)
{
    mb_calipers calipers = mb_calipers_start(polygon);
    while (mb_calipers_turn(&calipers)) {
        MB_TRY(visit(context, mb_calipers_rectangle(&calipers, calipers.direction)));
    }
    return MINBOX_OK;
}

/* Every objective is product * ab + sum * (a + b) + width * min(a, b), up to constants. */
typedef struct weights {
    double product, sum, width;
} weights;

static weights weights_for(minbox_objective objective, double height, double scale)
{
    if (objective == MINBOX_OBJECTIVE_WIDTH) {
        return (weights){0, 0, 1};
    }
    if (objective == MINBOX_OBJECTIVE_AREA) {
        return height * scale > 1 ? (weights){1 / scale / height, 1, 0}
                                  : (weights){1, height * scale, 0};
    }
    return objective == MINBOX_OBJECTIVE_LENGTH ? (weights){0, 1, 0} : (weights){1, 0, 0};
}

mb_rectangle mb_long_side_first(mb_rectangle rectangle)
{
    const double a = rectangle.extents[0];
    const double b = rectangle.extents[1];
    return b - a > tie_slack * (a + b) ? quarter_turned(rectangle) : rectangle;
}

mb_rectangle mb_polygon_rectangle(const mb_polygon *polygon, minbox_objective objective,
                                  double height)
{
    const weights w = weights_for(objective, height, polygon->scale);
    mb_calipers calipers = mb_calipers_start(polygon);
    mb_rectangle best = {{1, 0}, {0, 0}};
    double best_value = HUGE_VAL;
    double least_value = HUGE_VAL;
    /* The axes need no edge to take part, so that they win a tie. */
    do {
        const mb_rectangle rectangle = mb_calipers_rectangle(&calipers, calipers.direction);
        const double a = rectangle.extents[0];
        const double b = rectangle.extents[1];
        const double value = w.product * a * b + w.sum * (a + b) + w.width * mb_min(a, b);
        const double slack = tie_slack * (a + b) * (w.product * (a + b) + 2 * w.sum + w.width);
        least_value = mb_min(least_value, value);
        if (value <= least_value + slack) {
            const mb_rectangle tied = mb_long_side_first(rectangle);
            if (best_value > least_value + slack ||
                mb_vec2_cross(tied.direction, best.direction) > 0) {
                best = tied;
                best_value = value;
            }
        }
    } while (mb_calipers_turn(&calipers));
    return unscaled(best, polygon);
}

double mb_polygon_width(const mb_polygon *polygon, mb_vec2 *normal)
{
    const mb_rectangle narrowest = mb_polygon_rectangle(polygon, MINBOX_OBJECTIVE_WIDTH, 0);
    *normal = mb_vec2_left(narrowest.direction);
    return narrowest.extents[1];
}

typedef struct fit_search {
    double sides[2];
    mb_rectangle best;
    double least; /* the ratio, times the product of the sides */
} fit_search;

/* Tries the carton both ways round. */
static void try_fit(fit_search *search, mb_rectangle rectangle)
{
    for (int way = 0; way < 2; ++way, rectangle = quarter_turned(rectangle)) {
        const double value = mb_max(rectangle.extents[0] * search->sides[1],
                                    rectangle.extents[1] * search->sides[0]);
        if (value < search->least) {
            search->least = value;
            search->best = rectangle;
        }
    }
}

/* Tries the directions, since `from`, at which the two ratios are equal. */
static void try_crossings(fit_search *search, const mb_calipers *calipers, mb_vec2 from)
{
    for (int way = 0; way < 2; ++way) {
        const mb_vec2 gap =
            mb_vec2_sub(mb_vec2_scale(mb_calipers_chord(calipers, 0), search->sides[way]),
                        mb_vec2_scale(mb_calipers_chord(calipers, 1), search->sides[1 - way]));
        const double before = mb_vec2_dot(gap, from);
        const double after = mb_vec2_dot(gap, calipers->direction);
        if ((before < 0 && after > 0) || (before > 0 && after < 0)) {
            /* A mix of the two ends stays between them, whatever the rounding. */
            const mb_vec2 mix =
                mb_vec2_sub(mb_vec2_scale(from, after / (after - before)),
                            mb_vec2_scale(calipers->direction, before / (after - before)));
            try_fit(search, mb_calipers_rectangle(calipers, mb_vec2_unit(mix)));
        }
    }
}

mb_rectangle mb_polygon_fit(const mb_polygon *polygon, const double sides[2])
{
    const double scale = mb_unit_scale(mb_max(sides[0], sides[1]));
    fit_search search = {.sides = {sides[0] * scale, sides[1] * scale}, .least = HUGE_VAL};
    mb_calipers calipers = mb_calipers_start(polygon);
    for (bool more = true; more;) {
        const mb_vec2 from = calipers.direction;
        try_fit(&search, mb_calipers_rectangle(&calipers, from));
        more = mb_calipers_turn(&calipers);
        try_crossings(&search, &calipers, from);
    }
    return unscaled(search.best, polygon);
}
